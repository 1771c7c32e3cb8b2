// Kernels whose compiled bodies are copied into native code, so that each is written only once.

import { MAX_INTEGER_DIGITS, type NumericFormat, packFormat, type Usage } from "../data/format.ts";
import type { ValueType } from "./wasm.ts";

export interface Signature {
  readonly parameters: readonly ValueType[];
  readonly result?: ValueType | undefined;
}

/** A compiled function body, to its last `end`. In `code`, the index n of a local is written as ~n. */
export interface Splice extends Signature {
  readonly locals: readonly ValueType[];
  readonly code: readonly number[];
}

/** Copied from the core as they are. They must be leaf functions. */
export const SPLICED_KERNELS = [
  "modulo",
  "addOverflows",
  "subtractOverflows",
  "multiplyMayOverflow",
  "floatDivide",
] as const;

/** The name of a kernel that has been compiled for one value of its last parameter. */
export const specialisedName = (kernel: string, constant: number): string => `${kernel}_${constant}`;

/** The word of a format without what makes no difference to loading and storing. */
export function storageWord(format: NumericFormat): number {
  const hasDigits = format.usage === "zoned" || format.usage === "packed";
  const signed = format.signed && format.usage !== "float";
  return packFormat({ ...format, scale: 0, fullRange: false, signed, digits: hasDigits ? format.digits : 1 });
}

/** The formats that have loads and stores of their own. The others go through the general kernels. */
export function commonFormats(): NumericFormat[] {
  const upTo = (last: number): number[] => Array.from({ length: last }, (_, index) => index + 1);
  const either = [false, true];
  const decimals = upTo(MAX_INTEGER_DIGITS).flatMap((digits) => [
    { usage: "zoned", digits, size: digits } as const,
    { usage: "packed", digits, size: (digits >> 1) + 1 } as const,
  ]);
  const binaries = [
    ...upTo(8).map((size) => ({ usage: "binary", size }) as const),
    ...[4, 8].map((size) => ({ usage: "float", size }) as const),
  ].flatMap((format) => either.map((littleEndian) => ({ ...format, digits: 1, littleEndian })));
  return [...decimals, ...binaries].flatMap((format) =>
    either.map((signed) => ({ ...format, signed, scale: 0 })),
  );
}

const SUFFIXES: Partial<Record<Usage, string>> = {
  zoned: "Zoned",
  packed: "Packed",
  binary: "Binary",
  float: "Float",
};

export const conversionKernel = (verb: "load" | "store", { usage }: NumericFormat): string =>
  `${verb}${SUFFIXES[usage]}`;
