// Conversion between decimals and binary floating point.

import { Rounding } from "../../generated/machine";
import { magnitudeOf, powerOfTen } from "../digits";
import { boundedScale, Decimal, DECIMAL_SIZE, pop, push } from "./decimal";
import { multiplyAdd, round, settle, widen } from "./scaling";

const SCRATCH = memory.data(DECIMAL_SIZE, 16);
const WHOLE = memory.data(DECIMAL_SIZE, 16);

/** Integers up to here, and powers of ten up to 10^22, are exact as floats. */
const EXACT_INTEGER: u64 = (<u64>1) << 53;
const EXACT_POWER = 22;

/** The greatest powers of 2 and of 5 that are below the base of a limb. */
const TWOS_AT_ONCE = 26;
const FIVES_AT_ONCE = 11;

/** Multiplies by 2^exponent. */
function scaleByTwos(decimal: Decimal, exponent: i32): void {
  while (exponent !== 0) {
    const step = max(min(exponent, TWOS_AT_ONCE), -FIVES_AT_ONCE);
    // Halving is multiplying by 5 and moving the point.
    multiplyAdd(decimal, step > 0 ? 1 << step : <u32>(powerOfTen(-step) >> <u64>-step), 0);
    decimal.scale -= min(step, 0);
    exponent -= step;
    settle(decimal);
  }
}

/** Sets a decimal to the exact value of a float. Infinities and NaN are undefined. */
export function setFloat(decimal: Decimal, value: f64): void {
  if (!isFinite(value)) return decimal.setUndefined();
  if (value === 0) return decimal.setInteger(0, 0);
  const bits = reinterpret<u64>(value);
  const biased = <i32>(bits >> 52) & 0x7ff;
  const hiddenBit = (<u64>1) << 52;
  const significand = (bits & (hiddenBit - 1)) | (biased === 0 ? 0 : hiddenBit);
  const zeros = ctz(significand);
  decimal.setMagnitude(significand >> zeros, value < 0, 0);
  scaleByTwos(decimal, max(biased, 1) - 1075 + <i32>zeros);
}

/** One correctly rounded operation on exact operands. */
@inline
function scaleExactly(magnitude: u64, scale: i32): f64 {
  const places = abs(scale);
  const power = <f64>powerOfTen(places >> 1) * <f64>powerOfTen(places - (places >> 1));
  return scale > 0 ? <f64>(<i64>magnitude) / power : <f64>(<i64>magnitude) * power;
}

@inline
function powerOfTwo(exponent: i32): f64 {
  return reinterpret<f64>(<u64>(exponent + 1023) << 52);
}

function nearestMagnitude(decimal: Decimal): f64 {
  if (decimal.length <= 2 && decimal.lowLimbs() <= EXACT_INTEGER && abs(decimal.scale) <= EXACT_POWER) {
    return scaleExactly(decimal.lowLimbs(), decimal.scale);
  }
  const exponent = decimal.digitCount() - decimal.scale;
  if (decimal.length === 0 || exponent < -330) return 0;
  if (exponent > 310) return Infinity;

  // Make it an integer of 58 to 63 bits whose last bit records any fraction, which then rounds as the
  // whole would. 217706 / 65536 is the binary logarithm of 10.
  const twos = 62 - ((exponent * 217_706) >> 16);
  scaleByTwos(decimal, twos);
  if (decimal.scale < 0) widen(decimal, -decimal.scale);
  const whole = changetype<Decimal>(WHOLE);
  whole.copy(decimal);
  round(whole, 0, Rounding.truncation, false);
  round(decimal, 0, Rounding.awayFromZero, false);
  const bits = whole.lowBits() | <u64>(whole.lowBits() !== decimal.lowBits());
  return <f64>bits * powerOfTwo(-(twos >> 1)) * powerOfTwo((twos >> 1) - twos);
}

/** The float nearest to a decimal, which this alters. */
export function toFloat(decimal: Decimal): f64 {
  if (!decimal.defined) return NaN;
  const negative = decimal.negative;
  const magnitude = nearestMagnitude(decimal);
  return negative ? 0 - magnitude : magnitude;
}

export function floatFromInteger(value: i64, scale: i64): f64 {
  if (scale === 0) return <f64>value;
  const places = boundedScale(scale);
  if (magnitudeOf(value) <= EXACT_INTEGER && abs(places) <= EXACT_POWER) return scaleExactly(value, places);
  const decimal = changetype<Decimal>(SCRATCH);
  decimal.setInteger(value, places);
  return toFloat(decimal);
}

export function floatFromDecimal(): f64 {
  return toFloat(pop());
}

export function decimalFromFloat(value: f64): void {
  setFloat(push(), value);
}
