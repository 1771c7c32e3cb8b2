// Truncation, size errors and rounding of scaled 64-bit integers.

import { digitsOf, isFullRange, isSigned } from "../generated/format";
import { Rounding } from "../generated/machine";
import { wrapToBits } from "./binary";
import { magnitudeOf, powerOfTen } from "./digits";

/** One more than the greatest magnitude that the digits of an item hold. */
@inline
function limitOf(format: i32): u64 {
  return powerOfTen(min(digitsOf(format), 19));
}

/** What an item keeps of a value: the magnitude if it is unsigned, then the low-order digits or bits. */
@inline
export function fit(value: i64, format: i32): i64 {
  const magnitude = magnitudeOf(value);
  const kept = isSigned(format) ? value : <i64>magnitude;
  if (isFullRange(format)) return wrapToBits(kept, format);
  const limit = limitOf(format);
  if (magnitude < limit) return kept;
  const low = <i64>(magnitude % limit);
  return isSigned(format) && value < 0 ? -low : low;
}

/** Whether a value can be stored without a size error. Losing the sign is not one. */
@inline
export function fits(value: i64, format: i32): bool {
  const magnitude = magnitudeOf(value);
  if (!isFullRange(format)) return magnitude < limitOf(format);
  const kept = isSigned(format) ? value : <i64>magnitude;
  return wrapToBits(kept, format) === kept;
}

/**
 * Whether a truncated magnitude, `kept`, must go up by one. `lost` is what truncation took from it and
 * `lacking` is the distance to the next magnitude, in any one unit. Only the last digit of `kept` matters.
 */
@inline
export function roundsUp(mode: i32, negative: bool, kept: u64, lost: u64, lacking: u64): bool {
  if (mode === Rounding.nearestAwayFromZero) return lost >= lacking;
  if (mode === Rounding.nearestEven) return lost + (kept & 1) > lacking;
  if (mode === Rounding.nearestTowardZero) return lost > lacking;
  if (lost === 0) return false;
  if (mode === Rounding.towardGreater) return !negative;
  if (mode === Rounding.towardLesser) return negative;
  if (mode === Rounding.sticky) return kept % 5 === 0;
  return mode === Rounding.awayFromZero;
}

/** a ÷ b, where b is not zero. */
export function divideRounded(a: i64, b: i64, mode: i32): i64 {
  // Dividing the least integer by −1 would trap.
  if (b === -1) return -a;
  const quotient = a / b;
  if (mode === Rounding.truncation) return quotient;
  const lost = magnitudeOf(a - quotient * b);
  const signs = a ^ b;
  const up = roundsUp(mode, signs < 0, magnitudeOf(quotient), lost, magnitudeOf(b) - lost);
  return quotient + (((signs >> 63) | 1) & -(<i64>up));
}
