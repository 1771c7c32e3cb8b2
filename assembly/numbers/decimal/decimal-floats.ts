// FLOAT-DECIMAL-16 and FLOAT-DECIMAL-34: IEEE 754 decimal floating point, little-endian, with a binary coefficient.

import { digitsOf, sizeOf, Usage, usageOf, withSize } from "../../generated/format";
import { Decimal } from "./decimal";
import { dropTrailingZeros, truncate, widen } from "./scaling";
import { loadWideBinary, storeWideBinary } from "./wide-binary";

const COEFFICIENT = memory.data(16, 8);
const ONE: u64 = 1;

@inline
export function isDecimalFloat(format: i32): bool {
  return usageOf(format) === Usage.float && digitsOf(format) !== 0;
}

@inline
function isLong(format: i32): bool {
  return sizeOf(format) === 16;
}

/** The scale of a number whose exponent field is zero. */
@inline
function greatestScale(format: i32): i32 {
  return isLong(format) ? 6176 : 398;
}

@inline
function leastScale(format: i32): i32 {
  return isLong(format) ? -6111 : -369;
}

/** How many bits of the top word are below the exponent. */
@inline
function coefficientBits(format: i32): u64 {
  return isLong(format) ? 49 : 53;
}

@inline
function topWordOf(address: usize, format: i32): usize {
  return address + <usize>(sizeOf(format) - 8);
}

/** False for an infinity or a NaN. */
export function isFiniteDecimalFloat(address: usize, format: i32): bool {
  return ((load<u64>(topWordOf(address, format)) >> 59) & 0b1111) !== 0b1111;
}

export function loadDecimalFloat(decimal: Decimal, address: usize, format: i32): void {
  const top = load<u64>(topWordOf(address, format));
  // After the bits 11 the exponent lies two places lower, and the coefficient starts with an implied 100.
  const isLarge = ((top >> 61) & 0b11) === 0b11;
  const bits = coefficientBits(format) - (isLarge ? 2 : 0);
  const exponent = <i32>((top >> bits) & ((ONE << (63 - coefficientBits(format))) - 1));
  memory.copy(COEFFICIENT, address, sizeOf(format));
  store<u64>(topWordOf(COEFFICIENT, format), (top & ((ONE << bits) - 1)) | (isLarge ? ONE << (bits + 2) : 0));
  loadWideBinary(decimal, COEFFICIENT, format, greatestScale(format) - exponent);
  decimal.defined = isFiniteDecimalFloat(address, format);
  if (!decimal.defined || decimal.digitCount() > digitsOf(format)) decimal.trim(0);
  if (decimal.length === 0) decimal.scale = 0;
  else decimal.negative = <i64>top < 0;
}

export function fitsDecimalFloat(decimal: Decimal, format: i32): bool {
  return decimal.length === 0 || decimal.digitCount() - decimal.scale <= digitsOf(format) - leastScale(format);
}

/** Keeps the leading digits. A number that is too large leaves the item as it was. */
export function storeDecimalFloat(decimal: Decimal, address: usize, format: i32): void {
  if (!fitsDecimalFloat(decimal, format)) return;
  const finest = min(decimal.scale + digitsOf(format) - decimal.digitCount(), greatestScale(format));
  if (finest < decimal.scale) truncate(decimal, finest);
  if (decimal.scale > 0) dropTrailingZeros(decimal);
  if (decimal.scale < leastScale(format)) widen(decimal, leastScale(format) - decimal.scale);
  encode(decimal, address, format);
}

function encode(decimal: Decimal, address: usize, format: i32): void {
  memory.fill(address, 0, sizeOf(format));
  if (decimal.length === 0) return;
  const sign = <u64>decimal.negative << 63;
  const exponent = <u64>(greatestScale(format) - decimal.scale);
  const bits = coefficientBits(format);
  decimal.negative = false;
  storeWideBinary(decimal, address, format);
  const top = load<u64>(topWordOf(address, format));
  const large = (<u64>0b11 << 61) | (exponent << (bits - 2)) | (top & ((ONE << (bits - 2)) - 1));
  store<u64>(topWordOf(address, format), sign | (top >> bits === 0 ? (exponent << bits) | top : large));
}

/** Writes 16 bytes that order as binary floating point does, by giving the coefficient all its 34 digits. */
export function storeOrdered(decimal: Decimal, address: usize, format: i32): i32 {
  const long = withSize(format, 16);
  if (decimal.length > 0) widen(decimal, min(34 - decimal.digitCount(), greatestScale(long) - decimal.scale));
  encode(decimal, address, long);
  return long;
}
