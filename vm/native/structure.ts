// Wasm has blocks and loops but no GO TO. This puts the blocks of a region in an order, and in loops,
// such that every edge goes forward or to the head of a loop around it.

import type { Block, Edge } from "./region.ts";

/** A block by itself, or the loop that it is the head of. */
export interface Node {
  readonly block: Block;
  /** What follows the head within the loop. */
  readonly loop?: Node[];
}

const inner = (block: Block): Edge[] => block.edges.filter((edge) => !edge.leaves);

function reversePostorder(entry: Block): Block[] {
  const order: Block[] = [];
  const seen = new Set([entry]);
  const path = [{ block: entry, edges: inner(entry) }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    // What a block falls into is visited last, so that it comes next in the order.
    const next = top.edges.shift()?.to;
    if (!next) {
      order.push(top.block);
      path.pop();
    } else if (!seen.has(next)) {
      seen.add(next);
      path.push({ block: next, edges: inner(next) });
    }
  }
  return order.reverse();
}

/**
 * The blocks of the loop that an edge from `source` back to `head` closes. There is none if the entry
 * reaches the source other than through the head, as when GO TO leads into the middle of a loop.
 */
function loopOf(
  head: Block,
  source: Block,
  entry: Block,
  sources: Map<Block, Block[]>,
): Set<Block> | undefined {
  const body = new Set([head, source]);
  for (const block of body) {
    if (block === head) continue;
    if (block === entry) return undefined;
    for (const before of sources.get(block)!) body.add(before);
  }
  return body;
}

/** The edges that would make a loop with two ways in become ways out of the region. */
export function structure(entry: Block): Node[] {
  const order = reversePostorder(entry);
  const rank = new Map(order.map((block, index) => [block, index]));
  const sources = new Map<Block, Block[]>(order.map((block) => [block, []]));
  for (const block of order) {
    for (const { to } of inner(block)) sources.get(to)!.push(block);
  }

  const loops = new Map<Block, Set<Block>>();
  for (const block of order) {
    for (const edge of inner(block)) {
      if (rank.get(edge.to)! > rank.get(block)!) continue;
      const body = loopOf(edge.to, block, entry, sources);
      if (body) loops.set(edge.to, new Set([...(loops.get(edge.to) ?? []), ...body]));
      else edge.leaves = true;
    }
  }

  // Heads come in order from the outside in, so the last loop to claim a block is its innermost.
  const top: Node[] = [];
  const homes = new Map<Block, Node[]>();
  for (const block of order) {
    const body = loops.get(block);
    const loop: Node[] = [];
    (homes.get(block) ?? top).push(body ? { block, loop } : { block });
    for (const member of body ?? []) homes.set(member, loop);
  }
  return top;
}
