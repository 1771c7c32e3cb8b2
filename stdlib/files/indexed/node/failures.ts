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

/** A failure of lmdb or the system, with its I-O status. */
export function asFileError(cause: unknown): FileError {
  if (cause instanceof FileError) return cause;
  const code = codeOf(cause);
  const failure = (status: FileStatus, message: string) => new FileError(status, message, { cause });
  if (FULL.includes(code)) return failure(FileStatus.boundary, "there is no room left for it on the disk");
  if (DENIED.includes(code)) return failure(FileStatus.denied, "permission is denied");
  if (code === "ENOENT") return failure(FileStatus.permanentError, "its folder does not exist");
  // lmdb reports a write that was cut short in the same way as a fault of the device.
  if (code === "EIO") return failure(FileStatus.permanentError, "a write failed; the disk may be full");
  return failure(FileStatus.permanentError, (cause as Error).message);
}
