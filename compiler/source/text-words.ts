/** Cuts lines of code into text words, the units that COPY and REPLACE compare. */
import { sourceMessages as messages } from "../diagnostics/catalogue/source.ts";
import type { Diagnostics, Span } from "../diagnostics/index.ts";
import { limits } from "../limits.ts";
import { abandon } from "./abandon.ts";
import { governsStatements } from "./directives.ts";
import type { SourceFormat } from "./options.ts";
import type { CodeLine } from "./reference-format.ts";

export interface TextWord {
  /**
   * A "word" is a COBOL word or a number. A "comma" (which may be a semicolon) and a "period" are
   * separators, with a space after them. Any other mark is a "symbol". The parser makes
   * the text of an EXEC block one "embedded" word. A "directive" is a whole line.
   */
  readonly kind: "word" | "literal" | "comma" | "period" | "symbol" | "embedded" | "directive";
  readonly written: string;
  /** In upper case, unless it is a literal. */
  readonly text: string;
  /** Whether a space comes before it. Without one it may join its neighbour, as in a PICTURE. */
  readonly spaced: boolean;
  readonly debugging: boolean;
  readonly format: SourceFormat;
  readonly span: Span;
}

/** Everything outside ASCII is a letter, apart from the kinds of space. */
const LETTER = String.raw`[^\0-/:-@[-^\x60{-\x7f\s]`;
const WORD_PART = String.raw`[^\0-,./:-@[-^\x60{-\x7f\s]`;

/** Matches only where it is told to start. */
const sticky = (pattern: string): RegExp => new RegExp(pattern, "iy");

const SPACES = /\s*/y;
const LITERAL_START = sticky(`(?:[BGHNXZ]|[BN]X)?["']`);
const WORD = sticky(
  String.raw`[+-]?\d*\.\d+(?:E[+-]?\d+)?(?!${LETTER})|[+-]\d+(?!${LETTER})|${LETTER}${WORD_PART}*`,
);
const SEPARATOR = /[.,;](?=\s|==|$)/y;
const SYMBOL = /==(?!=(?!=))|\*\*|[<>]=(?!=[^=]|=$)|<>|\S/y;

/** The index after a match at `start`, or 0 if there is none. Unlike `exec`, this allocates nothing. */
function matchEnd(pattern: RegExp, code: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(code) ? pattern.lastIndex : 0;
}

export interface Place {
  readonly file: string;
  readonly copiedFrom: Span | undefined;
}

/** `take` is given each word in turn. */
export function cutIntoWords(
  line: CodeLine,
  place: Place,
  diagnostics: Diagnostics,
  take: (word: TextWord) => void,
): void {
  const { text: code, origins, debugging, format } = line;
  const { file, copiedFrom } = place;
  let part = 0;
  let end = -1;
  for (let start = matchEnd(SPACES, code, 0); start < code.length; start = matchEnd(SPACES, code, end)) {
    while (part + 1 < origins.length && origins[part + 1]!.offset <= start) part++;
    const origin = origins[part]!;
    const kind = kindAt(code, start);
    const stop = endOf(kind, code, start);
    let written = code.slice(start, stop);

    const column = origin.column + start - origin.offset;
    const length =
      Math.min(stop, part + 1 < origins.length ? origins[part + 1]!.offset : code.length) - start;
    const span: Span = copiedFrom
      ? { file, line: origin.line, column, length, copiedFrom }
      : { file, line: origin.line, column, length };
    if (written.length > limits.wordLength)
      abandon(diagnostics, messages.wordTooLong, span, limits.wordLength);
    if (stop > code.length) {
      const hint =
        format === "fixed" && column + length > 72 ? "in fixed format, code ends at column 72" : undefined;
      if (!debugging) diagnostics.reportWith({ hint }, messages.unclosedLiteral, span);
      written += /["']/.exec(written)![0];
    }
    const text = kind === "literal" ? written : written.toUpperCase();
    take({ kind, written, text, spaced: start !== end, debugging, format, span });
    end = Math.min(stop, code.length);
  }
}

function kindAt(code: string, start: number): TextWord["kind"] {
  if (matchEnd(LITERAL_START, code, start)) return "literal";
  if (matchEnd(WORD, code, start)) return "word";
  if (code[start] === ">" && governsStatements(code.slice(start))) return "directive";
  if (matchEnd(SEPARATOR, code, start)) return code[start] === "." ? "period" : "comma";
  return "symbol";
}

/** The end of the word whose kind has just been found. */
function endOf(kind: TextWord["kind"], code: string, start: number): number {
  if (kind === "word") return WORD.lastIndex;
  if (kind === "directive") return code.length;
  if (kind === "literal") return literalEnd(code, start);
  return kind === "symbol" ? matchEnd(SYMBOL, code, start) : start + 1;
}

/** The index after the closing quotation mark, which is past the end of the code when there is none. */
function literalEnd(code: string, start: number): number {
  let index = start;
  while (code[index] !== '"' && code[index] !== "'") index++;
  const quote = code[index]!;
  do {
    index = code.indexOf(quote, index + 1) + 1;
    if (index === 0) return code.length + 1;
  } while (code[index] === quote);
  return index;
}
