import Big from "big.js";
import type { RunContext, Service, ServiceCall } from "../../vm/host.ts";
import { type Clock, localTime } from "../system/clock.ts";
import { type Calendar, FIRST_YEAR, LAST_YEAR } from "./calendar.ts";
import { decimalArgument, decimalResult, textArgument } from "./calls.ts";
import { type DateFormat, parseDateFormat, wrongFormat } from "./date-format.ts";
import { shifted, ZERO } from "./decimal.ts";
import { type Moment, readMoment, SECONDS_A_DAY, writeMoment } from "./formatted-dates.ts";
import { textResult } from "./results.ts";

const CURRENT_DATE = parseDateFormat("YYYYMMDDThhmmss.ss+hhmm");
const MIDNIGHT = { seconds: 0, fraction: "", offset: 0 };
const DEFAULT_WINDOW = 50;
const FRACTION_DIGITS = 9;

/** The formats that a function accepts. */
const KINDS = {
  "a date format": ({ date, hasTime }: DateFormat) => date !== "" && !hasTime,
  "a time format": ({ date }: DateFormat) => date === "",
  "a combined date and time format": ({ date, hasTime }: DateFormat) => date !== "" && hasTime,
  "a format with a date": ({ date }: DateFormat) => date !== "",
  "a format with a time": ({ hasTime }: DateFormat) => hasTime,
};

export function dateServices(context: RunContext, clock: Clock, calendar: Calendar): Record<string, Service> {
  function now(): Moment {
    const { year, dayOfYear, hour, minute, second, microseconds, utcOffset } = localTime(clock);
    return {
      dayNumber: calendar.ofOrdinalDate(year, dayOfYear),
      seconds: hour * 3600 + minute * 60 + second,
      fraction: String(microseconds).padStart(6, "0"),
      offset: utcOffset,
    };
  }

  function formatOf(call: ServiceCall, kind?: keyof typeof KINDS): DateFormat {
    const text = textArgument(call, 0, context);
    const format = parseDateFormat(text);
    if (kind && !KINDS[kind](format)) throw wrongFormat(text, kind);
    return format;
  }

  const write = (call: ServiceCall, format: DateFormat, moment: Moment): number =>
    textResult(call, writeMoment(format, moment, calendar), context);

  /** Takes a date that starts with a year of two digits, how far ahead its century ends, and from what year. */
  const widenYear =
    (yearUnit: number): Service =>
    (call) => {
      const date = call.integer(0);
      const thisYear = call.count > 2 ? call.integer(2) : localTime(clock).year;
      const lastYear = thisYear + (call.count > 1 ? call.integer(1) : DEFAULT_WINDOW);
      const inRange =
        thisYear >= FIRST_YEAR && thisYear <= LAST_YEAR && lastYear >= 1700 && lastYear <= LAST_YEAR;
      if (date < 0 || date >= 100 * yearUnit || !inRange) return 0;
      const century = Math.floor((lastYear - Math.floor(date / yearUnit)) / 100);
      return century * 100 * yearUnit + date;
    };

  return {
    currentDate: (call) =>
      textResult(call, writeMoment(CURRENT_DATE, now(), calendar).replace(/[T.]/g, ""), context),
    secondsPastMidnight: () => now().seconds,
    systemOffset: () => now().offset,
    yearToYyyy: widenYear(1),
    dayToYyyyddd: widenYear(1000),
    dateToYyyymmdd: widenYear(10_000),
    combinedDatetime: (call) => {
      const dayNumber = call.integer(0);
      const seconds = decimalArgument(call, 1) ?? ZERO;
      const valid = calendar.has(dayNumber) && seconds.gte(ZERO) && seconds.lt(SECONDS_A_DAY);
      return decimalResult(valid ? shifted(seconds, -5).plus(dayNumber) : undefined);
    },
    formattedCurrentDate: (call) => write(call, formatOf(call, "a combined date and time format"), now()),
    formattedDate: (call) =>
      write(call, formatOf(call, "a date format"), { ...MIDNIGHT, dayNumber: call.integer(1) }),
    formattedTime: (call) =>
      write(call, formatOf(call, "a time format"), { ...timeAt(call, 1), dayNumber: 0 }),
    formattedDatetime: (call) =>
      write(call, formatOf(call, "a combined date and time format"), {
        ...timeAt(call, 2),
        dayNumber: call.integer(1),
      }),
    integerOfFormattedDate: (call) => {
      const { date } = formatOf(call, "a format with a date");
      const text = textArgument(call, 1, context).slice(0, date.length);
      return readMoment(parseDateFormat(date), text, calendar).dayNumber;
    },
    secondsFromFormattedTime: (call) =>
      readMoment(formatOf(call, "a format with a time"), textArgument(call, 1, context), calendar).seconds,
    testFormattedDatetime: (call) =>
      readMoment(formatOf(call), textArgument(call, 1, context), calendar).error,
  };
}

/** Seconds past midnight, and then an offset unless only the result's target is left. */
function timeAt(call: ServiceCall, position: number): Omit<Moment, "dayNumber"> {
  const time = decimalArgument(call, position) ?? ZERO;
  const [seconds, fraction] = time.toFixed(FRACTION_DIGITS, Big.roundDown).split(".");
  return {
    seconds: time.lt(ZERO) ? -1 : Number(seconds),
    fraction: fraction!,
    offset: call.count > position + 2 ? call.integer(position + 1) : 0,
  };
}
