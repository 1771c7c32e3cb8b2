import { SORT_WORD, SortEntry } from "../generated/sorting";

/**
 * The size of the entry at `cursor`, or 0 if no whole one lies before `limit`. Entries are in storage,
 * where a stray pointer can reach them, so no kernel trusts a size without this check.
 */
@inline
export function entrySize(cursor: usize, limit: usize): usize {
  if (cursor + SortEntry.key > limit) return 0;
  const size = load<usize>(cursor + SortEntry.size);
  return size <= limit - cursor && size >= <usize>(SortEntry.key + SORT_WORD) ? size : 0;
}

/** A word of an entry's key, as a number that orders as its bytes do. */
@inline
export function keyWord(entry: usize, offset: i32): u64 {
  return bswap<u64>(load<u64>(entry + offset + SortEntry.key));
}

/** Negative, 0 or positive as the key of `a` comes before, with or after that of `b`, past the first word. */
export function compareKeyTails(a: usize, b: usize, keySize: i32): i32 {
  for (let offset = SORT_WORD; offset < keySize; offset += SORT_WORD) {
    const first = keyWord(a, offset);
    const second = keyWord(b, offset);
    if (first != second) return first < second ? -1 : 1;
  }
  return 0;
}

/** Copies bytes between places that do not overlap. `memory.copy` leaves Wasm, which a short copy cannot repay. */
@inline
export function copyBytes(target: usize, source: usize, size: usize): void {
  if (size < 16 || size > 512) {
    memory.copy(target, source, size);
    return;
  }
  const last = size - 16;
  for (let offset: usize = 0; offset < last; offset += 16) v128.store(target + offset, v128.load(source + offset));
  v128.store(target + last, v128.load(source + last));
}
