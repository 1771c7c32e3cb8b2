// Writing and reading dates and times in a `DateFormat`.

import { type Calendar, FIRST_YEAR, LAST_YEAR } from "./calendar.ts";
import type { DateFormat, FieldName } from "./date-format.ts";

export const SECONDS_A_DAY = 86_400;

export interface Moment {
  readonly dayNumber: number;
  /** Whole seconds past midnight, and the digits of their fraction. */
  readonly seconds: number;
  readonly fraction: string;
  /** Minutes ahead of UTC. */
  readonly offset: number;
}

type Fields = Partial<Record<FieldName, number>>;

/** Gives spaces for a moment that does not exist. */
export function writeMoment(format: DateFormat, local: Moment, calendar: Calendar): string {
  const moment = format.utc ? inUtc(local) : local;
  const valid =
    local.seconds >= 0 &&
    local.seconds < SECONDS_A_DAY &&
    Math.abs(local.offset) < 24 * 60 &&
    (format.date === "" || (calendar.has(local.dayNumber) && calendar.has(moment.dayNumber)));
  const fields = valid ? fieldsOf(format, moment, calendar) : {};
  const written = format.pieces.map(({ text, field }) => {
    if (!valid) return " ".repeat(text.length);
    if (field === "fraction") return moment.fraction.padEnd(text.length, "0").slice(0, text.length);
    if (field === "offsetSign") return moment.offset < 0 ? "-" : "+";
    return field ? String(fields[field]).padStart(text.length, "0") : text;
  });
  return written.join("");
}

function inUtc({ dayNumber, seconds, fraction, offset }: Moment): Moment {
  const shifted = seconds - offset * 60;
  const days = Math.floor(shifted / SECONDS_A_DAY);
  return { dayNumber: dayNumber + days, seconds: shifted - days * SECONDS_A_DAY, fraction, offset: 0 };
}

function fieldsOf(format: DateFormat, { dayNumber, seconds, offset }: Moment, calendar: Calendar): Fields {
  return {
    ...(format.date.includes("W") ? calendar.weekDate(dayNumber) : calendar.date(dayNumber)),
    hour: Math.floor(seconds / 3600),
    minute: Math.floor(seconds / 60) % 60,
    second: seconds % 60,
    offsetHours: Math.floor(Math.abs(offset) / 60),
    offsetMinutes: Math.abs(offset) % 60,
  };
}

export interface Reading {
  /** The position of the first character at which the text is sure to be wrong, or 0. */
  readonly error: number;
  readonly dayNumber: number;
  /** A decimal. */
  readonly seconds: string;
}

const failureAt = (index: number): Reading => ({ error: index + 1, dayNumber: 0, seconds: "0" });

export function readMoment(format: DateFormat, text: string, calendar: Calendar): Reading {
  const fields: Fields = {};
  let fraction = "0";
  let at = 0;
  for (const { text: symbol, field } of format.pieces) {
    const found = text.slice(at, at + symbol.length);
    if (field === undefined) {
      if (found !== symbol) return failureAt(at);
    } else if (field === "offsetSign") {
      if (!/[-+0]/.test(found)) return failureAt(at);
      fields.offsetSign = found === "0" ? 0 : 1;
    } else {
      const wrong = firstWrongDigit(found, symbol.length, rangeOf(field, fields, calendar));
      if (wrong !== undefined) return failureAt(at + wrong);
      fields[field] = Number(found);
      if (field === "fraction") fraction = found;
    }
    at += symbol.length;
  }
  const extra = text.slice(at).search(/[^ ]/);
  if (extra >= 0) return failureAt(at + extra);
  const { hour = 0, minute = 0, second = 0 } = fields;
  const seconds = `${hour * 3600 + minute * 60 + second}.${fraction}`;
  return { error: 0, dayNumber: dayNumberOf(fields, calendar), seconds };
}

/** The first digit after which no ending can bring the field within its range. */
function firstWrongDigit(
  found: string,
  width: number,
  [least, most]: readonly [number, number],
): number | undefined {
  for (let index = 0; index < width; index++) {
    const prefix = found.slice(0, index + 1);
    const possible = Number(prefix.padEnd(width, "9")) >= least && Number(prefix.padEnd(width, "0")) <= most;
    if (!/\d/.test(found.charAt(index)) || !possible) return index;
  }
  return undefined;
}

function rangeOf(field: FieldName, earlier: Fields, calendar: Calendar): [number, number] {
  const lastThatExists = (candidates: number[]): number =>
    candidates.find((value) => dayNumberOf({ weekday: 1, ...earlier, [field]: value }, calendar) !== 0)!;
  switch (field) {
    case "year":
      return [FIRST_YEAR, LAST_YEAR];
    case "month":
      return [1, 12];
    case "day":
      return [1, lastThatExists([31, 30, 29, 28])];
    case "dayOfYear":
      return [1, lastThatExists([366, 365])];
    case "week":
      return [1, lastThatExists([53, 52])];
    case "weekday":
      return [1, lastThatExists([7, 6, 5])];
    case "hour":
      return [0, 23];
    case "offsetHours":
      return [0, earlier.offsetSign === 0 ? 0 : 23];
    case "offsetMinutes":
      return [0, earlier.offsetSign === 0 ? 0 : 59];
    case "fraction":
      return [0, Number.POSITIVE_INFINITY];
    default:
      return [0, 59];
  }
}

function dayNumberOf({ year, month, day, dayOfYear, week, weekday }: Fields, calendar: Calendar): number {
  if (year === undefined) return 0;
  if (week !== undefined) return calendar.ofWeekDate({ year, week, weekday: weekday! });
  return dayOfYear === undefined
    ? calendar.ofDate(year, month!, day!)
    : calendar.ofOrdinalDate(year, dayOfYear);
}
