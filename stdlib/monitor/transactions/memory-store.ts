import { toBinaryString } from "../../files/indexed/bytes.ts";
import { SortedMap } from "../../files/indexed/sorted-map.ts";
import { LockTable } from "./lock-table.ts";
import {
  areEqual,
  type Change,
  type CommitOutcome,
  type Entry,
  keyBytes,
  type LockRequest,
  type Range,
  type Store,
} from "./store.ts";

/** The store of a domain that lives in one process, and ends with it. */
export class MemoryStore implements Store {
  readonly #entries = new SortedMap();
  readonly #locks = new LockTable();

  enlist(): void {}

  get(key: string): Uint8Array | undefined {
    return this.#entries.get(keyBytes(key));
  }

  scan({ start, end }: Range, limit: number, backwards: boolean): Entry[] {
    const found: Entry[] = [];
    let entry = this.#entries.seek(backwards ? "<" : ">=", keyBytes(backwards ? end : start));
    for (; entry && found.length < limit; entry = this.#entries.seek(backwards ? "<" : ">", entry.key)) {
      const key = toBinaryString(entry.key);
      if (key < start || key >= end) break;
      found.push({ key, value: entry.value });
    }
    return found;
  }

  count(range: Range): number {
    return this.#entries.rank(keyBytes(range.end)) - this.#entries.rank(keyBytes(range.start));
  }

  clear(range: Range): void {
    for (const { key } of this.scan(range, this.count(range), false)) this.#entries.delete(keyBytes(key));
  }

  async lock(request: LockRequest) {
    const outcome = await this.#locks.acquire(request);
    return { outcome, value: this.get(request.key) };
  }

  commit(owner: string, changes: readonly Change[]): CommitOutcome {
    this.release(owner, false);
    if (!changes.every(({ key, before }) => areEqual(this.get(key), before))) return "rolledBack";
    for (const { key, after } of changes) {
      if (after) this.#entries.set({ key: keyBytes(key), value: after });
      else this.#entries.delete(keyBytes(key));
    }
    return "committed";
  }

  release(owner: string, isOver: boolean): void {
    this.#locks.release(owner, isOver);
  }

  close(): void {}
}
