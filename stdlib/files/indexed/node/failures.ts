import fs from "node:fs";
import { constants } from "node:os";
import { FileStatus } from "../../../../vm/data/file-status.ts";
import { FileError } from "../../file-error.ts";

const FULL = ["ENOSPC", "EDQUOT", "EFBIG"];
const DENIED = ["EACCES", "EPERM", "EROFS", "EISDIR"];

/** Node names an error's code, and lmdb numbers it. */
function codeOf(error: unknown): string {
  const { code } = error as { code?: string | number };
  return Object.entries(constants.errno).find(([, number]) => number === code)?.[0] ?? `${code}`;
}

/** lmdb reports a write that was cut short as a fault of the device. Writing as far into another file tells why. */
function probe(file: string): string | undefined {
  const sibling = `${file}.cbo-probe`;
  try {
    const descriptor = fs.openSync(sibling, "wx");
    try {
      fs.unlinkSync(sibling);
      const page = new Uint8Array(4096);
      const { size } = fs.statSync(file);
      for (let count = 0; count < 16; count++)
        fs.writeSync(descriptor, page, 0, page.length, size + count * page.length);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    return codeOf(error);
  }
  return undefined;
}

/** A failure of lmdb or the system on a file, with its I-O status. */
export function asFileError(cause: unknown, file: string): FileError {
  if (cause instanceof FileError) return cause;
  const code = codeOf(cause);
  const failure = (status: FileStatus, message: string) => new FileError(status, message, { cause });
  if (FULL.includes(code === "EIO" ? (probe(file) ?? code) : code))
    return failure(FileStatus.boundary, "no space is left on the device");
  if (DENIED.includes(code)) return failure(FileStatus.denied, "permission denied");
  if (code === "ENOENT") return failure(FileStatus.permanentError, "its folder does not exist");
  return failure(FileStatus.permanentError, (cause as Error).message);
}
