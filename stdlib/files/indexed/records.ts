// How the records of an indexed file lie in an ordered store:
//
//   0, 0                          the layout, as JSON
//   0, 1                          a serial number that none in use exceeds
//   1, prime key                  the record's serial number in each key with duplicates, then the record
//   1 + n, alternate key[, serial]   the key of the record's own entry
//
// Key values are stored as their ranks in the collating sequence, and serial numbers big-endian.

import { FileStatus } from "../../../vm/data/file-status.ts";
import { compareBytes } from "./bytes.ts";
import { KeyIndex, SERIAL_SIZE } from "./key-index.ts";
import { KnownValues } from "./known-values.ts";
import type { IndexedLayout } from "./layout.ts";
import { damaged } from "./refusals.ts";
import { Serials } from "./serials.ts";
import type { Entry, OrderedStore } from "./store.ts";

interface Alternate {
  readonly index: KeyIndex;
  /** Where the record's entry has its serial number for this key, if the key allows duplicates. */
  readonly serialOffset: number;
  readonly known: KnownValues | undefined;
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
  private readonly draftRecord: Uint8Array;
  /** The key of the record that was last read, while the draft holds its entry. */
  private remembered: Uint8Array | undefined;
  private readonly serials: Serials;

  /** `shared` says that another connector may change the store between two statements. */
  constructor(
    store: OrderedStore,
    { keys, collatingSequence, maximumLength }: IndexedLayout,
    shared: boolean,
  ) {
    const ranks = Uint8Array.from({ length: 256 }, (_, byte) => collatingSequence?.[byte] ?? byte);
    this.store = store;
    this.indexes = keys.map((key, number) => new KeyIndex(store, number, key, ranks));
    this.prime = this.indexes[0]!;
    this.keysEnd = Math.max(...keys.flatMap(({ parts }) => parts.map((part) => part.offset + part.length)));
    let serialOffset = 0;
    for (const index of this.indexes.slice(1)) {
      this.alternates.push({
        index,
        serialOffset,
        known: index.duplicates && !shared ? new KnownValues(index) : undefined,
      });
      if (index.duplicates) serialOffset += SERIAL_SIZE;
    }
    this.serialsSize = serialOffset;
    this.draft = new Uint8Array(serialOffset + maximumLength);
    this.draftRecord = this.recordIn(this.draft);
    this.serials = new Serials(store, shared);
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

  /** Spares the REWRITE or DELETE that follows a READ a second search. No one else may be changing the store. */
  remember({ key, value }: Entry): void {
    this.draft.set(value);
    this.remembered = key;
  }

  /** A duplicate key is rare, so each entry is simply added, and those before are taken back if one is refused. */
  insert(record: Uint8Array): FileStatus {
    const { store, alternates } = this;
    const key = this.prime.keyOf(record);
    this.remembered = undefined;
    this.number(record, alternates);
    if (!store.add(key, this.valueOf(record))) return FileStatus.duplicateKey;
    let status: FileStatus = FileStatus.success;
    for (const alternate of alternates) {
      const { index, known } = alternate;
      if (!index.includes(record)) continue;
      if (index.duplicates && (known ? known.add(record) : index.find(record)))
        status = FileStatus.duplicateAllowed;
      if (store.add(this.entryKey(alternate, record), key)) continue;
      this.unlink(record, alternates.slice(0, alternates.indexOf(alternate)));
      store.remove(key);
      return FileStatus.duplicateKey;
    }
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
    this.number(record, changed);
    for (const alternate of changed) {
      alternate.known?.forget(record);
      if (alternate.index.includes(record)) this.store.put(this.entryKey(alternate, record), key);
    }
    this.store.put(key, this.valueOf(record));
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
    const { remembered } = this;
    this.remembered = undefined;
    if (remembered && compareBytes(remembered, key) === 0) return this.draftRecord;
    const value = this.store.get(key);
    if (!value) return undefined;
    this.draft.set(value);
    return this.draftRecord;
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
    for (let at = index.valueEnd; at < key.length; at++) key[at] = this.draft[serialOffset++]!;
    return key;
  }

  private unlink(record: Uint8Array, alternates: readonly Alternate[]): void {
    for (const alternate of alternates) {
      alternate.known?.forget(record);
      if (alternate.index.includes(record)) this.store.remove(this.entryKey(alternate, record));
    }
  }

  /** Puts in the draft a new serial number for each of those keys that allows duplicates. */
  private number(record: Uint8Array, alternates: readonly Alternate[]): void {
    for (const { index, serialOffset } of alternates) {
      if (index.duplicates && index.includes(record)) this.serials.next(this.draft, serialOffset);
    }
  }

  /** The value of a record's own entry, with the serial numbers that the draft has. */
  private valueOf(record: Uint8Array): Uint8Array {
    const { draft, serialsSize } = this;
    if (serialsSize === 0) return record;
    draft.set(record, serialsSize);
    return record.length === this.draftRecord.length ? draft : draft.subarray(0, serialsSize + record.length);
  }
}
