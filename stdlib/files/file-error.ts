import type { FileStatus } from "../../vm/data/file-status.ts";

/** A failure with a cause to tell. The message gives the cause alone; the connector adds the file's name. */
export class FileError extends Error {
  override readonly name = "FileError";
  readonly status: FileStatus;

  constructor(status: FileStatus, message: string, options?: ErrorOptions) {
    super(message, options);
    this.status = status;
  }
}
