import type { Span } from "../diagnostics/index.ts";
import type { SourceFormat } from "../source/options.ts";
import type { AlphanumericLiteral, NumericLiteral } from "./ast/index.ts";

export interface Token {
  /**
   * What the grammar sees: a keyword in its main spelling, a punctuation mark, or a class in lower
   * case, such as "name", "integer", "number", "string", "picture" or "function".
   */
  type: string;
  /** A second reading, used where the first does not fit: a newer keyword is also a name. */
  alternative: string | undefined;
  /** As written, with words in upper case. */
  readonly text: string;
  readonly written: string;
  readonly literal: NumericLiteral | AlphanumericLiteral | undefined;
  readonly afterComma: boolean;
  readonly format: SourceFormat;
  readonly span: Span;
}

export function startsLine(token: Token, previous: Token | undefined): boolean {
  return token.span.line !== previous?.span.line || token.span.file !== previous.span.file;
}

/** From one token to another, or just the first when they are on different lines. */
export function spanOf(first: Token, last: Token): Span {
  const { span } = first;
  if (first === last) return span;
  const length = last.span.column + last.span.length - span.column;
  return length <= span.length || startsLine(last, first) ? span : { ...span, length };
}
