import type { StartPosition } from "../../../vm/data/file-statements.ts";
import { FIRST_FAILURE, FileStatus } from "../../../vm/data/file-status.ts";
import type { FileClaim } from "../file-system.ts";
import type { OpenFile, OpenRequest } from "../open-file.ts";
import { type RecordLocking, RecordLocks } from "../record-locks.ts";
import { compareBytes, toBinaryString } from "./bytes.ts";
import type { KeyIndex } from "./key-index.ts";
import { layoutOf, matchKeys, readLayout } from "./layout.ts";
import { Records } from "./records.ts";
import type { Entry, OrderedStore } from "./store.ts";

type Direction = ">" | "<";

/** The file position indicator. It holds a key, so it keeps its meaning while records come and go. */
type Position = "beforeFirst" | "afterLast" | { readonly key: Uint8Array; readonly unread: boolean };

/** Takes over a store, which is closed if it is not the file that the program describes. */
export function openIndexedFile(store: OrderedStore, request: OpenRequest, claim: FileClaim): OpenFile {
  try {
    return new IndexedFile(store, request, claim);
  } catch (error) {
    store.close();
    throw error;
  }
}

/** COBOL's rules for the statements on an indexed file. */
class IndexedFile implements OpenFile {
  recordLength = 0;
  private readonly store: OrderedStore;
  private readonly records: Records;
  private readonly locks: RecordLocks;
  /** By the program's key numbers. */
  private readonly indexes: readonly KeyIndex[];
  private readonly sequential: boolean;
  private readonly updatesAlone: boolean;
  private readonly minimumLength: number;
  private keyOfReference: KeyIndex;
  private position: Position = "beforeFirst";
  /** The prime key of the record read last. */
  private lastRead: Uint8Array = new Uint8Array();
  /** In sequential access, the prime key that the next record written must exceed. */
  private highestKey: Uint8Array | undefined;

  constructor(store: OrderedStore, { description, mode }: OpenRequest, claim: FileClaim) {
    const layout = readLayout(store);
    const numbers = matchKeys(layout, layoutOf(description));
    const locks = new RecordLocks(claim, description);
    const shared = locks.shared || !store.guardedByClaims;
    const records = new Records(store, layout, shared);
    this.store = store;
    this.records = records;
    this.locks = locks;
    this.updatesAlone = mode === "inputOutput" && !shared;
    this.indexes = numbers.map((number) => records.indexes[number]!);
    this.sequential = description.access === "sequential";
    this.minimumLength = description.minimumLength;
    this.keyOfReference = records.prime;
    if (mode === "extend") this.highestKey = store.read(() => records.prime.last()?.key);
  }

  readNext(area: Uint8Array, locking: RecordLocking): FileStatus {
    return this.reading(locking, () => this.step(">", area, locking));
  }

  readPrevious(area: Uint8Array, locking: RecordLocking): FileStatus {
    return this.reading(locking, () => this.step("<", area, locking));
  }

  readByKey(area: Uint8Array, key: number, locking: RecordLocking): FileStatus {
    const index = this.indexes[key]!;
    return this.reading(locking, () => {
      const entry = index.find(area);
      return entry ? this.deliver(index, entry, ">", area, locking) : FileStatus.notFound;
    });
  }

  start(area: Uint8Array, position: StartPosition, key: number, length: number): FileStatus {
    const index = this.indexes[key]!;
    const entry = this.store.read(() => index.locate(position, area, length));
    if (!entry) return FileStatus.notFound;
    this.keyOfReference = index;
    this.position = { key: entry.key, unread: true };
    return FileStatus.success;
  }

  write(record: Uint8Array, locking: RecordLocking): FileStatus {
    if (record.length < this.records.keysEnd) return FileStatus.recordLength;
    const key = this.records.prime.keyOf(record);
    if (this.highestKey && compareBytes(key, this.highestKey) <= 0) return FileStatus.sequenceError;
    const status = this.change(key, locking, () => this.records.insert(record));
    if (this.sequential && status < FIRST_FAILURE) this.highestKey = key.slice();
    return status;
  }

  rewrite(record: Uint8Array, locking: RecordLocking): FileStatus {
    if (record.length < this.records.keysEnd) return FileStatus.recordLength;
    const key = this.records.prime.keyOf(record);
    if (this.sequential && compareBytes(key, this.lastRead) !== 0) return FileStatus.sequenceError;
    return this.change(key, locking, () => this.records.replace(record));
  }

  delete(area: Uint8Array): FileStatus {
    const key = this.sequential ? this.lastRead : this.records.prime.keyOf(area);
    const status = this.change(key, "respect", () => this.records.remove(key));
    if (this.locks.shared && status === FileStatus.success) this.locks.release(toBinaryString(key));
    return status;
  }

  commit(): void {
    this.store.commit();
    this.locks.releaseAll();
  }

  close(): void {
    this.store.close();
  }

  /** A READ that takes a lock counts as an update, so that no one changes the record before it has the lock. */
  private reading(locking: RecordLocking, action: () => FileStatus): FileStatus {
    return this.locks.shared && locking === "take" ? this.store.update(action) : this.store.read(action);
  }

  private step(direction: Direction, area: Uint8Array, locking: RecordLocking): FileStatus {
    const entry = this.neighbour(direction);
    if (entry) return this.deliver(this.keyOfReference, entry, direction, area, locking);
    this.position = direction === ">" ? "afterLast" : "beforeFirst";
    return FileStatus.atEnd;
  }

  private neighbour(direction: Direction): Entry | undefined {
    const { position, keyOfReference: index } = this;
    if (position === "beforeFirst") return direction === ">" ? index.first() : undefined;
    if (position === "afterLast") return direction === "<" ? index.last() : undefined;
    return index.seek(position.unread ? `${direction}=` : direction, position.key);
  }

  /** Reads the record of an entry. If it is locked, the file stays as it was, so the READ can be tried again. */
  private deliver(
    index: KeyIndex,
    entry: Entry,
    direction: Direction,
    area: Uint8Array,
    locking: RecordLocking,
  ): FileStatus {
    const own = this.records.resolve(index, entry);
    const { key, value } = own;
    if (this.locks.shared && !this.locks.access(toBinaryString(key), locking)) return FileStatus.recordLocked;
    const record = this.records.recordIn(value);
    area.set(record);
    if (this.updatesAlone) this.records.remember(own);
    // The position changes after the last use of the store, which may ask for the READ to be run again.
    const hasTwin = index.hasTwin(direction, entry.key);
    this.recordLength = record.length;
    this.lastRead = key;
    this.keyOfReference = index;
    this.position = { key: entry.key, unread: false };
    if (this.recordLength < this.minimumLength) return FileStatus.lengthMismatch;
    return hasTwin ? FileStatus.duplicateAllowed : FileStatus.success;
  }

  private change(key: Uint8Array, locking: RecordLocking, action: () => FileStatus): FileStatus {
    const { store, locks } = this;
    if (!locks.shared) return store.update(action);
    const name = toBinaryString(key);
    const status = store.update(() => (locks.access(name, locking) ? action() : FileStatus.recordLocked));
    locks.finish(name, locking);
    return status;
  }
}
