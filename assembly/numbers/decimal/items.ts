// Decimals to and from integers and items.

import {
  digitsOf,
  isFullRange,
  isSigned,
  isSignLeading,
  isSignless,
  isSignSeparate,
  scaleOf,
  sizeOf,
  Usage,
  usageOf,
} from "../../generated/format";
import { SignedDigit } from "../../generated/machine";
import { loadBinary, storeBinary } from "../binary";
import { loadBytes, storeBytes } from "../bytes";
import { gatherEight, gatherNibbles, OCTET, powerOfTen, spreadEight, spreadNibbles } from "../digits";
import { floatFits, loadFloat, storeFloat } from "../floats";
import { isMinusNibble, isPadded, loadPacked, pairCount, signNibble } from "../packed";
import {
  digitZones,
  loadDigits,
  loadZoned,
  separateSignByte,
  signAddress,
  signedDigitAt,
  signedDigitByte,
  storeDigits,
} from "../zoned";
import { setFloat, toFloat } from "./conversion";
import { fitsDecimalFloat, isDecimalFloat, loadDecimalFloat, storeDecimalFloat } from "./decimal-floats";
import { isNational, narrow, NARROWED, narrowFormat, widenInto } from "../national";
import { boundedScale, Decimal, DECIMAL_SIZE, LIMB_DIGITS, peek, pop, push } from "./decimal";
import { fitsVector, loadPackedVector, storePackedVector } from "./packed-vector";
import { alignTo, keepLowDigits, multiplyAdd, settle } from "./scaling";
import { fitsWideBinary, loadWideBinary, storeWideBinary } from "./wide-binary";

const MAX_INTEGER_DIGITS = 18;
const SCRATCH = memory.data(DECIMAL_SIZE, 16);

export function decimalFromInteger(value: i64, scale: i64): void {
  const decimal = push();
  decimal.setInteger(value, boundedScale(scale));
  settle(decimal);
}

export function decimalToInteger(scale: i64): i64 {
  const decimal = pop();
  const places = scale - decimal.scale;
  if (decimal.length <= 2 && <u64>places <= 2) {
    const small = <i64>(decimal.lowLimbs() * powerOfTen(<i32>places));
    return decimal.negative ? -small : small;
  }
  alignTo(decimal, boundedScale(scale));
  const magnitude = <i64>(decimal.fitsBits() ? min<u64>(decimal.lowBits(), i64.MAX_VALUE) : i64.MAX_VALUE);
  return decimal.negative ? -magnitude : magnitude;
}

/** Sets a limb to a value that may be too great for it, and gives what carries to the next. */
@inline
function setLimbCarrying(decimal: Decimal, index: i32, value: u32): u32 {
  const carry = value / OCTET;
  decimal.setLimb(index, value - carry * OCTET);
  return carry;
}

@inline
function firstDigitAddress(address: usize, format: i32): usize {
  return address + <usize>(isSigned(format) && isSignSeparate(format) && isSignLeading(format));
}

function loadWideZoned(decimal: Decimal, address: usize, format: i32): void {
  const start = firstDigitAddress(address, format);
  let count = digitsOf(format);
  let negative = false;
  // What the sign's byte adds to the first and the last digit, beyond its low nibble.
  let firstExcess: u32 = 0;
  let carry: u32 = 0;
  if (isSigned(format)) {
    const sign = signAddress(address, format);
    if (isSignSeparate(format)) {
      negative = <u32>load<u8>(sign) === separateSignByte(true);
    } else {
      const meaning = signedDigitAt(sign);
      const excess = (meaning & SignedDigit.value) - (<u32>load<u8>(sign) & 0x0f);
      negative = (meaning & SignedDigit.negative) !== 0;
      if (isSignLeading(format)) firstExcess = excess;
      else carry = excess;
    }
  }
  let index = 0;
  for (; count > LIMB_DIGITS; index++) {
    count -= LIMB_DIGITS;
    carry = setLimbCarrying(decimal, index, <u32>gatherEight(load<u64>(start + count)) + carry);
  }
  const head = <u32>loadDigits(start, count) + firstExcess * <u32>powerOfTen(count - 1);
  decimal.setLimb(index + 1, setLimbCarrying(decimal, index, head + carry));
  decimal.negative = negative;
  decimal.trim(index + 2);
}

function storeZonedDecimal(decimal: Decimal, address: usize, format: i32): void {
  const start = firstDigitAddress(address, format);
  const zones = digitZones();
  let count = digitsOf(format);
  let index = 0;
  for (; count > LIMB_DIGITS; index++) {
    count -= LIMB_DIGITS;
    store<u64>(start + count, spreadEight(decimal.limbOrZero(index)) | zones);
  }
  storeDigits(start, decimal.limbOrZero(index), count, zones);
  if (!isSigned(format)) return;
  const sign = signAddress(address, format);
  const digit = <u32>load<u8>(sign) & 0x0f;
  store<u8>(sign, isSignSeparate(format) ? separateSignByte(decimal.negative) : signedDigitByte(digit, decimal.negative));
}

