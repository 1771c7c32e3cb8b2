import { Framing } from "../../../vm/data/file-control-block.ts";
import type { Advancing } from "../../../vm/data/file-statements.ts";
import { FileStatus } from "../../../vm/data/file-status.ts";
import {
  CARRIAGE_RETURN,
  FORM_FEED,
  type KernelFormat,
  LINE_FEED,
  SequentialFile,
} from "./sequential-file.ts";

const FORMAT: KernelFormat = { framing: Framing.line, headerBias: 0 };
const UTF8_MARK = [0xef, 0xbb, 0xbf];
const DOS_END_OF_FILE = 0x1a;

/** A text file, with a record on each line. */
export class LineFile extends SequentialFile {
  private lineEnd = LINE_FEED;
  /** The bytes that the line last read has in the file, without its end. */
  private lineSize = 0;

  examine(): void {
    const { handle } = this.buffer;
    if (this.opened.mode === "extend" && this.buffer.position > 0) this.endLastLine();
    // A terminal or a pipe is not read before the program asks.
    else if (!this.writing && handle.seekable) this.detectLineEnd();
  }

  /** Keeps the first new record from being joined to a last line that was never ended. */
  private endLastLine(): void {
    const { handle } = this.buffer;
    this.opened.claim.exclusively(() => {
      const tail = new Uint8Array(2).fill(LINE_FEED);
      let size = handle.size();
      handle.read(tail.subarray(size < 2 ? 1 : 0), Math.max(size - 2, 0));
      const marked = tail[1] === DOS_END_OF_FILE;
      if (marked) handle.truncate(--size);
      const ended = [LINE_FEED, CARRIAGE_RETURN, FORM_FEED].includes(tail[marked ? 0 : 1]!);
      if (!ended) handle.write(Uint8Array.of(LINE_FEED), size++);
      this.buffer.position = size;
    });
  }

  private detectLineEnd(): void {
    const { buffer } = this;
    buffer.need(1);
    const sample = buffer.block.bytes.subarray(0, buffer.limit);
    if (!sample.includes(LINE_FEED) && sample.includes(CARRIAGE_RETURN)) this.lineEnd = CARRIAGE_RETURN;
  }

  protected get framing(): KernelFormat | undefined {
    const { settings, mode } = this.opened;
    if (settings.escapedLines || this.lineEnd !== LINE_FEED || mode === "inputOutput") return undefined;
    // A byte-order mark can only be at the start.
    return (this.writing ? settings.fixedLines : this.buffer.offset === 0) ? undefined : FORMAT;
  }

  protected readRecord(area: Uint8Array): FileStatus {
    const { buffer, lineEnd } = this;
    const { description, settings, space } = this.opened;
    const { maximumLength } = description;
    if (buffer.offset === 0) this.skipMark();
    if (this.isAtEnd()) return FileStatus.atEnd;

    this.recordOffset = buffer.offset;
    this.lineSize = 0;
    let length = 0;
    let cut = false;
    const { bytes } = buffer.block;
    // Only the last byte at hand can be the one that ends the file.
    while (buffer.available > 1 || !this.isAtEnd()) {
      let byte = bytes[buffer.cursor++]!;
      if (byte === lineEnd) break;
      if (byte === CARRIAGE_RETURN) continue;
      if (byte === 0 && settings.escapedLines) byte = buffer.take(1)[0] ?? 0;
      this.lineSize = buffer.offset - this.recordOffset;
      if (length < maximumLength) area[length++] = byte;
      else cut ||= byte !== space;
    }
    area.fill(space, length, maximumLength);
    this.recordLength = length;
    if (cut) this.opened.warn(`a line of ${this.lineSize} bytes was cut to the record's ${maximumLength}`);
    return FileStatus.success;
  }

  private skipMark(): void {
    const { buffer } = this;
    const marked = UTF8_MARK.every((byte, at) => buffer.need(at + 1) && buffer.block.bytes[at] === byte);
    if (marked) buffer.skip(UTF8_MARK.length);
  }

  private isAtEnd(): boolean {
    const { buffer } = this;
    return !buffer.need(1) || (buffer.block.bytes[buffer.cursor] === DOS_END_OF_FILE && !buffer.need(2));
  }

  protected override putAdvancing(record: Uint8Array, advancing: Advancing, lines: number): void {
    if (advancing === "none") super.putAdvancing(record, "beforeLines", 1);
    else super.putAdvancing(record, advancing, lines);
  }

  protected putRecord(record: Uint8Array): void {
    this.buffer.put(this.escaped(this.opened.settings.fixedLines ? record : this.trimmed(record)));
  }

  /** A line can be replaced by one that is no longer, and is filled out with spaces. */
  protected replacement(record: Uint8Array): Uint8Array | undefined {
    const text = this.escaped(this.trimmed(record));
    if (text.length > this.lineSize) return undefined;
    const line = new Uint8Array(this.lineSize).fill(this.opened.space);
    line.set(text);
    return line;
  }

  private trimmed(record: Uint8Array): Uint8Array {
    let length = record.length;
    while (length > 0 && record[length - 1] === this.opened.space) length--;
    return record.subarray(0, length);
  }

  private escaped(text: Uint8Array): Uint8Array {
    if (!this.opened.settings.escapedLines) return text;
    return Uint8Array.from([...text].flatMap((byte) => (byte < 0x20 ? [0, byte] : [byte])));
  }
}
