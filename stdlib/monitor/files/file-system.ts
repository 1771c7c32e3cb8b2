import { FileStatus } from "../../../vm/data/file-status.ts";
import { FileError } from "../../files/file-error.ts";
import type { FileSystem } from "../../files/file-system.ts";
import { NO_CLAIM } from "../../files/open.ts";
import type { Seat } from "../seat.ts";
import { RecoverableFile } from "./recoverable-file.ts";

const PREFIX = "recoverable:";

/** A file system in which the names that the domain declares recoverable lead to its store. */
export function withRecoverableFiles(files: FileSystem, seat: Seat): FileSystem {
  const { recoverable } = seat.monitor.settings;
  // A word in a COBOL source has no letter case, so neither has the name of a recoverable file.
  const paths = new Map(recoverable.map((name) => [name.toUpperCase(), PREFIX + name]));
  const nameIn = (path: string): string | undefined => recoverable.find((name) => path === PREFIX + name);
  const refuse = (path: string, why: string): void => {
    if (nameIn(path) !== undefined) throw new FileError(FileStatus.attributeConflict, why);
  };
  const overrides: Partial<FileSystem> = {
    reserves: (name) => paths.has(name.toUpperCase()),
    resolve: (name) => paths.get(name.toUpperCase()) ?? files.resolve(name),
    kind: (path) => (nameIn(path) === undefined ? files.kind(path) : "file"),
    claim: (path, use) => (nameIn(path) === undefined ? files.claim(path, use) : NO_CLAIM),
    open(path, access) {
      refuse(path, "only an indexed file can be recoverable");
      return files.open(path, access);
    },
    remove(path) {
      refuse(path, "a recoverable file cannot be deleted; OPEN OUTPUT empties it");
      return files.remove(path);
    },
    openIndexed(request, claim) {
      const name = nameIn(request.path);
      if (name === undefined) return files.openIndexed(request, claim);
      return RecoverableFile.open(name, request, () => seat.agent);
    },
  };
  return new Proxy(files, {
    get(_, property: keyof FileSystem) {
      const member = overrides[property] ?? files[property];
      return typeof member === "function" ? member.bind(files) : member;
    },
  });
}
