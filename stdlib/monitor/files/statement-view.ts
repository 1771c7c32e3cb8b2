import { toBinaryString } from "../../files/indexed/bytes.ts";
import type { Entry, OrderedStore, Relation } from "../../files/indexed/store.ts";
import { after, keyBytes, type LockOutcome, type Range, type Store } from "../transactions/store.ts";
import type { Transaction } from "../transactions/transaction.ts";

/** Thrown when a statement needs what has not been fetched yet. It is not an Error, as it needs no stack. */
export class Miss {
  readonly fetch: () => Promise<LockOutcome>;

  constructor(fetch: () => Promise<LockOutcome>) {
    this.fetch = fetch;
  }
}

/** The `slice` of a Node Buffer does not copy, as the rules of indexed files expect. */
const plain = (bytes: Uint8Array): Uint8Array => new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);

/**
 * One file's entries, for one statement at a time. The rules of indexed files are synchronous and the
 * store is not, so a statement that lacks an entry is abandoned, and run again when the entry has come.
 */
export class StatementView implements OrderedStore {
  readonly guardedByClaims = false;
  readonly #store: Store;
  readonly #range: Range;
  #transaction: Transaction | undefined;
  #locks = false;
  /** What this statement has read without a lock. */
  readonly #values = new Map<string, Uint8Array | undefined>();
  /** The nearest key in the store that this statement has found, by the range that it searched. */
  readonly #nearest = new Map<string, string | undefined>();
  readonly #writes = new Map<string, Uint8Array | undefined>();

  constructor(store: Store, range: Range) {
    this.#store = store;
    this.#range = range;
  }

  /** Starts a statement. Unless it locks, it sees what is committed, and the transaction's own changes. */
  begin(transaction: Transaction | undefined, locks: boolean): void {
    this.#transaction = transaction;
    this.#locks = locks;
    this.#values.clear();
    this.#nearest.clear();
  }

  get(key: Uint8Array): Uint8Array | undefined {
    const value = this.#value(this.#name(key));
    return value && plain(value);
  }

  seek(relation: Relation, key: Uint8Array): Entry | undefined {
    const backwards = relation[0] === "<";
    const name = this.#name(key);
    const bound = relation === ">" || relation === "<=" ? after(name) : name;
    let range = backwards ? { start: this.#range.start, end: bound } : { start: bound, end: this.#range.end };
    for (;;) {
      const found = this.#nearestIn(range, backwards);
      if (found === undefined) return undefined;
      const value = this.#value(found);
      if (value) return { key: keyBytes(found.slice(this.#range.start.length)), value: plain(value) };
      range = backwards ? { ...range, end: found } : { ...range, start: after(found) };
    }
  }

  put(key: Uint8Array, value: Uint8Array): void {
    this.#write(key, new Uint8Array(value));
  }

  add(key: Uint8Array, value: Uint8Array): boolean {
    if (this.get(key)) return false;
    this.put(key, value);
    return true;
  }

  remove(key: Uint8Array): void {
    this.#write(key, undefined);
  }

  read<T>(action: () => T): T {
    return action();
  }

  update<T>(action: () => T): T {
    try {
      const result = action();
      for (const [key, value] of this.#writes) this.#transaction!.write(key, value);
      return result;
    } finally {
      this.#writes.clear();
    }
  }

  commit(): void {}

  close(): void {}

  #name(key: Uint8Array): string {
    return this.#range.start + toBinaryString(key);
  }

  #write(key: Uint8Array, value: Uint8Array | undefined): void {
    const name = this.#name(key);
    // Nothing is written that has not been locked.
    this.#value(name);
    this.#writes.set(name, value);
  }

  #value(key: string): Uint8Array | undefined {
    if (this.#writes.has(key)) return this.#writes.get(key);
    const transaction = this.#transaction;
    const known = transaction?.peek(key);
    if (known) return known.after;
    if (transaction && this.#locks) throw new Miss(() => transaction.lock(key));
    if (this.#values.has(key)) return this.#values.get(key);
    throw new Miss(async () => {
      this.#values.set(key, await this.#store.get(key));
      return "granted";
    });
  }

  #nearestIn(range: Range, backwards: boolean): string | undefined {
    const search = backwards ? `<${range.end}` : `>${range.start}`;
    if (!this.#nearest.has(search)) {
      throw new Miss(async () => {
        const [entry] = await this.#store.scan(range, 1, backwards);
        this.#nearest.set(search, entry?.key);
        if (entry) this.#values.set(entry.key, entry.value);
        return "granted";
      });
    }
    const stored = this.#nearest.get(search);
    const own = this.#transaction?.writtenIn(range).at(backwards ? -1 : 0);
    if (own === undefined || stored === undefined) return own ?? stored;
    return own < stored === backwards ? stored : own;
  }
}
