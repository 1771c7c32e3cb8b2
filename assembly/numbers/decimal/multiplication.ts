// Products, remainders and integer powers.

import { Rounding } from "../../generated/machine";
import { OCTET } from "../digits";
import { decimalSubtract } from "./addition";
import { Decimal, DECIMAL_SIZE, LIMB_DIGITS, MAX_LIMBS, peek, pop, push } from "./decimal";
import { divide } from "./division";
import { alignTo, dropTrailingZeros, multiplyAdd, settle, truncate } from "./scaling";

const FACTOR = memory.data(DECIMAL_SIZE, 16);
const BASE = memory.data(DECIMAL_SIZE, 16);
const PRODUCT = memory.data(DECIMAL_SIZE, 16);

/** The significant digits of a negative power: enough for the product of two items of 38 digits. */
const RECIPROCAL_DIGITS = 12 * LIMB_DIGITS;

/** The sum of a[i] × b[column − i] for i from `first` up to `end`. 64 bits hold 1,844 such products. */
@inline
function sumOfProducts(a: Decimal, b: Decimal, column: i32, first: i32, end: i32): u64 {
  let sum: u64 = 0;
  for (let index = first; index < end; index++) sum += <u64>a.limb(index) * <u64>b.limb(column - index);
  return sum;
}

/** A column of a square, where each product but the middle one comes twice. */
@inline
function columnOfSquare(a: Decimal, column: i32, first: i32): u64 {
  const middle = column & 1 ? 0 : <u64>a.limb(column >> 1);
  return 2 * sumOfProducts(a, a, column, first, (column + 1) >> 1) + middle * middle;
}

/** Multiplies a by b, which may be a itself. */
export function multiply(a: Decimal, b: Decimal): void {
  if (!a.defined || !b.defined) return a.setUndefined();
  const aLength = a.length;
  const bLength = b.length;
  a.scale += b.scale;
  a.negative = a.negative !== b.negative;
  if (aLength === 0 || bLength === 0) {
    a.trim(0);
  } else if (bLength === 1) {
    multiplyAdd(a, b.limb(0), 0);
  } else {
    const factor = changetype<Decimal>(FACTOR);
    factor.copy(a);
    const last = aLength + bLength - 1;
    let carry: u64 = 0;
    for (let column = 0; column < last; column++) {
      const first = max(0, column - bLength + 1);
      const end = min(column + 1, aLength);
      const sum = carry + (a === b ? columnOfSquare(factor, column, first) : sumOfProducts(factor, b, column, first, end));
      carry = sum / OCTET;
      a.setLimb(column, <u32>(sum - carry * OCTET));
    }
    a.setLimb(last, <u32>carry);
    a.length = last + <i32>(carry !== 0);
  }
  settle(a);
}

export function decimalMultiply(): void {
  const b = pop();
  multiply(peek(), b);
}

export function decimalRemainder(mode: i32): void {
  const b = pop();
  const a = peek();
  if (!b.defined) return a.setUndefined();
  if (b.length === 0) return a.trim(0);
  const divisor = changetype<Decimal>(BASE);
  divisor.copy(b);
  const product = changetype<Decimal>(PRODUCT);
  product.copy(a);
  divide(product, b, 0, mode);
  multiply(product, divisor);
  push().copy(product);
  decimalSubtract();
}

/** The magnitude of an exponent. One beyond 64 bits becomes a huge one of the same parity. */
function exponentOf(decimal: Decimal): u64 {
  alignTo(decimal, 0);
  return decimal.fitsBits() ? decimal.lowBits() : u64.MAX_VALUE - <u64>(~decimal.limb(0) & 1);
}

/** Raises a decimal to a power of one or more, by squaring, and keeps so many limbs of each step. */
export function raise(decimal: Decimal, exponent: u64, limbs: i32): void {
  dropTrailingZeros(decimal);
  const base = changetype<Decimal>(BASE);
  base.copy(decimal);
  for (let bit = 62 - <i32>clz(exponent); bit >= 0; bit--) {
    multiply(decimal, decimal);
    if ((exponent >> <u64>bit) & 1) multiply(decimal, base);
    if (decimal.length > limbs) truncate(decimal, decimal.scale - (decimal.length - limbs) * LIMB_DIGITS);
  }
}

export function decimalPower(isLenient: i32): void {
  const b = pop();
  const a = peek();
  if (!a.defined || !b.defined) return a.setUndefined();
  const exponent = exponentOf(b);
  if (a.length === 0 && (exponent === 0 ? !isLenient : b.negative)) return a.setUndefined();
  if (exponent === 0) return a.setInteger(1, 0);
  raise(a, exponent, MAX_LIMBS);
  if (!b.negative) return;
  // The reciprocal of what is too great to hold is too small to tell from zero.
  if (!a.defined) return a.setInteger(0, 0);

  b.copy(a);
  a.setInteger(1, 0);
  divide(a, b, b.digitCount() - b.scale + RECIPROCAL_DIGITS, Rounding.truncation);
  dropTrailingZeros(a);
}
