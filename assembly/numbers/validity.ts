// The NUMERIC class condition of numeric items.

import { digitsOf, isSigned, isSignless, isSignSeparate, Usage, usageOf } from "../generated/format";
import { Region, SignedDigit } from "../generated/machine";
import { loadBytes } from "./bytes";
import { isDecimalFloat, isFiniteDecimalFloat } from "./decimal/decimal-floats";
import { EVERY_BYTE } from "./digits";
import { floatFits, loadFloat } from "./floats";
import { narrow, narrowFormat } from "./national";
import { pairCount, SignNibble } from "./packed";
import { digitZones, hasSignedDigit, plainDigitsAddress, separateSignByte, signAddress, signedDigitAt } from "./zoned";

/** Not zero if a nibble is above 9: its top bit is set, and one of the two below. */
@inline
function nibblesAboveNine(word: u64): u64 {
  return word & ((word << 1) | (word << 2)) & (EVERY_BYTE * 0x88);
}

function isValidZoned(address: usize, format: i32): bool {
  const zones = digitZones();
  let start = plainDigitsAddress(address, format);
  for (let count = digitsOf(format) - <i32>hasSignedDigit(format); count > 0; count -= 8) {
    const digits = (load<u64>(start) ^ zones) << <u64>(max(8 - count, 0) * 8);
    if ((digits & (EVERY_BYTE * 0xf0)) | nibblesAboveNine(digits)) return false;
    start += 8;
  }
  if (!isSigned(format)) return true;
  const sign = signAddress(address, format);
  if (!isSignSeparate(format)) return (signedDigitAt(sign) & SignedDigit.invalid) === 0;
  const byte = <u32>load<u8>(sign);
  return byte === separateSignByte(false) || byte === separateSignByte(true);
}

function isValidPacked(address: usize, format: i32): bool {
  const count = pairCount(format);
  for (let offset = 0; offset < count; offset += 8) {
    if (nibblesAboveNine(loadBytes(address + offset, min(count - offset, 8)))) return false;
  }
  if (isSignless(format)) return true;
  const last = <i32>load<u8>(address + count);
  const sign = last & 0x0f;
  if (last >> 4 > 9) return false;
  return isSigned(format) ? <bool>((<i32>load<u16>(Region.packedSigns) >> sign) & 1) : sign === SignNibble.unsigned;
}

export function isNumeric(address: usize, format: i32): i32 {
  const usage = usageOf(format);
  if (usage === Usage.zoned) return <i32>isValidZoned(address, format);
  if (usage === Usage.packed) return <i32>isValidPacked(address, format);
  if (usage === Usage.national) return <i32>isValidZoned(narrow(address, format), narrowFormat(format));
  if (isDecimalFloat(format)) return <i32>isFiniteDecimalFloat(address, format);
  return <i32>(usage === Usage.binary || floatFits(loadFloat(address, format), format));
}
