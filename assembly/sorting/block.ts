// From blocks of entries to tags, and from sorted tags back to entries.

import { Register } from "../generated/machine";
import { SORT_TAG_SIZE, SortBlock, SortEntry, SortPlan } from "../generated/sorting";
import { copyBytes } from "../text/bytes";
import { entrySize, keyWord } from "./entries";
import { normaliseKeys } from "./keys";
import { entryOf, sortTags, storeTag } from "./tags";

/** Fills in the keys of a block's entries, and counts them. */
export function normaliseBlock(entry: usize, end: usize, plan: usize): i32 {
  const keySize = load<usize>(plan + SortPlan.keySize);
  let count = 0;
  for (let size = entrySize(entry, end); size !== 0; size = entrySize(entry, end)) {
    normaliseKeys(entry + SortEntry.key + keySize, plan, entry + SortEntry.key);
    entry += size;
    count++;
  }
  return count;
}

/** Makes a tag for each entry of a block, and gives where the tags end. */
export function makeTags(entry: usize, end: usize, tag: usize, limit: usize): usize {
  for (let size = entrySize(entry, end); size !== 0 && tag < limit; size = entrySize(entry, end)) {
    storeTag(tag, keyWord(entry, 0), entry);
    tag += SORT_TAG_SIZE;
    entry += size;
  }
  return tag;
}

/** Copies the entries of the control block's next tags to `output`, while they fit. Gives where they end. */
export function gatherEntries(control: usize, output: usize, limit: usize): usize {
  const storageStart = load<usize>(Register.storageStart);
  const storageEnd = load<usize>(Register.storageEnd);
  const end = min(load<usize>(control + SortBlock.tagLimit), storageEnd);
  let tag = max(load<usize>(control + SortBlock.tagCursor), storageStart);
  for (; tag < end; tag += SORT_TAG_SIZE) {
    const entry = entryOf(tag);
    const size = entry >= storageStart && entry < storageEnd ? entrySize(entry, storageEnd) : 0;
    if (size > limit - output) break;
    copyBytes(output, entry, <i32>size);
    output += size;
  }
  store<usize>(control + SortBlock.tagCursor, tag);
  return output;
}

/** Sorts a table in place. The workspace has room for two tags and an entry for each element. */
export function sortElements(table: usize, count: usize, size: usize, plan: usize, workspace: usize): void {
  const keySize = load<usize>(plan + SortPlan.keySize);
  const recordOffset = keySize + SortEntry.key;
  const tagsEnd = workspace + count * SORT_TAG_SIZE;
  let entry = tagsEnd + count * SORT_TAG_SIZE;
  for (let tag = workspace, element = table; tag < tagsEnd; tag += SORT_TAG_SIZE, element += size) {
    normaliseKeys(element, plan, entry + SortEntry.key);
    copyBytes(entry + recordOffset, element, <i32>size);
    storeTag(tag, keyWord(entry, 0), entry);
    entry += recordOffset + size;
  }
  sortTags(workspace, tagsEnd, tagsEnd, <i32>keySize, 0);
  for (let tag = workspace, element = table; tag < tagsEnd; tag += SORT_TAG_SIZE, element += size) {
    copyBytes(element, entryOf(tag) + recordOffset, <i32>size);
  }
}
