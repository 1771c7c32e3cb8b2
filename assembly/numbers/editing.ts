// Editing and de-editing. The rules of PICTURE are settled at compile time, in a pattern: see `EditPattern`.

import { EditPattern, EditRow, NO_DIGIT } from "../generated/machine";
import { copyBytes, VECTOR } from "../text/bytes";
import { Decimal, DECIMAL_SIZE, pop, push } from "./decimal/decimal";
import { alignTo, keepLowDigits, settle } from "./decimal/scaling";
import { appendDigit } from "./decimal/text";
import { Character, digitCountOf, magnitudeOf, OCTET, powerOfTen, spreadEight, storageByte } from "./digits";

const BLOCK = memory.data(VECTOR, 16);
const SCRATCH = memory.data(DECIMAL_SIZE, 16);

@inline
function rowOf(pattern: usize, row: i32, size: i32): usize {
  return pattern + EditPattern.rows + <usize>(row * size);
}

@inline
function digitsIn(pattern: usize): i32 {
  return <i32>load<u8>(pattern, EditPattern.digits);
}

@inline
function describes(pattern: usize, length: i32, size: i32): bool {
  return <i64>length === <i64>size * EditRow.count + EditPattern.rows + (digitsIn(pattern) + 1) * 2;
}

/** Sixteen digits, one to a lane, the most significant first. */
@inline
function digitLanes(high: u32, low: u32): v128 {
  return i64x2.replace_lane(i64x2.splat(high === 0 ? 0 : spreadEight(high)), 1, spreadEight(low));
}

/** A position within a block, in every lane. Those outside the block stay outside it. */
@inline
function positionLanes(position: i32): v128 {
  return i8x16.splat(<i8>max(min(position, VECTOR + 1), -1));
}

/** Edits a value that is not zero. Unless it is `wide`, all its digits are in `low`. */
@inline
function render(
  low: v128,
  middle: v128,
  high: v128,
  wide: bool,
  significant: i32,
  negative: bool,
  pattern: usize,
  target: usize,
  size: i32,
): void {
  const lanes = rowOf(pattern, EditRow.lanes, size);
  const text = rowOf(pattern, EditRow.positive + <i32>negative, size);
  const first = <i32>load<u16>(pattern, EditPattern.suppressionStart);
  const end = <i32>load<u16>(rowOf(pattern, EditRow.count, size) + <usize>(significant * 2));
  const fill = v128.load8_splat(pattern, EditPattern.fill);
  const floating = v128.load8_splat(pattern + <usize>negative, EditPattern.floatingPositive);
  const positions = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);

  for (let offset = 0; offset < size; offset += VECTOR) {
    // A lane number outside a vector selects zero.
    const numbers = v128.load(lanes + offset);
    let block = v128.or(v128.load(text + offset), i8x16.swizzle(low, numbers));
    if (wide) {
      block = v128.or(block, i8x16.swizzle(middle, i8x16.sub(numbers, i8x16.splat(<i8>VECTOR))));
      block = v128.or(block, i8x16.swizzle(high, i8x16.sub(numbers, i8x16.splat(<i8>(2 * VECTOR)))));
    }
    const last = positionLanes(end - 1 - offset);
    const replacement = v128.bitselect(floating, fill, i8x16.eq(positions, last));
    const kept = v128.or(i8x16.gt_s(positions, last), i8x16.lt_s(positions, positionLanes(first - offset)));
    v128.store(BLOCK, v128.bitselect(block, replacement, kept));
    copyBytes(target + offset, BLOCK, min(size - offset, VECTOR));
  }

  const prefix = <i32>load<u8>(pattern, EditPattern.floatingPrefix);
  if (prefix !== 0 && first + prefix < end && end <= size) {
    memory.copy(target + end - 1 - prefix, text + first, prefix);
  }
}

function editZero(pattern: usize, target: usize, size: i32): void {
  copyBytes(target, rowOf(pattern, EditRow.zero, size), size);
}

function editWide(decimal: Decimal, pattern: usize, target: usize, size: i32): void {
  keepLowDigits(decimal, digitsIn(pattern));
  if (decimal.length === 0) return editZero(pattern, target, size);
  const low = digitLanes(decimal.limbOrZero(1), decimal.limb(0));
  const middle = digitLanes(decimal.limbOrZero(3), decimal.limbOrZero(2));
  const high = digitLanes(0, decimal.limbOrZero(4));
  render(low, middle, high, true, decimal.digitCount(), decimal.negative, pattern, target, size);
}

function editAnyInteger(value: i64, pattern: usize, target: usize, size: i32): void {
  const digits = digitsIn(pattern);
  let magnitude = magnitudeOf(value);
  if (digits > VECTOR && magnitude >= powerOfTen(VECTOR)) {
    const decimal = changetype<Decimal>(SCRATCH);
    decimal.setInteger(value, 0);
    return editWide(decimal, pattern, target, size);
  }
  if (digits <= VECTOR && magnitude >= powerOfTen(digits)) magnitude %= powerOfTen(digits);
  if (magnitude === 0) return editZero(pattern, target, size);
  const high = magnitude / OCTET;
  const low = digitLanes(<u32>high, <u32>(magnitude - high * OCTET));
  const significant = VECTOR - ctz(i8x16.bitmask(i8x16.gt_s(low, i8x16.splat(0))));
  render(low, low, low, false, significant, value < 0, pattern, target, size);
}

