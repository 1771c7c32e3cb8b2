import { setImmediate } from "node:timers/promises";
import tty from "node:tty";
import { printError } from "../output.ts";
import { type DataRecord, failureOf, RecordError } from "./data-file.ts";

/** Work that ends sooner than this shows nothing. */
const FIRST_DRAWING_MILLISECONDS = 500;
const REDRAWING_MILLISECONDS = 100;
const RECORDS_BETWEEN_LOOKS = 256;
const BAR_WIDTH = 30;
const CLEAR_LINE = "\r\x1b[K";

export interface Source {
  readonly name: string;
  readonly records: AsyncIterable<DataRecord>;
  /** How much is done after so many records and bytes of them, from 0 to 1, where that can be known. */
  readonly fraction?: ((records: number, bytes: number) => number) | undefined;
}

export const showsProgress = (): boolean => tty.isatty(2) && process.env.TERM !== "dumb";

export const countOf = (count: number): string =>
  `${count.toLocaleString("en")} record${count === 1 ? "" : "s"}`;

export function progressLine(records: number, fraction: number | undefined): string {
  if (fraction === undefined || !Number.isFinite(fraction)) return countOf(records);
  const done = Math.min(fraction, 1);
  const bar = "#".repeat(Math.floor(done * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
  return `[${bar}] ${`${Math.floor(done * 100)}`.padStart(3)}%  ${countOf(records)}`;
}

/** Hands each record to an action, with a progress bar if `visible`, and gives their number. */
export async function forEachRecord(
  { name, records, fraction }: Source,
  action: (record: DataRecord) => void,
  visible = showsProgress(),
): Promise<number> {
  let count = 0;
  let bytes = 0;
  let due = Date.now() + FIRST_DRAWING_MILLISECONDS;
  let drawn = false;
  try {
    for await (const record of records) {
      try {
        action(record);
      } catch (cause) {
        throw cause instanceof RecordError ? failureOf(`${name}, ${record.place}`, cause) : cause;
      }
      bytes += record.bytes.length;
      if (++count % RECORDS_BETWEEN_LOOKS !== 0 || Date.now() < due) continue;
      if (visible) printError(CLEAR_LINE + progressLine(count, fraction?.(count, bytes)));
      drawn = visible;
      due = Date.now() + REDRAWING_MILLISECONDS;
      // Ctrl-C is heard only when the event loop turns.
      await setImmediate();
    }
  } finally {
    if (drawn) printError(CLEAR_LINE);
  }
  return count;
}