function loadWidePacked(decimal: Decimal, address: usize, format: i32): void {
  let count = pairCount(format);
  const last = isSignless(format) ? 0 : <u32>load<u8>(address + count);
  // The digit beside the sign moves all the others up by one place.
  const weight: u32 = isSignless(format) ? 1 : 10;
  let carry = last >> 4;
  let index = 0;
  for (; count > 4; index++) {
    count -= 4;
    carry = setLimbCarrying(decimal, index, gatherNibbles(load<u32>(address + count)) * weight + carry);
  }
  const head = <u32>loadBytes(address, count) & ~(<u32>isPadded(format) * 0xf0);
  carry = setLimbCarrying(decimal, index, gatherNibbles(head << (32 - count * 8)) * weight + carry);
  decimal.setLimb(index + 1, carry);
  decimal.negative = isSigned(format) && isMinusNibble(last);
  decimal.trim(index + 2);
}

function storePackedDecimal(decimal: Decimal, address: usize, format: i32): void {
  // With a last digit of zero to make room for the sign, each limb is four bytes.
  let sign: u32 = 0;
  if (!isSignless(format)) {
    sign = signNibble(decimal.negative, format) << 24;
    multiplyAdd(decimal, 10, 0);
  }
  let count = sizeOf(format);
  let index = 0;
  for (; count > 4; index++) {
    count -= 4;
    store<u32>(address + count, spreadNibbles(decimal.limbOrZero(index)) | sign);
    sign = 0;
  }
  storeBytes(address, (spreadNibbles(decimal.limbOrZero(index)) | sign) >> (32 - count * 8), count);
}

@inline
function isWideBinary(format: i32): bool {
  return usageOf(format) === Usage.binary && sizeOf(format) > 8;
}

export function loadDecimal(address: usize, format: i32): void {
  if (isNational(format)) {
    address = narrow(address, format);
    format = narrowFormat(format);
  }
  const decimal = push();
  const usage = usageOf(format);
  const scale = scaleOf(format);
  if (usage === Usage.float) {
    if (isDecimalFloat(format)) loadDecimalFloat(decimal, address, format);
    else setFloat(decimal, loadFloat(address, format));
  } else if (isWideBinary(format)) {
    loadWideBinary(decimal, address, format, scale);
  } else if (usage === Usage.binary) {
    const bits = loadBinary(address, format);
    const negative = isSigned(format) && bits < 0;
    decimal.setMagnitude(negative ? -bits : bits, negative, scale);
  } else if (digitsOf(format) <= MAX_INTEGER_DIGITS) {
    decimal.setInteger(usage === Usage.zoned ? loadZoned(address, format) : loadPacked(address, format), scale);
  } else {
    decimal.scale = scale;
    decimal.defined = true;
    if (usage === Usage.zoned) loadWideZoned(decimal, address, format);
    else if (!fitsVector(format) || !loadPackedVector(decimal, address, format)) loadWidePacked(decimal, address, format);
  }
}

export function storeDecimal(address: usize, format: i32): void {
  const decimal = pop();
  if (!decimal.defined) return;
  const usage = usageOf(format);
  if (isDecimalFloat(format)) return storeDecimalFloat(decimal, address, format);
  if (usage === Usage.float) return storeFloat(toFloat(decimal), address, format);

  alignTo(decimal, scaleOf(format));
  if (!isFullRange(format)) keepLowDigits(decimal, digitsOf(format));
  if (usage === Usage.packed) {
    if (fitsVector(format)) storePackedVector(decimal, address, format);
    else storePackedDecimal(decimal, address, format);
  } else if (usage === Usage.zoned) {
    storeZonedDecimal(decimal, address, format);
  } else if (usage === Usage.national) {
    storeZonedDecimal(decimal, NARROWED, narrowFormat(format));
    widenInto(address, format);
  } else if (isWideBinary(format)) {
    storeWideBinary(decimal, address, format);
  } else {
    const bits = <i64>decimal.lowBits();
    storeBinary(decimal.negative && isSigned(format) ? -bits : bits, address, format);
  }
}

function fitsBytes(decimal: Decimal, format: i32): bool {
  alignTo(decimal, scaleOf(format));
  if (isWideBinary(format)) return fitsWideBinary(decimal, format);
  const spare = <u64>(64 - sizeOf(format) * 8);
  const all = u64.MAX_VALUE >> spare;
  const greatest = isSigned(format) ? (all >> 1) + <u64>decimal.negative : all;
  return decimal.fitsBits() && decimal.lowBits() <= greatest;
}

export function decimalFits(format: i32): i32 {
  const decimal = peek();
  if (decimal.length === 0) return <i32>decimal.defined;
  const isFloat = usageOf(format) === Usage.float;
  if (!isFloat && !isFullRange(format)) {
    return <i32>(decimal.digitCount() - decimal.scale <= digitsOf(format) - scaleOf(format));
  }
  if (isDecimalFloat(format)) return <i32>fitsDecimalFloat(decimal, format);
  const copy = changetype<Decimal>(SCRATCH);
  copy.copy(decimal);
  return <i32>(isFloat ? floatFits(toFloat(copy), format) : fitsBytes(copy, format));
}
