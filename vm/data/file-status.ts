/** The I-O statuses, as the numbers that their two digits make. */
export const FileStatus = {
  success: 0,
  duplicateAllowed: 2,
  lengthMismatch: 4,
  optionalAbsent: 5,
  notOnReel: 7,
  atEnd: 10,
  recordNumberTooLarge: 14,
  sequenceError: 21,
  duplicateKey: 22,
  notFound: 23,
  keyBoundary: 24,
  permanentError: 30,
  invalidName: 31,
  boundary: 34,
  absent: 35,
  denied: 37,
  closedWithLock: 38,
  attributeConflict: 39,
  alreadyOpen: 41,
  notOpen: 42,
  noPriorRead: 43,
  recordLength: 44,
  noNextRecord: 46,
  notOpenForReading: 47,
  notOpenForWriting: 48,
  notOpenForUpdating: 49,
  recordLocked: 51,
  deadlock: 52,
  invalidLinage: 57,
  sharingConflict: 61,
  notAvailable: 91,
} as const;
export type FileStatus = (typeof FileStatus)[keyof typeof FileStatus];

/** Statuses below this one say that the statement succeeded. */
export const FIRST_FAILURE = 10;
