// The functions that financial loops use most. The host has the rest, with the same precision.

import { Rounding } from "../../generated/machine";
import { decimalAdd, decimalSubtract } from "./addition";
import { toFloat } from "./conversion";
import { Decimal, DECIMAL_SIZE, LIMB_DIGITS, peek, pop, push } from "./decimal";
import { divide } from "./division";
import { multiply, raise } from "./multiplication";
import { dropTrailingZeros, multiplyAdd, round, truncate } from "./scaling";

const RESULT_DIGITS = 50;
const TRUSTED_DIGITS = 44;
const SHORT_DIGITS = 38;
const WORKING_DIGITS = 60;
const FLOAT_DIGITS = 15;

const FIRST = memory.data(DECIMAL_SIZE, 16);
const SECOND = memory.data(DECIMAL_SIZE, 16);

@inline
function exponentOf(decimal: Decimal): i32 {
  return decimal.digitCount() - decimal.scale;
}

/** Rounds an approximate result, to a short number if it differs from one only in digits that cannot be trusted. */
function settleApproximate(result: Decimal): void {
  const short = changetype<Decimal>(SECOND);
  const exponent = exponentOf(result);
  result.scale += exponent;
  short.copy(result);
  round(short, TRUSTED_DIGITS, Rounding.nearestEven, false);
  dropTrailingZeros(short);
  if (short.scale <= SHORT_DIGITS) result.copy(short);
  else round(result, RESULT_DIGITS, Rounding.nearestEven, false);
  result.scale -= exponent;
}

/** A step of Newton's method doubles the digits of the root on the stack that are right. */
function improveRoot(square: Decimal, places: i32): void {
  const root = peek();
  const divisor = changetype<Decimal>(SECOND);
  divisor.copy(root);
  const quotient = push();
  quotient.copy(square);
  divide(quotient, divisor, places, Rounding.truncation);
  decimalAdd();
  multiplyAdd(root, 5, 0);
  root.scale++;
}

export function decimalSquareRoot(): void {
  const root = peek();
  if (root.negative) return root.setUndefined();
  if (root.length === 0) return;
  const square = changetype<Decimal>(FIRST);
  square.copy(root);
  const shift = (exponentOf(square) - 1) >> 1;
  square.scale += 2 * shift;
  truncate(square, WORKING_DIGITS);
  root.copy(square);
  root.setInteger(<i64>(sqrt(toFloat(root)) * 1e15), FLOAT_DIGITS);
  improveRoot(square, WORKING_DIGITS / 2 + 1);
  improveRoot(square, WORKING_DIGITS);
  settleApproximate(root);
  root.scale -= shift;
}

function divideToWorkingDigits(dividend: Decimal, divisor: Decimal): void {
  divide(dividend, divisor, WORKING_DIGITS - exponentOf(dividend) + exponentOf(divisor), Rounding.truncation);
}

/** rate × growth ÷ (growth − 1), where growth is (1 + rate) to the power of the periods. */
export function decimalAnnuity(periods: i64): void {
  const rate = peek();
  if (!rate.defined) return;
  if (rate.negative || periods <= 0) return rate.setInteger(0, 0);
  const growth = push();
  const divisor = changetype<Decimal>(FIRST);
  growth.copy(rate);
  push().setInteger(1, 0);
  decimalAdd();
  // Taking 1 away again will cancel as many digits as the rate has zeros after its point.
  raise(growth, periods, (WORKING_DIGITS + max(-exponentOf(rate), 0)) / LIMB_DIGITS + 3);
  push().copy(growth);
  push().setInteger(1, 0);
  decimalSubtract();
  divisor.copy(pop());
  pop();
  // Growth beyond all range leaves only the interest to pay.
  if (!growth.defined) return;
  if (divisor.length === 0) {
    rate.setInteger(1, 0);
    divisor.setInteger(periods, 0);
  } else {
    multiply(rate, growth);
  }
  divideToWorkingDigits(rate, divisor);
  settleApproximate(rate);
}
