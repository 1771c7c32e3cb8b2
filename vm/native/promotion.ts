// Decides which numeric fields of a region stay in locals, from a survey of all that the region touches.

import type { Format } from "./formats.ts";
import type { Reach } from "./values.ts";

/** An item at a fixed address, as one format sees it. */
export interface Field {
  readonly address: number;
  readonly format: Format;
  readonly escapes: boolean;
}

export interface Promotion extends Field {
  /** The region stores in it. */
  readonly isWritten: boolean;
}

export interface Access {
  readonly reach: Reach;
  /** Present for a load or a store at a fixed address. */
  readonly field?: Field | undefined;
  readonly writes: boolean;
  /** How often it is expected to happen. */
  readonly weight: number;
}

/** One bit of an i32 tells whether each has changed. */
const MAX_FIELDS = 32;

/** Every way out of a region carries every promoted field, so their product decides the time to compile. */
const MAX_CARRIED = 3000;

/** Roughly what a load or a store costs beside one of a local. */
const CONVERSION_COST = { zoned: 4, packed: 4, binary: 1, float: 0, national: 0 } as const;

export const isSameField = (a: Field, b: Field): boolean =>
  a.address === b.address && a.format.storageWord === b.format.storageWord;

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
): Promotion[] {
  const candidates = new Map<string, { readonly field: Field; gain: number; isWritten: boolean }>();
  for (const { field, weight, writes } of accesses) {
    if (!field) continue;
    const key = `${field.address} ${field.format.storageWord}`;
    const candidate = candidates.get(key) ?? { field, gain: -2 * entryWeight, isWritten: false };
    candidates.set(key, candidate);
    candidate.gain += weight;
    candidate.isWritten ||= writes;
  }

  const hopeful = [...candidates.values()].filter(({ gain }) => gain > 0);
  for (const candidate of hopeful) {
    for (const { reach, field, writes, weight } of accesses) {
      if (!overlaps(reach, candidate.field) || (field && isSameField(field, candidate.field))) continue;
      candidate.gain -= weight * (Number(candidate.isWritten) + Number(writes));
    }
    candidate.gain *= CONVERSION_COST[candidate.field.format.usage];
  }

  const room = Math.min(MAX_FIELDS, MAX_CARRIED / exitCount);
  const chosen: Promotion[] = [];
  for (const { field, gain, isWritten } of hopeful.sort((a, b) => b.gain - a.gain)) {
    if (gain <= 0 || chosen.length >= room) break;
    const extent = { start: field.address, end: field.address + field.format.size };
    if (!chosen.some((other) => overlaps(extent, other))) chosen.push({ ...field, isWritten });
  }
  return chosen;
}
