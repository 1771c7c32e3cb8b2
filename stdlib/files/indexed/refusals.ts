import { FileStatus } from "../../../vm/data/file-status.ts";
import { FileError } from "../file-error.ts";

export function notIndexed(): FileError {
  const advice = "`cbo file load` makes one from a flat file";
  return new FileError(FileStatus.attributeConflict, `it is not an indexed file of cbo's; ${advice}`);
}

export function damaged(detail: string): FileError {
  return new FileError(FileStatus.permanentError, `the indexed file is damaged: ${detail}`);
}

export function tooNew(version: number): FileError {
  const message = `it is an indexed file of format ${version}, which needs a newer cbo`;
  return new FileError(FileStatus.attributeConflict, message);
}
