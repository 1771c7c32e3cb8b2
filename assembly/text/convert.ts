// INSPECT CONVERTING, and the functions that change the case of letters.

import { Phrase } from "../generated/machine";
import { phraseEnd, phraseStart } from "./bounds";
import { copyBytes, VECTOR } from "./bytes";
import { fill } from "./move";

/** For each byte, what it is XORed with. It is all zeros between statements. */
const CHANGES = memory.data(256);
const SHORT_RESULT = memory.data(VECTOR, VECTOR);

export function convert(
  from: usize,
  fromLength: i32,
  to: usize,
  toLength: i32,
  subject: usize,
  length: i32,
  phrase: i32,
): void {
  if (phrase & Phrase.repeats ? toLength <= 0 : toLength !== fromLength) return;
  // Backwards, because the first occurrence of a character in `from` is the one that counts.
  for (let index = fromLength - 1; index >= 0; index--) {
    const byte = load<u8>(from + index);
    store<u8>(CHANGES + byte, byte ^ load<u8>(to + (index < toLength ? index : index % toLength)));
  }
  const end = phraseEnd(subject, length, phrase);
  for (let at = phraseStart(subject, end, phrase); at < end; at++) {
    const byte = load<u8>(at);
    store<u8>(at, byte ^ load<u8>(CHANGES + byte));
  }
  fill(CHANGES, 256, 0);
}

export function convertByTable(
  table: usize,
  tableLength: i32,
  subject: usize,
  length: i32,
  phrase: i32,
  rows: i32,
): void {
  const end = phraseEnd(subject, length, phrase);
  const start = phraseStart(subject, end, phrase);
  translate(start, <i32>(end - start), table, tableLength, start, <i32>(end - start), rows);
}

export function translate(
  from: usize,
  fromLength: i32,
  table: usize,
  tableLength: i32,
  to: usize,
  toLength: i32,
  rows: i32,
): i32 {
  if (tableLength < popcnt(rows) * VECTOR) return 0;
  const length = min(fromLength, toLength);
  if (length < VECTOR) {
    v128.store(SHORT_RESULT, converted(v128.load(from), table, rows));
    copyBytes(to, SHORT_RESULT, length);
    return length;
  }
  // The last vector overlaps the one before it, so it is read before anything is written.
  const lastOffset = length - VECTOR;
  const last = converted(v128.load(from + lastOffset), table, rows);
  for (let offset = 0; offset < lastOffset; offset += VECTOR) {
    v128.store(to + offset, converted(v128.load(from + offset), table, rows));
  }
  v128.store(to + lastOffset, last);
  return length;
}

/** A swizzle gives zero for an index past 15, so each row changes only the bytes that belong to it. */
@inline
function converted(bytes: v128, table: usize, rows: i32): v128 {
  let result = bytes;
  let row = table;
  for (let left = rows; left !== 0; left &= left - 1) {
    const column = i8x16.sub(bytes, i8x16.splat(<i8>(ctz(left) * VECTOR)));
    result = v128.xor(result, i8x16.swizzle(v128.load(row), column));
    row += VECTOR;
  }
  return result;
}
