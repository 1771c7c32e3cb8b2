import { BlockWindow, ControlBlock } from "../../vm/data/file-control-block.ts";
import type { Memory } from "../../vm/host.ts";
import type { BlockAllocator } from "./sequential/block-buffer.ts";
import type { PageSize } from "./sequential/logical-page.ts";
import type { SequentialFile } from "./sequential/sequential-file.ts";

const WORD = 2 ** 32;

/** The library's side of a connector's control block. */
export class ControlBlockView {
  private readonly memory: Memory;
  private readonly address: number;
  /** The file whose buffer the kernels have. */
  private lender: SequentialFile | undefined;

  constructor(memory: Memory, address: number) {
    this.memory = memory;
    this.address = address;
  }

  get(field: number): number {
    return this.memory.data.getInt32(this.address + field, true);
  }

  set(field: number, value: number): void {
    this.memory.data.setInt32(this.address + field, value, true);
  }

  get recordNumber(): number {
    return this.get(ControlBlock.recordNumber + 4) * WORD + (this.get(ControlBlock.recordNumber) >>> 0);
  }

  set recordNumber(value: number) {
    this.set(ControlBlock.recordNumber, value % WORD);
    this.set(ControlBlock.recordNumber + 4, Math.floor(value / WORD));
  }

  get pageSize(): PageSize {
    return {
      lines: this.get(ControlBlock.pageLines),
      footing: this.get(ControlBlock.pageFooting),
      top: this.get(ControlBlock.pageTop),
      bottom: this.get(ControlBlock.pageBottom),
    };
  }

  /** Lets the kernels read or write a file's buffer until `reclaim`, if they can. */
  lend(file: SequentialFile, minimumLength: number): void {
    const format = file.kernelFormat;
    if (format === undefined) return;
    const { block, cursor, limit } = file.buffer;
    this.set(BlockWindow.framing, format.framing);
    this.set(BlockWindow.headerBias, format.headerBias);
    this.set(BlockWindow.minimumLength, minimumLength);
    this.set(BlockWindow.lineOpen, Number(file.lineOpen));
    this.set(BlockWindow.bodyLines, file.page?.size.lines ?? 0);
    this.set(BlockWindow.footingLine, file.page?.size.footing ?? 0);
    this.set(file.writing ? BlockWindow.writeCursor : BlockWindow.readCursor, block.address + cursor);
    if (file.writing) this.set(BlockWindow.writeLimit, block.address + block.bytes.length);
    else this.set(BlockWindow.readLimit, block.address + limit);
    this.lender = file;
  }

  /** Takes the buffer back, and tells whether the kernels moved any record meanwhile. */
  reclaim(): boolean {
    const file = this.lender;
    if (file === undefined) return false;
    this.lender = undefined;
    this.set(BlockWindow.readLimit, 0);
    this.set(BlockWindow.writeLimit, 0);

    const { buffer, writing } = file;
    const cursor =
      (this.get(writing ? BlockWindow.writeCursor : BlockWindow.readCursor) >>> 0) - buffer.block.address;
    // A program that writes past its own items can damage the block.
    if (cursor <= buffer.cursor || cursor > (writing ? buffer.block.bytes.length : buffer.limit))
      return false;
    buffer.cursor = cursor;
    if (writing) file.lineOpen = this.get(BlockWindow.lineOpen) === 1;
    else file.noteKernelRead(this.get(ControlBlock.recordLength));
    if (writing && file.page) file.page.counter = this.get(ControlBlock.linageCounter);
    return true;
  }
}

export function allocateInMemory(memory: Memory): BlockAllocator {
  return (size) => {
    const address = memory.allocate(size);
    let view = memory.view(address, size);
    return {
      address,
      get bytes() {
        // A view is emptied when the memory grows.
        if (view.length === 0) view = memory.view(address, size);
        return view;
      },
      free: () => memory.free(address),
    };
  };
}
