// Binary items of more than 8 bytes. They are rare, and go a byte at a time.

import { isLittleEndian, isSigned, sizeOf } from "../../generated/format";
import { Decimal, DECIMAL_SIZE } from "./decimal";
import { divideShort } from "./division";
import { multiplyAdd } from "./scaling";

const BYTES = memory.data(64);
const RELOADED = memory.data(DECIMAL_SIZE, 16);

/** The address of a byte, counting from the least significant. */
@inline
function byteAddress(address: usize, format: i32, rank: i32): usize {
  return address + <usize>(isLittleEndian(format) ? rank : sizeOf(format) - 1 - rank);
}

export function loadWideBinary(decimal: Decimal, address: usize, format: i32, scale: i32): void {
  const top = sizeOf(format) - 1;
  const negative = isSigned(format) && load<i8>(byteAddress(address, format, top)) < 0;
  const inversion: u32 = negative ? 0xff : 0;
  decimal.setInteger(0, scale);
  for (let rank = top; rank >= 0; rank--) {
    multiplyAdd(decimal, 256, <u32>load<u8>(byteAddress(address, format, rank)) ^ inversion);
  }
  multiplyAdd(decimal, 1, <u32>negative);
  decimal.negative = negative;
}

/** Stores the low bytes of the magnitude, whatever the scale, and alters the decimal. */
export function storeWideBinary(decimal: Decimal, address: usize, format: i32): void {
  const negative = isSigned(format) && decimal.negative;
  const inversion: u32 = negative ? 0xff : 0;
  let carry = <u32>negative;
  for (let rank = 0; rank < sizeOf(format); rank++) {
    // The base of a limb is a multiple of 256.
    const byte = ((decimal.limbOrZero(0) & 0xff) ^ inversion) + carry;
    store<u8>(byteAddress(address, format, rank), byte);
    carry = byte >> 8;
    divideShort(decimal, 256);
  }
}

/** Whether the magnitude and sign survive being stored. */
export function fitsWideBinary(decimal: Decimal, format: i32): bool {
  const reloaded = changetype<Decimal>(RELOADED);
  reloaded.copy(decimal);
  storeWideBinary(reloaded, BYTES, format);
  if (reloaded.length !== 0) return false;
  loadWideBinary(reloaded, BYTES, format, 0);
  return !isSigned(format) || reloaded.negative === decimal.negative;
}
