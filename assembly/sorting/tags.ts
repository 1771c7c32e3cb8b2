// Sorts tags, each of which holds one word of an entry's key and the entry's address, so that the sort
// seldom touches an entry. It is a stable radix sort from the most significant bit that tells tags apart.

import { SORT_TAG_SIZE, SORT_WORD } from "../generated/sorting";
import { compareKeysFrom, keyWord } from "./entries";

const TAG_ENTRY: usize = 8;

/** Up to this size, sorting by insertion is quicker than another pass. */
const FEW_TAGS: usize = 24 * SORT_TAG_SIZE;

const DIGIT_BITS = 8;
const DIGITS: usize = 1 << DIGIT_BITS;
const PLACE_SIZE: usize = 4;

/** For each digit, where its next tag goes. */
const PLACES = memory.data(<i32>(DIGITS * PLACE_SIZE), 4);

@inline
export function storeTag(tag: usize, word: u64, entry: usize): void {
  store<u64>(tag, word);
  store<usize>(tag, entry, TAG_ENTRY);
}

@inline
export function entryOf(tag: usize): usize {
  return load<usize>(tag, TAG_ENTRY);
}

/** The tags hold the word at `offset` of keys that agree before it. `spare` is room for as many again. */
export function sortTags(start: usize, end: usize, spare: usize, keySize: i32, offset: i32): void {
  while (end - start > FEW_TAGS) {
    const differences = differingBits(start, end);
    if (differences === 0) {
      offset += SORT_WORD;
      if (offset === keySize) return;
      loadWords(start, end, offset);
      continue;
    }
    const shift = max<i64>(64 - DIGIT_BITS - clz(differences), 0);
    distribute(start, end, spare, shift);

    // A group that holds most of the tags is left to this loop, which keeps the recursion shallow.
    let majorityStart = start;
    let majorityEnd = start;
    for (let group = start; group < end; ) {
      const groupEnd = endOfGroup(group, end, shift);
      if (groupEnd - group > (end - start) >> 1) {
        majorityStart = group;
        majorityEnd = groupEnd;
      } else if (groupEnd - group > <usize>SORT_TAG_SIZE) {
        sortTags(group, groupEnd, spare, keySize, offset);
      }
      group = groupEnd;
    }
    start = majorityStart;
    end = majorityEnd;
  }
  insertionSort(start, end, keySize, offset);
}

function differingBits(start: usize, end: usize): u64 {
  const first = load<u64>(start);
  let bits: u64 = 0;
  for (let tag = start; tag < end; tag += SORT_TAG_SIZE) bits |= load<u64>(tag) ^ first;
  return bits;
}

function loadWords(start: usize, end: usize, offset: i32): void {
  for (let tag = start; tag < end; tag += SORT_TAG_SIZE) store<u64>(tag, keyWord(entryOf(tag), offset));
}

@inline
function placeOf(tag: usize, shift: u64): usize {
  return PLACES + <usize>(<u8>(load<u64>(tag) >> shift)) * PLACE_SIZE;
}

/** Puts the tags in the order of one digit of their words. */
function distribute(start: usize, end: usize, spare: usize, shift: u64): void {
  for (let offset: usize = 0; offset < DIGITS * PLACE_SIZE; offset += 16) v128.store(PLACES + offset, i32x4.splat(0));
  for (let tag = start; tag < end; tag += SORT_TAG_SIZE) {
    const place = placeOf(tag, shift);
    store<usize>(place, load<usize>(place) + SORT_TAG_SIZE);
  }
  let next = spare;
  for (let place = PLACES; place < PLACES + DIGITS * PLACE_SIZE; place += PLACE_SIZE) {
    const size = load<usize>(place);
    store<usize>(place, next);
    next += size;
  }
  for (let tag = start; tag < end; tag += SORT_TAG_SIZE) {
    const place = placeOf(tag, shift);
    const target = load<usize>(place);
    storeTag(target, load<u64>(tag), entryOf(tag));
    store<usize>(place, target + SORT_TAG_SIZE);
  }
  memory.copy(start, spare, end - start);
}

/** Where the tags end that agree with the first in all but their lowest bits. */
@inline
function endOfGroup(tag: usize, end: usize, shift: u64): usize {
  const digits = load<u64>(tag) >> shift;
  do tag += SORT_TAG_SIZE;
  while (tag < end && load<u64>(tag) >> shift === digits);
  return tag;
}

function insertionSort(start: usize, end: usize, keySize: i32, offset: i32): void {
  for (let next = start + SORT_TAG_SIZE; next < end; next += SORT_TAG_SIZE) {
    const word = load<u64>(next);
    const entry = entryOf(next);
    let hole = next;
    for (; hole > start; hole -= SORT_TAG_SIZE) {
      const other = hole - SORT_TAG_SIZE;
      const otherWord = load<u64>(other);
      if (otherWord < word) break;
      if (otherWord === word && compareKeysFrom(entryOf(other), entry, offset + SORT_WORD, keySize) <= 0) break;
      storeTag(hole, otherWord, entryOf(other));
    }
    storeTag(hole, word, entry);
  }
}
