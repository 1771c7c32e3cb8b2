import type * as Lmdb from "lmdb";
import { compareBytes } from "../bytes.ts";
import type { Entry, Relation } from "../store.ts";

interface Range {
  readonly options: { start?: Uint8Array; readonly reverse: boolean };
  readonly entries: Iterable<Entry>;
}

/** Finds entries by their order. A seek that goes on from where the last one stands costs a step, not a search. */
export class Scanner {
  /** A range is dear to make, and reads its options anew each time that it is iterated. */
  private readonly forwards: Range;
  private readonly backwards: Range;
  private range: Range | undefined;
  private cursor: Iterator<Entry> | undefined;
  private current: Entry | undefined;
  /** The key before `current`, for a caller that has looked ahead. */
  private previousKey: Uint8Array | undefined;
  /** Nothing has been put between those two keys, or in place of `current`. */
  private fresh = false;

  constructor(database: Lmdb.RootDatabase<Uint8Array, Uint8Array>) {
    const rangeOf = (reverse: boolean): Range => {
      const options = { start: new Uint8Array(0), end: undefined, reverse };
      return { options, entries: database.getRange(options) };
    };
    this.forwards = rangeOf(false);
    this.backwards = rangeOf(true);
  }

  seek(relation: Relation, key: Uint8Array): Entry | undefined {
    const range = relation[0] === "<" ? this.backwards : this.forwards;
    const strict = relation.length === 1;
    if (range === this.range) {
      if (key === this.current?.key && strict) return this.step();
      // The first READ after a START asks again for the entry that it found.
      if (key === this.current?.key && this.fresh) return this.current;
      if (key === this.previousKey && strict && this.fresh) return this.current;
    }
    this.end();
    range.options.start = key;
    this.range = range;
    this.cursor = range.entries[Symbol.iterator]();
    const first = this.step();
    return first && strict && compareBytes(first.key, key) === 0 ? this.step() : first;
  }

  /** lmdb keeps a cursor in its place while entries are put, but what was read ahead may be out of date. */
  notePut(key: Uint8Array): void {
    if (!this.fresh) return;
    const { current, previousKey } = this;
    const side = current ? compareBytes(key, current.key) : 0;
    const between = previousKey !== undefined && side * compareBytes(key, previousKey) < 0;
    this.fresh = side !== 0 && !between;
  }

  end(): void {
    this.cursor?.return?.();
    this.cursor = undefined;
    this.range = undefined;
    this.current = undefined;
    this.fresh = false;
  }

  private step(): Entry | undefined {
    this.previousKey = this.current?.key;
    this.current = this.cursor!.next().value;
    this.fresh = true;
    return this.current;
  }
}
