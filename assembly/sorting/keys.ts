// Normalised keys: bytes that compare, from the left and unsigned, as the keys do.

import {
  digitsOf,
  isLittleEndian,
  isSigned,
  isSignLeading,
  isSignless,
  isSignSeparate,
  Usage,
  usageOf,
} from "../generated/format";
import { SignedDigit } from "../generated/machine";
import { SORT_KEY_SIZE, SORT_WORD, SortKey, SortPlan } from "../generated/sorting";
import { Decimal, DECIMAL_SIZE } from "../numbers/decimal/decimal";
import { isDecimalFloat, loadDecimalFloat, storeOrdered } from "../numbers/decimal/decimal-floats";
import { narrow, narrowFormat } from "../numbers/national";
import { isMinusNibble, isPadded } from "../numbers/packed";
import { hasSignedDigit, separateSignByte, signAddress, signedDigitAt } from "../numbers/zoned";
import { copyBytes } from "../text/bytes";

const TOP_BIT: u8 = 0x80;

export function normaliseKeys(record: usize, plan: usize, target: usize): void {
  const ranks = load<i32>(plan + SortPlan.collated) ? plan + SortPlan.ranks : 0;
  store<u64>(target + load<usize>(plan + SortPlan.keySize) - SORT_WORD, 0);
  let key = plan + SortPlan.keys;
  for (let left = load<i32>(plan + SortPlan.keyCount); left > 0; left--, key += SORT_KEY_SIZE) {
    const source = record + load<usize>(key + SortKey.offset);
    const length = load<i32>(key + SortKey.length);
    const format = load<i32>(key + SortKey.format);
    const size = load<i32>(key + SortKey.size);
    const usage = usageOf(format);
    if (usage === Usage.zoned) normaliseZoned(source, format, target, size);
    else if (usage === Usage.packed) normalisePacked(source, format, target, size);
    else if (usage === Usage.binary) normaliseBinary(source, format, target, size);
    else if (usage === Usage.national) normaliseZoned(narrow(source, format), narrowFormat(format), target, size);
    else if (isDecimalFloat(format)) normaliseDecimalFloat(source, format, target, size);
    else if (usage === Usage.float) normaliseFloat(source, format, target, size);
    else if (ranks) normaliseText(source, length, ranks, target);
    else copyBytes(target, source, length);
    if (load<i32>(key + SortKey.descending)) invert(target, size);
    target += size;
  }
}

@inline
function invert(address: usize, size: i32): void {
  for (let index = 0; index < size; index++) store<u8>(address + index, ~load<u8>(address + index));
}

function isZero(address: usize, size: i32): bool {
  for (let index = 0; index < size; index++) {
    if (load<u8>(address + index)) return false;
  }
  return true;
}

/** Completes a magnitude whose top bit is clear. A greater negative one comes first, and −0 equals +0. */
function applySign(address: usize, size: i32, negative: bool): void {
  const inverted = negative && !isZero(address, size);
  store<u8>(address, load<u8>(address) | TOP_BIT);
  if (inverted) invert(address, size);
}

@inline
function normaliseText(source: usize, length: i32, ranks: usize, target: usize): void {
  for (let index = 0; index < length; index++) {
    store<u8>(target + index, load<u8>(ranks + <usize>load<u8>(source + index)));
  }
}

/** Two digits a byte, to the right, so that a signed key has its first nibble free. */
function normaliseZoned(source: usize, format: i32, target: usize, size: i32): void {
  const digits = digitsOf(format);
  const first = source + <usize>(isSignSeparate(format) && isSignLeading(format));
  let byte = size - 1;
  let digit = digits - 1;
  for (; digit >= 1; digit -= 2, byte--) {
    store<u8>(target + byte, (load<u8>(first + digit - 1) << 4) | (load<u8>(first + digit) & 0x0f));
  }
  if (byte === 0) store<u8>(target, digit === 0 ? load<u8>(first) & 0x0f : 0);
  if (!isSigned(format)) return;

  const sign = signAddress(source, format);
  if (!hasSignedDigit(format)) {
    applySign(target, size, <u32>load<u8>(sign) === separateSignByte(true));
    return;
  }
  const meaning = signedDigitAt(sign);
  setNibble(target, size * 2 - (isSignLeading(format) ? digits : 1), meaning & SignedDigit.value);
  applySign(target, size, (meaning & SignedDigit.negative) !== 0);
}

@inline
function setNibble(address: usize, nibble: i32, value: u32): void {
  const byte = address + (nibble >> 1);
  const shift = nibble & 1 ? 0 : 4;
  store<u8>(byte, (<u32>load<u8>(byte) & ~(0x0f << shift)) | (value << shift));
}

/** The nibbles move one place to the right, which drops the sign from the end and makes room for it in front. */
function normalisePacked(source: usize, format: i32, target: usize, size: i32): void {
  const shift: u32 = isSignless(format) ? 0 : 4;
  let pair: u32 = 0;
  for (let index = 0; index < size; index++) {
    pair = (pair << 8) | <u32>load<u8>(source + index);
    if (index === 0 && isPadded(format)) pair &= 0x0f;
    store<u8>(target + index, pair >> shift);
  }
  if (isSigned(format) && !isSignless(format)) applySign(target, size, isMinusNibble(pair));
}

@inline
function copyBigEndian(source: usize, format: i32, target: usize, size: i32): void {
  for (let index = 0; index < size; index++) {
    store<u8>(target + index, load<u8>(source + (isLittleEndian(format) ? size - 1 - index : index)));
  }
}

function normaliseBinary(source: usize, format: i32, target: usize, size: i32): void {
  copyBigEndian(source, format, target, size);
  if (isSigned(format)) store<u8>(target, load<u8>(target) ^ TOP_BIT);
}

function normaliseFloat(source: usize, format: i32, target: usize, size: i32): void {
  copyBigEndian(source, format, target, size);
  const first = load<u8>(target);
  store<u8>(target, first & ~TOP_BIT);
  applySign(target, size, first >= TOP_BIT);
}

const DECIMAL = memory.data(DECIMAL_SIZE, 16);
const ORDERED = memory.data(16, 8);

function normaliseDecimalFloat(source: usize, format: i32, target: usize, size: i32): void {
  const decimal = changetype<Decimal>(DECIMAL);
  loadDecimalFloat(decimal, source, format);
  normaliseFloat(ORDERED, storeOrdered(decimal, ORDERED, format), target, size);
}
