// A record as a GENERATE statement has told of it.

import type { XML_ROLES } from "../../vm/data/markup.ts";

export interface Branch {
  readonly kind: "group" | "table";
  readonly name: string;
  /** The items of a group, or the occurrences of a table. */
  readonly parts: Part[];
  suppressed: boolean;
}

export interface Leaf {
  /** A word, such as a number or true, is not quoted in JSON. */
  readonly kind: "text" | "word";
  readonly name: string;
  readonly role: (typeof XML_ROLES)[number];
  readonly value: string;
  /** The item's bytes, if its value has characters that XML lacks. */
  readonly bytes?: Uint8Array | undefined;
  suppressed: boolean;
}

export type Part = Branch | Leaf;

export const shown = (parts: readonly Part[]): Part[] => parts.filter(({ suppressed }) => !suppressed);
