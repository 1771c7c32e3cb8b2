export const FILE_LIBRARY = "files";

/**
 * The parameters of the file library's services. All but `commit` start with a control block, where they
 * leave the status. A phrase is given as its place in a list of file-statements.ts.
 */
export const FILE_SERVICES = {
  /** The description, the ASSIGN item, the mode, the SHARING phrase or −1, the option. */
  open: ["target", "source", "source", "integer", "integer", "integer"],
  /** The option. */
  close: ["target", "integer"],
  /** The record area, the lock phrase. */
  readNext: ["target", "target", "integer"],
  readPrevious: ["target", "target", "integer"],
  /** The record area, the lock phrase, the key's number. */
  readByKey: ["target", "target", "integer", "integer"],
  /** The record area, the record's length, the lock phrase, the ADVANCING phrase, its lines. */
  write: ["target", "source", "integer", "integer", "integer", "integer"],
  /** The record area, the record's length, the lock phrase. */
  rewrite: ["target", "source", "integer", "integer"],
  /** The record area. */
  delete: ["target", "source"],
  /** The record area, the position, the key's number, how many of its bytes are compared. */
  start: ["target", "source", "integer", "integer", "integer"],
  unlock: ["target"],
  commit: [],
  /** The description, the ASSIGN item. */
  deleteFile: ["target", "source", "source"],
  /** Closes the file, if it is open, for a program that returns to its initial state. */
  cancel: ["target"],
  /** The description. Ends the run with the failure of the last statement. */
  fail: ["target", "source"],
} as const;

export type FileService = keyof typeof FILE_SERVICES;
