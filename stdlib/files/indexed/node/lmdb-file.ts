// Making, opening and replacing lmdb files. Paths here are canonical.

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { FileStatus } from "../../../../vm/data/file-status.ts";
import { FileError } from "../../file-error.ts";
import type { FileUse } from "../../file-system.ts";
import type { Entry, OrderedStore } from "../store.ts";
import { forget, isKnownSound, noteSound } from "./check-notes.ts";
import { Environment, type LmdbModule } from "./environment.ts";
import { LmdbStore } from "./lmdb-store.ts";
import { checkMetaPages, checkPages, PAGE_SIZE } from "./pages.ts";

/** lmdb keeps its table of readers in this file, which holds no data. */
const lockFileOf = (file: string): string => `${file}-lock`;

/** What lmdb needs for the meta pages of a new file, or for a lock file. */
const SPARE_ROOM = 17 * PAGE_SIZE;

/** lmdb allows a process to open a file only once, so its connectors share the environment. */
const OPEN = new Map<string, { readonly environment: Environment; users: number }>();

function isWritable(file: string): boolean {
  try {
    fs.accessSync(fs.existsSync(file) ? file : path.dirname(file), fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * lmdb maps its lock file without giving it blocks, and a full disk would then end the process with
 * a signal. This fails with an error instead. An existing file is left alone, since closing it would
 * drop the locks that other threads have on it.
 */
function makeLockFile(file: string): void {
  const lockFile = lockFileOf(file);
  const existing = fs.lstatSync(lockFile, { throwIfNoEntry: false });
  if (existing?.isFile()) return;
  // lmdb would write wherever a link leads.
  if (existing) throw new FileError(FileStatus.denied, `${lockFile} is not a regular file`);
  const draft = `${lockFile}.${process.pid}`;
  try {
    fs.writeFileSync(draft, new Uint8Array(SPARE_ROOM));
    if (fs.existsSync(file)) fs.chmodSync(draft, (fs.statSync(file).mode & 0o666) | 0o600);
    try {
      fs.linkSync(draft, lockFile);
    } catch {
      // Another process was first, or there are no hard links here and lmdb must make the file itself.
    }
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** Makes a file aside and then renames it, so that a crash leaves either the old file or the new. */
export function createFile(lmdb: LmdbModule, file: string, entries: readonly Entry[]): void {
  const draft = path.join(path.dirname(file), `.${path.basename(file)}.cbo-new`);
  const former = fs.statSync(file, { throwIfNoEntry: false });
  if (former && !former.isFile()) throw new FileError(FileStatus.denied, "it is not a regular file");
  if (former) fs.accessSync(file, fs.constants.W_OK);
  try {
    removeFile(draft);
    makeLockFile(draft);
    // lmdb does not survive a failure to open, so make sure first that there is room.
    fs.writeFileSync(draft, new Uint8Array(SPARE_ROOM), { flag: "wx" });
    fs.truncateSync(draft);
    if (former) fs.chmodSync(draft, former.mode);
    fill(new Environment(lmdb, draft, false), entries);
    fs.renameSync(draft, file);
  } finally {
    removeFile(draft);
  }
}

function fill(environment: Environment, entries: readonly Entry[]): void {
  try {
    environment.begin();
    for (const { key, value } of entries) environment.put(key, value);
    environment.commit();
  } finally {
    environment.close();
  }
}

export function removeFile(file: string): void {
  fs.rmSync(file, { force: true });
  fs.rmSync(lockFileOf(file), { force: true });
  forget(file);
}

/** A reader that cannot write the lock file opens the file through a link, with a lock file of its own. */
function openAside(lmdb: LmdbModule, file: string): Environment {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "cbo-"));
  const link = path.join(folder, "file");
  try {
    fs.symlinkSync(file, link);
    makeLockFile(link);
    return new Environment(lmdb, link, true);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function openChecked(lmdb: LmdbModule, file: string, descriptor: number): Environment {
  checkMetaPages(descriptor);
  const canLock = isWritable(lockFileOf(file));
  if (canLock) makeLockFile(file);
  const environment = canLock ? new Environment(lmdb, file, !isWritable(file)) : openAside(lmdb, file);
  try {
    if (!isKnownSound(file)) environment.pinned(() => checkPages(descriptor));
    return environment;
  } catch (error) {
    environment.close();
    throw error;
  }
}

export function openStore(lmdb: LmdbModule, file: string, descriptor: number, use: FileUse): OrderedStore {
  const shared = use.sharing === "allOther" || (use.sharing === "readOnly" && use.writes);
  if ((use.writes || shared) && !isWritable(lockFileOf(file))) {
    throw new FileError(FileStatus.denied, `permission to write ${lockFileOf(file)} is denied`);
  }
  const open = OPEN.get(file) ?? { environment: openChecked(lmdb, file, descriptor), users: 0 };
  open.users++;
  open.environment.refresh();
  OPEN.set(file, open);
  return new LmdbStore(open.environment, shared, () => {
    if (--open.users > 0) return;
    OPEN.delete(file);
    open.environment.close();
    noteSound(file);
  });
}
