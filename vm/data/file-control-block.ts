// The control block of a file connector: storage through which compiled statements, the record kernels
// and the file library speak to one another. It starts as zeros, which stand for a closed file.

export const CONTROL_BLOCK_SIZE = 128;

/** The offsets of the fields that bytecode uses. Each is a little-endian integer of 4 bytes, unless noted. */
export const ControlBlock = {
  /** The I-O status of the last statement. */
  status: 0,
  /** One more than the place in `OPEN_MODES` of the mode that the file is open in, or is being opened in. */
  openMode: 4,
  /** The length of the record that was last read. */
  recordLength: 8,
  /** 1 if the last WRITE raised the end-of-page condition. */
  endOfPage: 12,
  /** 8 bytes: the RELATIVE KEY. */
  recordNumber: 16,
  linageCounter: 24,
  /** The values of the LINAGE clause. */
  pageLines: 28,
  pageFooting: 32,
  pageTop: 36,
  pageBottom: 40,
} as const;

/** The fields by which the library lends a block buffer to the kernels. No `.cbo` depends on these. */
export const BlockWindow = {
  /** The addresses of the bytes not yet read. */
  readCursor: 80,
  readLimit: 84,
  /** The addresses of the room left for writing. */
  writeCursor: 88,
  writeLimit: 92,
  framing: 96,
  minimumLength: 100,
  /** What a record header counts besides the data. */
  headerBias: 104,
  /** 1 if the last record was written AFTER ADVANCING, so that its line has yet to be ended. */
  lineOpen: 108,
  /** The size of the current logical page. Zeros for a file without LINAGE. */
  bodyLines: 112,
  footingLine: 116,
} as const;

/** How records are told apart in a block. A header is a big-endian length of 2 bytes, and 2 zeros. */
export const Framing = { fixed: 0, header: 1, line: 2 } as const;
export const RECORD_HEADER_SIZE = 4;
