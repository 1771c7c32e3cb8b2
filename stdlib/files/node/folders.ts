import fs from "node:fs";
import { FileStatus } from "../../../vm/data/file-status.ts";
import { FileError } from "../file-error.ts";
import type { Folders } from "../file-system.ts";
import { attempt } from "./errors.ts";

/** The machine's own folders. The current one is the file system's, and the process keeps its own. */
export function realFolders(start: string, check = (path: string): string => path): Folders {
  let current = start;
  return {
    current: () => current,
    enter(path) {
      if (!attempt(() => fs.statSync(check(path))).isDirectory()) {
        throw new FileError(FileStatus.denied, "it is not a folder");
      }
      current = path;
    },
    create: (path) => attempt(() => fs.mkdirSync(check(path))),
    remove: (path) => attempt(() => fs.rmdirSync(check(path))),
    move: (from, to) => attempt(() => fs.renameSync(check(from), check(to))),
    describe(path) {
      const { size, mtimeMs } = attempt(() => fs.statSync(check(path)));
      return { size, modified: mtimeMs };
    },
  };
}
