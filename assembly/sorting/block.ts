// Sorts a block that fits the processor's cache: a stable merge sort of tags, each of which holds the
// first word of an entry's key and the entry's address, so that most comparisons touch no entry.

import { SortPlan } from "../generated/sorting";
import { compareKeyTails, copyBytes, entrySize, keyWord } from "./entries";
import { normaliseKeys } from "./keys";

const TAG_SIZE: usize = 16;
const TAG_ENTRY: usize = 8;
const TAG_ENTRY_SIZE: usize = 12;

/** Copies the entries from `start` to `end` to `output`, in order. The workspace holds two tags for each. */
export function sortBlock(start: usize, end: usize, plan: usize, workspace: usize, output: usize): void {
  const keySize = load<i32>(plan + SortPlan.keySize);
  const length = makeTags(start, end, plan, workspace);
  let tags = workspace;
  let spare = workspace + length;
  for (let width = TAG_SIZE; width < length; width <<= 1) {
    for (let offset: usize = 0; offset < length; offset += width << 1) {
      const middle = min(offset + width, length);
      mergeTags(tags + offset, tags + middle, tags + min(middle + width, length), spare + offset, keySize);
    }
    const merged = spare;
    spare = tags;
    tags = merged;
  }
  for (let tag = tags; tag < tags + length; tag += TAG_SIZE) {
    const size = load<usize>(tag, TAG_ENTRY_SIZE);
    copyBytes(output, load<usize>(tag, TAG_ENTRY), size);
    output += size;
  }
}

/** Gives the bytes that the tags take. */
function makeTags(entry: usize, end: usize, plan: usize, tags: usize): usize {
  let tag = tags;
  for (let size = entrySize(entry, end); size != 0; size = entrySize(entry, end)) {
    normaliseKeys(entry, plan);
    store<u64>(tag, keyWord(entry, 0));
    store<usize>(tag, entry, TAG_ENTRY);
    store<usize>(tag, size, TAG_ENTRY_SIZE);
    tag += TAG_SIZE;
    entry += size;
  }
  return tag - tags;
}

@inline
function precedes(a: usize, b: usize, keySize: i32): bool {
  const first = load<u64>(a);
  const second = load<u64>(b);
  if (first != second) return first < second;
  return compareKeyTails(load<usize>(a, TAG_ENTRY), load<usize>(b, TAG_ENTRY), keySize) < 0;
}

function mergeTags(left: usize, middle: usize, end: usize, output: usize, keySize: i32): void {
  let right = middle;
  if (right < end && precedes(right, middle - TAG_SIZE, keySize)) {
    // Which side comes next cannot be predicted, so it is worked out with no branch.
    for (; left < middle && right < end; output += TAG_SIZE) {
      const rightFirst = <usize>precedes(right, left, keySize);
      v128.store(output, v128.load(left ^ ((left ^ right) & (0 - rightFirst))));
      right += rightFirst * TAG_SIZE;
      left += (rightFirst ^ 1) * TAG_SIZE;
    }
  }
  for (; left < middle; left += TAG_SIZE, output += TAG_SIZE) v128.store(output, v128.load(left));
  for (; right < end; right += TAG_SIZE, output += TAG_SIZE) v128.store(output, v128.load(right));
}