/**
 * All values with the same sign and count of significant digits look alike but for those digits. So what
 * one of them gave, less its digits, is kept as a template for the next. Patterns share a cache of them.
 */
const CACHE_BITS = 6;
const LEAST_TEMPLATE = 4;
const TEMPLATE_SIZE = 2 * VECTOR;
const TEMPLATE_COUNT = 2 * (VECTOR + 1);

@unmanaged
class Templates {
  /** A bit for each template that has been made. */
  made: u64;
  pattern: usize;
}

const TEMPLATES_SIZE = VECTOR + TEMPLATE_COUNT * TEMPLATE_SIZE;
const CACHE = memory.data(TEMPLATES_SIZE << CACHE_BITS, 16);

/** Copies text with the digits XORed in, where the lanes say. */
@inline
function overlay(to: usize, from: usize, size: i32, digits: v128, lanes: usize): void {
  if (size < 8) {
    const shown = <u64>i64x2.extract_lane(i8x16.swizzle(digits, v128.load64_zero(lanes)), 0);
    store<u32>(to, load<u32>(from) ^ <u32>shown);
    store<u32>(to + size - 4, load<u32>(from + size - 4) ^ <u32>(shown >> <u64>(8 * (size - 4))));
    return;
  }
  for (let next = 0; next < size; next += 8) {
    const offset = min(next, size - 8);
    const shown = i64x2.extract_lane(i8x16.swizzle(digits, v128.load64_zero(lanes + offset)), 0);
    store<u64>(to + offset, load<u64>(from + offset) ^ shown);
  }
}

export function editInteger(value: i64, pattern: usize, length: i32, target: usize, size: i32): void {
  if (!describes(pattern, length, size)) return;
  const magnitude = magnitudeOf(value);
  if (size < LEAST_TEMPLATE || size > TEMPLATE_SIZE || magnitude >= powerOfTen(min(digitsIn(pattern), VECTOR))) {
    return editAnyInteger(value, pattern, target, size);
  }
  const high = magnitude < OCTET ? 0 : magnitude / OCTET;
  const digits = digitLanes(<u32>high, <u32>(magnitude - high * OCTET));
  const number = 2 * digitCountOf(magnitude) + i32(value < 0);
  const templates = changetype<Templates>(CACHE + ((<u32>pattern * 0x9e37_79b1) >> (32 - CACHE_BITS)) * TEMPLATES_SIZE);
  const template = changetype<usize>(templates) + VECTOR + number * TEMPLATE_SIZE;
  const lanes = rowOf(pattern, EditRow.lanes, size);
  if (templates.pattern === pattern && (templates.made >> number) & 1) {
    return overlay(target, template, size, digits, lanes);
  }
  editAnyInteger(value, pattern, target, size);
  overlay(template, target, size, digits, lanes);
  templates.made = (templates.pattern === pattern ? templates.made : 0) | ((<u64>1) << number);
  templates.pattern = pattern;
}

export function editDecimal(pattern: usize, length: i32, target: usize, size: i32): void {
  const decimal = pop();
  if (!decimal.defined || !describes(pattern, length, size)) return;
  alignTo(decimal, <i32>load<i8>(pattern, EditPattern.scale));
  editWide(decimal, pattern, target, size);
}

/** The digits of text up to this long fit 64 bits. */
const SHORT_TEXT = 19;

/** Digits and a decimal point count wherever they stand, so text that was not edited is read as written. */
export function deEdit(source: usize, size: i32, pattern: usize, length: i32): void {
  const decimal = push();
  if (!describes(pattern, length, size)) return decimal.setUndefined();
  const lanes = rowOf(pattern, EditRow.lanes, size);
  const positiveText = rowOf(pattern, EditRow.positive, size);
  const negativeText = rowOf(pattern, EditRow.negative, size);
  const point = <u32>load<u8>(pattern, EditPattern.point);
  const zero = storageByte(Character.zero);
  const minus = storageByte(Character.minus);
  decimal.setInteger(0, point === 0 ? <i32>load<i8>(pattern, EditPattern.scale) : 0);

  const isShort = size <= SHORT_TEXT;
  let short: u64 = 0;
  let negative = false;
  let inFraction = false;
  for (let position = 0; position < size; position++) {
    const byte = <u32>load<u8>(source + position);
    const isInserted = byte === <u32>load<u8>(positiveText + position);
    if (byte - zero <= 9) {
      if (isInserted && <i32>load<u8>(lanes + position) === NO_DIGIT) continue;
      if (isShort) short = short * 10 + (byte - zero);
      else appendDigit(decimal, byte - zero);
      decimal.scale += <i32>inFraction;
    } else if (byte === point) {
      inFraction = point !== 0;
    } else if (byte === minus || (!isInserted && byte === <u32>load<u8>(negativeText + position))) {
      negative = true;
    }
  }
  if (isShort) decimal.setMagnitude(short, false, decimal.scale);
  if (negative) decimal.negate();
  settle(decimal);
}

/** The pattern has a byte for each position: zero to take the next character, or else what to insert. */
export function editText(source: usize, count: i32, pattern: usize, length: i32, target: usize, size: i32): void {
  const space = <u8>storageByte(Character.space);
  let taken = 0;
  for (let position = 0; position < min(size, length); position++) {
    let byte = load<u8>(pattern + position);
    if (byte === 0) byte = taken < count ? load<u8>(source + taken++) : space;
    store<u8>(target + position, byte);
  }
}
