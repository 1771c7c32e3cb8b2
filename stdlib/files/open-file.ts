import type { FileDescription, Sharing } from "../../vm/data/file-description.ts";
import type { OpenMode, StartPosition } from "../../vm/data/file-statements.ts";
import type { FileStatus } from "../../vm/data/file-status.ts";
import type { Awaitable } from "../../vm/host.ts";
import type { RecordLocking } from "./record-locks.ts";

export interface OpenRequest {
  /** As `FileSystem.resolve` gave it. */
  readonly path: string;
  readonly description: FileDescription;
  readonly mode: OpenMode;
  /** The SHARING phrase of the OPEN statement. */
  readonly sharing?: Sharing | undefined;
}

/**
 * An open file of any organisation. It gives the status of an ordinary outcome (0x, 10, 2x, 51), and
 * throws a `FileError` for a failure with a cause. The caller has checked the open mode, the bounds of
 * the record's length, and that the file position indicator or the prior READ is there (43 to 49).
 *
 * An `area` is the whole record area, which a READ fills from the left and where keys are found.
 * A `record` is just as long as the record to be written.
 */
export interface OpenFile {
  /** The length of the record that was last read. */
  readonly recordLength: number;
  /** Relative: the RELATIVE KEY, which the caller sets before access by key, and reads after other access. */
  recordNumber?: number;

  /** After the end is reached, `readPrevious` gives the last record; and likewise the other way. */
  readNext(area: Uint8Array, locking: RecordLocking): FileStatus;
  readPrevious(area: Uint8Array, locking: RecordLocking): FileStatus;
  /** Reads by the key of that number, which becomes the key of reference. */
  readByKey(area: Uint8Array, key: number, locking: RecordLocking): FileStatus;
  /** Compares the first `length` bytes of the key of that number. */
  start(area: Uint8Array, position: StartPosition, key: number, length: number): FileStatus;
  write(record: Uint8Array, locking: RecordLocking): FileStatus;
  /** In sequential access, these two act on the record that was last read. */
  rewrite(record: Uint8Array, locking: RecordLocking): FileStatus;
  delete(area: Uint8Array): FileStatus;
  /** For a file whose records are far away: runs a statement, again and again until it has all that it needs. */
  perform?(statement: () => FileStatus): Promise<FileStatus>;
  /** From now on every statement goes straight to the file, so that other connectors may use it too. */
  stopBuffering?(): void;
  /** COMMIT and UNLOCK: makes all that was written last, and releases the record locks. */
  commit(): void;
  /** Flushes and closes. The caller then releases the claim. */
  close(): Awaitable<void>;
}
