import { MAX_UNSTRING_DELIMITERS, UnstringPart } from "../generated/machine";
import { findByte, lanesBefore, matchesAt, VECTOR } from "./bytes";
import { leadingRunEnd } from "./inspect";
import { moveText } from "./move";

@unmanaged
class Delimiter {
  text: usize;
  length: i32;
  all: i32;
}

const DELIMITERS = memory.data(MAX_UNSTRING_DELIMITERS * offsetof<Delimiter>());
let delimiters = 0;
/** The only delimiter, if it is a single character without ALL, or else -1. */
let plainDelimiter = -1;

let firstPointer: i64 = 0;
let startedOutside = false;
/** The characters from `start` to `cursor` have been examined, and those from there to `end` are left. */
let start: usize = 0;
let cursor: usize = 0;
let end: usize = 0;

let fields = 0;
let field: usize = 0;
let fieldEnd: usize = 0;
/** Of one occurrence of the delimiter that follows the field. */
let delimiterLength = 0;

@inline
function delimiterAt(index: i32): Delimiter {
  return changetype<Delimiter>(DELIMITERS + index * offsetof<Delimiter>());
}

export function unstringStart(source: usize, length: i32, pointer: i64): void {
  firstPointer = pointer;
  startedOutside = pointer < 1 || pointer > length;
  end = source + length;
  start = startedOutside ? end : source + <usize>pointer - 1;
  cursor = start;
  fields = 0;
  delimiters = 0;
  plainDelimiter = -1;
}

export function unstringDelimiter(text: usize, length: i32, all: i32): void {
  if (delimiters === MAX_UNSTRING_DELIMITERS) return;
  plainDelimiter = delimiters === 0 && length === 1 && !all ? load<u8>(text) : -1;
  const delimiter = delimiterAt(delimiters++);
  delimiter.text = text;
  delimiter.length = length;
  delimiter.all = all;
}

export function unstringInto(to: usize, length: i32): void {
  if (inline.always(unstringNext(length))) inline.always(moveText(field, <i32>(fieldEnd - field), to, length));
}

export function unstringNext(length: i32): i32 {
  if (cursor >= end) return 0;
  fields++;
  field = cursor;
  if (plainDelimiter >= 0) {
    fieldEnd = findByte(cursor, end, <u8>plainDelimiter);
    delimiterLength = i32(fieldEnd < end);
    cursor = fieldEnd + delimiterLength;
  } else if (delimiters === 0) {
    endFieldAt(cursor + min(<usize>length, end - cursor));
  } else {
    findDelimiter();
  }
  return 1;
}

@inline
function endFieldAt(at: usize): void {
  fieldEnd = at;
  delimiterLength = 0;
  cursor = at;
}

function findDelimiter(): void {
  for (let block = cursor; block < end; block += VECTOR) {
    for (let starts = possibleStarts(block); starts !== 0; starts &= starts - 1) {
      if (takeDelimiter(block + ctz(starts))) return;
    }
  }
  endFieldAt(end);
}

/** A mask of the lanes that hold the first character of a delimiter. */
@inline
function possibleStarts(block: usize): i32 {
  const bytes = v128.load(block);
  let starts = 0;
  for (let index = 0; index < delimiters; index++) {
    starts |= i8x16.bitmask(i8x16.eq(bytes, v128.load8_splat(delimiterAt(index).text)));
  }
  return starts & lanesBefore(<i32>(end - block));
}

/** Ends the field here if a delimiter matches. They are tried in the order in which they were written. */
@inline
function takeDelimiter(at: usize): bool {
  for (let index = 0; index < delimiters; index++) {
    const delimiter = delimiterAt(index);
    const length = delimiter.length;
    if (!matchesAt(at, end, delimiter.text, length)) continue;
    fieldEnd = at;
    delimiterLength = length;
    cursor = delimiter.all ? leadingRunEnd(at, end, delimiter.text, length) : at + length;
    return true;
  }
  return false;
}

export function unstringPart(part: i32): usize {
  return part === UnstringPart.field ? field : fieldEnd;
}

export function unstringPartLength(part: i32): i32 {
  return part === UnstringPart.field ? <i32>(fieldEnd - field) : delimiterLength;
}

export function unstringPointer(): i64 {
  return firstPointer + <i64>(cursor - start);
}

export function unstringTally(): i32 {
  return fields;
}

export function unstringOverflow(): i32 {
  return i32(startedOutside || cursor < end);
}
