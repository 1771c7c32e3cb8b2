// Eight decimal digits at a time. In a word, the first digit is in the lowest byte, as it is in storage.

import { Region } from "../generated/machine";

/** What eight digits count up to. */
export const OCTET: u32 = 100_000_000;
export const EVERY_BYTE: u64 = 0x0101_0101_0101_0101;

const POWERS_OF_TEN = memory.data<u64>([
  1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000,
  100_000_000_000, 1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000,
  10_000_000_000_000_000, 100_000_000_000_000_000, 1_000_000_000_000_000_000, 10_000_000_000_000_000_000,
]);

/** For exponents of 0 to 19. */
@inline
export function powerOfTen(exponent: i32): u64 {
  return load<u64>(POWERS_OF_TEN + (<usize>exponent << 3));
}

/** Zero has no digits. */
@inline
export function digitCountOf(magnitude: u64): i32 {
  // 1233 / 4096 is just below the logarithm of 2.
  const estimate = ((64 - <i32>clz(magnitude)) * 1233) >> 12;
  return estimate + <i32>(magnitude >= powerOfTen(estimate));
}

/** The storage byte of a Latin-1 character. */
@inline
export function storageByte(character: u32): u32 {
  return <u32>load<u8>(<usize>character, Region.fromLatin1);
}

export const enum Character {
  space = 0x20,
  plus = 0x2b,
  minus = 0x2d,
  point = 0x2e,
  zero = 0x30,
  e = 0x65,
}

@inline
export function magnitudeOf(value: i64): u64 {
  return <u64>abs<i64>(value);
}

/** The value of four digits, one in the low nibble of each byte. */
@inline
export function gatherFour(word: u32): u32 {
  const pairs = (((word & 0x0f0f_0f0f) * (1 + (10 << 8))) >> 8) & 0x00ff_00ff;
  return (pairs * (1 + (100 << 16))) >> 16;
}

/** The value of eight digits, one in the low nibble of each byte. */
@inline
export function gatherEight(word: u64): u64 {
  const pairs = (((word & 0x0f0f_0f0f_0f0f_0f0f) * (1 + (10 << 8))) >> 8) & 0x00ff_00ff_00ff_00ff;
  const fours = ((pairs * (1 + (100 << 16))) >> 16) & 0x0000_ffff_0000_ffff;
  return (fours * (1 + ((<u64>10_000) << 32))) >> 32;
}

/** The value of eight digits, two to a byte. */
@inline
export function gatherNibbles(word: u32): u32 {
  const pairs = word - ((word >> 4) & 0x0f0f_0f0f) * 6;
  const fours = (pairs & 0x00ff_00ff) * 100 + ((pairs >> 8) & 0x00ff_00ff);
  return (fours & 0xffff) * 10_000 + (fours >> 16);
}

/** The four digits of a value below 10^4, one to a byte. Multiplying and shifting divides exactly here. */
@inline
export function spreadFour(value: u32): u32 {
  const hundreds = (value * 10_486) >> 20;
  const pairs = hundreds | ((value - hundreds * 100) << 16);
  const tens = ((pairs * 103) >> 10) & 0x000f_000f;
  return tens | ((pairs - tens * 10) << 8);
}

/** The four pairs of digits of a value below 10^8, one to each 16 bits. */
@inline
function spreadPairs(value: u32): u64 {
  const high = value / 10_000;
  const fours = (<u64>high) | (<u64>(value - high * 10_000) << 32);
  const hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
  return hundreds | ((fours - hundreds * 100) << 16);
}

@inline
function tensOf(pairs: u64): u64 {
  return ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
}

/** The eight digits of a value below 10^8, one to a byte. */
@inline
export function spreadEight(value: u32): u64 {
  const pairs = spreadPairs(value);
  const tens = tensOf(pairs);
  return tens | ((pairs - tens * 10) << 8);
}

/** The eight digits of a value below 10^8, two to a byte. */
@inline
export function spreadNibbles(value: u32): u32 {
  const pairs = spreadPairs(value);
  const bytes = pairs + tensOf(pairs) * 6;
  const halves = (bytes | (bytes >> 8)) & 0x0000_ffff_0000_ffff;
  return <u32>(halves | (halves >> 16));
}
