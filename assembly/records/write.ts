import { Advancing, BlockWindow, ControlBlock, Framing, RECORD_HEADER_SIZE } from "../generated/files";
import { CARRIAGE_RETURN, isLent, LINE_FEED, space } from "./window";

export function writeRecord(
  block: usize,
  blockSize: i32,
  area: usize,
  areaSize: i32,
  length: i64,
  lines: i64,
  advancing: i32,
): i32 {
  let cursor = load<usize>(block + BlockWindow.writeCursor);
  const limit = load<usize>(block + BlockWindow.writeLimit);
  if (!isLent(blockSize, cursor, limit) || <u32>advancing > <u32>Advancing.beforeLines) return 0;
  if (<u64>length > <u64>areaSize || length < load<i32>(block + BlockWindow.minimumLength)) return 0;
  const framing = load<i32>(block + BlockWindow.framing);
  if (framing == Framing.line && advancing == Advancing.none) {
    advancing = Advancing.beforeLines;
    lines = 1;
  }
  const room = <i64>(limit - cursor) - length - RECORD_HEADER_SIZE;
  if (lines < 0 || lines >= room) return 0;

  let size = <i32>length;
  if (advancing == Advancing.afterLines) cursor = advance(cursor, <i32>lines);
  if (framing == Framing.line) size = trimmedSize(area, size);
  if (framing == Framing.header) {
    store<u32>(cursor, bswap<u16>(<u16>(size + load<i32>(block + BlockWindow.headerBias))));
    cursor += RECORD_HEADER_SIZE;
  }
  memory.copy(cursor, area, size);
  cursor += size;
  if (advancing == Advancing.beforeLines) cursor = advance(cursor, <i32>lines);

  if (advancing != Advancing.none) store<i32>(block + BlockWindow.lineOpen, i32(advancing == Advancing.afterLines));
  store<usize>(block + BlockWindow.writeCursor, cursor);
  store<i32>(block + ControlBlock.status, 0);
  return 1;
}

/** To advance no lines is to print over the same one. */
@inline
function advance(cursor: usize, lines: i32): usize {
  if (lines == 0) store<u8>(cursor++, CARRIAGE_RETURN);
  for (; lines > 0; lines--) store<u8>(cursor++, LINE_FEED);
  return cursor;
}

function trimmedSize(area: usize, size: i32): i32 {
  const blank = space();
  const blanks = <u64>blank * 0x0101010101010101;
  while (size >= 8 && load<u64>(area + size - 8) == blanks) size -= 8;
  while (size > 0 && load<u8>(area + size - 1) == blank) size--;
  return size;
}
