import type { FileDescription } from "../../../vm/data/file-description.ts";
import type { Advancing, OpenMode } from "../../../vm/data/file-statements.ts";
import { FileStatus } from "../../../vm/data/file-status.ts";
import { FileError } from "../file-error.ts";
import type { FileClaim, FileHandle } from "../file-system.ts";
import type { OpenFile } from "../open-file.ts";
import { type RecordLocking, RecordLocks } from "../record-locks.ts";
import type { FileSettings } from "../settings.ts";
import { type BlockAllocator, BlockBuffer } from "./block-buffer.ts";
import type { LogicalPage } from "./logical-page.ts";

export const LINE_FEED = 0x0a;
export const FORM_FEED = 0x0c;
export const CARRIAGE_RETURN = 0x0d;

const BLOCK_SIZE = 128 * 1024;
const SHARED_READ_AHEAD = 1024;

/** A file that has been found, claimed and opened, and all that an organisation needs to use it. */
export interface OpenedHandle {
  readonly handle: FileHandle;
  readonly claim: FileClaim;
  readonly description: FileDescription;
  readonly mode: OpenMode;
  readonly settings: FileSettings;
  readonly allocate: BlockAllocator;
  /** The byte for a space in the file. */
  readonly space: number;
  /** Tells the user of data that was not taken as it stood. */
  warn(message: string): void;
}

/** How the record kernels find records in a block. */
export interface KernelFormat {
  readonly framing: number;
  readonly headerBias: number;
}

/** What record-sequential and line-sequential files have in common: buffering, printing and sharing. */
export abstract class SequentialFile implements OpenFile {
  recordLength = 0;
  /** The last record was written AFTER ADVANCING, so that its line has yet to be ended. */
  lineOpen = false;
  page: LogicalPage | undefined;
  readonly buffer: BlockBuffer;
  readonly writing: boolean;
  protected readonly opened: OpenedHandle;
  /** Where the data of the record that was last read starts in the file. */
  protected recordOffset = 0;
  private readonly locks: RecordLocks;
  /** Others use the file meanwhile, so nothing may wait in the buffer. */
  private direct: boolean;
  private lockedAs = "";

  constructor(opened: OpenedHandle) {
    const { handle, claim, description, mode, settings } = opened;
    this.opened = opened;
    this.writing = mode === "output" || mode === "extend";
    this.locks = new RecordLocks(claim, description);
    this.direct = this.locks.shared || (settings.sync === true && mode !== "input");
    const end = mode === "extend" && handle.seekable ? handle.size() : 0;
    this.buffer = new BlockBuffer(handle, opened.allocate(BLOCK_SIZE + 2 * description.maximumLength));
    this.buffer.position = end;
  }

  /** Looks at what the file holds, before the first statement. */
  abstract examine(): void;
  protected abstract readRecord(area: Uint8Array): FileStatus;
  protected abstract putRecord(record: Uint8Array): void;
  /** The bytes to put in place of the record that was last read, or undefined if it cannot hold them. */
  protected abstract replacement(record: Uint8Array): Uint8Array | undefined;
  protected abstract get framing(): KernelFormat | undefined;

  /** Undefined when each record needs more care than the kernels take. */
  get kernelFormat(): KernelFormat | undefined {
    return this.direct || this.page?.begun === false ? undefined : this.framing;
  }

  /** The kernels have read records, the last of which had that length. */
  noteKernelRead(length: number): void {
    this.recordLength = length;
    this.recordOffset = this.buffer.offset - length;
  }

  /** From now on, every statement goes straight to the file. */
  stopBuffering(): void {
    this.flush();
    this.direct = true;
  }

  readNext(area: Uint8Array, locking: RecordLocking): FileStatus {
    const { buffer } = this;
    if (!this.direct || !buffer.handle.seekable) return this.readRecord(area);
    const start = buffer.offset;
    return this.opened.claim.exclusively(() => {
      buffer.seek(start);
      buffer.readAhead = SHARED_READ_AHEAD;
      this.lockedAs = String(start);
      if (!this.locks.access(this.lockedAs, locking)) return FileStatus.recordLocked;
      const status = this.readRecord(area);
      if (status === FileStatus.atEnd) this.locks.release(this.lockedAs);
      else this.locks.finish(this.lockedAs, locking);
      return status;
    });
  }

