// How the records of an indexed file lie in an ordered store:
//
//   0, 0                          the layout, as JSON
//   0, 1                          the serial number given last
//   1, prime key                  the record's serial number in each key with duplicates, then the record
//   1 + n, alternate key[, serial]   the key of the record's own entry
//
// Key values are stored as their ranks in the collating sequence, and serial numbers big-endian.

import { FileStatus } from "../../../vm/data/file-status.ts";
import { KeyIndex, SERIAL_SIZE } from "./key-index.ts";
import type { IndexedLayout } from "./layout.ts";
import { damaged } from "./refusals.ts";
import type { Entry, OrderedStore } from "./store.ts";

const SERIAL_KEY = Uint8Array.of(0, 1);

interface Alternate {
  readonly index: KeyIndex;
  /** Where the record's entry has its serial number for this key, if the key allows duplicates. */
  readonly serialOffset: number;
}

/** Keeps a file's records and all their keys in agreement. */
export class Records {
  readonly indexes: readonly KeyIndex[];
  readonly prime: KeyIndex;
  /** The length of the shortest record that holds all the keys. */
  readonly keysEnd: number;
  private readonly store: OrderedStore;
  private readonly alternates: Alternate[] = [];
  private readonly serialsSize: number;
  /** Where the value of a record's entry is put together. */
  private readonly draft: Uint8Array;

  constructor(store: OrderedStore, { keys, collatingSequence, maximumLength }: IndexedLayout) {
    const ranks = Uint8Array.from({ length: 256 }, (_, byte) => collatingSequence?.[byte] ?? byte);
    this.store = store;
    this.indexes = keys.map((key, number) => new KeyIndex(store, number, key, ranks));
    this.prime = this.indexes[0]!;
    this.keysEnd = Math.max(...keys.flatMap(({ parts }) => parts.map((part) => part.offset + part.length)));
    let serialOffset = 0;
    for (const index of this.indexes.slice(1)) {
      this.alternates.push({ index, serialOffset });
      if (index.duplicates) serialOffset += SERIAL_SIZE;
    }
    this.serialsSize = serialOffset;
    this.draft = new Uint8Array(serialOffset + maximumLength);
  }

  /** The record's own entry, given its entry in any index. */
  resolve(index: KeyIndex, entry: Entry): Entry {
    if (index === this.prime) return entry;
    const key = entry.value.slice();
    const value = this.store.get(key);
    if (!value) throw damaged("an alternate key leads to no record");
    return { key, value };
  }

  recordIn(value: Uint8Array): Uint8Array {
    return this.serialsSize === 0 ? value : value.subarray(this.serialsSize);
  }

  insert(record: Uint8Array): FileStatus {
    const key = this.prime.keyOf(record);
    if (this.store.get(key)) return FileStatus.duplicateKey;
    const status = this.checkAlternates(this.alternates, record);
    if (status !== FileStatus.duplicateKey) this.save(key, record, this.alternates);
    return status;
  }

  /** A key whose value stays keeps its place among its duplicates. One that changes goes last. */
  replace(record: Uint8Array): FileStatus {
    const key = this.prime.keyOf(record);
    const former = this.fetch(key);
    if (!former) return FileStatus.notFound;
    const changed = this.alternates.filter(({ index }) => !index.agrees(record, former));
    const status = this.checkAlternates(changed, record);
    if (status === FileStatus.duplicateKey) return status;
    this.unlink(former, changed);
    this.save(key, record, changed);
    return status;
  }

  remove(key: Uint8Array): FileStatus {
    const former = this.fetch(key);
    if (!former) return FileStatus.notFound;
    this.unlink(former, this.alternates);
    this.store.remove(key);
    return FileStatus.success;
  }

  /** Copies a record's entry into the draft, and gives the record there. */
  private fetch(key: Uint8Array): Uint8Array | undefined {
    const value = this.store.get(key);
    if (!value) return undefined;
    this.draft.set(value);
    return this.recordIn(this.draft);
  }

  private checkAlternates(alternates: readonly Alternate[], record: Uint8Array): FileStatus {
    let status: FileStatus = FileStatus.success;
    for (const { index } of alternates) {
      if (!index.includes(record) || !index.find(record)) continue;
      if (!index.duplicates) return FileStatus.duplicateKey;
      status = FileStatus.duplicateAllowed;
    }
    return status;
  }

  private entryKey({ index, serialOffset }: Alternate, record: Uint8Array): Uint8Array {
    const key = index.keyOf(record);
    if (index.duplicates)
      key.set(this.draft.subarray(serialOffset, serialOffset + SERIAL_SIZE), index.valueEnd);
    return key;
  }

  private unlink(record: Uint8Array, alternates: readonly Alternate[]): void {
    for (const alternate of alternates) {
      if (alternate.index.includes(record)) this.store.remove(this.entryKey(alternate, record));
    }
  }

  /** Stores a record, with new entries in those alternate indexes. */
  private save(key: Uint8Array, record: Uint8Array, alternates: readonly Alternate[]): void {
    const { store, draft } = this;
    let serial: Uint8Array | undefined;
    for (const alternate of alternates) {
      if (!alternate.index.includes(record)) continue;
      if (alternate.index.duplicates) {
        serial ??= this.nextSerial();
        draft.set(serial, alternate.serialOffset);
      }
      store.put(this.entryKey(alternate, record), key);
    }
    if (this.serialsSize === 0) {
      store.put(key, record);
    } else {
      draft.set(record, this.serialsSize);
      store.put(key, draft.subarray(0, this.serialsSize + record.length));
    }
  }

  private nextSerial(): Uint8Array {
    const serial = this.store.get(SERIAL_KEY)?.slice() ?? new Uint8Array(SERIAL_SIZE);
    let place = SERIAL_SIZE - 1;
    while (serial[place] === 0xff) serial[place--] = 0;
    serial[place]!++;
    this.store.put(SERIAL_KEY, serial);
    return serial;
  }
}
