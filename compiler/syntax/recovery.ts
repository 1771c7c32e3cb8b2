/**
 * Makes what it can of a piece whose error has been reported. Dropping a declaration would bring a second
 * error at each use of its name.
 */
import { Diagnostics } from "../diagnostics/index.ts";
import { derive, evaluate, type StartSymbol, type Values } from "./grammar.ts";
import type { Token } from "./token.ts";
import { SYNONYMS } from "./words.ts";

/** How many words of an entry are given up, beyond the one at fault, in search of the end of a clause. */
const LONGEST_CLAUSE = 8;
const LONGEST_SALVAGED = 100;

export function asKeyword(token: Token, keyword: string): Token {
  return { ...token, type: SYNONYMS.get(keyword) ?? keyword, text: keyword };
}

/** Reports nothing, since the piece is not what was written. */
export function parseQuietly<Start extends StartSymbol>(
  start: Start,
  piece: readonly Token[],
): Values[Start] | undefined {
  const derivation = derive(start, piece);
  if (!("steps" in derivation)) return undefined;
  return evaluate(derivation.steps, piece, {
    diagnostics: new Diagnostics(),
    obsolete() {},
  }) as Values[Start];
}

/** An entry with the clauses that come before its error. */
export function salvage<Start extends StartSymbol>(
  start: Start,
  piece: readonly Token[],
): Values[Start] | undefined {
  const head = piece.slice(0, LONGEST_SALVAGED);
  const derivation = derive(start, head);
  const end = "at" in derivation ? derivation.at : head.length;
  for (let length = end; length > 0 && length >= end - LONGEST_CLAUSE; length--) {
    const entry = parseQuietly(start, head.slice(0, length));
    if (entry) return entry;
  }
  return undefined;
}
