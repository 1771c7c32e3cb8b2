import type { Generator } from "./generator.ts";
import { pushBytes } from "./text.ts";

const ROW = 16;

/** Pushes the set of `IsInClass` and `TallySet`. */
export function pushByteSet(g: Generator, isMember: (byte: number) => boolean): void {
  const set = new Uint8Array(32);
  for (let byte = 0; byte < 256; byte++) {
    if (isMember(byte)) set[byte >> 3]! |= 1 << (byte & 7);
  }
  pushBytes(g, set);
}

/**
 * Pushes the table of `ConvertByTable` and `Translate` that turns each byte of `from` into the one at its
 * place in `to`, and gives the operand that goes with it. The first occurrence of a byte is the one that counts.
 */
export function pushConversion(g: Generator, from: ArrayLike<number>, to: ArrayLike<number>): number {
  const changes = new Uint8Array(256);
  for (let index = from.length - 1; index >= 0; index--) {
    changes[from[index]!] = from[index]! ^ to[index % to.length]!;
  }
  const table: number[] = [];
  let rows = 0;
  for (let row = 0; row < changes.length / ROW; row++) {
    const entries = changes.subarray(row * ROW, (row + 1) * ROW);
    if (entries.every((change) => change === 0)) continue;
    table.push(...entries);
    rows |= 1 << row;
  }
  pushBytes(g, Uint8Array.from(table));
  return rows;
}
