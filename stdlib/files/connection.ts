import { ControlBlock } from "../../vm/data/file-control-block.ts";
import type { FileDescription } from "../../vm/data/file-description.ts";
import type { Advancing, LockPhrase, OpenMode, StartPosition } from "../../vm/data/file-statements.ts";
import { FIRST_FAILURE, FileStatus } from "../../vm/data/file-status.ts";
import type { Awaitable } from "../../vm/host.ts";
import { Converter } from "./code-set.ts";
import type { ControlBlockView } from "./control-block.ts";
import { FileError } from "./file-error.ts";
import type { OpenFile } from "./open-file.ts";
import type { RecordLocking } from "./record-locks.ts";
import { SequentialFile } from "./sequential/sequential-file.ts";

export type Direction = "next" | "previous";

/** What an OPEN statement found. */
export interface Opening {
  readonly description: FileDescription;
  readonly mode: OpenMode;
  /** Undefined for an OPTIONAL input file that is absent. */
  readonly file: OpenFile | undefined;
  readonly status: FileStatus;
  /** The byte in the file for each byte of storage, if they differ. */
  readonly codeSet?: ArrayLike<number> | undefined;
  readonly fetchLine?: (() => Awaitable<void>) | undefined;
}

/** A connector from OPEN to CLOSE: the rules on open modes and the order of statements, in every organisation. */
export class Connection {
  readonly description: FileDescription;
  readonly mode: OpenMode;
  readonly file: OpenFile | undefined;
  readonly fetchLine: Opening["fetchLine"];
  private readonly block: ControlBlockView;
  private readonly sequential: SequentialFile | undefined;
  private readonly converter: Converter | undefined;
  /** The directions in which the file position indicator has no record to give. */
  private exhausted: Direction | "both" | undefined;
  private justRead = false;
  private followsRead = false;

  constructor(block: ControlBlockView, { description, mode, file, codeSet, fetchLine }: Opening) {
    this.block = block;
    this.description = description;
    this.mode = mode;
    this.file = file;
    this.fetchLine = fetchLine;
    this.sequential = file instanceof SequentialFile ? file : undefined;
    this.converter = codeSet && new Converter(codeSet, description);
  }

  /** Called before each statement that the library carries out. */
  begin(): void {
    this.followsRead = this.block.reclaim() || this.justRead;
    this.justRead = false;
  }

  /** Called after each such statement. */
  end(): void {
    if (!this.sequential || this.converter || this.fetchLine || this.exhausted) return;
    this.block.lend(this.sequential, this.description.minimumLength);
  }

  /** Another connector of the run unit is about to use the file. */
  stopBuffering(): void {
    this.justRead = this.block.reclaim() || this.justRead;
    this.file?.stopBuffering?.();
  }

  read(area: Uint8Array, direction: Direction, phrase: LockPhrase): FileStatus {
    if (!this.allowsReading(area)) return FileStatus.notOpenForReading;
    if (this.exhausted === direction || this.exhausted === "both") return FileStatus.noNextRecord;
    const { file, exhausted } = this;
    const locking = this.readLocking(phrase);
    this.exhausted = direction;
    if (!file) return FileStatus.atEnd;
    const status = direction === "next" ? file.readNext(area, locking) : file.readPrevious(area, locking);
    if (status === FileStatus.recordLocked) this.exhausted = exhausted;
    return this.finishRead(file, area, status);
  }

  readByKey(area: Uint8Array, key: number, phrase: LockPhrase): FileStatus {
    if (!this.allowsReading(area)) return FileStatus.notOpenForReading;
    const { exhausted } = this;
    const file = this.keyed(key);
    this.exhausted = "both";
    if (!file) return FileStatus.notFound;
    const status = file.readByKey(area, key, this.readLocking(phrase));
    if (status === FileStatus.recordLocked) this.exhausted = exhausted;
    return this.finishRead(file, area, status);
  }

