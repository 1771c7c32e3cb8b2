// Numbers written as text, for NUMVAL, NUMVAL-C, NUMVAL-F and their TEST- functions:
//
//   [sign] [currency [sign]] digits [E sign digits] [sign | CR | DB]
//
// with spaces anywhere between the parts, and one sign at most for the number.

import { NumberText } from "../generated/machine";
import { decimalAdd, decimalFromInteger, decimalMultiply, decimalNegate } from "../numbers";
import { matchesAt, skipByte, skipByteBackwards } from "./bytes";
import { characterAt, isDigit, Latin1, space } from "./characters";

const MOST_DIGITS = 38;
const MOST_EXPONENT_DIGITS = 4;
const INTEGER_DIGITS = 18;
const END_OF_TEXT = -1;

let currency: usize = 0;
let currencyLength = 0;

/** When a scan fails, `cursor` is at the first character that cannot belong to a number. */
let cursor: usize = 0;
let end: usize = 0;

/** -1, 1, or 0 for none. */
let sign = 0;
let firstDigit: usize = 0;
let digits = 0;
let scale = 0;
/** The digits as an integer, if there are no more than INTEGER_DIGITS. */
let magnitude: i64 = 0;

export function numvalCurrency(text: usize, length: i32): void {
  const textEnd = skipByteBackwards(text, text + length, space());
  currency = skipByte(text, textEnd, space());
  currencyLength = <i32>(textEnd - currency);
}

export function testNumval(text: usize, length: i32, form: i32): i32 {
  return scan(text, length, form) ? 0 : <i32>(cursor - text) + 1;
}

export function numval(text: usize, length: i32, form: i32): void {
  if (!scan(text, length, form)) decimalFromInteger(0, 0);
  else if (digits <= INTEGER_DIGITS) decimalFromInteger(sign < 0 ? -magnitude : magnitude, scale);
  else pushLongNumber();
}

function pushLongNumber(): void {
  decimalFromInteger(0, scale);
  let left = digits;
  for (let at = firstDigit; left > 0; at++) {
    if (!isDigit(characterAt(at))) continue;
    decimalFromInteger(10, 0);
    decimalMultiply();
    decimalFromInteger(characterAt(at) - Latin1.zero, scale);
    decimalAdd();
    left--;
  }
  if (sign < 0) decimalNegate();
}

function scan(text: usize, length: i32, form: i32): bool {
  cursor = text;
  end = text + max(length, 0);
  skipSpaces();
  sign = takeSign();
  if (form & NumberText.currency && matchesAt(cursor, end, currency, currencyLength)) {
    cursor += currencyLength;
    skipSpaces();
    if (sign === 0) sign = takeSign();
  }
  if (!takeDigits(form)) return false;
  skipSpaces();
  if (cursor === end) return true;
  const valid = form & NumberText.exponent && takeLetter(Latin1.upperE) ? takeExponent() : takeTrailingSign(form);
  if (!valid) return false;
  skipSpaces();
  return cursor === end;
}

@inline
function peek(): i32 {
  return cursor < end ? characterAt(cursor) : END_OF_TEXT;
}

@inline
function skipSpaces(): void {
  cursor = skipByte(cursor, end, space());
}

/** Takes a letter in either case. */
function takeLetter(upper: i32): bool {
  const found = peek() === upper || peek() === upper + Latin1.lowerA - Latin1.upperA;
  if (found) cursor++;
  return found;
}

@inline
function takeSign(): i32 {
  const character = peek();
  if (character !== Latin1.plus && character !== Latin1.minus) return 0;
  cursor++;
  skipSpaces();
  return character === Latin1.minus ? -1 : 1;
}

@inline
function takeDigits(form: i32): bool {
  const point = form & NumberText.decimalComma ? Latin1.comma : Latin1.period;
  const separator = form & NumberText.decimalComma ? Latin1.period : Latin1.comma;
  let value: i64 = 0;
  let count = 0;
  let integerDigits = -1;
  let at = cursor;
  for (; at < end; at++) {
    const character = characterAt(at);
    if (isDigit(character) && count < MOST_DIGITS) {
      value = value * 10 + (character - Latin1.zero);
      count++;
    } else if (character === point && integerDigits < 0) {
      integerDigits = count;
    } else if (!(character === separator && form & NumberText.currency && count > 0 && integerDigits < 0)) {
      break;
    }
  }
  firstDigit = cursor;
  cursor = at;
  magnitude = value;
  digits = count;
  scale = integerDigits < 0 ? 0 : count - integerDigits;
  return count > 0;
}

function takeTrailingSign(form: i32): bool {
  if (sign !== 0 || form & NumberText.exponent) return false;
  sign = -1;
  if (takeLetter(Latin1.upperC)) return takeLetter(Latin1.upperR);
  if (takeLetter(Latin1.upperD)) return takeLetter(Latin1.upperB);
  sign = takeSign();
  return sign !== 0;
}

function takeExponent(): bool {
  skipSpaces();
  const exponentSign = takeSign();
  if (exponentSign === 0) return false;
  const first = cursor;
  let exponent = 0;
  for (; isDigit(peek()) && <i32>(cursor - first) < MOST_EXPONENT_DIGITS; cursor++) {
    exponent = exponent * 10 + peek() - Latin1.zero;
  }
  scale -= exponentSign * exponent;
  return cursor > first;
}
