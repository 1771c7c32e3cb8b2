// Packed items with a sign nibble that fit one vector, which is four limbs: up to 31 digits.

import { digitsOf, isSigned, isSignless, sizeOf } from "../../generated/format";
import { copyBytes, VECTOR } from "../../text/bytes";
import { OCTET } from "../digits";
import { isMinusNibble, signNibble } from "../packed";
import { Decimal } from "./decimal";

const BLOCK = memory.data(VECTOR, 16);

@inline
export function fitsVector(format: i32): bool {
  return sizeOf(format) <= VECTOR && !isSignless(format);
}

/** Gives false, with the decimal unset, if invalid digits overflow a limb. */
@inline
export function loadPackedVector(decimal: Decimal, address: usize, format: i32): bool {
  const end = address + sizeOf(format);
  const bytes = v128.load(end - VECTOR);
  const digits = i8x16.splat(<i8>digitsOf(format));
  const evenPlaces = i8x16(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
  const oddPlaces = i8x16(1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31);

  // Counting from the end, pair n is the high nibble of byte n and the low nibble of byte n + 1.
  const high = i8x16.swizzle(i8x16.shr_u(bytes, 4), i8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
  const low = i8x16.swizzle(v128.and(bytes, i8x16.splat(0x0f)), i8x16(14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0, -1));
  const units = v128.and(high, i8x16.gt_s(digits, evenPlaces));
  const tens = v128.and(low, i8x16.gt_s(digits, oddPlaces));
  const pairs = i8x16.add(units, i16x8.mul(tens, i16x8.splat(10)));
  const fours = i16x8.sub(pairs, i16x8.mul(i16x8.shr_u(pairs, 8), i16x8.splat(256 - 100)));
  const limbs = i32x4.dot_i16x8_s(fours, i16x8(1, 10_000, 1, 10_000, 1, 10_000, 1, 10_000));
  if (v128.any_true(i32x4.gt_s(limbs, i32x4.splat(OCTET - 1)))) return false;

  v128.store(decimal.limbAddress(0), limbs);
  const length = 32 - clz(i32x4.bitmask(i32x4.gt_s(limbs, i32x4.splat(0))));
  decimal.length = length;
  decimal.negative = isSigned(format) && isMinusNibble(load<u8>(end - 1)) && length !== 0;
  return true;
}

/** A limb as two halves of four digits. */
@inline
function halvesOf(limb: u32): u64 {
  return <u64>(limb + (limb / 10_000) * (0x1_0000 - 10_000));
}

/** The decimal must have no more digits than the item. */
@inline
export function storePackedVector(decimal: Decimal, address: usize, format: i32): void {
  const lowLimbs = halvesOf(decimal.limbOrZero(0)) | (halvesOf(decimal.limbOrZero(1)) << 32);
  const highLimbs = halvesOf(decimal.limbOrZero(2)) | (halvesOf(decimal.limbOrZero(3)) << 32);
  const fours = i64x2.replace_lane(i64x2.splat(lowLimbs), 1, highLimbs);

  // Multiplying by 5243 / 2^19 divides by 100. Taking 3 away first cancels the instruction's rounding.
  const hundreds = i16x8.shr_s(i16x8.q15mulr_sat_s(i16x8.sub(fours, i16x8.splat(3)), i16x8.splat(5243)), 4);
  const rest = i16x8.sub(fours, i16x8.mul(hundreds, i16x8.splat(100)));
  const tens = v128.or(tensOf(rest), i16x8.shl(tensOf(hundreds), 8));
  const units = i8x16.sub(v128.or(rest, i16x8.shl(hundreds, 8)), i16x8.mul(tens, i16x8.splat(10)));

  const sign = i8x16.splat(<i8>signNibble(decimal.negative, format));
  const lowNibbles = i8x16.shuffle(sign, tens, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
  const backwards = v128.or(i16x8.shl(units, 4), lowNibbles);
  const size = sizeOf(format);
  v128.store(BLOCK, i8x16.swizzle(backwards, i8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0)));
  copyBytes(address, BLOCK + VECTOR - size, size);
}

@inline
function tensOf(pairs: v128): v128 {
  return i16x8.shr_u(i16x8.mul(pairs, i16x8.splat(103)), 10);
}
