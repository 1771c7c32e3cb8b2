// The machine's own files.

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { FileStatus } from "../../../vm/data/file-status.ts";
import { FileError } from "../file-error.ts";
import type { FileAccess, FileHandle, FileSystem } from "../file-system.ts";
import { claimFile } from "../locks/node/index.ts";
import { attempt, errorCode, toFileError } from "./errors.ts";
import { realFolders } from "./folders.ts";
import { DescriptorHandle } from "./handle.ts";

const { O_RDONLY, O_RDWR, O_WRONLY, O_CREAT, O_TRUNC, O_NOFOLLOW = 0 } = fs.constants;
const FLAGS: Record<FileAccess, number> = {
  read: O_RDONLY,
  update: O_RDWR,
  create: O_RDWR | O_CREAT | O_TRUNC,
};

/** All the files that the process may reach. Relative names start from `folder`, or the current one. */
export function realFileSystem(folder = "."): FileSystem {
  const folders = realFolders(path.resolve(folder));
  return {
    folders,
    resolve: (name) => path.resolve(folders.current(), name),
    kind,
    open: (file, access) => open(file, access, 0),
    async remove(file) {
      const { removeLmdbIndexed } = await import("../indexed/node/index.ts");
      removeLmdbIndexed(file);
    },
    temporary,
    claim: (file, use) => attempt(() => claimFile(file, use)),
    async openIndexed(request, claim) {
      const { openLmdbIndexed } = await import("../indexed/node/index.ts");
      return openLmdbIndexed(request, claim);
    },
  };
}

/** The files in one folder and those below it. A name that leads anywhere else has status 37. */
export function confinedFileSystem(folder: string): FileSystem {
  const root = fs.realpathSync(folder);
  const real = realFileSystem(root);
  const outside = (): FileError =>
    new FileError(FileStatus.denied, "it is outside the folder that the program may use");
  const isInside = (file: string): boolean => file === root || file.startsWith(path.join(root, path.sep));
  const below = (name: string): string => {
    const file = confine(name);
    if (file === root) throw outside();
    return file;
  };
  const folders = realFolders(root, confine);

  function confine(name: string): string {
    const named = path.resolve(folders.current(), name);
    if (!isInside(named)) throw outside();
    const file = attempt(() => followLinks(named));
    if (file === undefined || !isInside(file)) throw outside();
    return file;
  }

  return {
    folders: {
      ...folders,
      remove: (folder) => folders.remove(below(folder)),
      move: (from, to) => folders.move(below(from), below(to)),
    },
    resolve: confine,
    kind: (file) => kind(confine(file)),
    open: (file, access) => open(confine(file), access, O_NOFOLLOW),
    remove: (file) => real.remove(below(file)),
    temporary,
    claim: (file, use) => real.claim(below(file), use),
    openIndexed: (request, claim) => real.openIndexed({ ...request, path: below(request.path) }, claim),
  };
}

/** The real path of a file that need not exist, or undefined if a link on the way leads nowhere. */
function followLinks(file: string): string | undefined {
  if (fs.existsSync(file)) return fs.realpathSync(file);
  const parent = followLinks(path.dirname(file));
  if (parent === undefined) return undefined;
  const entry = path.join(parent, path.basename(file));
  return kind(parent) === "folder" && fs.lstatSync(entry, { throwIfNoEntry: false }) ? undefined : entry;
}

function kind(file: string): ReturnType<FileSystem["kind"]> {
  try {
    const stats = fs.statSync(file);
    return stats.isFile() ? "file" : stats.isDirectory() ? "folder" : "stream";
  } catch (error) {
    if (errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR") return undefined;
    throw toFileError(error);
  }
}

function open(file: string, access: FileAccess, extraFlags: number): FileHandle {
  // A writer that could also read a pipe would neither wait for its reader nor notice it leave.
  const flags = access !== "read" && kind(file) === "stream" ? O_WRONLY : FLAGS[access];
  try {
    return new DescriptorHandle(fs.openSync(file, flags | extraFlags));
  } catch (error) {
    const failure = toFileError(error);
    if (access !== "create" || failure.status !== FileStatus.absent) throw failure;
    throw new FileError(FileStatus.permanentError, "its folder does not exist", { cause: error });
  }
}

function temporary(): FileHandle {
  return attempt(() => {
    const name = path.join(os.tmpdir(), `cbo-${process.pid}-${Math.random().toString(36).slice(2)}`);
    const handle = new DescriptorHandle(fs.openSync(name, "wx+", 0o600));
    fs.unlinkSync(name);
    return handle;
  });
}
