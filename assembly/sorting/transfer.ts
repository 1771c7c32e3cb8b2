// RELEASE and RETURN within a block.

import { Register } from "../generated/machine";
import { SORT_BLOCK_SIZE, SORT_WORD, SortBlock, SortEntry } from "../generated/sorting";
import { copyBytes } from "../text/bytes";
import { entrySize } from "./entries";

/** A program can overwrite a control block, so its addresses are trusted only as far as a pointer is. */
@inline
function isLent(blockSize: i32, cursor: usize, limit: usize): bool {
  return (
    blockSize >= SORT_BLOCK_SIZE &&
    cursor < limit &&
    cursor >= load<usize>(Register.storageStart) &&
    limit <= load<usize>(Register.storageEnd)
  );
}

export function releaseRecord(block: usize, blockSize: i32, area: usize, areaSize: i32, length: i64): i32 {
  const cursor = load<usize>(block + SortBlock.releaseCursor);
  const limit = load<usize>(block + SortBlock.releaseLimit);
  if (!isLent(blockSize, cursor, limit)) return 0;
  if (length < load<i32>(block + SortBlock.minimumLength)) return 0;
  const kept = max<u64>(length, load<u32>(block + SortBlock.keysEnd));
  const start = <u64>load<u32>(block + SortBlock.keySize) + SortEntry.key;
  const size = (start + kept + SORT_WORD - 1) & ~(<u64>SORT_WORD - 1);
  if (kept > <u64>areaSize || size > <u64>(limit - cursor)) return 0;

  store<u32>(cursor + SortEntry.size, <u32>size);
  store<u32>(cursor + SortEntry.length, <u32>length);
  copyBytes(cursor + <usize>start, area, <i32>kept);
  store<usize>(block + SortBlock.releaseCursor, cursor + <usize>size);
  return 1;
}

export function returnRecord(block: usize, blockSize: i32, area: usize, areaSize: i32): i32 {
  const cursor = load<usize>(block + SortBlock.returnCursor);
  const limit = load<usize>(block + SortBlock.returnLimit);
  if (!isLent(blockSize, cursor, limit)) return 0;
  const size = entrySize(cursor, limit);
  if (size === 0) return 0;
  const length = load<u32>(cursor + SortEntry.length);
  const start = <u64>load<u32>(block + SortBlock.keySize) + SortEntry.key;
  if (length > <u32>areaSize || start + length > <u64>size) return 0;

  copyBytes(area, cursor + <usize>start, <i32>length);
  store<u32>(block + SortBlock.recordLength, length);
  store<usize>(block + SortBlock.returnCursor, cursor + size);
  return 1;
}
