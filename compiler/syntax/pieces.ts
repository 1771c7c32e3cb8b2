/** Where the flat pieces of the procedure division begin and end. */
import { AREA_A_END } from "../source/columns.ts";
import type { Cursor } from "./cursor.ts";
import type { Token } from "./token.ts";
import { PHRASES, type Phrase, SECOND_WORDS, TERMINATORS, VERBS } from "./verbs.ts";

export interface PhraseMatch {
  readonly phrase: Phrase;
  readonly length: number;
}

const PATTERNS = Object.entries(PHRASES).map(([phrase, words]) => ({
  phrase: phrase as Phrase,
  words: words
    .split(" ")
    .map((word) => ({ type: word.replace(/[[\]]/g, ""), optional: word.startsWith("[") })),
}));

/** ON ESCAPE is an older name for the ON EXCEPTION of ACCEPT. */
const PHRASE_SYNONYMS: Readonly<Record<string, string>> = { ESCAPE: "EXCEPTION" };

const PHRASE_STARTS = new Set(
  PATTERNS.flatMap(({ words }) => words.slice(0, words[0]!.optional ? 2 : 1).map(({ type }) => type)),
);

const BEFORE_EXCEPTION = new Set(["FROM", "RAISE", "RAISING", "LAST"]);

/** The conditional phrase that comes next, if one does. */
export function matchPhrase(cursor: Cursor): PhraseMatch | undefined {
  if (!PHRASE_STARTS.has(cursor.peek().type) || isOtherUse(cursor)) return undefined;
  for (const { phrase, words } of PATTERNS) {
    let length = 0;
    const matches = words.every(({ type, optional }) => {
      const found = (PHRASE_SYNONYMS[cursor.peek(length).type] ?? cursor.peek(length).type) === type;
      if (found) length++;
      return found || optional;
    });
    if (matches) return { phrase, length };
  }
  return undefined;
}

/** The words of phrases have a few other uses. */
function isOtherUse(cursor: Cursor): boolean {
  return (
    cursor.atProgramBoundary ||
    cursor.at("END", "DECLARATIVES") ||
    cursor.at("DATA", "BY") ||
    (cursor.at("END") && cursor.peek(cursor.peek(-1).type === "TO" ? -2 : -1).type === "ERASE") ||
    (cursor.at("EXCEPTION") && BEFORE_EXCEPTION.has(cursor.peek(-1).text))
  );
}

const isMarkupVerb = (type: string): boolean => type === "JSON" || type === "XML";

export function atVerb(cursor: Cursor): boolean {
  const { type } = cursor.peek();
  return VERBS.has(type) && (SECOND_WORDS[type]?.includes(cursor.peek(1).type) ?? true);
}

/** Whether what comes next ends a list of statements: ELSE, WHEN, a conditional phrase or a terminator. */
export function atDivider(cursor: Cursor): boolean {
  const { type } = cursor.peek();
  return type === "ELSE" || type === "WHEN" || TERMINATORS.has(type) || matchPhrase(cursor) !== undefined;
}

export function atSectionHeader(cursor: Cursor): boolean {
  return isLabel(cursor.peek()) && cursor.peek(1).type === "SECTION";
}

export function isLabel({ type }: Token): boolean {
  return type === "name" || type === "integer";
}

/** After these words, a name alone on its line is an operand. */
const BEFORE_OPERANDS = new Set(
  "PERFORM THRU GO TO OF IN UPON FROM INTO BY GIVING USING IS = AND OR UNTIL".split(" "),
);

/** Whether a paragraph header comes next, though no period has ended the sentence before it. */
export function atUnannouncedParagraph(cursor: Cursor, verb: Token): boolean {
  const { type, text, span } = cursor.peek();
  if (type !== "name" || cursor.peek(1).type !== "." || !cursor.atLineStart) return false;
  const isOutdented =
    span.file === verb.span.file && span.column < verb.span.column && span.column <= AREA_A_END;
  return isOutdented && !BEFORE_OPERANDS.has(cursor.peek(-1).type) && !cursor.declared.has(text);
}

/** A verb starts no statement in EXIT PERFORM, UNTIL EXIT, READ ONLY and SET ... TO ENTRY. */
function isPartOfPhrase(previous: string, verb: string, next: string): boolean {
  if (verb === "ENTRY") return previous === "TO" || previous === "OF";
  if (verb === "READ") return next === "ONLY";
  return (verb === "PERFORM" && previous === "EXIT") || (verb === "EXIT" && previous === "UNTIL");
}

const FIGURATIVES = new Set(["ZERO", "SPACE", "LOW-VALUE", "HIGH-VALUE"]);

/** Gives a test of whether the next word belongs to a JSON or XML statement, though elsewhere it ends a piece. */
function markupWords(cursor: Cursor): () => boolean {
  let suppresses = false;
  return () => {
    if (cursor.at("GENERATE")) return isMarkupVerb(cursor.peek(-1).type);
    if (cursor.at("WHEN")) return suppresses && FIGURATIVES.has(cursor.peek(1).type);
    if (suppresses || !cursor.at("SUPPRESS")) return false;
    suppresses = true;
    return true;
  };
}

/** Cuts the piece that starts here: a statement or a WHEN phrase, without what is nested in it. */
export function cutPiece(cursor: Cursor): Token[] {
  const first = cursor.peek();
  const isMarkupWord = isMarkupVerb(first.type) ? markupWords(cursor) : undefined;
  return cursor.cut(() => {
    if (isMarkupWord?.()) return false;
    const { type } = cursor.peek();
    const previous = cursor.peek(-1).type;
    if (atVerb(cursor)) return !isPartOfPhrase(previous, type, cursor.peek(1).text);
    return (
      atDivider(cursor) ||
      (type === "END" && cursor.at("END", "DECLARATIVES")) ||
      atSectionHeader(cursor) ||
      atUnannouncedParagraph(cursor, first) ||
      cursor.unsupportedStatement !== undefined
    );
  });
}
