import { copyBytes, findPattern } from "./bytes";

/** The characters of the target that lie before the pointer. */
let filled: i64 = 0;
let overflow = false;

export function stringStart(pointer: i64, targetLength: i32): void {
  filled = pointer - 1;
  overflow = filled < 0 || filled >= targetLength;
}

export function stringAppend(from: usize, length: i32, to: usize, toLength: i32): void {
  if (overflow) return;
  const offset = <i32>filled;
  const moved = max(min(length, toLength - offset), 0);
  overflow = moved < length;
  filled += moved;
  copyBytes(to + offset, from, moved);
}

export function stringDelimited(
  from: usize,
  length: i32,
  delimiter: usize,
  delimiterLength: i32,
  to: usize,
  toLength: i32,
): void {
  stringAppend(from, <i32>(findPattern(from, from + length, delimiter, delimiterLength) - from), to, toLength);
}

export function stringPointer(): i64 {
  return filled + 1;
}

export function stringOverflow(): i32 {
  return i32(overflow);
}
