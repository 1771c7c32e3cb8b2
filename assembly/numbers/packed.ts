// Packed items of up to 18 digits. An invalid digit counts at its face value; a padding nibble is ignored.

import { digitsOf, isSigned, isSignless, sizeOf } from "../generated/format";
import { loadBytes, storeBytes } from "./bytes";
import { gatherNibbles, magnitudeOf, OCTET, spreadNibbles } from "./digits";

export const enum SignNibble {
  plus = 0xc,
  minus = 0xd,
  unsigned = 0xf,
  otherMinus = 0xb,
}

@inline
export function isMinusNibble(lastByte: u32): bool {
  return <bool>((((1 << SignNibble.minus) | (1 << SignNibble.otherMinus)) >> (lastByte & 0x0f)) & 1);
}

@inline
export function signNibble(negative: bool, format: i32): u32 {
  return isSigned(format) ? SignNibble.plus + <u32>negative : SignNibble.unsigned;
}

/** Whether the first nibble is padding. */
@inline
export function isPadded(format: i32): bool {
  return (digitsOf(format) & 1) === <i32>isSignless(format);
}

/** The bytes that hold no sign. */
@inline
export function pairCount(format: i32): i32 {
  return sizeOf(format) - <i32>!isSignless(format);
}

export function loadPacked(address: usize, format: i32): i64 {
  const count = pairCount(format);
  const head = count - (count > 8 ? 8 : count > 4 ? 4 : 0);
  const word = <u32>loadBytes(address, head) & ~(<u32>isPadded(format) * 0xf0);
  let magnitude = <u64>(head <= 1 ? word - (word >> 4) * 6 : gatherNibbles(word << (32 - head * 8)));
  if (count > 4) magnitude = magnitude * OCTET + gatherNibbles(load<u32>(address + head));
  if (count > 8) magnitude = magnitude * OCTET + gatherNibbles(load<u32>(address + head, 4));
  if (isSignless(format)) return magnitude;

  const last = <u32>load<u8>(address + count);
  magnitude = magnitude * 10 + (last >> 4);
  if (!isSigned(format)) return magnitude;
  return select<i64>(-magnitude, magnitude, isMinusNibble(last));
}

/** The value must fit the item. */
export function storePacked(value: i64, address: usize, format: i32): void {
  let count = pairCount(format);
  let rest = isSigned(format) ? magnitudeOf(value) : <u64>value;
  if (!isSignless(format)) {
    const tens = rest / 10;
    store<u8>(address + count, (<u32>(rest - tens * 10) << 4) | signNibble(value < 0, format));
    rest = tens;
  }
  if (count > 4) {
    count -= 4;
    rest = storeLowOctet(address + count, rest);
  }
  if (count > 4) {
    count -= 4;
    rest = storeLowOctet(address + count, rest);
  }
  const head = <u32>rest;
  const word = count <= 1 ? head + ((head * 103) >> 10) * 6 : spreadNibbles(head) >> (32 - count * 8);
  storeBytes(address, word, count);
}

/** Writes the last eight digits of a value, and gives the rest. */
@inline
function storeLowOctet(address: usize, value: u64): u64 {
  const rest = value / OCTET;
  store<u32>(address, spreadNibbles(<u32>(value - rest * OCTET)));
  return rest;
}
