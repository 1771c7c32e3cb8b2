// What the compiler tells the sort library about a SORT or MERGE statement. It travels among a module's
// constants as JSON, so a later version may add fields, which an earlier reader passes over.

import { NO_FORMAT, unpackFormat } from "./format.ts";

const SORT_ORDER_VERSION = 1;

export interface SortOrder {
  /** Of the sort file or table, for messages. */
  readonly name: string;
  /** The most significant first. */
  readonly keys: readonly OrderKey[];
  /** The rank of each of the 256 bytes, unless the order is the native one. */
  readonly ranks?: readonly number[] | undefined;
  readonly minimumLength: number;
  readonly maximumLength: number;
}

export interface OrderKey {
  readonly offset: number;
  readonly length: number;
  /** A format word, which is `NO_FORMAT` for a key that compares as characters. */
  readonly format: number;
  readonly descending: boolean;
}

export function encodeSortOrder(order: SortOrder): Uint8Array {
  return new TextEncoder().encode(JSON.stringify({ version: SORT_ORDER_VERSION, ...order }));
}

/** The order in the bytes, or undefined if they hold none that this version can use. */
export function decodeSortOrder(bytes: Uint8Array): SortOrder | undefined {
  try {
    const { version, ...order } = JSON.parse(new TextDecoder().decode(bytes));
    return version === SORT_ORDER_VERSION && isSound(order) ? order : undefined;
  } catch {
    return undefined;
  }
}

const within = (value: number, least: number, greatest: number): boolean =>
  Number.isInteger(value) && value >= least && value <= greatest;

function isSound({ keys, ranks, minimumLength, maximumLength }: SortOrder): boolean {
  const isSoundKey = ({ offset, length, format }: OrderKey): boolean =>
    within(offset, 0, maximumLength) &&
    within(length, 1, maximumLength - offset) &&
    (format === NO_FORMAT || unpackFormat(format)?.size === length);
  return (
    within(maximumLength, 1, 2 ** 31 - 1) &&
    within(minimumLength, 0, maximumLength) &&
    keys.length > 0 &&
    keys.every(isSoundKey) &&
    (ranks === undefined || ranks.length === 256)
  );
}
