// Merges sorted runs by a tournament. Node n of the tree holds the way that won among nodes 2n and 2n + 1.

import { MERGE_WAY_SIZE, MergeWay, SORT_WORD } from "../generated/sorting";
import { copyBytes } from "../text/bytes";
import { compareKeysFrom, entrySize, keyWord } from "./entries";

const NODE_SIZE: u32 = 4;

/**
 * Moves entries to `output` in order, and gives where they end. It stops when the next would pass `limit`,
 * when all ways are empty, or when one is empty that continues. Of equal keys, the earlier way's comes first.
 */
export function mergeRuns(ways: usize, count: u32, tree: usize, keySize: i32, output: usize, limit: usize): usize {
  for (let index: u32 = 0; index < count; index++) {
    const way = ways + index * MERGE_WAY_SIZE;
    if (!loadPrefix(way)) return output;
    store<usize>(tree + (count + index) * NODE_SIZE, way);
  }
  for (let node = count - 1; node >= 1; node--) {
    const children = tree + node * 2 * NODE_SIZE;
    store<usize>(tree + node * NODE_SIZE, winner(load<usize>(children), load<usize>(children, NODE_SIZE), keySize));
  }

  let way = load<usize>(tree, NODE_SIZE);
  for (let size = nextSize(way); size !== 0 && size <= limit - output; size = nextSize(way)) {
    const entry = load<usize>(way + MergeWay.cursor);
    copyBytes(output, entry, <i32>size);
    output += size;
    store<usize>(way + MergeWay.cursor, entry + size);
    if (!loadPrefix(way)) break;
    for (let node = count + <u32>(way - ways) / MERGE_WAY_SIZE; node > 1; node >>= 1) {
      way = winner(way, load<usize>(tree + (node ^ 1) * NODE_SIZE), keySize);
      store<usize>(tree + (node >> 1) * NODE_SIZE, way);
    }
  }
  return output;
}

@inline
function nextSize(way: usize): usize {
  return entrySize(load<usize>(way + MergeWay.cursor), load<usize>(way + MergeWay.limit));
}

/** Notes the first word of a way's next key. False if the way must be refilled first. */
@inline
function loadPrefix(way: usize): bool {
  const empty = nextSize(way) === 0;
  store<u64>(way + MergeWay.prefix, empty ? u64.MAX_VALUE : keyWord(load<usize>(way + MergeWay.cursor), 0));
  return !empty || load<i32>(way + MergeWay.continues) === 0;
}

@inline
function winner(a: usize, b: usize, keySize: i32): usize {
  const first = load<u64>(a + MergeWay.prefix);
  const second = load<u64>(b + MergeWay.prefix);
  if (first === second) return breakTie(a, b, keySize);
  return b ^ ((a ^ b) & (0 - <usize>(first < second)));
}

function breakTie(a: usize, b: usize, keySize: i32): usize {
  if (nextSize(a) === 0) return b;
  if (nextSize(b) === 0) return a;
  const order = compareKeysFrom(load<usize>(a + MergeWay.cursor), load<usize>(b + MergeWay.cursor), SORT_WORD, keySize);
  if (order === 0) return min(a, b);
  return order < 0 ? a : b;
}
