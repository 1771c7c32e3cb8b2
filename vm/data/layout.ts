import type { Coding } from "./national.ts";

export const LAYOUT_CATEGORIES = [
  "group",
  "alphanumeric",
  "alphabetic",
  "alphanumeric-edited",
  "numeric",
  "numeric-edited",
  "index",
  "pointer",
  "national",
  "national-edited",
  "boolean",
] as const;

/** The bytes in which a dynamic-length item keeps its length, as a little-endian integer. */
export const LENGTH_PREFIX = 4;

/** A record or a part of one, as a `.cbo` describes it to hosts and tools. */
export interface Layout {
  /** Empty for FILLER. */
  readonly name: string;
  readonly category: (typeof LAYOUT_CATEGORIES)[number];
  /** Bytes from the start of the group that holds it. */
  readonly offset: number;
  /** Bytes of one occurrence, with every table in it at its largest. */
  readonly size: number;
  /** The format word of a numeric, index or pointer item; otherwise `NO_FORMAT`. */
  readonly format: number;
  /** As written; empty where there is none. */
  readonly picture: string;
  readonly justified: boolean;
  /** Its first bytes are the `LENGTH_PREFIX`. */
  readonly dynamicLength?: boolean | undefined;
  readonly coding?: Coding | undefined;
  /** Where a bit item starts in its first byte, from the top bit, and how many bits it has. */
  readonly bits?: { readonly offset: number; readonly length: number } | undefined;
  /** It describes again the storage of the item before it. */
  readonly redefines: boolean;
  readonly occurs: LayoutOccurs | undefined;
  readonly conditions: readonly LayoutCondition[];
  readonly children: readonly Layout[];
}

export interface LayoutOccurs {
  readonly min: number;
  readonly max: number;
  /** The names that lead from the record to the DEPENDING ON item; empty if there is none in the record. */
  readonly dependingOn: readonly string[];
}

/** A level-88 name. Values are decimal strings for a numeric item, text for a national or boolean one, and otherwise one character a byte. */
export interface LayoutCondition {
  readonly name: string;
  readonly ranges: readonly { readonly from: string; readonly through: string }[];
}