  start(area: Uint8Array, position: StartPosition, key: number, length: number): FileStatus {
    if (!this.allowsReading(area)) return FileStatus.notOpenForReading;
    this.exhausted = "both";
    const status = this.keyed(key)?.start(area, position, key, length) ?? FileStatus.notFound;
    if (status < FIRST_FAILURE) this.exhausted = undefined;
    return status;
  }

  write(
    area: Uint8Array,
    length: number,
    phrase: LockPhrase,
    advancing: Advancing,
    lines: number,
  ): FileStatus {
    const { sequential, block } = this;
    const file = this.keyed();
    const alsoAllowed = this.description.access === "sequential" ? "extend" : "inputOutput";
    if (!file || (this.mode !== "output" && this.mode !== alsoAllowed)) return FileStatus.notOpenForWriting;
    const record = this.record(area, length);
    const status = sequential?.print(record, advancing, lines) ?? file.write(record, writeLocking(phrase));
    if (file.recordNumber !== undefined) block.recordNumber = file.recordNumber;
    if (sequential?.page) {
      block.set(ControlBlock.linageCounter, sequential.page.counter);
      block.set(ControlBlock.endOfPage, Number(sequential.page.endOfPage));
    }
    return status;
  }

  rewrite(area: Uint8Array, length: number, phrase: LockPhrase): FileStatus {
    return this.updateFault() ?? this.keyed()!.rewrite(this.record(area, length), writeLocking(phrase));
  }

  delete(area: Uint8Array): FileStatus {
    return this.updateFault() ?? this.keyed()!.delete(area);
  }

  /** COMMIT and UNLOCK, which may come between a READ and its REWRITE. */
  commit(): FileStatus {
    this.justRead = this.followsRead;
    this.file?.commit();
    return FileStatus.success;
  }

  private allowsReading(area: Uint8Array): boolean {
    if (area.length < this.description.maximumLength) {
      throw new FileError(
        FileStatus.attributeConflict,
        "the program that opened the file has longer records",
      );
    }
    return this.mode === "input" || this.mode === "inputOutput";
  }

  private updateFault(): FileStatus | undefined {
    if (this.mode !== "inputOutput") return FileStatus.notOpenForUpdating;
    return this.description.access === "sequential" && !this.followsRead ? FileStatus.noPriorRead : undefined;
  }

  /** The file, knowing the RELATIVE KEY if it has one. */
  private keyed(key = 0): OpenFile | undefined {
    const { file } = this;
    if (key !== 0 && this.description.keys?.[key] === undefined) {
      throw new FileError(FileStatus.attributeConflict, "the program that opened the file has fewer keys");
    }
    if (file?.recordNumber !== undefined) file.recordNumber = this.block.recordNumber;
    return file;
  }

  private finishRead(file: OpenFile, area: Uint8Array, status: FileStatus): FileStatus {
    if (status >= FIRST_FAILURE) return status;
    this.exhausted = undefined;
    this.justRead = true;
    this.block.set(ControlBlock.recordLength, file.recordLength);
    if (file.recordNumber !== undefined) this.block.recordNumber = file.recordNumber;
    const { organization, maximumLength } = this.description;
    this.converter?.fromFile(area, organization === "lineSequential" ? maximumLength : file.recordLength);
    return status;
  }

  private record(area: Uint8Array, length: number): Uint8Array {
    const { minimumLength, maximumLength } = this.description;
    if (length < minimumLength || length > Math.min(maximumLength, area.length)) {
      const cause = `the record has ${length} bytes, where the file allows ${minimumLength} to ${maximumLength}`;
      throw new FileError(FileStatus.recordLength, cause);
    }
    const record = length === area.length ? area : area.subarray(0, length);
    return this.converter?.toFile(record) ?? record;
  }

  private readLocking(phrase: LockPhrase): RecordLocking {
    if (phrase === "ignoreLock") return "ignore";
    const wanted = phrase === "none" ? this.description.lockMode === "automatic" : phrase !== "noLock";
    return wanted && this.mode === "inputOutput" ? "take" : "respect";
  }
}

function writeLocking(phrase: LockPhrase): RecordLocking {
  return phrase === "lock" ? "take" : "respect";
}
