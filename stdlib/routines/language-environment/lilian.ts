// Lilian days count from 1 for 15 October 1582, the first Gregorian day. Seconds count from the day before.

import { Condition } from "./feedback.ts";

export const SECONDS_A_DAY = 86_400;
const DAY = SECONDS_A_DAY * 1000;
const EPOCH = Date.UTC(1582, 9, 14);
const LAST_YEAR = 9999;
const END = Date.UTC(LAST_YEAR + 1, 0, 1);

/** A date and a time of day, in no time zone. It is held in the UTC fields. */
export type Moment = Date;

export const lilianOf = (moment: Moment): number => Math.floor((moment.getTime() - EPOCH) / DAY);
export const secondsOf = (moment: Moment): number => (moment.getTime() - EPOCH) / 1000;

const isInRange = (time: number): boolean => time >= EPOCH + DAY && time < END;

export function momentOfLilian(day: number): Moment {
  const time = EPOCH + day * DAY;
  if (!isInRange(time)) throw new Condition("lilianOutOfRange");
  return new Date(time);
}

export function momentOfSeconds(seconds: number): Moment {
  const time = EPOCH + Math.round(seconds * 1000);
  if (!isInRange(time)) throw new Condition("secondsOutOfRange");
  return new Date(time);
}

export interface Fields {
  year?: number;
  month?: number;
  day?: number;
  dayOfYear?: number;
  hour?: number;
  minute?: number;
  second?: number;
  millisecond?: number;
}

export function momentOfFields(fields: Fields): Moment {
  const { year, dayOfYear, hour = 0, minute = 0, second = 0, millisecond = 0 } = fields;
  const { month, day } = dayOfYear === undefined ? fields : { month: 1, day: dayOfYear };
  if (year === undefined || month === undefined || day === undefined) throw new Condition("insufficientData");
  if (month < 1 || month > 12) throw new Condition("badMonth");
  if (year < 1582 || year > LAST_YEAR) throw new Condition("dateOutOfRange");
  const date = new Date(Date.UTC(year, month - 1, day));
  const spills = date.getUTCFullYear() !== year || (dayOfYear === undefined && date.getUTCDate() !== day);
  if (spills) throw new Condition("badDate");
  if (!isInRange(date.getTime())) throw new Condition("dateOutOfRange");
  if (hour < 0 || hour > 23) throw new Condition("badHours");
  if (minute < 0 || minute > 59) throw new Condition("badMinutes");
  if (second < 0 || second > 59) throw new Condition("badSeconds");
  if (millisecond < 0 || millisecond > 999) throw new Condition("badMilliseconds");
  return new Date(date.setUTCHours(hour, minute, second, millisecond));
}

export function fieldsOf(moment: Moment): Required<Fields> {
  const year = moment.getUTCFullYear();
  return {
    year,
    month: moment.getUTCMonth() + 1,
    day: moment.getUTCDate(),
    dayOfYear: Math.floor((moment.getTime() - Date.UTC(year, 0, 0)) / DAY),
    hour: moment.getUTCHours(),
    minute: moment.getUTCMinutes(),
    second: moment.getUTCSeconds(),
    millisecond: moment.getUTCMilliseconds(),
  };
}
