// Copying, filling and searching. COBOL's items are mostly short, where V8's memory.copy and memory.fill
// cost a call out of Wasm, so short runs are two overlapping loads or stores. Searches read whole vectors,
// up to 15 bytes outside their range.

export const VECTOR = 16;
const SHORT_RUN = 256;

/** The ranges may overlap. */
@inline
export function copyBytes(to: usize, from: usize, length: i32): void {
  const size = <usize>length;
  if (length > 32) {
    copyLong(to, from, size);
  } else if (length >= 16) {
    const last = v128.load(from + size - 16);
    v128.store(to, v128.load(from));
    v128.store(to + size - 16, last);
  } else if (length >= 8) {
    const last = load<u64>(from + size - 8);
    store<u64>(to, load<u64>(from));
    store<u64>(to + size - 8, last);
  } else if (length >= 4) {
    const last = load<u32>(from + size - 4);
    store<u32>(to, load<u32>(from));
    store<u32>(to + size - 4, last);
  } else if (length >= 2) {
    const last = load<u16>(from + size - 2);
    store<u16>(to, load<u16>(from));
    store<u16>(to + size - 2, last);
  } else if (length === 1) {
    store<u8>(to, load<u8>(from));
  }
}

function copyLong(to: usize, from: usize, size: usize): void {
  const overtakesSource = to - from < size;
  if (size > <usize>SHORT_RUN || overtakesSource) {
    memory.copy(to, from, size);
    return;
  }
  const last = v128.load(from + size - VECTOR);
  for (let offset: usize = 0; offset < size - VECTOR; offset += VECTOR) {
    v128.store(to + offset, v128.load(from + offset));
  }
  v128.store(to + size - VECTOR, last);
}

@inline
export function fillBytes(to: usize, length: i32, byte: u8): void {
  const end = to + <usize>length;
  const bytes = <u64>byte * 0x0101_0101_0101_0101;
  if (length > SHORT_RUN) {
    memory.fill(to, byte, <usize>length);
  } else if (length >= VECTOR) {
    const vector = i64x2.splat(bytes);
    for (let at = to; at < end - VECTOR; at += VECTOR) v128.store(at, vector);
    v128.store(end - VECTOR, vector);
  } else if (length >= 8) {
    store<u64>(to, bytes);
    store<u64>(end - 8, bytes);
  } else if (length >= 4) {
    store<u32>(to, <u32>bytes);
    store<u32>(end - 4, <u32>bytes);
  } else if (length >= 2) {
    store<u16>(to, <u16>bytes);
    store<u16>(end - 2, <u16>bytes);
  } else if (length === 1) {
    store<u8>(to, byte);
  }
}

/** The first address from `start` that holds the byte, or `end`. */
@inline
export function findByte(start: usize, end: usize, byte: u8): usize {
  const wanted = i8x16.splat(byte);
  for (let at = start; at < end; at += VECTOR) {
    const found = i8x16.bitmask(i8x16.eq(v128.load(at), wanted));
    if (found !== 0) return min(at + <usize>ctz(found), end);
  }
  return end;
}

/** The first address from `start` that does not hold the byte, or `end`. */
@inline
export function skipByte(start: usize, end: usize, byte: u8): usize {
  const skipped = i8x16.splat(byte);
  for (let at = start; at < end; at += VECTOR) {
    const found = i8x16.bitmask(i8x16.ne(v128.load(at), skipped));
    if (found !== 0) return min(at + <usize>ctz(found), end);
  }
  return end;
}

/** Where the run of the byte that ends at `end` begins, and no lower than `start`. */
@inline
export function skipByteBackwards(start: usize, end: usize, byte: u8): usize {
  const skipped = i8x16.splat(byte);
  for (let at = end; at > start; at -= VECTOR) {
    const found = i8x16.bitmask(i8x16.ne(v128.load(at - VECTOR), skipped));
    if (found !== 0) return max(at - <usize>clz(found << VECTOR), start);
  }
  return start;
}

/** How many bytes at the start of two ranges are the same. */
@inline
export function commonPrefix(a: usize, b: usize, length: i32): i32 {
  for (let offset = 0; offset < length; offset += VECTOR) {
    const found = i8x16.bitmask(i8x16.ne(v128.load(a + offset), v128.load(b + offset)));
    if (found !== 0) return min(offset + ctz(found), length);
  }
  return length;
}

/** Whether the pattern is at `at` and ends by `end`. An empty pattern is nowhere. */
@inline
export function matchesAt(at: usize, end: usize, pattern: usize, length: i32): bool {
  return length > 0 && <usize>length <= end - at && commonPrefix(at, pattern, length) === length;
}

/** The first address from `start` where the pattern is, or `end`. */
export function findPattern(start: usize, end: usize, pattern: usize, length: i32): usize {
  const first = load<u8>(pattern);
  for (let at = start; at < end; at++) {
    at = findByte(at, end, first);
    if (length === 1 || matchesAt(at, end, pattern, length)) return at;
  }
  return end;
}

/** A mask of the lanes of a vector that lie within the bytes that are left. */
@inline
export function lanesBefore(left: i32): i32 {
  return (1 << min(left, VECTOR)) - 1;
}

/** A set of bytes is 256 bits, the lowest first. */
export const SET_SIZE = 32;

/** A mask of the lanes whose byte is in the set. */
@inline
export function membersOf(bytes: v128, set: usize): i32 {
  const index = v128.and(i16x8.shr_u(bytes, 3), i8x16.splat(31));
  const lowHalf = i8x16.swizzle(v128.load(set), index);
  const highHalf = i8x16.swizzle(v128.load(set, VECTOR), i8x16.sub(index, i8x16.splat(16)));
  const bit = i8x16.swizzle(i64x2.splat(0x8040_2010_0804_0201), v128.and(bytes, i8x16.splat(7)));
  return i8x16.bitmask(i8x16.eq(v128.and(v128.or(lowHalf, highHalf), bit), bit));
}
