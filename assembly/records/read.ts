import { BlockWindow, ControlBlock, Framing, RECORD_HEADER_SIZE } from "../generated/files";
import { copyBytes, fillBytes } from "../text/bytes";
import { CARRIAGE_RETURN, isLent, LINE_FEED, space } from "./window";

export function readRecord(block: usize, blockSize: i32, area: usize, areaSize: i32): i32 {
  const cursor = load<usize>(block + BlockWindow.readCursor);
  const limit = load<usize>(block + BlockWindow.readLimit);
  if (!isLent(blockSize, cursor, limit)) return 0;
  const framing = load<i32>(block + BlockWindow.framing);
  if (framing === Framing.line) return readLine(block, cursor, limit, area, areaSize);

  let start = cursor;
  let length = areaSize;
  if (framing === Framing.header) {
    start += RECORD_HEADER_SIZE;
    if (start > limit || load<u16>(cursor, 2) !== 0) return 0;
    length = <i32>bswap<u16>(load<u16>(cursor)) - load<i32>(block + BlockWindow.headerBias);
    if (<u32>length > <u32>areaSize || length < load<i32>(block + BlockWindow.minimumLength)) return 0;
  }
  if (<usize>length > limit - start) return 0;
  copyBytes(area, start, length);
  return finish(block, start + length, length);
}

function readLine(block: usize, cursor: usize, limit: usize, area: usize, areaSize: i32): i32 {
  const end = findLineEnd(cursor, limit);
  const length = <i32>(end - cursor);
  if (end === limit || length > areaSize) return 0;
  let next = end + 1;
  if (load<u8>(end) === CARRIAGE_RETURN) {
    if (next === limit || load<u8>(next) !== LINE_FEED) return 0;
    next++;
  }
  copyBytes(area, cursor, length);
  fillBytes(area + length, areaSize - length, space());
  return finish(block, next, length);
}

/** The address of the first line feed or carriage return, or else the limit. */
function findLineEnd(cursor: usize, limit: usize): usize {
  for (; limit - cursor >= 16; cursor += 16) {
    const bytes = v128.load(cursor);
    const feeds = i8x16.eq(bytes, i8x16.splat(LINE_FEED));
    const returns = i8x16.eq(bytes, i8x16.splat(CARRIAGE_RETURN));
    const found = i8x16.bitmask(v128.or(feeds, returns));
    if (found !== 0) return cursor + ctz(found);
  }
  while (cursor < limit && load<u8>(cursor) !== LINE_FEED && load<u8>(cursor) !== CARRIAGE_RETURN) cursor++;
  return cursor;
}

@inline
function finish(block: usize, next: usize, length: i32): i32 {
  store<usize>(block + BlockWindow.readCursor, next);
  store<i32>(block + ControlBlock.recordLength, length);
  store<i32>(block + ControlBlock.status, 0);
  return 1;
}
