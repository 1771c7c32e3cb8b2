import { FileStatus } from "../../vm/data/file-status.ts";
import { FileError } from "./file-error.ts";
import type { FileHandle } from "./file-system.ts";
import { appendWhole } from "./sequential/block-buffer.ts";

/** A slot starts with its record's length, little-endian, which is zero if the slot is empty. */
const LENGTH_SIZE = 8;
const EMPTY = new Uint8Array(LENGTH_SIZE);
const READ_AHEAD = 64 * 1024;

/**
 * The slots of a relative file, counted from 1, as 64-bit GnuCOBOL lays them out. Writes go straight to
 * the file, so that each statement knows its own outcome. Searches read ahead.
 */
export class RelativeSlots {
  /** No other connector writes the file, so what has been read stays true. */
  cached = false;
  private readonly handle: FileHandle;
  private readonly slotSize: number;
  private readonly space: number;
  private readonly outgoing: Uint8Array;
  /** Holds `held` slots, starting with the one numbered `first`. */
  private readonly window: Uint8Array;
  private readonly view: DataView;
  private first = 0;
  private held = 0;
  private knownCount: number | undefined;

  constructor(handle: FileHandle, maximumLength: number, space: number) {
    this.handle = handle;
    this.slotSize = LENGTH_SIZE + maximumLength;
    this.space = space;
    this.outgoing = new Uint8Array(this.slotSize);
    this.window = new Uint8Array(Math.ceil(READ_AHEAD / this.slotSize) * this.slotSize);
    this.view = new DataView(this.window.buffer);
  }

  checkLayout(): void {
    if (!this.handle.seekable)
      throw new FileError(FileStatus.denied, "a relative file cannot be a pipe or a device");
    if (this.handle.size() % this.slotSize !== 0) throw this.conflict(FileStatus.attributeConflict);
    this.load(1, Math.min(this.capacity, this.count));
    for (let number = 1; number <= this.held; number++) this.lengthOf(number, FileStatus.attributeConflict);
  }

  isPossible(number: number): boolean {
    return number >= 1 && Number.isSafeInteger(number * this.slotSize);
  }

  isUsed(number: number): boolean {
    return this.read(number) !== undefined;
  }

  /** The record in a slot. It is good until the next call. */
  read(number: number): Uint8Array | undefined {
    if (number < 1 || number > this.count) return undefined;
    if (!this.cached || !this.holds(number)) this.load(number, 1);
    const length = this.lengthOf(number);
    const start = (number - this.first) * this.slotSize + LENGTH_SIZE;
    return length === 0 ? undefined : this.window.subarray(start, start + length);
  }

  /** The number of the nearest record from there on, in that direction, or 0. */
  search(from: number, step: 1 | -1): number {
    const { count, capacity } = this;
    if (!this.cached) this.held = 0;
    let number = step > 0 ? Math.max(from, 1) : Math.min(from, count);
    for (; number >= 1 && number <= count; number += step) {
      if (!this.holds(number)) this.load(step > 0 ? number : Math.max(number - capacity + 1, 1), capacity);
      if (this.lengthOf(number) > 0) return number;
    }
    return 0;
  }

  write(number: number, record: Uint8Array): void {
    const { outgoing } = this;
    if (record.length === 0)
      throw new FileError(FileStatus.recordLength, "a relative record cannot be empty");
    for (let at = 0; at < 4; at++) outgoing[at] = record.length >>> (8 * at);
    outgoing.set(record, LENGTH_SIZE);
    outgoing.fill(this.space, LENGTH_SIZE + record.length);
    const { count } = this;
    if (number <= count) this.replace(number, outgoing);
    else {
      appendWhole(this.handle, outgoing, (number - 1) * this.slotSize, count * this.slotSize);
      this.knownCount = number;
    }
  }

  erase(number: number): void {
    this.replace(number, EMPTY);
  }

  private replace(number: number, bytes: Uint8Array): void {
    this.handle.write(bytes, (number - 1) * this.slotSize);
    if (this.holds(number)) this.window.set(bytes, (number - this.first) * this.slotSize);
  }

  private get capacity(): number {
    return this.window.length / this.slotSize;
  }

  private get count(): number {
    if (!this.cached || this.knownCount === undefined) {
      this.knownCount = Math.floor(this.handle.size() / this.slotSize);
    }
    return this.knownCount;
  }

  private holds(number: number): boolean {
    return number >= this.first && number < this.first + this.held;
  }

  private load(first: number, count: number): void {
    this.held = 0;
    const size = this.handle.read(
      this.window.subarray(0, count * this.slotSize),
      (first - 1) * this.slotSize,
    );
    this.first = first;
    this.held = Math.floor(size / this.slotSize);
  }

  private lengthOf(number: number, statusIfWrong: FileStatus = FileStatus.permanentError): number {
    if (!this.holds(number)) return 0;
    const start = (number - this.first) * this.slotSize;
    const length = this.view.getUint32(start, true);
    const sound = length <= this.slotSize - LENGTH_SIZE && this.view.getUint32(start + 4) === 0;
    if (!sound) throw this.conflict(statusIfWrong);
    return length;
  }

  private conflict(status: FileStatus): FileError {
    return new FileError(
      status,
      `it is not a relative file with records of up to ${this.slotSize - LENGTH_SIZE} bytes`,
    );
  }
}
