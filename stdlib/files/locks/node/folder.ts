// Node has no `fcntl`, so locks are kept in a folder that all processes share. A locked resource is a
// folder in it, and each holder an empty file there, named for its use and its process:
//
//   cbo-locks-1/5be1c0de77a01f3c/writes.noOther.4711.8812345.k3x9
//
// A process enters its name first and looks for rivals afterwards, so of two that come at once at least
// one sees the other. No name is ever used again, so anyone may remove a dead process's at any time.

import fs from "node:fs";
import path from "node:path";
import type { Sharing } from "../../../../vm/data/file-description.ts";
import type { FileUse } from "../../file-system.ts";
import { conflict, type Lock } from "../claim.ts";
import { isAlive, THIS_PROCESS } from "./processes.ts";

const ENTRY = /^(reads|writes)\.(allOther|noOther|readOnly)\.([1-9]\d*)\.(\d+)\.\w+$/;
const RESOURCE = /^[0-9a-f]{16}$/;

/** How often in a row the folder may refuse an entry before that counts as a failure. */
const ENTRY_ATTEMPTS = 200;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** Sleeps for up to a millisecond, so that rivals fall out of step. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.random());
}

/** Makes a folder that every user may write to. False if it was there. */
function makeSharedFolder(folder: string): boolean {
  if (fs.existsSync(folder)) return false;
  try {
    fs.mkdirSync(folder);
  } catch (error) {
    if (codeOf(error) === "EEXIST") return false;
    throw error;
  }
  if (process.platform === "win32") return true;
  // By descriptor, lest another user put a link in the folder's place.
  const descriptor = fs.openSync(folder, fs.constants.O_DIRECTORY | fs.constants.O_NOFOLLOW);
  try {
    fs.fchmodSync(descriptor, 0o777);
  } finally {
    fs.closeSync(descriptor);
  }
  return true;
}

function entriesOf(folder: string): string[] {
  try {
    return fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  } catch (error) {
    if (codeOf(error) === "ENOENT") return [];
    throw error;
  }
}

function leave(folder: string, entry: string): void {
  try {
    fs.unlinkSync(path.join(folder, entry));
    fs.rmdirSync(folder);
  } catch {
    // Someone else has removed the entry, or still has one in the folder.
  }
}

export class LockFolder {
  readonly root: string;
  private swept = false;

  constructor(root: string) {
    this.root = root;
  }

  /** A resource is named by 16 hexadecimal digits. */
  tryLock(resource: string, use: FileUse): Lock | undefined {
    const folder = path.join(this.root, resource);
    const hasRival = (own?: string): boolean => this.uses(folder, own).some((other) => conflict(use, other));
    while (!hasRival()) {
      const entry = this.enter(folder, use);
      if (!hasRival(entry)) return { release: () => leave(folder, entry) };
      leave(folder, entry);
      pause();
    }
    return undefined;
  }

  isLocked(resource: string): boolean {
    return this.uses(path.join(this.root, resource)).length > 0;
  }

  private enter(folder: string, { writes, sharing }: FileUse): string {
    const { id, started } = THIS_PROCESS;
    const serial = Math.random().toString(36).slice(2);
    const entry = `${writes ? "writes" : "reads"}.${sharing}.${id}.${started}.${serial}`;
    for (let attempt = 1; ; attempt++) {
      try {
        makeSharedFolder(this.root);
        makeSharedFolder(folder);
        fs.closeSync(fs.openSync(path.join(folder, entry), "wx"));
        return entry;
      } catch (error) {
        // The last holder has just removed the folder, or its maker has yet to open it to other users.
        const passing = ["ENOENT", "EACCES", "EPERM"].includes(codeOf(error) ?? "");
        if (!passing || attempt === ENTRY_ATTEMPTS) throw error;
        pause();
      }
    }
  }

  /** How living processes use a resource. The entries of dead ones are removed on the way. */
  private uses(folder: string, except?: string): FileUse[] {
    const uses: FileUse[] = [];
    for (const entry of entriesOf(folder)) {
      const [, access, sharing, id, started] = ENTRY.exec(entry) ?? [];
      if (access === undefined || entry === except) continue;
      if (isAlive({ id: Number(id), started: Number(started) })) {
        uses.push({ writes: access === "writes", sharing: sharing as Sharing });
      } else {
        leave(folder, entry);
        this.sweep();
      }
    }
    return uses;
  }

  /** A process that died with one lock may have had others, which no one might ask for again. */
  private sweep(): void {
    if (this.swept) return;
    this.swept = true;
    for (const resource of entriesOf(this.root)) {
      if (RESOURCE.test(resource)) this.uses(path.join(this.root, resource));
    }
  }
}
