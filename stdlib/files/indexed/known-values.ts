import { toBinaryString } from "./bytes.ts";
import { type KeyIndex, SERIAL_SIZE } from "./key-index.ts";

const BUDGET = 16 * 1024 * 1024;

/** What a value costs in a set, besides its characters. */
const OVERHEAD = 48;

/**
 * Values that a key with duplicates is known to have, in a file that no one else changes. A WRITE must
 * tell whether it makes a duplicate, and this spares it a seek, which costs several times the WRITE itself.
 */
export class KnownValues {
  private readonly index: KeyIndex;
  private readonly values = new Set<string>();
  private readonly capacity: number;
  /** The key has no other values. Undefined until the first WRITE has looked. */
  private complete: boolean | undefined;

  constructor(index: KeyIndex) {
    this.index = index;
    this.capacity = BUDGET / (index.valueEnd + SERIAL_SIZE + OVERHEAD);
  }

  /** Notes the value of a record that is about to be added, and tells whether the key had it already. */
  add(record: Uint8Array): boolean {
    const { index, values } = this;
    this.complete ??= index.first() === undefined;
    const value = toBinaryString(index.keyOf(record));
    if (values.has(value)) return true;
    const isPresent = !this.complete && index.find(record) !== undefined;
    if (values.size < this.capacity) values.add(value);
    else this.complete = false;
    return isPresent;
  }

  /** An entry with the value of that record has come or gone in another way. */
  forget(record: Uint8Array): void {
    this.values.delete(toBinaryString(this.index.keyOf(record)));
    this.complete = false;
  }
}
