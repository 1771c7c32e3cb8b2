import { isDecimalFloat, type NumericFormat, unpackFormat } from "../../../vm/data/format.ts";
import { SORT_KEY_SIZE, SORT_WORD, SortEntry, SortKey, SortPlan } from "../../../vm/data/sort-blocks.ts";
import type { SortOrder } from "../../../vm/data/sort-order.ts";
import type { Workshop } from "./workshop.ts";

const toWords = (size: number): number => Math.ceil(size / SORT_WORD) * SORT_WORD;

/** A zoned key is packed, with a nibble for its sign. A decimal float takes its longer form. Any other keeps its size. */
function normalisedSize(length: number, format: NumericFormat | undefined): number {
  if (isDecimalFloat(format)) return 16;
  const isZoned = format?.usage === "zoned" || format?.usage === "national";
  return isZoned ? Math.ceil((format.digits + (format.signed ? 1 : 0)) / 2) : length;
}

/** An order as the kernels take it, with the sizes that follow from it. */
export class Plan {
  readonly address: number;
  readonly keySize: number;
  readonly keysEnd: number;
  readonly largestEntry: number;

  constructor(workshop: Workshop, { keys, ranks, maximumLength }: SortOrder) {
    const span = workshop.take(SortPlan.keys + keys.length * SORT_KEY_SIZE);
    const set = (offset: number, value: number): void => workshop.setWord(span.address + offset, value);
    let keySize = 0;
    for (const [index, { offset, length, format, descending }] of keys.entries()) {
      const size = normalisedSize(length, unpackFormat(format));
      const key = SortPlan.keys + index * SORT_KEY_SIZE;
      set(key + SortKey.offset, offset);
      set(key + SortKey.length, length);
      set(key + SortKey.format, format);
      set(key + SortKey.descending, Number(descending));
      set(key + SortKey.size, size);
      keySize += size;
    }
    this.keySize = toWords(keySize);
    this.keysEnd = Math.max(...keys.map(({ offset, length }) => offset + length));
    this.address = span.address;
    this.largestEntry = SortEntry.key + this.keySize + toWords(maximumLength);
    set(SortPlan.keyCount, keys.length);
    set(SortPlan.keySize, this.keySize);
    set(SortPlan.collated, Number(ranks !== undefined));
    if (ranks) workshop.bytesOf(span).set(ranks, SortPlan.ranks);
  }
}
