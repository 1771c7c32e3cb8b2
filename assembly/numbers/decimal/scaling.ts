// Moving the decimal point: widening, rounding and truncation.

import { Rounding } from "../../generated/machine";
import { OCTET, powerOfTen } from "../digits";
import { roundsUp } from "../integers";
import { Decimal, LIMB_DIGITS, MAX_EXPONENT, MAX_LIMBS } from "./decimal";

/** Multiplies the magnitude by a factor and adds to it. Both are at most 10^8, and the factor is not zero. */
export function multiplyAdd(decimal: Decimal, factor: u32, addend: u32): void {
  const length = decimal.length;
  let carry = <u64>addend;
  for (let index = 0; index < length; index++) {
    const product = <u64>decimal.limb(index) * factor + carry;
    carry = product / OCTET;
    decimal.setLimb(index, <u32>(product - carry * OCTET));
  }
  decimal.setLimb(length, <u32>carry);
  decimal.length = length + <i32>(carry !== 0);
}

/** Adds places, keeping the value. The caller sees that there is room for them. */
export function widen(decimal: Decimal, places: i32): void {
  decimal.scale += places;
  const length = decimal.length;
  if (length === 0) return;
  const limbs = places >> 3;
  const factor = powerOfTen(places & 7);
  // The digits that leave a limb land on the zeros that enter the next, so there are no carries.
  let product = <u64>decimal.limb(length - 1) * factor;
  let high = product / OCTET;
  decimal.setLimb(length + limbs, <u32>high);
  decimal.length = length + limbs + <i32>(high !== 0);
  for (let index = length - 1; index > 0; index--) {
    const low = product - high * OCTET;
    product = <u64>decimal.limb(index - 1) * factor;
    high = product / OCTET;
    decimal.setLimb(index + limbs, <u32>(low + high));
  }
  decimal.setLimb(limbs, <u32>(product - high * OCTET));
  for (let index = 0; index < limbs; index++) decimal.setLimb(index, 0);
}

/** What `dropPlaces` counts as one unit of the last place kept. */
const UNIT: u64 = 2 * <u64>OCTET;

/**
 * Truncates by one place or more, keeping the sign even of zero. Gives what was lost, in a form that
 * compares with zero and with half a `UNIT` as the exact amount would.
 */
function dropPlaces(decimal: Decimal, places: i32): u64 {
  const length = decimal.length;
  const split = (places - 1) >> 3;
  decimal.scale -= places;
  if (split >= length) {
    decimal.length = 0;
    return <u64>(length !== 0);
  }
  let below: u32 = 0;
  for (let index = 0; index < split; index++) below |= decimal.limb(index);

  const factor = powerOfTen(-places & 7);
  let product = <u64>decimal.limb(split) * factor;
  let high = product / OCTET;
  const lost = product - high * OCTET;
  const last = length - split - 1;
  for (let index = 0; index < last; index++) {
    product = <u64>decimal.limb(index + split + 1) * factor;
    const next = product / OCTET;
    decimal.setLimb(index, <u32>(product - next * OCTET + high));
    high = next;
  }
  decimal.setLimb(last, <u32>high);
  decimal.length = last + <i32>(high !== 0);
  return lost * 2 + <u64>(below !== 0);
}

@inline
function increment(decimal: Decimal): void {
  const length = decimal.length;
  let index = 0;
  decimal.setLimb(length, 0);
  while (decimal.limb(index) === OCTET - 1) decimal.setLimb(index++, 0);
  decimal.setLimb(index, decimal.limb(index) + 1);
  decimal.length = max(length, index + 1);
}

/** Rounds to a scale, unless there are fewer places already. `inexact` says that digits were lost before. */
@inline
export function round(decimal: Decimal, scale: i32, mode: i32, inexact: bool): void {
  const places = decimal.scale - scale;
  if (places >= 0) {
    const lost = (places === 0 ? 0 : dropPlaces(decimal, places)) | <u64>inexact;
    if (roundsUp(mode, decimal.negative, decimal.limbOrZero(0), lost, UNIT - lost)) increment(decimal);
  }
  if (decimal.length === 0) decimal.negative = false;
}

@inline
export function truncate(decimal: Decimal, scale: i32): void {
  round(decimal, scale, Rounding.truncation, false);
}

/** Past this many zeros, no digit and no bit is left that any item could hold. */
const MOST_ZEROS_STORED = 128;

/** Brings a decimal to the scale of an item, as far as the digits or bits of an item can tell. */
@inline
export function alignTo(decimal: Decimal, scale: i32): void {
  if (decimal.scale > scale) truncate(decimal, scale);
  else if (decimal.scale < scale) widen(decimal, min(scale - decimal.scale, MOST_ZEROS_STORED));
}

/** Drops the high-order digits beyond a count. */
@inline
export function keepLowDigits(decimal: Decimal, digits: i32): void {
  const index = digits >> 3;
  if (decimal.length <= index) return;
  const limit = <u32>powerOfTen(digits & 7);
  if (decimal.limb(index) >= limit) decimal.setLimb(index, decimal.limb(index) % limit);
  decimal.trim(index + 1);
}

/** Brings a result within the limits of precision and range. */
@inline
export function settle(decimal: Decimal): void {
  const usualScale = MAX_EXPONENT - MAX_LIMBS * LIMB_DIGITS;
  if (decimal.length > MAX_LIMBS || abs(decimal.scale) > usualScale) settleExtreme(decimal);
}

function settleExtreme(decimal: Decimal): void {
  if (decimal.length > MAX_LIMBS) dropPlaces(decimal, (decimal.length - MAX_LIMBS) * LIMB_DIGITS);
  const exponent = decimal.digitCount() - decimal.scale;
  if (decimal.length === 0) decimal.scale = 0;
  else if (exponent > MAX_EXPONENT) decimal.setUndefined();
  else if (exponent <= -MAX_EXPONENT) decimal.setInteger(0, 0);
}

/** Drops the zeros that end a fraction. */
export function dropTrailingZeros(decimal: Decimal): void {
  if (decimal.length === 0) {
    decimal.scale = 0;
    return;
  }
  let index = 0;
  while (decimal.limb(index) === 0) index++;
  let zeros = index * LIMB_DIGITS;
  for (let limb = decimal.limb(index); limb % 10 === 0; limb /= 10) zeros++;
  truncate(decimal, max(decimal.scale - zeros, 0));
}
