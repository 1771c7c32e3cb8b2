// How a cell is spelled in CSV. Bytes are X"C1C2". Text that a spreadsheet would run as a formula, or
// that would be taken for bytes, gets an apostrophe in front, which loading takes off again.

import { UsageError } from "../output.ts";
import { type Cell, type Column, fromHex, toHex } from "./columns.ts";
import type { FileFlags } from "./flags.ts";

const BYTES = /^X"([0-9A-F]*)"$/;
const NEEDS_APOSTROPHE = /^'*(?:\s*[-=+@－＝＋＠]|X"[0-9A-F]*"$)/;

export function spellCell(cell: Cell, { kind }: Column): string {
  if (cell instanceof Uint8Array) return `X"${toHex(cell)}"`;
  const text = `${cell ?? ""}`;
  return kind === "text" && NEEDS_APOSTROPHE.test(text) ? `'${text}` : text;
}

export function unspellCell(text: string): string | Uint8Array {
  const digits = BYTES.exec(text)?.[1];
  if (digits !== undefined) return fromHex(digits);
  return text.startsWith("'") && NEEDS_APOSTROPHE.test(text) ? text.slice(1) : text;
}

export function chosenSeparator({ separator }: FileFlags): string | undefined {
  if (separator === "tab" || separator === "\\t") return "\t";
  if (separator === undefined || /^[^"\r\n]$/u.test(separator)) return separator;
  throw new UsageError('--separator takes one character, or "tab"');
}
