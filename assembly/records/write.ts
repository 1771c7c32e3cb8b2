import { Advancing, BlockWindow, ControlBlock, Framing, RECORD_HEADER_SIZE } from "../generated/files";
import { copyBytes, skipByteBackwards } from "../text/bytes";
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
  if (framing === Framing.line && advancing === Advancing.none) {
    advancing = Advancing.beforeLines;
    lines = 1;
  }
  const room = <i64>(limit - cursor) - length - RECORD_HEADER_SIZE;
  if (lines < 0 || lines >= room) return 0;
  const paged = load<i32>(block + BlockWindow.bodyLines) !== 0;
  if (paged && !advanceOnPage(block, <i32>lines)) return 0;

  let size = <i32>length;
  if (advancing === Advancing.afterLines) cursor = advance(cursor, <i32>lines, paged);
  if (framing === Framing.line) size = <i32>(skipByteBackwards(area, area + size, space()) - area);
  if (framing === Framing.header) {
    store<u32>(cursor, bswap<u16>(<u16>(size + load<i32>(block + BlockWindow.headerBias))));
    cursor += RECORD_HEADER_SIZE;
  }
  copyBytes(cursor, area, size);
  cursor += size;
  if (paged) store<u8>(cursor++, LINE_FEED);
  if (advancing === Advancing.beforeLines) cursor = advance(cursor, <i32>lines, paged);

  const lineOpen = advancing === Advancing.afterLines && !paged;
  if (advancing !== Advancing.none) store<i32>(block + BlockWindow.lineOpen, i32(lineOpen));
  store<usize>(block + BlockWindow.writeCursor, cursor);
  store<i32>(block + ControlBlock.status, 0);
  return 1;
}

/** Moves LINAGE-COUNTER. False if the page overflows, which is left to the library. */
@inline
function advanceOnPage(block: usize, lines: i32): bool {
  const line = load<i32>(block + ControlBlock.linageCounter) + lines;
  if (line > load<i32>(block + BlockWindow.bodyLines)) return false;
  const footing = load<i32>(block + BlockWindow.footingLine);
  store<i32>(block + ControlBlock.linageCounter, line);
  store<i32>(block + ControlBlock.endOfPage, i32(footing > 0 && line >= footing));
  return true;
}

/** To advance no lines is to print over the same one, except on a logical page, where each record ends its line. */
@inline
function advance(cursor: usize, lines: i32, paged: bool): usize {
  if (paged) lines--;
  else if (lines === 0) store<u8>(cursor++, CARRIAGE_RETURN);
  for (; lines > 0; lines--) store<u8>(cursor++, LINE_FEED);
  return cursor;
}
