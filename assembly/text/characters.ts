// The character set of storage. Kernels name characters in Latin-1 and translate through these.

import { Region } from "../generated/machine";

export enum Latin1 {
  space = 0x20,
  plus = 0x2b,
  comma = 0x2c,
  minus = 0x2d,
  period = 0x2e,
  zero = 0x30,
  upperA = 0x41,
  upperB = 0x42,
  upperC = 0x43,
  upperD = 0x44,
  upperE = 0x45,
  upperR = 0x52,
  lowerA = 0x61,
}

@inline
export function storageByte(character: i32): u8 {
  return load<u8>(<usize>character, Region.fromLatin1);
}

@inline
export function space(): u8 {
  return storageByte(Latin1.space);
}

/** The Latin-1 character at an address. */
@inline
export function characterAt(address: usize): i32 {
  return load<u8>(<usize>load<u8>(address), Region.toLatin1);
}

@inline
export function isDigit(character: i32): bool {
  return <u32>(character - Latin1.zero) < 10;
}
