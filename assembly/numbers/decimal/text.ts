// Decimals as ASCII text, for the host. Empty text is the undefined decimal.

import { Character, EVERY_BYTE, spreadEight } from "../digits";
import { boundedScale, Decimal, LIMB_DIGITS, MAX_LIMBS, pop, push } from "./decimal";
import { multiplyAdd, settle } from "./scaling";

const MAX_TEXT_DIGITS = MAX_LIMBS * LIMB_DIGITS;
const BUFFER = memory.data(MAX_TEXT_DIGITS + 32, 16);

/** The address of room for the digits of any decimal, its sign and its exponent. */
export function decimalTextBuffer(): usize {
  return BUFFER;
}

@inline
function putLimb(address: usize, limb: u32): usize {
  store<u64>(address, spreadEight(limb) | (EVERY_BYTE * <u64>Character.zero));
  return address + LIMB_DIGITS;
}

/** Writes a decimal in the form "-00000125e-00000002", and gives the length. */
export function popDecimalText(): usize {
  const decimal = pop();
  if (!decimal.defined) return 0;
  let end = BUFFER;
  if (decimal.negative) store<u8>(end++, Character.minus);
  for (let index = max(decimal.length - 1, 0); index >= 0; index--) end = putLimb(end, decimal.limbOrZero(index));
  store<u8>(end++, Character.e);
  if (decimal.scale > 0) store<u8>(end++, Character.minus);
  return putLimb(end, abs(decimal.scale)) - BUFFER;
}

/** Appends a digit to a magnitude, or past the limit of precision a zero. */
@inline
export function appendDigit(decimal: Decimal, digit: u32): void {
  if (decimal.length <= MAX_LIMBS) multiplyAdd(decimal, 10, digit);
  else decimal.scale--;
}

function readExponent(start: usize, end: usize): i32 {
  let exponent = 0;
  for (let address = start; address < end; address++) {
    const digit = <u32>load<u8>(address) - Character.zero;
    if (digit <= 9) exponent = boundedScale(exponent * 10 + digit);
  }
  return load<u8>(start) === <u8>Character.minus ? -exponent : exponent;
}

/** Reads text such as "-1.25" or "125e-40". */
export function pushDecimalText(length: usize): void {
  const decimal = push();
  if (length === 0) return decimal.setUndefined();
  decimal.setInteger(0, 0);
  const end = BUFFER + length;
  let inFraction = false;
  for (let address = BUFFER; address < end; address++) {
    const character = <i32>load<u8>(address);
    if (character === Character.e) {
      decimal.scale -= readExponent(address + 1, end);
      break;
    }
    if (character === Character.point) inFraction = true;
    if (<u32>(character - Character.zero) > 9) continue;
    appendDigit(decimal, character - Character.zero);
    decimal.scale += <i32>inFraction;
  }
  if (load<u8>(BUFFER) === <u8>Character.minus) decimal.negate();
  settle(decimal);
}
