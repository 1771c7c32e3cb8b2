// Addition, subtraction and comparison, and the kernels that take one decimal.

import { OCTET } from "../digits";
import { boundedScale, Decimal, DECIMAL_SIZE, LIMB_DIGITS, peek, pop, WORKING_LIMBS } from "./decimal";
import { round, settle, truncate, widen } from "./scaling";

const COMPARED = memory.data(2 * DECIMAL_SIZE, 16);

/** Gives two decimals one scale. Digits are lost only where they are far below the precision of a sum. */
@inline
function align(a: Decimal, b: Decimal): void {
  if (a.scale === b.scale) return;
  const coarse = a.scale < b.scale ? a : b;
  const fine = a.scale < b.scale ? b : a;
  const places = fine.scale - coarse.scale;
  const room = (WORKING_LIMBS + 2 - coarse.length) * LIMB_DIGITS;
  if (places <= room || coarse.length === 0) {
    widen(coarse, places);
  } else {
    widen(coarse, room);
    truncate(fine, coarse.scale);
  }
}

@inline
function compareMagnitudes(a: Decimal, b: Decimal): i32 {
  if (a.length !== b.length) return a.length < b.length ? -1 : 1;
  for (let index = a.length - 1; index >= 0; index--) {
    if (a.limb(index) !== b.limb(index)) return a.limb(index) < b.limb(index) ? -1 : 1;
  }
  return 0;
}

@inline
function addMagnitudes(a: Decimal, b: Decimal): void {
  const length = max(a.length, b.length);
  let carry: u32 = 0;
  for (let index = 0; index < length; index++) {
    const sum = a.limbOrZero(index) + b.limbOrZero(index) + carry;
    carry = <u32>(sum >= OCTET);
    a.setLimb(index, sum - (OCTET & -carry));
  }
  a.setLimb(length, carry);
  a.length = length + carry;
}

@inline
function subtractMagnitudes(result: Decimal, greater: Decimal, lesser: Decimal): void {
  const length = greater.length;
  let borrow: i32 = 0;
  for (let index = 0; index < length; index++) {
    const difference = <i32>greater.limb(index) - <i32>lesser.limbOrZero(index) + borrow;
    borrow = difference >> 31;
    result.setLimb(index, difference + (<i32>OCTET & borrow));
  }
  result.negative = greater.negative;
  result.trim(length);
}

export function decimalAdd(): void {
  const b = pop();
  const a = peek();
  if (!a.defined || !b.defined) return a.setUndefined();
  align(a, b);
  if (a.negative === b.negative) {
    addMagnitudes(a, b);
  } else {
    const ordered = compareMagnitudes(a, b) >= 0;
    subtractMagnitudes(a, ordered ? a : b, ordered ? b : a);
  }
  settle(a);
}

export function decimalSubtract(): void {
  peek().negate();
  decimalAdd();
}

/** May widen either decimal. */
function compare(a: Decimal, b: Decimal): i32 {
  if (a.negative !== b.negative) return a.negative ? -1 : 1;
  const direction = a.negative ? -1 : 1;
  align(a, b);
  return compareMagnitudes(a, b) * direction;
}

export function decimalCompare(): i32 {
  const b = pop();
  return compare(pop(), b);
}

/** Of the top two decimals, keeps the first unless it compares with the second as `losing`. */
function choose(losing: i32): void {
  const b = pop();
  const a = peek();
  if (!a.defined || !b.defined) return a.setUndefined();
  const first = changetype<Decimal>(COMPARED);
  const second = changetype<Decimal>(COMPARED + DECIMAL_SIZE);
  first.copy(a);
  second.copy(b);
  if (compare(first, second) === losing) a.copy(b);
}

export function decimalMinimum(): void {
  choose(1);
}

export function decimalMaximum(): void {
  choose(-1);
}

export function decimalNegate(): void {
  peek().negate();
}

export function decimalAbsolute(): void {
  peek().negative = false;
}

export function decimalRound(scale: i64, mode: i32): void {
  const decimal = peek();
  round(decimal, boundedScale(scale), mode, false);
  settle(decimal);
}

export function decimalIsDefined(): i32 {
  return <i32>peek().defined;
}
