import { digitsOf, isSigned, isSignLeading, isSignSeparate, scaleOf } from "../generated/format";
import { copyBytes, fillBytes, skipByte } from "./bytes";
import { characterAt, isDigit, Latin1, space, storageByte } from "./characters";
import { putSign } from "./signs";

export function moveText(from: usize, fromLength: i32, to: usize, toLength: i32): void {
  const moved = min(fromLength, toLength);
  copyBytes(to, from, moved);
  if (moved < toLength) fillBytes(to + moved, toLength - moved, space());
}

export function moveJustified(from: usize, fromLength: i32, to: usize, toLength: i32): void {
  const moved = min(fromLength, toLength);
  copyBytes(to + toLength - moved, from + fromLength - moved, moved);
  fillBytes(to, toLength - moved, space());
}

export function fill(to: usize, length: i32, byte: i32): void {
  fillBytes(to, length, <u8>byte);
}

export function fillPattern(pattern: usize, patternLength: i32, to: usize, length: i32): void {
  if (patternLength <= 1) {
    fill(to, length, patternLength === 1 ? load<u8>(pattern) : space());
    return;
  }
  moveText(pattern, patternLength, to, min(patternLength, length));
  for (let filled = patternLength; filled < length; filled *= 2) {
    copyBytes(to + filled, to, min(filled, length - filled));
  }
}

/** The digits on their way to a zoned item, which the sender may overlap. */
const DIGITS = memory.data(64);

/**
 * The standard defines this for digits alone. Other text is read as GnuCOBOL reads it: it may have a
 * leading sign, a decimal point, spaces and separators, and any other character where the receiver
 * needs a digit makes the result zero.
 */
export function moveTextToZoned(from: usize, length: i32, to: usize, format: i32): void {
  const end = from + length;
  const start = skipByte(from, end, space());
  const sign = start < end ? characterAt(start) : 0;
  const hasSign = sign === Latin1.plus || sign === Latin1.minus;
  const digits = digitsOf(format);
  fill(DIGITS, digits, storageByte(Latin1.zero));
  const valid = gatherDigits(start + usize(hasSign), end, digits, digits - scaleOf(format));
  if (!valid) fill(DIGITS, digits, storageByte(Latin1.zero));
  copyBytes(to + usize(isSignSeparate(format) && isSignLeading(format)), DIGITS, digits);
  if (isSigned(format)) putSign(to, format, valid && sign === Latin1.minus);
}

/** Aligns the digits of the text on its decimal point in DIGITS, and tells whether the text was valid. */
function gatherDigits(start: usize, end: usize, digits: i32, integerPlaces: i32): bool {
  let place = integerPlaces;
  for (let at = start; at < end && characterAt(at) !== Latin1.period; at++) {
    if (isDigit(characterAt(at))) place--;
  }
  let points = 0;
  for (let at = start; at < end && place < digits; at++) {
    const character = characterAt(at);
    if (isDigit(character)) {
      if (place >= 0) store<u8>(DIGITS + place, load<u8>(at));
      place++;
    } else if (character === Latin1.period) {
      if (++points > 1) return false;
    } else if (place >= 0 && character !== Latin1.space && character !== Latin1.comma) {
      return false;
    }
  }
  return true;
}
