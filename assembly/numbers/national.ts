// Numbers of USAGE NATIONAL: a zoned item with each character in two bytes of UTF-16.

import { sizeOf, Usage, usageOf, withSize, withUsage } from "../generated/format";
import { Region } from "../generated/machine";

/** Where such a number is handled as the zoned item that it stands for. */
export const NARROWED = memory.data(48, 8) + 8;

@inline
export function isNational(format: i32): bool {
  return usageOf(format) === Usage.national;
}

@inline
export function narrowFormat(format: i32): i32 {
  return withSize(withUsage(format, Usage.zoned), sizeOf(format) >> 1);
}

/** Fills `NARROWED`. A character beyond Latin-1 becomes one that is no digit. */
export function narrow(address: usize, format: i32): usize {
  for (let index = 0; index < sizeOf(format) >> 1; index++) {
    const character = load<u8>(address + index * 2) === 0 ? load<u8>(address + index * 2 + 1) : 0;
    store<u8>(NARROWED + index, load<u8>(Region.fromLatin1 + <i32>character));
  }
  return NARROWED;
}

export function widenInto(address: usize, format: i32): void {
  for (let index = 0; index < sizeOf(format) >> 1; index++) {
    store<u8>(address + index * 2, 0);
    store<u8>(address + index * 2 + 1, load<u8>(Region.toLatin1 + <i32>load<u8>(NARROWED + index)));
  }
}
