// The picture strings of dates and times, such as "Wwwwwwwwwz, ZD Mmm YYYY HH:MI AP".

import { Condition } from "./feedback.ts";
import { type Fields, fieldsOf, type Moment } from "./lilian.ts";

const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const ROMAN_MONTHS = "I II III IV V VI VII VIII IX X XI XII".split(" ");

/** The terms that stand for digits, with their fields. A leading Z suppresses a leading zero. */
const NUMERIC_TERMS: Readonly<Record<string, keyof Fields>> = {
  YYYY: "year",
  YY: "year",
  Y: "year",
  MM: "month",
  ZM: "month",
  DDD: "dayOfYear",
  DD: "day",
  ZD: "day",
  HH: "hour",
  ZH: "hour",
  MI: "minute",
  SS: "second",
  999: "millisecond",
  99: "millisecond",
  9: "millisecond",
};

/** Any other character is a delimiter. The Ms of a month leave one for a following MI, as in DDMMMI. */
const TERM =
  /YYYY|YY|Y|M[Mm]{2,19}(?!I)[Zz]?|MM|ZM|RRR[RZ]|DDD|DD|ZD|HH|ZH|MI|SS|9{1,3}|A\.?P\.?|a\.?p\.?|W[Ww]{0,19}[Zz]?|./gs;

const isMeridiem = (term: string): boolean => /^a\.?p/i.test(term);
const isDelimiter = (term: string): boolean => term.length === 1 && !/[Y9W]/.test(term);

function termsOf(picture: string): string[] {
  const terms = picture.match(TERM) ?? [];
  if (terms.every(isDelimiter) || /<(J{4}|C{4})/.test(picture)) throw new Condition("badPicture");
  return terms;
}

function namesOf(term: string): readonly string[] {
  return term.startsWith("M") ? MONTHS : term.startsWith("R") ? ROMAN_MONTHS : WEEKDAYS;
}

export function format(moment: Moment, picture: string): string {
  const terms = termsOf(picture);
  const fields = fieldsOf(moment);
  const isAfternoon = fields.hour >= 12;
  if (terms.some(isMeridiem)) fields.hour = fields.hour % 12 || 12;

  const formatTerm = (term: string): string => {
    const field = NUMERIC_TERMS[term];
    if (field === "millisecond") return String(fields[field]).padStart(3, "0").slice(0, term.length);
    if (field && term.startsWith("Z")) return String(fields[field]);
    if (field) return String(fields[field]).padStart(term.length, "0").slice(-term.length);
    if (isDelimiter(term)) return term;
    if (isMeridiem(term))
      return inCaseOf(term, term.replace(/p/i, "m").replace(/a/i, isAfternoon ? "p" : "a"));
    const name = namesOf(term)[term.startsWith("W") ? moment.getUTCDay() : fields.month - 1]!;
    const fitted = inCaseOf(term, name.slice(0, term.length));
    return /z$/i.test(term) ? fitted : fitted.padEnd(term.length);
  };
  return terms.map(formatTerm).join("");
}

/** Each letter of the text takes the case of the term's letter in its place. */
function inCaseOf(term: string, text: string): string {
  return text.replace(/./g, (letter, at) =>
    /[a-z]/.test(term[at]!) ? letter.toLowerCase() : letter.toUpperCase(),
  );
}

/** A year of two digits lies in the hundred years that begin so long ago. */
const WINDOW_START = 80;

export interface Reading {
  readonly thisYear: number;
  /** What to report where the text does not match the picture. */
  readonly mismatch: "nonnumericDate" | "nonnumericTime";
}

/** The fields in a text, which may end before its picture does. */
export function parse(text: string, picture: string, { thisYear, mismatch }: Reading): Fields {
  const terms = termsOf(picture.trimEnd());
  if (terms.includes("Y")) throw new Condition("badPicture");
  const fields: Fields = {};
  let rest = (picture.startsWith(" ") ? text.trimEnd() : text.trim()).toUpperCase();
  const take = (pattern: RegExp): string => {
    const [found] = pattern.exec(rest) ?? [];
    if (found === undefined) throw new Condition(mismatch);
    rest = rest.slice(found.length);
    return found.trim();
  };

  for (const [index, term] of terms.entries()) {
    if (rest === "") break;
    const field = NUMERIC_TERMS[term];
    if (field) {
      // Leading zeros may be left out only where a delimiter shows the end of the number.
      const isDelimited = [terms[index - 1], terms[index + 1]].some((next) => next && isDelimiter(next));
      if (!isDelimited && rest.length < term.length) throw new Condition("insufficientData");
      const digits = take(new RegExp(isDelimited ? `^ *\\d{1,${term.length}}` : `^\\d{${term.length}}`));
      fields[field] = Number(field === "millisecond" ? digits.padEnd(3, "0") : digits);
      if (term === "YY") fields.year = inWindow(Number(digits), thisYear - WINDOW_START);
    } else if (isDelimiter(term)) {
      rest = term === " " && rest.startsWith(" ") ? rest.trimStart() : rest.slice(1);
    } else if (isMeridiem(term)) {
      const isAfternoon = take(/^[AP]\.?M\.?/).startsWith("P");
      if ((fields.hour ?? 0) > 12) throw new Condition("badHours");
      fields.hour = ((fields.hour ?? 0) % 12) + (isAfternoon ? 12 : 0);
    } else {
      const word = take(new RegExp(`^[A-Z]{1,${term.length}}`));
      if (terms[index + 1] !== " ") rest = rest.trimStart();
      if (!term.startsWith("W")) fields.month = monthNamed(word, term);
    }
  }
  return fields;
}

const inWindow = (year: number, first: number): number => first + ((year - (first % 100) + 100) % 100);

/** Zero if there is none. */
function monthNamed(word: string, term: string): number {
  const isMeant = (name: string): boolean =>
    term.startsWith("R") ? name === word : word.length >= 3 && name.toUpperCase().startsWith(word);
  return namesOf(term).findIndex(isMeant) + 1;
}