  write(record: Uint8Array): FileStatus {
    return this.print(record, "none", 0);
  }

  print(record: Uint8Array, advancing: Advancing, lines: number): FileStatus {
    if (!this.direct) this.putAdvancing(record, advancing, lines);
    else this.appendNow(() => this.putAdvancing(record, advancing, lines));
    return FileStatus.success;
  }

  rewrite(record: Uint8Array, locking: RecordLocking): FileStatus {
    const bytes = this.replacement(record);
    if (bytes === undefined) return FileStatus.recordLength;
    if (!this.direct) {
      this.buffer.change(bytes, this.recordOffset);
      return FileStatus.success;
    }
    return this.opened.claim.exclusively(() => {
      if (!this.locks.access(this.lockedAs, locking)) return FileStatus.recordLocked;
      this.buffer.handle.write(bytes, this.recordOffset);
      if (this.opened.settings.sync) this.buffer.handle.sync();
      this.locks.finish(this.lockedAs, locking);
      return FileStatus.success;
    });
  }

  readPrevious(_area: Uint8Array): FileStatus {
    throw unavailable("READ PREVIOUS");
  }

  readByKey(): FileStatus {
    throw unavailable("READ by key");
  }

  start(): FileStatus {
    throw unavailable("START");
  }

  delete(): FileStatus {
    throw unavailable("DELETE");
  }

  commit(): void {
    this.flush();
    if (this.opened.mode !== "input") this.buffer.handle.sync();
    this.locks.releaseAll();
  }

  close(): void {
    try {
      if (this.lineOpen && this.direct) this.appendNow(() => this.putLineEnds(1));
      else if (this.lineOpen) this.putLineEnds(1);
      this.flush();
    } finally {
      this.buffer.block.free();
      this.buffer.handle.close();
    }
  }

  protected putLineEnds(count: number): void {
    this.buffer.repeat(LINE_FEED, count);
  }

  protected putAdvancing(record: Uint8Array, advancing: Advancing, lines: number): void {
    const after = advancing === "afterLines" || advancing === "afterPage";
    // Twice the record allows for escapes, and the rest for headers and the usual advancing.
    this.buffer.reserve(2 * record.length + 1024);
    if (this.page) this.putLineEnds(this.page.begin());
    if (after) this.advance(advancing, lines);
    this.putRecord(record);
    if (this.page) this.putLineEnds(1);
    if (advancing === "none") return;
    if (!after) this.advance(advancing, lines);
    this.lineOpen = after && !this.page;
  }

  private advance(advancing: Advancing, lines: number): void {
    const toPage = advancing === "afterPage" || advancing === "beforePage";
    if (this.page) this.putLineEnds(toPage ? this.page.turn() : this.page.advance(Math.max(lines, 0)));
    else if (toPage) this.buffer.repeat(FORM_FEED, 1);
    // To advance no lines is to print over the same one.
    else if (lines <= 0) this.buffer.repeat(CARRIAGE_RETURN, 1);
    else this.putLineEnds(lines);
  }

  /** Writes at what is now the end of the file. What fails is dropped, as the statement's status says. */
  private appendNow(put: () => void): void {
    const { buffer } = this;
    this.opened.claim.exclusively(() => {
      buffer.seek(buffer.handle.seekable ? buffer.handle.size() : 0);
      try {
        put();
        buffer.flush();
      } finally {
        buffer.cursor = 0;
      }
    });
    if (this.opened.settings.sync) buffer.handle.sync();
  }

  private flush(): void {
    if (this.writing) this.buffer.flush();
    else this.buffer.flushChanges();
  }
}

export function unavailable(statement: string): FileError {
  return new FileError(FileStatus.notAvailable, `${statement} is not available for this sequential file`);
}
