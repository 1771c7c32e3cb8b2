import { Rounding } from "../../generated/machine";
import { OCTET, powerOfTen } from "../digits";
import { roundsUp } from "../integers";
import { boundedScale, Decimal, LIMB_DIGITS, MAX_LIMBS, peek, pop } from "./decimal";
import { multiplyAdd, round, settle, widen } from "./scaling";

/** The places that a quotient has beyond those of its operands, as in GnuCOBOL. */
const QUOTIENT_PLACES = 38;

/** Up to this divisor, a remainder and the next limb fit 64 bits. */
const SHORT_DIVISOR: u64 = u64.MAX_VALUE / OCTET - 1;

/** Divides the magnitude by a short divisor. Gives whether there is a remainder. */
@inline
export function divideShort(a: Decimal, divisor: u64): bool {
  let length = a.length;
  let remainder: u64 = 0;
  for (let index = length - 1; index >= 0; index--) {
    const dividend = remainder * OCTET + a.limb(index);
    const quotient = dividend / divisor;
    remainder = dividend - quotient * divisor;
    a.setLimb(index, <u32>quotient);
  }
  while (length > 0 && a.limb(length - 1) === 0) length--;
  a.length = length;
  return remainder !== 0;
}

/** The quotient limb of the part of a that ends at `top`, or one more than it. */
@inline
function estimateLimb(a: Decimal, top: i32, b: Decimal): u64 {
  const first = <u64>b.limb(b.length - 1);
  const second = <u64>b.limb(b.length - 2);
  const leading = <u64>a.limb(top) * OCTET + a.limb(top - 1);
  let estimate = min<u64>(leading / first, OCTET - 1);
  while (estimate * second > (leading - estimate * first) * OCTET + a.limb(top - 2)) estimate--;
  return estimate;
}

/** Subtracts a multiple of b from the part of a that starts at a limb. Gives whether that was too much. */
@inline
function subtractMultiple(a: Decimal, start: i32, b: Decimal, multiple: u64): bool {
  const length = b.length;
  let carry: u64 = 0;
  let borrow: i32 = 0;
  for (let index = 0; index < length; index++) {
    const product = multiple * b.limb(index) + carry;
    carry = product / OCTET;
    const difference = <i32>a.limb(start + index) - <i32>(product - carry * OCTET) + borrow;
    borrow = difference >> 31;
    a.setLimb(start + index, difference + (<i32>OCTET & borrow));
  }
  return <i32>a.limb(start + length) - <i32>carry + borrow < 0;
}

function addBack(a: Decimal, start: i32, b: Decimal): void {
  let carry: u32 = 0;
  for (let index = 0; index < b.length; index++) {
    const sum = a.limb(start + index) + b.limb(index) + carry;
    carry = <u32>(sum >= OCTET);
    a.setLimb(start + index, sum - (OCTET & -carry));
  }
}

/** Divides the magnitude by Knuth's algorithm D, and alters b. Gives whether there is a remainder. */
function divideLong(a: Decimal, b: Decimal): bool {
  const width = b.length;
  const top = a.length;
  if (top < width) {
    a.length = 0;
    return top !== 0;
  }
  // The estimates are good when the divisor's top limb is at least half the base.
  const factor = OCTET / (b.limb(width - 1) + 1);
  multiplyAdd(b, factor, 0);
  multiplyAdd(a, factor, 0);

  // Each quotient limb takes the place of the limb of a that its step clears.
  for (let start = top - width; start >= 0; start--) {
    let limb = estimateLimb(a, start + width, b);
    if (subtractMultiple(a, start, b, limb)) {
      addBack(a, start, b);
      limb--;
    }
    a.setLimb(start + width, <u32>limb);
  }

  let remainder: u32 = 0;
  for (let index = 0; index < width; index++) remainder |= a.limb(index);
  let length = top - width + 1;
  for (let index = 0; index < length; index++) a.setLimb(index, a.limb(index + width));
  while (length > 0 && a.limb(length - 1) === 0) length--;
  a.length = length;
  return remainder !== 0;
}

@inline
function isToNearest(mode: i32): bool {
  return mode === Rounding.nearestAwayFromZero || mode === Rounding.nearestEven || mode === Rounding.nearestTowardZero;
}

/** Divides in one step, if the dividend with that many more places and the divisor fit 64 bits. */
@inline
function divideSmall(a: Decimal, b: Decimal, places: i32, mode: i32): bool {
  if (a.length > 2 || b.length > 2 || <u32>places > 19) return false;
  const power = powerOfTen(places);
  if (clz(a.lowLimbs()) + clz(power) < 64) return false;
  const dividend = a.lowLimbs() * power;
  const divisor = b.lowLimbs();
  let quotient = dividend / divisor;
  const lost = dividend - quotient * divisor;
  quotient += <u64>roundsUp(mode, a.negative, quotient, lost, divisor - lost);
  a.setMagnitude(quotient, a.negative && quotient !== 0, a.scale + places);
  return true;
}

/** Divides a by b, rounding to a scale, and alters b. */
export function divide(a: Decimal, b: Decimal, scale: i32, mode: i32): void {
  if (!a.defined || b.length === 0) return a.setUndefined();
  a.scale -= b.scale;
  a.negative = a.negative !== b.negative;
  if (!divideSmall(a, b, scale - a.scale, mode)) divideLarge(a, b, scale, mode);
  settle(a);
}

function divideLarge(a: Decimal, b: Decimal, scale: i32, mode: i32): void {
  // One more digit, and whether anything is left after it, decide any rounding.
  const places = scale + <i32>isToNearest(mode) - a.scale;
  const room = (MAX_LIMBS + 1 + b.length - a.length) * LIMB_DIGITS;
  if (places > 0) widen(a, min(places, room));

  const divisor = b.lowLimbs();
  const inexact = b.length <= 2 && divisor <= SHORT_DIVISOR ? divideShort(a, divisor) : divideLong(a, b);
  round(a, scale, mode, inexact);
}

export function decimalDivide(): void {
  const b = pop();
  const a = peek();
  divide(a, b, max(a.scale - b.scale, 0) + QUOTIENT_PLACES, Rounding.truncation);
}

export function decimalDivideTo(scale: i64, mode: i32): void {
  const b = pop();
  divide(peek(), b, boundedScale(scale), mode);
}
