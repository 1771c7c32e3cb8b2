import { Framing, RECORD_HEADER_SIZE } from "../../../vm/data/file-control-block.ts";
import { FileStatus } from "../../../vm/data/file-status.ts";
import { FileError } from "../file-error.ts";
import {
  decodeHeader,
  defaultHeaderFormat,
  detectDescriptorWords,
  detectHeaderFormat,
  encodeHeader,
  greatestLength,
  type HeaderFormat,
} from "./headers.ts";
import { type KernelFormat, type OpenedHandle, SequentialFile } from "./sequential-file.ts";

/** Enough to hold the longest block that a descriptor word can count, and the start of the next. */
const SAMPLE_SIZE = 96 * 1024;

/** The mainframe's format, if a file is in one or is to be written in one. */
export function descriptorWordsOf({ handle, mode, settings }: OpenedHandle): HeaderFormat | undefined {
  if (settings.headerFormat?.bias) return settings.headerFormat;
  if (mode === "output" || !handle.seekable) return undefined;
  const sample = new Uint8Array(SAMPLE_SIZE);
  const size = handle.read(sample, 0);
  return size === 0 ? undefined : detectDescriptorWords(sample.subarray(0, size), size < SAMPLE_SIZE);
}

/** Records of varying length, each after a header that gives its length. */
export class VariableFile extends SequentialFile {
  private format: HeaderFormat =
    this.opened.settings.headerFormat ?? defaultHeaderFormat(this.opened.description.maximumLength);
  /** In a blocked file: where the next block starts. */
  private blockEnd = 0;

  examine(): void {
    const { mode, settings, description } = this.opened;
    if (mode === "output" || settings.headerFormat || description.printed) return;
    const sample = this.sample();
    const format = detectHeaderFormat(sample, sample.length < SAMPLE_SIZE, description.maximumLength);
    if (format === undefined) {
      throw new FileError(
        FileStatus.attributeConflict,
        "the program's records vary in length, but the file does not start with a record header; " +
          "a text file needs ORGANIZATION LINE SEQUENTIAL, and other headers need COB_VARSEQ_FORMAT",
      );
    }
    this.format = format;
  }

  private sample(): Uint8Array {
    const { buffer } = this;
    if (!this.writing) {
      buffer.need(SAMPLE_SIZE);
      return buffer.block.bytes.subarray(0, Math.min(buffer.limit, SAMPLE_SIZE));
    }
    const sample = new Uint8Array(Math.min(buffer.position, SAMPLE_SIZE));
    if (sample.length > 0) buffer.handle.read(sample, 0);
    return sample;
  }

  protected get framing(): KernelFormat | undefined {
    const { size, lengthSize, blocked, bias } = this.format;
    const fits = this.opened.description.maximumLength <= greatestLength(this.format);
    const plain = size === RECORD_HEADER_SIZE && lengthSize === 2 && !blocked && fits;
    return plain ? { framing: Framing.header, headerBias: bias } : undefined;
  }

  protected readRecord(area: Uint8Array): FileStatus {
    const { buffer } = this;
    const { minimumLength, maximumLength, statusItem } = this.opened.description;
    while (this.format.blocked && buffer.offset >= this.blockEnd && buffer.need(1)) {
      const blockLength = this.readHeader();
      this.blockEnd = buffer.offset + blockLength;
    }
    if (!buffer.need(1)) return FileStatus.atEnd;

    const length = this.readHeader();
    this.recordOffset = buffer.offset;
    const record = buffer.take(Math.min(length, maximumLength));
    area.set(record);
    this.recordLength = record.length;
    buffer.skip(length - record.length);
    if (record.length === length && length >= minimumLength) return FileStatus.success;

    const found = buffer.offset - this.recordOffset;
    const fault =
      found < length
        ? `the last record has only ${found} of its ${length} bytes`
        : `a record has ${length} bytes, where the program allows ${minimumLength} to ${maximumLength}`;
    if (!statusItem) this.opened.warn(fault);
    return FileStatus.lengthMismatch;
  }

  private readHeader(): number {
    const { offset } = this.buffer;
    const length = decodeHeader(this.format, this.buffer.take(this.format.size));
    if (length !== undefined) return length;
    throw new FileError(FileStatus.permanentError, `the record header at byte ${offset} is damaged`);
  }

  protected putRecord(record: Uint8Array): void {
    const { format, buffer } = this;
    if (record.length > greatestLength(format)) {
      throw new FileError(FileStatus.recordLength, `its headers cannot count ${record.length} bytes`);
    }
    if (format.blocked) buffer.put(encodeHeader(format, format.size + record.length));
    buffer.put(encodeHeader(format, record.length));
    buffer.put(record);
  }

  protected replacement(record: Uint8Array): Uint8Array | undefined {
    return record.length === this.recordLength ? record : undefined;
  }
}
