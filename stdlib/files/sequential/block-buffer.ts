import type { FileHandle } from "../file-system.ts";

/** The memory of a block buffer. In a run unit it is linear memory, where the kernels can reach it. */
export interface Block {
  readonly bytes: Uint8Array;
  /** Zero if it is not in linear memory. */
  readonly address: number;
  free(): void;
}

export type BlockAllocator = (size: number) => Block;

export const allocateOnHeap: BlockAllocator = (size) => ({
  bytes: new Uint8Array(size),
  address: 0,
  free() {},
});

/** A stretch of a file held in memory, on its way in or out. */
export class BlockBuffer {
  readonly handle: FileHandle;
  readonly block: Block;
  /** Where in the file the block starts. */
  position = 0;
  /** The next byte to read or write. */
  cursor = 0;
  /** The end of the bytes that were read from the file. */
  limit = 0;
  /** How much to read beyond what is needed. */
  readAhead = Number.POSITIVE_INFINITY;
  /** The bytes that have been rewritten and are not yet in the file. */
  private changedStart = Number.POSITIVE_INFINITY;
  private changedEnd = 0;

  constructor(handle: FileHandle, block: Block) {
    this.handle = handle;
    this.block = block;
  }

  get offset(): number {
    return this.position + this.cursor;
  }

  get available(): number {
    return this.limit - this.cursor;
  }

  /** Reads until so many bytes follow the cursor, and tells whether they do. It may move them. */
  need(count: number): boolean {
    if (this.available >= count) return true;
    this.flushChanges();
    const { bytes } = this.block;
    bytes.copyWithin(0, this.cursor, this.limit);
    this.position += this.cursor;
    this.limit -= this.cursor;
    this.cursor = 0;
    while (this.limit < count) {
      const size = this.handle.read(
        bytes.subarray(this.limit, count + this.readAhead),
        this.position + this.limit,
      );
      if (size === 0) return false;
      this.limit += size;
    }
    return true;
  }

  /** The bytes at the cursor, which then passes them. There are fewer than asked only at the end. */
  take(count: number): Uint8Array {
    this.need(count);
    const start = this.cursor;
    this.cursor = Math.min(start + count, this.limit);
    return this.block.bytes.subarray(start, this.cursor);
  }

  skip(count: number): void {
    while (count > 0 && this.need(1)) count -= this.take(Math.min(count, this.available)).length;
  }

  /** Forgets what was read, and goes on from that offset. */
  seek(offset: number): void {
    this.flushChanges();
    this.position = offset;
    this.cursor = 0;
    this.limit = 0;
  }

  /** Replaces bytes that have been read. */
  change(source: Uint8Array, offset: number): void {
    const start = offset - this.position;
    if (start < 0) {
      this.handle.write(source, offset);
      return;
    }
    this.block.bytes.set(source, start);
    this.changedStart = Math.min(this.changedStart, start);
    this.changedEnd = Math.max(this.changedEnd, start + source.length);
  }

  flushChanges(): void {
    if (this.changedEnd === 0) return;
    const changed = this.block.bytes.subarray(this.changedStart, this.changedEnd);
    this.handle.write(changed, this.position + this.changedStart);
    this.changedStart = Number.POSITIVE_INFINITY;
    this.changedEnd = 0;
  }

  /** Makes room for so many bytes, so that no failure can come between them. */
  reserve(count: number): void {
    if (this.cursor + count > this.block.bytes.length) this.flush();
  }

  put(source: Uint8Array): void {
    this.reserve(source.length);
    this.block.bytes.set(source, this.cursor);
    this.cursor += source.length;
  }

  repeat(byte: number, count: number): void {
    for (; count > 0; count--) {
      this.reserve(1);
      this.block.bytes[this.cursor++] = byte;
    }
  }

  /** Writes what was put. After a failure it is all still here, and a later flush tries again. */
  flush(): void {
    if (this.cursor === 0) return;
    appendWhole(this.handle, this.block.bytes.subarray(0, this.cursor), this.position);
    this.position += this.cursor;
    this.cursor = 0;
  }
}

/** Writes at or past the end of a file. A failure leaves no part of a record there. */
export function appendWhole(handle: FileHandle, source: Uint8Array, position: number, end = position): void {
  try {
    handle.write(source, position);
  } catch (error) {
    if (handle.seekable && handle.size() > end) handle.truncate(end);
    throw error;
  }
}
