// Zoned items of up to 18 digits. An invalid digit counts as the low nibble of its byte.

import { digitsOf, isSigned, isSignLeading, isSignSeparate } from "../generated/format";
import { Region, SignedDigit } from "../generated/machine";
import { loadBytes, storeBytes } from "./bytes";
import {
  Character,
  EVERY_BYTE,
  gatherEight,
  gatherFour,
  magnitudeOf,
  OCTET,
  spreadEight,
  spreadFour,
  storageByte,
} from "./digits";

/** The value of 0 to 8 digits. */
@inline
export function loadDigits(address: usize, count: i32): u64 {
  const word = loadBytes(address, count);
  if (count <= 1) return word & 0x0f;
  if (count <= 4) return <u64>gatherFour((<u32>word) << (32 - count * 8));
  return gatherEight(word << <u64>(64 - count * 8));
}

/** Writes a value of 0 to 8 digits. `zones` is the byte for zero, eight times over. */
@inline
export function storeDigits(address: usize, value: u32, count: i32, zones: u64): void {
  let word = <u64>value;
  if (count > 4) word = spreadEight(value) >> <u64>(64 - count * 8);
  else if (count > 1) word = <u64>(spreadFour(value) >> (32 - count * 8));
  storeBytes(address, word | zones, count);
}

@inline
export function digitZones(): u64 {
  return <u64>storageByte(Character.zero) * EVERY_BYTE;
}

/** The `SignedDigit` bits of the byte at an address. */
@inline
export function signedDigitAt(address: usize): u32 {
  return <u32>load<u8>(<usize>load<u8>(address), Region.signedDigits);
}

@inline
export function signedDigitByte(digit: u32, negative: bool): u32 {
  return <u32>load<u8>(<usize>digit + (negative ? Region.negativeDigits : Region.positiveDigits));
}

@inline
export function separateSignByte(negative: bool): u32 {
  return storageByte(negative ? Character.minus : Character.plus);
}

/** Where a signed item keeps its sign. */
@inline
export function signAddress(address: usize, format: i32): usize {
  if (isSignLeading(format)) return address;
  return address + digitsOf(format) - (isSignSeparate(format) ? 0 : 1);
}

/** The first of the digits that carry no sign. */
@inline
export function plainDigitsAddress(address: usize, format: i32): usize {
  return address + (<i32>isSigned(format) & <i32>isSignLeading(format));
}

@inline
export function hasSignedDigit(format: i32): bool {
  return <bool>(<i32>isSigned(format) & <i32>!isSignSeparate(format));
}

/** 10^exponent up to 10^31, in a form that folds when the exponent is a constant. */
@inline
function foldingPowerOfTen(exponent: i32): u64 {
  const low = (exponent & 1 ? 10 : 1) * (exponent & 2 ? 100 : 1) * (exponent & 4 ? 10_000 : 1);
  return <u64>low * (exponent & 8 ? <u64>OCTET : 1) * (exponent & 16 ? <u64>OCTET * OCTET : 1);
}

export function loadZoned(address: usize, format: i32): i64 {
  const count = digitsOf(format) - <i32>hasSignedDigit(format);
  const start = plainDigitsAddress(address, format);
  const head = count - (count > 16 ? 16 : count > 8 ? 8 : 0);
  let magnitude = loadDigits(start, head);
  if (count > 8) magnitude = magnitude * OCTET + gatherEight(load<u64>(start + head));
  if (count > 16) magnitude = magnitude * OCTET + gatherEight(load<u64>(start + head, 8));
  if (!isSigned(format)) return magnitude;

  const sign = signAddress(address, format);
  if (isSignSeparate(format)) {
    return select<i64>(-magnitude, magnitude, <u32>load<u8>(sign) === separateSignByte(true));
  }
  const meaning = signedDigitAt(sign);
  const digit = <u64>(meaning & SignedDigit.value);
  magnitude = isSignLeading(format) ? magnitude + digit * foldingPowerOfTen(count) : magnitude * 10 + digit;
  return select<i64>(-magnitude, magnitude, meaning & SignedDigit.negative);
}

/** The value must fit the item. */
export function storeZoned(value: i64, address: usize, format: i32): void {
  let count = digitsOf(format);
  let rest = <u64>value;
  if (isSigned(format)) {
    rest = magnitudeOf(value);
    let sign: u32;
    if (isSignSeparate(format)) {
      sign = separateSignByte(value < 0);
    } else if (isSignLeading(format)) {
      const weight = foldingPowerOfTen(--count);
      sign = signedDigitByte(<u32>(rest / weight), value < 0);
      rest %= weight;
    } else {
      const tens = rest / 10;
      sign = signedDigitByte(<u32>(rest - tens * 10), value < 0);
      rest = tens;
      count--;
    }
    store<u8>(signAddress(address, format), sign);
  }

  const start = plainDigitsAddress(address, format);
  const zones = digitZones();
  if (count > 8) {
    count -= 8;
    rest = storeLowOctet(start + count, rest, zones);
  }
  if (count > 8) {
    count -= 8;
    rest = storeLowOctet(start + count, rest, zones);
  }
  storeDigits(start, <u32>rest, count, zones);
}

/** Writes the last eight digits of a value, and gives the rest. */
@inline
function storeLowOctet(address: usize, value: u64, zones: u64): u64 {
  const rest = value / OCTET;
  store<u64>(address, spreadEight(<u32>(value - rest * OCTET)) | zones);
  return rest;
}
