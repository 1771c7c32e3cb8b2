// INSPECT with a single phrase, which has no others to compete with.

import { Phrase } from "../generated/machine";
import { phraseEnd, phraseStart } from "./bounds";
import {
  findPattern,
  lanesBefore,
  matchesAt,
  membersOf,
  SET_SIZE,
  skipByte,
  skipByteBackwards,
  VECTOR,
} from "./bytes";
import { fill, fillPattern } from "./move";

/** Where the run of the pattern that begins at `start` ends. */
@inline
export function leadingRunEnd(start: usize, end: usize, pattern: usize, length: i32): usize {
  if (length === 1) return skipByte(start, end, load<u8>(pattern));
  let at = start;
  while (matchesAt(at, end, pattern, length)) at += length;
  return at;
}

/** Where the run of the pattern that ends at `end` begins. */
export function trailingRunStart(start: usize, end: usize, pattern: usize, length: i32): usize {
  if (length === 1) return skipByteBackwards(start, end, load<u8>(pattern));
  let at = end;
  while (at - start >= <usize>length && matchesAt(at - length, end, pattern, length)) at -= length;
  return at;
}

/** A pattern and a replacement whose lengths turn out to differ replace nothing. */
@inline
export function canReplace(patternLength: i32, replacementLength: i32, phrase: i32): bool {
  if ((phrase & Phrase.kindMask) === Phrase.characters || phrase & Phrase.repeats) return replacementLength > 0;
  return replacementLength === patternLength;
}

export function tally(subject: usize, length: i32, pattern: usize, patternLength: i32, phrase: i32): i32 {
  const end = phraseEnd(subject, length, phrase);
  const start = phraseStart(subject, end, phrase);
  const kind = phrase & Phrase.kindMask;
  if (kind === Phrase.characters) return <i32>(end - start);
  if (patternLength <= 0) return 0;
  if (kind === Phrase.all) {
    return patternLength === 1
      ? countByte(start, end, load<u8>(pattern))
      : countPattern(start, end, pattern, patternLength);
  }
  const run =
    kind === Phrase.leading
      ? leadingRunEnd(start, end, pattern, patternLength) - start
      : end - trailingRunStart(start, end, pattern, patternLength);
  return patternLength === 1 ? <i32>run : <i32>run / patternLength;
}

function countByte(start: usize, end: usize, byte: u8): i32 {
  const wanted = i8x16.splat(byte);
  let count = 0;
  for (let at = start; at < end; at += VECTOR) {
    count += popcnt(i8x16.bitmask(i8x16.eq(v128.load(at), wanted)) & lanesBefore(<i32>(end - at)));
  }
  return count;
}

function countPattern(start: usize, end: usize, pattern: usize, length: i32): i32 {
  let count = 0;
  for (let at = findPattern(start, end, pattern, length); at < end; count++) {
    at = findPattern(at + length, end, pattern, length);
  }
  return count;
}

export function tallySet(subject: usize, length: i32, set: usize, setLength: i32, phrase: i32): i32 {
  if (setLength < SET_SIZE) return 0;
  const end = phraseEnd(subject, length, phrase);
  let count = 0;
  for (let at = phraseStart(subject, end, phrase); at < end; at += VECTOR) {
    count += popcnt(membersOf(v128.load(at), set) & lanesBefore(<i32>(end - at)));
  }
  return count;
}

export function replace(
  pattern: usize,
  patternLength: i32,
  replacement: usize,
  replacementLength: i32,
  subject: usize,
  length: i32,
  phrase: i32,
): void {
  if (!canReplace(patternLength, replacementLength, phrase)) return;
  let end = phraseEnd(subject, length, phrase);
  let start = phraseStart(subject, end, phrase);
  const kind = phrase & Phrase.kindMask;
  if (kind === Phrase.leading) end = leadingRunEnd(start, end, pattern, patternLength);
  if (kind === Phrase.trailing) start = trailingRunStart(start, end, pattern, patternLength);
  const isRun = kind !== Phrase.all && kind !== Phrase.first;

  if (kind === Phrase.characters || (patternLength === 1 && isRun)) {
    fill(start, <i32>(end - start), load<u8>(replacement));
  } else if (patternLength === 1 && kind === Phrase.all) {
    replaceByte(start, end, load<u8>(pattern), load<u8>(replacement));
  } else {
    let at = findPattern(start, end, pattern, patternLength);
    while (at < end) {
      fillPattern(replacement, replacementLength, at, patternLength);
      at = kind === Phrase.first ? end : findPattern(at + patternLength, end, pattern, patternLength);
    }
  }
}

function replaceByte(start: usize, end: usize, byte: u8, replacement: u8): void {
  const wanted = i8x16.splat(byte);
  let at = start;
  for (; at + VECTOR <= end; at += VECTOR) {
    const bytes = v128.load(at);
    v128.store(at, v128.bitselect(i8x16.splat(replacement), bytes, i8x16.eq(bytes, wanted)));
  }
  let found = i8x16.bitmask(i8x16.eq(v128.load(at), wanted)) & lanesBefore(<i32>(end - at));
  for (; found !== 0; found &= found - 1) store<u8>(at + ctz(found), replacement);
}
