import type { FileClaim, FileUse } from "../file-system.ts";
import { Claim, conflict, type FileLocks, type Lock } from "./claim.ts";

/** The locks of a file system in memory, which only one thread can reach. */
export class MemoryLockTable {
  private readonly holders = new Map<string, Set<FileUse>>();

  claim(path: string, use: FileUse): FileClaim {
    const nameOf = (resource: string): string => `${path.length} ${path}${resource}`;
    const locks: FileLocks = {
      tryLock: (resource, wanted) => this.tryLock(nameOf(resource), wanted),
      isLocked: (resource) => this.holders.has(nameOf(resource)),
      // A critical section never yields, so on one thread it excludes all others by itself.
      lock: () => ({ release() {} }),
    };
    return new Claim(locks, use);
  }

  private tryLock(name: string, use: FileUse): Lock | undefined {
    const holders = this.holders.get(name) ?? new Set();
    if ([...holders].some((other) => conflict(use, other))) return undefined;
    const holder = { ...use };
    this.holders.set(name, holders.add(holder));
    return {
      release: () => {
        holders.delete(holder);
        if (holders.size === 0) this.holders.delete(name);
      },
    };
  }
}
