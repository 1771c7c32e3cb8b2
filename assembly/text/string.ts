// STRING keeps its state in registers, where native code can append for itself.

import { Register } from "../generated/machine";
import { copyBytes, findPattern } from "./bytes";

/** How far a pointer that starts outside the target is from its first character. */
let outside: i64 = 0;

export function stringStart(pointer: i64, targetLength: i32): void {
  const overflow = pointer < 1 || pointer > targetLength;
  outside = overflow ? pointer - 1 : 0;
  store<i32>(Register.stringFilled, overflow ? 0 : <i32>pointer - 1);
  store<i32>(Register.stringOverflow, i32(overflow));
}

export function stringAppend(from: usize, length: i32, to: usize, toLength: i32): void {
  if (stringOverflow()) return;
  const offset = load<i32>(Register.stringFilled);
  const moved = max(min(length, toLength - offset), 0);
  store<i32>(Register.stringOverflow, i32(moved < length));
  store<i32>(Register.stringFilled, offset + moved);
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
  return outside + load<i32>(Register.stringFilled) + 1;
}

@inline
export function stringOverflow(): i32 {
  return load<i32>(Register.stringOverflow);
}
