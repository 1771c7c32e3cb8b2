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

/** The standard's exception-names, by the first digit of the status. */
const EXCEPTION_NAMES: Readonly<Record<number, string>> = {
  1: "EC-I-O-AT-END",
  2: "EC-I-O-INVALID-KEY",
  3: "EC-I-O-PERMANENT-ERROR",
  4: "EC-I-O-LOGIC-ERROR",
  5: "EC-I-O-RECORD-OPERATION",
  6: "EC-I-O-FILE-SHARING",
};

export function exceptionName(status: number): string {
  if (status === FileStatus.invalidLinage) return "EC-I-O-LINAGE";
  return EXCEPTION_NAMES[Math.floor(status / 10)] ?? "EC-I-O-IMP";
}
