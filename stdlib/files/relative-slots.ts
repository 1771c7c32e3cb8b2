import { FileStatus } from "../../vm/data/file-status.ts";
import { FileError } from "./file-error.ts";
import type { FileHandle } from "./file-system.ts";
import { appendWhole } from "./sequential/block-buffer.ts";

/** A slot starts with its record's length, little-endian, which is zero if the slot is empty. */
const LENGTH_SIZE = 8;
const EMPTY = new Uint8Array(LENGTH_SIZE);
const PAGE_SIZE = 8 * 1024;
const CACHE_SIZE = 32 * 1024 * 1024;

/** Neighbouring slots, held in memory. Those past the end of the file are empty. */
interface Page {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** Its place among the pages of the file, or −1 if it holds none. */
  index: number;
  /** The bytes that have been changed and are not yet in the file. */
  changedStart: number;
  changedEnd: number;
}

/**
 * The slots of a relative file, counted from 1, as 64-bit GnuCOBOL lays them out. A new record goes straight
 * to the file, so that its WRITE knows whether there was room. A change to an old one may wait in a cache.
 */
export class RelativeSlots {
  private isCached: boolean;
  private readonly handle: FileHandle;
  private readonly slotSize: number;
  private readonly slotsPerPage: number;
  private readonly space: number;
  private readonly outgoing: Uint8Array;
  /** Each page of the file has one place here, which it shares with others if the file is large. */
  private readonly cache: (Page | undefined)[];
  private readonly changed = new Set<Page>();
  private knownCount: number | undefined;

  /** `cached` says that no other connector uses the file. */
  constructor(handle: FileHandle, maximumLength: number, space: number, cached: boolean) {
    this.handle = handle;
    this.slotSize = LENGTH_SIZE + maximumLength;
    this.slotsPerPage = Math.ceil(PAGE_SIZE / this.slotSize);
    this.space = space;
    this.isCached = cached;
    this.outgoing = new Uint8Array(this.slotSize);
    this.cache = new Array(Math.ceil(CACHE_SIZE / (this.slotsPerPage * this.slotSize))).fill(undefined);
  }

  get cached(): boolean {
    return this.isCached;
  }

  stopCaching(): void {
    this.flush();
    this.isCached = false;
  }

  checkLayout(): void {
    if (!this.handle.seekable)
      throw new FileError(FileStatus.denied, "a relative file cannot be a pipe or a device");
    if (this.handle.size() % this.slotSize !== 0) throw this.conflict(FileStatus.attributeConflict);
    const page = this.pageOf(1);
    for (let number = 1; number <= this.slotsPerPage; number++)
      this.lengthOf(page, number, FileStatus.attributeConflict);
  }

  isPossible(number: number): boolean {
    return number >= 1 && Number.isSafeInteger(number * this.slotSize);
  }

  isUsed(number: number): boolean {
    return number >= 1 && number <= this.count && this.lengthOf(this.pageOf(number), number) > 0;
  }

  /** The record in a slot. It is good until the next call. */
  read(number: number): Uint8Array | undefined {
    if (number < 1 || number > this.count) return undefined;
    const page = this.pageOf(number);
    const length = this.lengthOf(page, number);
    const start = this.offsetOf(number) + LENGTH_SIZE;
    return length === 0 ? undefined : page.bytes.subarray(start, start + length);
  }

  /** The number of the nearest record from there on, in that direction, or 0. */
  search(from: number, step: 1 | -1): number {
    const { count } = this;
    let number = step > 0 ? Math.max(from, 1) : Math.min(from, count);
    for (let page: Page | undefined; number >= 1 && number <= count; number += step) {
      if (page?.index !== this.indexOf(number)) page = this.pageOf(number);
      if (this.lengthOf(page, number) > 0) return number;
    }
    return 0;
  }

  /** Fills an empty slot. */
  add(number: number, record: Uint8Array): void {
    const slot = this.slotFor(record);
    const { count } = this;
    appendWhole(this.handle, slot, (number - 1) * this.slotSize, count * this.slotSize);
    this.knownCount = Math.max(count, number);
    const index = this.indexOf(number);
    const page = this.cache[index % this.cache.length];
    if (page?.index === index) page.bytes.set(slot, this.offsetOf(number));
  }

  replace(number: number, record: Uint8Array): void {
    this.change(number, this.slotFor(record));
  }

  erase(number: number): void {
    this.change(number, EMPTY);
  }

  flush(): void {
    for (const page of this.changed) this.writeBack(page);
  }

  private slotFor(record: Uint8Array): Uint8Array {
    const { outgoing } = this;
    if (record.length === 0)
      throw new FileError(FileStatus.recordLength, "a relative record cannot be empty");
    for (let at = 0; at < 4; at++) outgoing[at] = record.length >>> (8 * at);
    outgoing.set(record, LENGTH_SIZE);
    return outgoing.fill(this.space, LENGTH_SIZE + record.length);
  }

  private change(number: number, bytes: Uint8Array): void {
    if (!this.isCached) {
      this.handle.write(bytes, (number - 1) * this.slotSize);
      return;
    }
    const page = this.pageOf(number);
    const start = this.offsetOf(number);
    page.bytes.set(bytes, start);
    if (page.changedEnd === 0) this.changed.add(page);
    page.changedStart = Math.min(page.changedStart, start);
    page.changedEnd = Math.max(page.changedEnd, start + bytes.length);
  }

  private writeBack(page: Page): void {
    const { bytes, index, changedStart, changedEnd } = page;
    this.handle.write(bytes.subarray(changedStart, changedEnd), index * bytes.length + changedStart);
    page.changedStart = bytes.length;
    page.changedEnd = 0;
    this.changed.delete(page);
  }

  private get count(): number {
    if (!this.isCached || this.knownCount === undefined) {
      this.knownCount = Math.floor(this.handle.size() / this.slotSize);
    }
    return this.knownCount;
  }

  private indexOf(number: number): number {
    return Math.floor((number - 1) / this.slotsPerPage);
  }

  private offsetOf(number: number): number {
    return ((number - 1) % this.slotsPerPage) * this.slotSize;
  }

  private pageOf(number: number): Page {
    const index = this.indexOf(number);
    const place = this.isCached ? index % this.cache.length : 0;
    const page = this.cache[place] ?? this.newPage(place);
    if (this.isCached && page.index === index) return page;
    if (page.changedEnd > 0) this.writeBack(page);
    page.index = -1;
    page.bytes.fill(0, this.handle.read(page.bytes, index * page.bytes.length));
    page.index = index;
    return page;
  }

  private newPage(place: number): Page {
    const bytes = new Uint8Array(this.slotsPerPage * this.slotSize);
    const view = new DataView(bytes.buffer);
    const page = { bytes, view, index: -1, changedStart: bytes.length, changedEnd: 0 };
    this.cache[place] = page;
    return page;
  }

  private lengthOf(
    { view }: Page,
    number: number,
    statusIfWrong: FileStatus = FileStatus.permanentError,
  ): number {
    const start = this.offsetOf(number);
    const length = view.getUint32(start, true);
    if (length > this.slotSize - LENGTH_SIZE || view.getUint32(start + 4) !== 0)
      throw this.conflict(statusIfWrong);
    return length;
  }

  private conflict(status: FileStatus): FileError {
    return new FileError(
      status,
      `it is not a relative file with records of up to ${this.slotSize - LENGTH_SIZE} bytes`,
    );
  }
}
