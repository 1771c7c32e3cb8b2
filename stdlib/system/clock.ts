/** Where programs get the date and time. */
export interface Clock {
  /** Milliseconds since 1970 began in UTC. There may be a fraction. */
  now(): number;
  /** How many minutes local time is ahead of UTC at an instant. */
  utcOffset(instant: number): number;
}

export const systemClock: Clock = {
  now: () => Date.now(),
  utcOffset: (instant) => -new Date(instant).getTimezoneOffset(),
};

export interface LocalTime {
  readonly year: number;
  /** 1 is January. */
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly hundredths: number;
  /** The whole fraction of the second. */
  readonly microseconds: number;
  /** 1 is the first of January. */
  readonly dayOfYear: number;
  /** 1 is Monday. */
  readonly dayOfWeek: number;
  /** Minutes ahead of UTC. */
  readonly utcOffset: number;
}

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

/** Reads a clock once. */
export function localTime(clock: Clock): LocalTime {
  const instant = clock.now();
  const utcOffset = clock.utcOffset(instant);
  const whole = Math.floor(instant);
  const local = new Date(whole + utcOffset * MINUTE);
  const newYear = new Date(local).setUTCMonth(0, 1);
  return {
    year: local.getUTCFullYear(),
    month: local.getUTCMonth() + 1,
    day: local.getUTCDate(),
    hour: local.getUTCHours(),
    minute: local.getUTCMinutes(),
    second: local.getUTCSeconds(),
    hundredths: Math.floor(local.getUTCMilliseconds() / 10),
    microseconds: local.getUTCMilliseconds() * 1000 + Math.floor((instant - whole) * 1000),
    dayOfYear: (local.getTime() - newYear) / DAY + 1,
    dayOfWeek: local.getUTCDay() || 7,
    utcOffset,
  };
}
