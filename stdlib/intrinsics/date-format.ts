// The ISO 8601 formats of the FORMATTED- functions.

import { RuntimeError } from "../../vm/host.ts";

export type FieldName =
  | "year"
  | "month"
  | "day"
  | "dayOfYear"
  | "week"
  | "weekday"
  | "hour"
  | "minute"
  | "second"
  | "fraction"
  | "offsetSign"
  | "offsetHours"
  | "offsetMinutes";

/** A field, or else a character that stands for itself. */
export interface Piece {
  readonly text: string;
  readonly field: FieldName | undefined;
}

export interface DateFormat {
  readonly pieces: readonly Piece[];
  /** The format of the date alone; empty if there is none. */
  readonly date: string;
  readonly hasTime: boolean;
  readonly utc: boolean;
}

const BASIC = /^(?:(YYYY(?:MMDD|DDD|WwwD))(?:T(?=h)|$))?(hhmmss(?:[.,]s{1,9})?(?:Z|\+hhmm)?)?$/;
const EXTENDED = /^(?:(YYYY-(?:MM-DD|DDD|Www-D))(?:T(?=h)|$))?(hh:mm:ss(?:[.,]s{1,9})?(?:Z|\+hh:mm)?)?$/;

/** A symbol that comes twice means the first name, and then the second. */
const FIELDS: Readonly<Record<string, readonly FieldName[]>> = {
  YYYY: ["year"],
  MM: ["month"],
  DD: ["day"],
  DDD: ["dayOfYear"],
  ww: ["week"],
  D: ["weekday"],
  hh: ["hour", "offsetHours"],
  mm: ["minute", "offsetMinutes"],
  ss: ["second"],
  "+": ["offsetSign"],
};

export function parseDateFormat(written: string): DateFormat {
  const text = written.trimEnd();
  const match = BASIC.exec(text) ?? EXTENDED.exec(text);
  if (!match || text === "") throw wrongFormat(text, "a date or time format");
  const symbols = text.match(/(.)\1*/g)!;
  const pieces = symbols.map((symbol, index): Piece => {
    const isFraction = /[.,]/.test(symbols[index - 1] ?? "");
    const field = isFraction ? "fraction" : FIELDS[symbol]?.[symbols.indexOf(symbol) === index ? 0 : 1];
    return { text: symbol, field };
  });
  return { pieces, date: match[1] ?? "", hasTime: match[2] !== undefined, utc: text.endsWith("Z") };
}

export function wrongFormat(text: string, expected: string): RuntimeError {
  return new RuntimeError("EC-ARGUMENT-FUNCTION", `"${text.trimEnd()}" is not ${expected}`);
}
