import type { StartPosition } from "../../vm/data/file-statements.ts";
import { FileStatus } from "../../vm/data/file-status.ts";
import { FileError } from "./file-error.ts";
import type { FileHandle } from "./file-system.ts";
import type { OpenFile } from "./open-file.ts";
import { type RecordLocking, RecordLocks } from "./record-locks.ts";
import { RelativeSlots } from "./relative-slots.ts";
import type { OpenedHandle } from "./sequential/sequential-file.ts";

/** A file whose records are found by number. */
export class RelativeFile implements OpenFile {
  recordLength = 0;
  recordNumber = 0;
  private readonly opened: OpenedHandle;
  private readonly handle: FileHandle;
  private readonly slots: RelativeSlots;
  private readonly locks: RecordLocks;
  private readonly sequentialAccess: boolean;
  private readonly greatest: number;
  /** The file position indicator: where the search for a record starts, in each direction. */
  private next = 1;
  private previous = 0;
  private lastRead = 0;
  private lastWritten = 0;

  constructor(opened: OpenedHandle) {
    const { handle, claim, description, space, mode } = opened;
    this.opened = opened;
    this.handle = handle;
    this.locks = new RecordLocks(claim, description);
    this.slots = new RelativeSlots(handle, description.maximumLength, space, !this.locks.shared);
    this.sequentialAccess = description.access === "sequential";
    this.greatest = description.greatestRecordNumber ?? Number.MAX_SAFE_INTEGER;
    this.guarded(() => this.slots.checkLayout());
    if (mode === "extend") this.lastWritten = this.highest();
  }

  stopBuffering(): void {
    this.slots.stopCaching();
  }

  readNext(area: Uint8Array, locking: RecordLocking): FileStatus {
    return this.guarded(() => {
      const number = this.slots.search(this.next, 1);
      if (number === 0) this.previous = Number.POSITIVE_INFINITY;
      return this.readFound(number, area, locking);
    });
  }

  readPrevious(area: Uint8Array, locking: RecordLocking): FileStatus {
    return this.guarded(() => {
      const number = this.slots.search(this.previous, -1);
      if (number === 0) this.next = 1;
      return this.readFound(number, area, locking);
    });
  }

  readByKey(area: Uint8Array, _key: number, locking: RecordLocking): FileStatus {
    return this.guarded(() => this.read(this.recordNumber, area, locking));
  }

  start(_area: Uint8Array, position: StartPosition): FileStatus {
    const number = this.guarded(() => this.find(position, this.recordNumber));
    if (number === 0) return FileStatus.notFound;
    this.next = number;
    this.previous = number;
    return FileStatus.success;
  }

  write(record: Uint8Array, locking: RecordLocking): FileStatus {
    return this.guarded(() => {
      const last = this.sequentialAccess && !this.slots.cached ? this.highest() : this.lastWritten;
      const number = this.sequentialAccess ? last + 1 : this.recordNumber;
      if (!this.slots.isPossible(number) || number > this.greatest) return FileStatus.keyBoundary;
      if (!this.sequentialAccess && this.slots.isUsed(number)) return FileStatus.duplicateKey;
      return this.change(number, locking, () => {
        this.add(number, record);
        this.lastWritten = number;
        this.recordNumber = number;
      });
    });
  }

  rewrite(record: Uint8Array, locking: RecordLocking): FileStatus {
    return this.update(locking, (number) => this.slots.replace(number, record));
  }

  delete(): FileStatus {
    return this.update("respect", (number) => {
      this.slots.erase(number);
      this.locks.release(String(number));
    });
  }

  commit(): void {
    if (this.opened.mode !== "input") this.sync();
    this.locks.releaseAll();
  }

  close(): void {
    try {
      this.slots.flush();
    } finally {
      this.handle.close();
    }
  }

  private sync(): void {
    this.slots.flush();
    this.handle.sync();
  }

  private guarded<T>(action: () => T): T {
    return this.locks.shared ? this.opened.claim.exclusively(action) : action();
  }

  private highest(): number {
    return this.slots.search(Number.POSITIVE_INFINITY, -1);
  }

  private find(position: StartPosition, key: number): number {
    switch (position) {
      case "=":
        return this.slots.isUsed(key) ? key : 0;
      case ">":
        return this.slots.search(key + 1, 1);
      case ">=":
        return this.slots.search(key, 1);
      case "<":
        return this.slots.search(key - 1, -1);
      case "<=":
        return this.slots.search(key, -1);
      case "first":
        return this.slots.search(1, 1);
      case "last":
        return this.highest();
    }
  }

  private readFound(number: number, area: Uint8Array, locking: RecordLocking): FileStatus {
    if (number === 0) return FileStatus.atEnd;
    return number > this.greatest ? FileStatus.recordNumberTooLarge : this.read(number, area, locking);
  }

  private read(number: number, area: Uint8Array, locking: RecordLocking): FileStatus {
    const record = this.slots.read(number);
    if (record === undefined) return FileStatus.notFound;
    if (this.locks.shared) {
      if (!this.locks.access(String(number), locking)) return FileStatus.recordLocked;
      this.locks.finish(String(number), locking);
    }
    area.set(record);
    this.recordLength = record.length;
    this.recordNumber = number;
    this.lastRead = number;
    this.next = number + 1;
    this.previous = number - 1;
    return record.length < this.opened.description.minimumLength
      ? FileStatus.lengthMismatch
      : FileStatus.success;
  }

  private add(number: number, record: Uint8Array): void {
    try {
      this.slots.add(number, record);
    } catch (error) {
      // The standard makes a full medium an invalid key condition for this organisation.
      const full = error instanceof FileError && error.status === FileStatus.boundary;
      throw full ? new FileError(FileStatus.keyBoundary, error.message, { cause: error }) : error;
    }
  }

  private update(locking: RecordLocking, action: (number: number) => void): FileStatus {
    const number = this.sequentialAccess ? this.lastRead : this.recordNumber;
    return this.guarded(() =>
      this.slots.isUsed(number) ? this.change(number, locking, () => action(number)) : FileStatus.notFound,
    );
  }

  private change(number: number, locking: RecordLocking, action: () => void): FileStatus {
    const { locks } = this;
    if (locks.shared && !locks.access(String(number), locking)) return FileStatus.recordLocked;
    action();
    if (this.opened.settings.sync) this.sync();
    if (locks.shared) locks.finish(String(number), locking);
    return FileStatus.success;
  }
}
