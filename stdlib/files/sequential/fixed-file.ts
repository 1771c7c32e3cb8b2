import { Framing } from "../../../vm/data/file-control-block.ts";
import { FileStatus } from "../../../vm/data/file-status.ts";
import { FileError } from "../file-error.ts";
import { type KernelFormat, SequentialFile, unavailable } from "./sequential-file.ts";

const FORMAT: KernelFormat = { framing: Framing.fixed, headerBias: 0 };

/** Records of one length, with nothing between them. */
export class FixedFile extends SequentialFile {
  /** After OPEN REVERSED: where the records that are yet to be read end. */
  private reversedEnd: number | undefined;

  examine(): void {
    const { mode, description } = this.opened;
    if (mode === "extend" && !description.printed) this.checkWhole(this.buffer.position);
  }

  /** OPEN REVERSED. */
  reverse(): void {
    if (!this.buffer.handle.seekable) throw unavailable("OPEN REVERSED");
    this.reversedEnd = this.buffer.handle.size();
    this.checkWhole(this.reversedEnd);
  }

  protected get framing(): KernelFormat | undefined {
    return this.reversedEnd === undefined ? FORMAT : undefined;
  }

  protected readRecord(area: Uint8Array): FileStatus {
    const { maximumLength, statusItem } = this.opened.description;
    if (this.reversedEnd !== undefined) {
      if (this.reversedEnd === 0) return FileStatus.atEnd;
      this.reversedEnd -= maximumLength;
      this.recordLength = this.buffer.handle.read(area.subarray(0, maximumLength), this.reversedEnd);
      return FileStatus.success;
    }
    this.recordOffset = this.buffer.offset;
    const record = this.buffer.take(maximumLength);
    if (record.length === 0) return FileStatus.atEnd;
    area.set(record);
    this.recordLength = record.length;
    if (record.length === maximumLength) return FileStatus.success;
    if (!statusItem) this.opened.warn(this.describeShortRecord(record.length));
    return FileStatus.lengthMismatch;
  }

  protected putRecord(record: Uint8Array): void {
    this.buffer.put(record);
  }

  protected replacement(record: Uint8Array): Uint8Array | undefined {
    return record.length === this.recordLength ? record : undefined;
  }

  private checkWhole(size: number): void {
    const rest = size % this.opened.description.maximumLength;
    if (rest !== 0) throw new FileError(FileStatus.attributeConflict, this.describeShortRecord(rest));
  }

  private describeShortRecord(length: number): string {
    const { maximumLength } = this.opened.description;
    return `the last record has only ${length} of its ${maximumLength} bytes; a text file needs ORGANIZATION LINE SEQUENTIAL`;
  }
}
