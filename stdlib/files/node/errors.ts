import { FileStatus } from "../../../vm/data/file-status.ts";
import { FileError } from "../file-error.ts";

const CAUSES: Readonly<Record<string, readonly [FileStatus, string]>> = {
  ENOENT: [FileStatus.absent, "the file does not exist"],
  ENOTDIR: [FileStatus.absent, "a part of its path is not a folder"],
  EACCES: [FileStatus.denied, "permission denied"],
  EPERM: [FileStatus.denied, "permission denied"],
  EROFS: [FileStatus.denied, "the file system is read-only"],
  EISDIR: [FileStatus.denied, "it is a folder"],
  ELOOP: [FileStatus.denied, "its symbolic links cannot be followed"],
  ENOSPC: [FileStatus.boundary, "no space is left on the device"],
  EDQUOT: [FileStatus.boundary, "the disk quota is used up"],
  EFBIG: [FileStatus.boundary, "the file has reached the greatest size allowed"],
  ENAMETOOLONG: [FileStatus.invalidName, "its name is too long"],
  ERR_INVALID_ARG_VALUE: [FileStatus.invalidName, "its name is not a valid path"],
  EPIPE: [FileStatus.permanentError, "nothing reads the pipe any more"],
  EMFILE: [FileStatus.permanentError, "too many files are open"],
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The status and cause for an error of the operating system. */
export function toFileError(error: unknown): FileError {
  if (error instanceof FileError) return error;
  const [status, cause] = CAUSES[errorCode(error) ?? ""] ?? [
    FileStatus.permanentError,
    (error as Error).message,
  ];
  return new FileError(status, cause, { cause: error });
}

export function attempt<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw toFileError(error);
  }
}
