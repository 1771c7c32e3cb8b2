import type { KeyDescription } from "../../../vm/data/file-description.ts";
import type { StartPosition } from "../../../vm/data/file-statements.ts";
import { haveSamePrefix } from "./bytes.ts";
import { keyLength } from "./layout.ts";
import type { Entry, OrderedStore, Relation } from "./store.ts";

/** The bytes of the serial number that keeps duplicates in the order of their writing. */
export const SERIAL_SIZE = 6;

/** The entries of one key. Each is found under the key's tag, its value and, for duplicates, a serial number. */
export class KeyIndex {
  readonly duplicates: boolean;
  /** Where the key's value ends in an entry's key. */
  readonly valueEnd: number;
  private readonly store: OrderedStore;
  private readonly tag: number;
  private readonly suppress: number | undefined;
  /** The offset in the record of each byte of the key. */
  private readonly offsets: Uint32Array;
  private readonly ranks: Uint8Array;
  private readonly scratch: Uint8Array;

  constructor(store: OrderedStore, number: number, key: KeyDescription, ranks: Uint8Array) {
    this.duplicates = key.duplicates === true;
    this.valueEnd = 1 + keyLength(key);
    this.store = store;
    this.tag = number + 1;
    this.suppress = number === 0 ? undefined : key.suppress;
    this.offsets = Uint32Array.from(
      key.parts.flatMap(({ offset, length }) => Array.from({ length }, (_, index) => offset + index)),
    );
    this.ranks = ranks;
    this.scratch = new Uint8Array(this.valueEnd + (this.duplicates ? SERIAL_SIZE : 0));
  }

  /** The least entry key with the value that the key has in a record. It is good until the next call. */
  keyOf(record: Uint8Array): Uint8Array {
    const { scratch, offsets, ranks } = this;
    scratch[0] = this.tag;
    for (let index = 0; index < offsets.length; index++)
      scratch[index + 1] = ranks[record[offsets[index]!]!]!;
    return this.duplicates ? scratch.fill(0, this.valueEnd) : scratch;
  }

  /** False if SUPPRESS WHEN keeps the record out. */
  includes(record: Uint8Array): boolean {
    return this.suppress === undefined || this.offsets.some((offset) => record[offset] !== this.suppress);
  }

  /** Whether the key has one value in both records. */
  agrees(first: Uint8Array, second: Uint8Array): boolean {
    const { offsets, ranks } = this;
    for (let index = 0; index < offsets.length; index++) {
      const offset = offsets[index]!;
      if (ranks[first[offset]!] !== ranks[second[offset]!]) return false;
    }
    return this.includes(first) === this.includes(second);
  }

  seek(relation: Relation, key: Uint8Array): Entry | undefined {
    const entry = this.store.seek(relation, key);
    return entry?.key[0] === this.tag ? entry : undefined;
  }

  first(): Entry | undefined {
    return this.seek(">", Uint8Array.of(this.tag));
  }

  last(): Entry | undefined {
    return this.seek("<", Uint8Array.of(this.tag + 1));
  }

  /** The first entry with the value that the key has in a record. */
  find(record: Uint8Array): Entry | undefined {
    if (this.duplicates) return this.locate("=", record, this.offsets.length);
    const key = this.keyOf(record);
    const value = this.store.get(key);
    return value && { key: key.slice(), value };
  }

  /** The entry at which START stops, when it compares the first `length` bytes of the key. */
  locate(position: StartPosition, record: Uint8Array, length: number): Entry | undefined {
    if (position === "first") return this.first();
    if (position === "last") return this.last();
    const end = Math.min(1 + length, this.valueEnd);
    const bound = this.keyOf(record).fill(position === ">" || position === "<=" ? 0xff : 0, end);
    if (position !== "=") return this.seek(position, bound);
    const entry = this.seek(">=", bound);
    return entry && haveSamePrefix(entry.key, bound, end) ? entry : undefined;
  }

  /** Whether the entry next to that one has the same key value. */
  hasTwin(relation: ">" | "<", key: Uint8Array): boolean {
    const neighbour = this.duplicates ? this.seek(relation, key) : undefined;
    return neighbour !== undefined && haveSamePrefix(neighbour.key, key, this.valueEnd);
  }
}
