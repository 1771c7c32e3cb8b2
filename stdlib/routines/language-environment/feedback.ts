// How a Language Environment service tells of its outcome: in a condition token of 12 bytes.

import { RuntimeError } from "../../../vm/host.ts";
import type { Parameters } from "../parameters.ts";
import type { VendorRoutine } from "../routine.ts";

/** The number, severity and meaning of each message. */
const CONDITIONS = {
  badSize: [808, 3, "the size is not positive"],
  secondsOutOfRange: [2505, 3, "the number of seconds is out of range"],
  insufficientData: [2507, 3, "the text has too little for a date"],
  badDate: [2508, 3, "there is no such date"],
  badHours: [2510, 3, "the hours are invalid"],
  lilianOutOfRange: [2512, 3, "the Lilian day is out of range"],
  dateOutOfRange: [2513, 3, "the date is out of range"],
  badMilliseconds: [2515, 3, "the milliseconds are invalid"],
  badMinutes: [2516, 3, "the minutes are invalid"],
  badMonth: [2517, 3, "the month is invalid"],
  badPicture: [2518, 3, "the picture string is invalid"],
  badSeconds: [2519, 3, "the seconds are invalid"],
  nonnumericDate: [2520, 3, "the date does not match its picture string"],
  badSeed: [2524, 3, "the seed is out of range"],
  nonnumericTime: [2525, 3, "the time does not match its picture string"],
} as const;

export class Condition extends Error {
  constructor(readonly kind: keyof typeof CONDITIONS) {
    super(CONDITIONS[kind][2]);
  }
}

const TOKEN_SIZE = 12;
/** "CEE" stays in EBCDIC whatever the character set, because programs compare tokens with hexadecimal literals. */
const FACILITY = [0xc3, 0xc5, 0xc5];
/** Case 1, and a facility that IBM has assigned. The severity lies between the two. */
const FLAGS = 0b01_000_001;

/** A service whose token is the argument at `position`. If that is omitted, a condition ends the run. */
export function withFeedback(position: number, service: VendorRoutine): VendorRoutine {
  return async (parameters) => {
    try {
      await service(parameters);
      if (parameters.has(position)) tokenOf(parameters, position).fill(0);
    } catch (error) {
      if (!(error instanceof Condition)) throw error;
      const [number, severity] = CONDITIONS[error.kind];
      if (!parameters.has(position)) {
        throw new RuntimeError("ABEND", `${parameters.routine} signals CEE${number}: ${error.message}`);
      }
      const token = [
        0,
        severity,
        number >> 8,
        number & 0xff,
        FLAGS | (severity << 3),
        ...FACILITY,
        0,
        0,
        0,
        0,
      ];
      const target = tokenOf(parameters, position);
      target.set(token.slice(0, target.length));
    }
  };
}

const tokenOf = (parameters: Parameters, position: number): Uint8Array =>
  parameters.bytes(position).subarray(0, TOKEN_SIZE);
