import { commonPrefix, lanesBefore, membersOf, SET_SIZE, skipByte, VECTOR } from "./bytes";
import { space } from "./characters";

export function compareText(a: usize, aLength: i32, b: usize, bLength: i32): i32 {
  const shared = min(aLength, bLength);
  const same = commonPrefix(a, b, shared);
  if (same < shared) return <i32>load<u8>(a + same) - <i32>load<u8>(b + same);
  if (aLength === bLength) return 0;
  return aLength > bLength
    ? compareByte(a + shared, a + aLength, space())
    : -compareByte(b + shared, b + bLength, space());
}

/** Compares a range with a run of one byte. */
@inline
function compareByte(start: usize, end: usize, byte: u8): i32 {
  const other = skipByte(start, end, byte);
  return other === end ? 0 : <i32>load<u8>(other) - <i32>byte;
}

export function comparePattern(a: usize, aLength: i32, pattern: usize, patternLength: i32): i32 {
  if (patternLength <= 1) return compareByte(a, a + aLength, patternLength === 1 ? load<u8>(pattern) : space());
  for (let offset = 0; offset < aLength; offset += patternLength) {
    const length = min(patternLength, aLength - offset);
    const order = compareText(a + offset, length, pattern, length);
    if (order !== 0) return order;
  }
  return 0;
}

export function compareCollated(
  a: usize,
  aLength: i32,
  b: usize,
  bLength: i32,
  ranks: usize,
  ranksLength: i32,
  repeated: i32,
): i32 {
  if (ranksLength < 256) return 0;
  const repeats = repeated !== 0 && bLength > 0;
  const length = repeats ? aLength : max(aLength, bLength);
  for (let index = 0; index < length; index++) {
    const bIndex = repeats ? index % bLength : index;
    const aByte = index < aLength ? load<u8>(a + index) : space();
    const bByte = bIndex < bLength ? load<u8>(b + bIndex) : space();
    const order = <i32>load<u8>(ranks + aByte) - <i32>load<u8>(ranks + bByte);
    if (order !== 0) return order;
  }
  return 0;
}

export function isInClass(text: usize, length: i32, set: usize, setLength: i32): i32 {
  if (setLength < SET_SIZE) return 0;
  for (let offset = 0; offset < length; offset += VECTOR) {
    const outsiders = ~membersOf(v128.load(text + offset), set) & lanesBefore(length - offset);
    if (outsiders !== 0) return 0;
  }
  return 1;
}
