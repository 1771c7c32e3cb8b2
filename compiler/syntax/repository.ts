/** The REPOSITORY paragraph. */
import type * as ast from "./ast/index.ts";
import type { Cursor } from "./cursor.ts";
import type { Token } from "./token.ts";

const KEYWORDS = new Set(["FUNCTION", "PROGRAM", "CLASS", "INTERFACE", "PROPERTY", "INTRINSIC", "ALL", "AS"]);

export function parseRepository(cursor: Cursor, piece: readonly Token[]): readonly ast.Specifier[] {
  const typed = piece.map((token) => {
    if (token.literal) return token;
    return { ...token, type: KEYWORDS.has(token.text) ? token.text : "function", alternative: undefined };
  });
  return cursor.parse("repository", typed) ?? [];
}

/** The functions that FUNCTION specifiers name, which may then be used without the word FUNCTION. */
export function specifiedFunctions(tokens: readonly Token[]): string[] {
  const names: string[] = [];
  let inRepository = false;
  for (const [index, { text }] of tokens.entries()) {
    if (text === "REPOSITORY" || text === "DIVISION") inRepository = text === "REPOSITORY";
    if (inRepository && tokens[index - 1]?.text === "FUNCTION" && text !== "ALL") names.push(text);
  }
  return names;
}
