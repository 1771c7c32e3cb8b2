// Floating-point items and arithmetic.

import { isLittleEndian, sizeOf } from "../generated/format";
import { FloatFunction } from "../generated/machine";
import { reverseBytes, reverseFourBytes } from "./bytes";
import { powerOfTen } from "./digits";

export function loadFloat(address: usize, format: i32): f64 {
  if (sizeOf(format) === 4) {
    const bits = load<u32>(address);
    return <f64>reinterpret<f32>(isLittleEndian(format) ? bits : reverseFourBytes(bits));
  }
  const bits = load<u64>(address);
  return reinterpret<f64>(isLittleEndian(format) ? bits : reverseBytes(bits, 8));
}

/** Whether a value is finite at the size of an item. */
@inline
export function floatFits(value: f64, format: i32): bool {
  return sizeOf(format) === 4 ? abs(<f32>value) <= f32.MAX_VALUE : abs(value) <= f64.MAX_VALUE;
}

export function storeFloat(value: f64, address: usize, format: i32): void {
  if (!floatFits(value, format)) return;
  // Adding zero turns a negative zero into a positive one.
  if (sizeOf(format) === 4) {
    const bits = reinterpret<u32>(<f32>value + 0);
    store<u32>(address, isLittleEndian(format) ? bits : reverseFourBytes(bits));
  } else {
    const bits = reinterpret<u64>(value + 0);
    store<u64>(address, isLittleEndian(format) ? bits : reverseBytes(bits, 8));
  }
}

export function floatAdd(a: f64, b: f64): f64 {
  return a + b;
}

export function floatSubtract(a: f64, b: f64): f64 {
  return a - b;
}

export function floatMultiply(a: f64, b: f64): f64 {
  return a * b;
}

/** Division by zero gives NaN rather than an infinity, which a later division could turn into zero. */
export function floatDivide(a: f64, b: f64): f64 {
  return b === 0 ? NaN : a / b;
}

export function floatNegate(a: f64): f64 {
  return -a;
}

export function floatPower(a: f64, b: f64): f64 {
  if (isNaN(a) || (a === 0 && b < 0)) return NaN;
  return b === 2 ? a * a : Math.pow(a, b);
}

/** Outside its domain a function gives zero, as it does for decimals. */
export function floatFunction(a: f64, name: i32): f64 {
  if (isNaN(a)) return a;
  switch (name) {
    case FloatFunction.SQRT:
      return sqrt(max(a, 0));
    case FloatFunction.EXP:
      return Math.exp(a);
    case FloatFunction.LOG:
      return a > 0 ? Math.log(a) : 0;
    case FloatFunction.LOG10:
      return a > 0 ? Math.log10(a) : 0;
    case FloatFunction.SIN:
      return Math.sin(a);
    case FloatFunction.COS:
      return Math.cos(a);
    case FloatFunction.TAN:
      return Math.tan(a);
    case FloatFunction.ASIN:
      return abs(a) <= 1 ? Math.asin(a) : 0;
    case FloatFunction.ACOS:
      return abs(a) <= 1 ? Math.acos(a) : 0;
    default:
      return Math.atan(a);
  }
}

export function floatCompare(a: f64, b: f64, digits: i32): i32 {
  if (abs(a - b) * <f64>(<i64>powerOfTen(digits & 15)) < max(abs(a), abs(b))) return 0;
  return <i32>(a > b) - <i32>(a < b);
}
