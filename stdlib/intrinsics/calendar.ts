import type { Core } from "./calls.ts";

export interface DateParts {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly dayOfYear: number;
}

/** An ISO 8601 week date. Monday is weekday 1, and week 1 holds the year's first Thursday. */
export interface WeekDate {
  readonly year: number;
  readonly week: number;
  readonly weekday: number;
}

export const FIRST_YEAR = 1601;
export const LAST_YEAR = 9999;

const THURSDAY = 4;

/** Day 1 was a Monday. */
const weekdayOf = (dayNumber: number): number => ((dayNumber - 1) % 7) + 1;

/** Dates and their day numbers. A date that does not exist has the number 0. */
export class Calendar {
  constructor(private readonly core: Core) {}

  has(dayNumber: number): boolean {
    return this.core.convertDate("dayOfInteger", dayNumber) !== 0;
  }

  ofDate(year: number, month: number, day: number): number {
    return this.core.convertDate("integerOfDate", year * 10_000 + month * 100 + day);
  }

  ofOrdinalDate(year: number, dayOfYear: number): number {
    return this.core.convertDate("integerOfDay", year * 1000 + dayOfYear);
  }

  ofWeekDate({ year, week, weekday }: WeekDate): number {
    const inFirstWeek = this.ofDate(year, 1, 4);
    const dayNumber = inFirstWeek - weekdayOf(inFirstWeek) + (week - 1) * 7 + weekday;
    return this.has(dayNumber) && this.weekDate(dayNumber).year === year ? dayNumber : 0;
  }

  date(dayNumber: number): DateParts {
    const date = this.core.convertDate("dateOfInteger", dayNumber);
    return {
      year: Math.floor(date / 10_000),
      month: Math.floor(date / 100) % 100,
      day: date % 100,
      dayOfYear: this.core.convertDate("dayOfInteger", dayNumber) % 1000,
    };
  }

  weekDate(dayNumber: number): WeekDate {
    const weekday = weekdayOf(dayNumber);
    const { year, dayOfYear } = this.date(dayNumber - weekday + THURSDAY);
    return { year, week: Math.ceil(dayOfYear / 7), weekday };
  }
}
