// Binary items of 1 to 8 bytes, in either order.

import { isLittleEndian, isSigned, sizeOf } from "../generated/format";
import { loadBytes, reverseBytes, storeBytes } from "./bytes";

/** The bits of a value that an item has room for, extended as its sign asks. */
@inline
export function wrapToBits(value: i64, format: i32): i64 {
  const spare = <i64>(64 - sizeOf(format) * 8);
  return isSigned(format) ? (value << spare) >> spare : (value << spare) >>> spare;
}

export function loadBinary(address: usize, format: i32): i64 {
  const size = sizeOf(format);
  const word = loadBytes(address, size);
  const bits = <i64>(isLittleEndian(format) ? word : reverseBytes(word, size));
  return isSigned(format) ? wrapToBits(bits, format) : bits;
}

/** Stores the low bytes of the value. */
export function storeBinary(value: i64, address: usize, format: i32): void {
  const size = sizeOf(format);
  storeBytes(address, isLittleEndian(format) ? <u64>value : reverseBytes(<u64>value, size), size);
}
