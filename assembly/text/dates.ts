// The Gregorian calendar from 1601 to 9999. Day 1 is 1 January 1601, which begins a cycle of 400 years.

const FIRST_YEAR: i64 = 1601;
const LAST_YEAR: i64 = 9999;
const LAST_DAY: i64 = 3_067_671;

const DAYS_BEFORE_MONTH = memory.data<u16>([0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365]);

function isLeap(year: u32): bool {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

function daysBeforeYear(year: u32): u32 {
  const years = year - <u32>FIRST_YEAR;
  return years * 365 + years / 4 - years / 100 + years / 400;
}

/** Month 13 gives the length of the year. */
function daysBeforeMonth(year: u32, month: u32): u32 {
  return <u32>load<u16>(DAYS_BEFORE_MONTH + (month - 1) * 2) + u32(month > 2 && isLeap(year));
}

function yearOf(day: u32): u32 {
  // A year has 365.2425 days on average, and no year begins more than two days from that estimate.
  const year = <u32>FIRST_YEAR + ((day + 2) * 400) / 146_097;
  return daysBeforeYear(year) < day ? year : year - 1;
}

export function testDate(date: i64): i64 {
  if (date < FIRST_YEAR * 10_000 || date >= (LAST_YEAR + 1) * 10_000) return 1;
  const year = <u32>date / 10_000;
  const month = (<u32>date / 100) % 100;
  const day = <u32>date % 100;
  if (month < 1 || month > 12) return 2;
  return day < 1 || day > daysBeforeMonth(year, month + 1) - daysBeforeMonth(year, month) ? 3 : 0;
}

export function testDay(date: i64): i64 {
  if (date < FIRST_YEAR * 1000 || date >= (LAST_YEAR + 1) * 1000) return 1;
  const day = <u32>date % 1000;
  return day < 1 || day > daysBeforeMonth(<u32>date / 1000, 13) ? 2 : 0;
}

export function integerOfDate(date: i64): i64 {
  if (testDate(date) !== 0) return 0;
  const year = <u32>date / 10_000;
  return daysBeforeYear(year) + daysBeforeMonth(year, (<u32>date / 100) % 100) + (<u32>date % 100);
}

export function integerOfDay(date: i64): i64 {
  return testDay(date) === 0 ? daysBeforeYear(<u32>date / 1000) + (<u32>date % 1000) : 0;
}

export function dayOfInteger(day: i64): i64 {
  if (day < 1 || day > LAST_DAY) return 0;
  const year = yearOf(<u32>day);
  return year * 1000 + <u32>day - daysBeforeYear(year);
}

export function dateOfInteger(day: i64): i64 {
  if (day < 1 || day > LAST_DAY) return 0;
  const year = yearOf(<u32>day);
  const dayOfYear = <u32>day - daysBeforeYear(year);
  let month = dayOfYear / 32 + 1;
  if (dayOfYear > daysBeforeMonth(year, month + 1)) month++;
  return year * 10_000 + month * 100 + dayOfYear - daysBeforeMonth(year, month);
}
