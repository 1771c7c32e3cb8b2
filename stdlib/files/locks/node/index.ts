import fs from "node:fs";
import path from "node:path";
import { FileStatus } from "../../../../vm/data/file-status.ts";
import { FileError } from "../../file-error.ts";
import type { FileClaim, FileUse } from "../../file-system.ts";
import { Claim, type FileLocks, SOLE_USE } from "../claim.ts";
import { LockFolder, pause } from "./folder.ts";

/** It ends in the version of what the folder holds. */
const FOLDER_NAME = "cbo-locks-1";

let folder: LockFolder | undefined;

/** The same for every process of the machine, and so not under TMPDIR. */
export function lockFolder(): LockFolder {
  if (folder) return folder;
  const places = process.platform === "win32" ? [process.env.ProgramData] : ["/dev/shm", "/tmp"];
  const place = process.env.CBO_LOCK_DIR || places.find((name) => name && fs.existsSync(name));
  folder = new LockFolder(path.resolve(place ?? ".", FOLDER_NAME));
  return folder;
}

/** The path without symbolic links. The file need not exist. */
export function canonicalPath(file: string): string {
  if (fs.existsSync(file)) return fs.realpathSync.native(file);
  const parent = path.dirname(file);
  return parent === file ? file : path.join(canonicalPath(parent), path.basename(file));
}

/** A 64-bit hash, as 16 hexadecimal digits. Two names that collide would only share a lock. */
export function digest(text: string): string {
  let low = 0x811c9dc5;
  let high = 0x9e3779b9;
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x85ebca6b);
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

function withFolder<T>(action: (folder: LockFolder) => T): T {
  try {
    return action(lockFolder());
  } catch (cause) {
    const problem = `locks cannot be kept in ${lockFolder().root} (${(cause as Error).message})`;
    const advice = "set CBO_LOCK_DIR to a folder that all users of the file can write to";
    throw new FileError(FileStatus.permanentError, `${problem}; ${advice}`, { cause });
  }
}

/** Claims a file against every process of this machine. */
export function claimFile(absolutePath: string, use: FileUse): FileClaim {
  const file = canonicalPath(absolutePath);
  const nameOf = (resource: string): string => digest(`${file}\0${resource}`);
  const locks: FileLocks = {
    tryLock: (resource, wanted) => withFolder((folder) => folder.tryLock(nameOf(resource), wanted)),
    isLocked: (resource) => withFolder((folder) => folder.isLocked(nameOf(resource))),
    lock(resource) {
      for (;;) {
        const lock = locks.tryLock(resource, SOLE_USE);
        if (lock) return lock;
        pause();
      }
    },
  };
  return new Claim(locks, use);
}
