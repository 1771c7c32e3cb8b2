import type { Charset } from "./charset.ts";

/** Micro Focus calls some routines by a number: one byte that is no character. Such a one is named X"E4". */
export function numberedRoutine(name: Uint8Array, charset: Charset): string | undefined {
  const isNumber = name.length === 1 && name[0]! >= 0x80 && charset.family === "ascii";
  return isNumber ? `X"${name[0]!.toString(16).toUpperCase()}"` : undefined;
}
