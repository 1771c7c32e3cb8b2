// Decides which numeric fields of a region stay in locals, from a survey of all that the region touches.

import { type NumericFormat, unpackFormat } from "../data/format.ts";
import type { Reach } from "./values.ts";

/** An item at a fixed address, as one format sees it. */
export interface Field {
  readonly address: number;
  readonly word: number;
  readonly format: NumericFormat;
  readonly escapes: boolean;
}

export interface Access {
  readonly reach: Reach;
  /** Present for a load or a store at a fixed address. */
  readonly field?: Field;
  readonly writes: boolean;
  /** How often it is expected to happen. */
  readonly weight: number;
}

/** One bit of an i32 tells whether each has changed. */
const MAX_FIELDS = 32;

/** Every way out of a region carries every promoted field, so their product decides the time to compile. */
const MAX_CARRIED = 3000;

/** Roughly what a load or a store costs beside one of a local. */
const CONVERSION_COST = { zoned: 4, packed: 4, binary: 1, float: 0 } as const;

export function fieldAt(address: number, word: number, escapes: boolean): Field {
  return { address, word, format: unpackFormat(word)!, escapes };
}

export const keyOf = ({ address, word }: Pick<Field, "address" | "word">): string => `${address} ${word}`;

export function overlaps(reach: Reach, { address, format, escapes }: Field): boolean {
  if (typeof reach === "string") return reach === "escaped" && escapes;
  return reach.start < address + format.size && address < reach.end;
}

/**
 * A promoted field is written back before anything else reads its bytes, and read again after anything
 * else writes them. It is promoted if that, with the way in and out, costs less than it saves.
 */
export function choosePromotions(
  accesses: readonly Access[],
  entryWeight: number,
  exitCount: number,
): Field[] {
  const candidates = new Map<string, { readonly field: Field; gain: number }>();
  for (const { field, weight } of accesses) {
    if (!field) continue;
    const candidate = candidates.get(keyOf(field)) ?? { field, gain: -2 * entryWeight };
    candidates.set(keyOf(field), candidate);
    candidate.gain += weight;
  }

  const hopeful = [...candidates.values()].filter(({ gain }) => gain > 0);
  for (const candidate of hopeful) {
    const { address, word, format } = candidate.field;
    for (const { reach, field, writes, weight } of accesses) {
      const isOwn = field?.address === address && field.word === word;
      if (!isOwn && overlaps(reach, candidate.field)) candidate.gain -= writes ? 2 * weight : weight;
    }
    candidate.gain *= CONVERSION_COST[format.usage];
  }

  const room = Math.min(MAX_FIELDS, MAX_CARRIED / exitCount);
  const chosen: Field[] = [];
  for (const { field, gain } of hopeful.sort((a, b) => b.gain - a.gain)) {
    const extent = { start: field.address, end: field.address + field.format.size };
    if (gain > 0 && chosen.length < room && !chosen.some((other) => overlaps(extent, other)))
      chosen.push(field);
  }
  return chosen;
}
