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

/** Negative, 0 or positive as the key of `a` comes before, with or after that of `b`, from a word on. */
export function compareKeysFrom(a: usize, b: usize, offset: i32, keySize: i32): i32 {
  for (; offset < keySize; offset += SORT_WORD) {
    const first = keyWord(a, offset);
    const second = keyWord(b, offset);
    if (first !== second) return first < second ? -1 : 1;
  }
  return 0;
}
