// COBOL's rules of rounding and truncation, on big.js.

import BigJs from "big.js";
import { storedRange } from "../../vm/data/format.ts";

export const Big = BigJs();
Big.NE = -1e6;
Big.PE = 1e6;

export const shift = (value, places) => value.times(`1e${places}`);
export const scaled = (integer, scale) => new Big(`${integer}e${-scale}`);
export const toBigInt = (value) => BigInt(value.round(0, Big.roundDown).toFixed());

/** a ÷ b, rounded to a scale. */
export function quotient(a, b, scale, mode) {
  Big.DP = 0;
  Big.RM = Big.roundDown;
  const dividend = shift(a, scale).abs();
  const kept = dividend.div(b.abs());
  const lost = dividend.minus(kept.times(b.abs()));
  const half = lost.times(2).cmp(b.abs());
  const negative = a.s !== b.s;
  const goesUp = {
    truncation: false,
    nearestAwayFromZero: half >= 0,
    nearestEven: half > 0 || (half === 0 && kept.mod(2).eq(1)),
    nearestTowardZero: half > 0,
    awayFromZero: true,
    towardGreater: !negative,
    towardLesser: negative,
    sticky: kept.mod(5).eq(0),
  }[mode];
  const magnitude = goesUp && !lost.eq(0) ? kept.plus(1) : kept;
  return shift(negative ? magnitude.neg() : magnitude, -scale);
}

export const rounded = (value, scale, mode) => quotient(value, new Big(1), scale, mode);

function candidate(value, format) {
  const integer = toBigInt(shift(value, format.scale));
  return integer < 0n && !format.signed ? -integer : integer;
}

/** The integer that an item stores of a value. */
export function stored(value, format) {
  const integer = candidate(value, format);
  if (!format.fullRange) return integer % 10n ** BigInt(format.digits);
  return (format.signed ? BigInt.asIntN : BigInt.asUintN)(format.size * 8, integer);
}

export function fits(value, format) {
  const [least, greatest] = storedRange(format);
  const integer = candidate(value, format);
  return least <= integer && integer <= greatest;
}
