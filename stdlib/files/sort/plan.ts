import { type NumericFormat, unpackFormat } from "../../../vm/data/format.ts";
import { SORT_KEY_SIZE, SORT_WORD, SortEntry, SortKey, SortPlan } from "../../../vm/data/sort-blocks.ts";
import type { SortOrder } from "../../../vm/data/sort-order.ts";

const NATIVE_RANKS = Array.from({ length: 256 }, (_, byte) => byte);

const toWords = (size: number): number => Math.ceil(size / SORT_WORD) * SORT_WORD;

/** A zoned key is packed, with a nibble for its sign. Every other key keeps its size. */
function normalisedSize(length: number, format: NumericFormat | undefined): number {
  return format?.usage === "zoned" ? Math.ceil((format.digits + (format.signed ? 1 : 0)) / 2) : length;
}

/** An order as the kernels take it, with the sizes that follow from it. */
export class Plan {
  readonly bytes: Uint8Array;
  readonly keySize: number;
  readonly keysEnd: number;
  readonly smallestEntry: number;
  readonly largestEntry: number;

  constructor({ keys, ranks = NATIVE_RANKS, minimumLength, maximumLength }: SortOrder) {
    this.bytes = new Uint8Array(SortPlan.keys + keys.length * SORT_KEY_SIZE);
    const view = new DataView(this.bytes.buffer);
    let keySize = 0;
    for (const [index, { offset, length, format, descending }] of keys.entries()) {
      const size = normalisedSize(length, unpackFormat(format));
      const key = SortPlan.keys + index * SORT_KEY_SIZE;
      view.setInt32(key + SortKey.offset, offset, true);
      view.setInt32(key + SortKey.length, length, true);
      view.setInt32(key + SortKey.format, format, true);
      view.setInt32(key + SortKey.descending, Number(descending), true);
      view.setInt32(key + SortKey.size, size, true);
      keySize += size;
    }
    this.keySize = toWords(keySize);
    this.keysEnd = Math.max(...keys.map(({ offset, length }) => offset + length));
    this.smallestEntry = SortEntry.key + this.keySize + toWords(Math.max(minimumLength, this.keysEnd));
    this.largestEntry = SortEntry.key + this.keySize + toWords(maximumLength);
    view.setInt32(SortPlan.keyCount, keys.length, true);
    view.setInt32(SortPlan.keySize, this.keySize, true);
    this.bytes.set(ranks, SortPlan.ranks);
  }
}
