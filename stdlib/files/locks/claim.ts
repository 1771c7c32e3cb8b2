import { FileStatus } from "../../../vm/data/file-status.ts";
import { FileError } from "../file-error.ts";
import type { FileClaim, FileUse } from "../file-system.ts";

export interface Lock {
  release(): void;
}

/** The locks on one file. A resource is the file itself or something in it. */
export interface FileLocks {
  /** Undefined if the use conflicts with that of a lock which is held. */
  tryLock(resource: string, use: FileUse): Lock | undefined;
  /** Waits until no one else has the resource. */
  lock(resource: string): Lock;
  isLocked(resource: string): boolean;
}

export const SOLE_USE: FileUse = { writes: true, sharing: "noOther" };

const WHOLE_FILE = "file";
const CRITICAL_SECTION = "section";
const recordResource = (record: string): string => `record ${record}`;

function allows({ sharing }: FileUse, other: FileUse): boolean {
  return sharing === "allOther" || (sharing === "readOnly" && !other.writes);
}

export function conflict(first: FileUse, second: FileUse): boolean {
  return !allows(first, second) || !allows(second, first);
}

/** A connector's hold on a file, whichever table keeps the locks. */
export class Claim implements FileClaim {
  readonly use: FileUse;
  private readonly locks: FileLocks;
  private readonly records = new Map<string, Lock>();
  private file: Lock | undefined;
  private inCriticalSection = false;

  constructor(locks: FileLocks, use: FileUse) {
    this.use = use;
    this.locks = locks;
    this.file = locks.tryLock(WHOLE_FILE, use);
    if (!this.file) {
      throw new FileError(
        FileStatus.sharingConflict,
        "it is open elsewhere in a way that rules this use out",
      );
    }
  }

  lockRecord(record: string): boolean {
    const lock = this.records.get(record) ?? this.locks.tryLock(recordResource(record), SOLE_USE);
    if (lock) this.records.set(record, lock);
    return lock !== undefined;
  }

  isLockedByOther(record: string): boolean {
    return !this.records.has(record) && this.locks.isLocked(recordResource(record));
  }

  unlockRecord(record: string): void {
    this.records.get(record)?.release();
    this.records.delete(record);
  }

  unlockAll(): void {
    for (const record of this.records.keys()) this.unlockRecord(record);
  }

  exclusively<T>(action: () => T): T {
    if (this.inCriticalSection || this.use.sharing === "noOther") return action();
    const lock = this.locks.lock(CRITICAL_SECTION);
    this.inCriticalSection = true;
    try {
      return action();
    } finally {
      this.inCriticalSection = false;
      lock.release();
    }
  }

  release(): void {
    this.unlockAll();
    this.file?.release();
    this.file = undefined;
  }
}
