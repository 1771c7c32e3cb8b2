/** Explains why a piece could not be parsed. */
import { syntaxMessages as messages } from "../diagnostics/catalogue/syntax.ts";
import { closest, type Diagnostics } from "../diagnostics/index.ts";
import { expectedAfter, type StartSymbol } from "./grammar.ts";
import { startsLine, type Token } from "./token.ts";
import { unsupportedElement } from "./unsupported.ts";
import { STATEMENT_WORDS, VERBS } from "./verbs.ts";
import { RESERVED, SYNONYMS } from "./words.ts";

export interface Mismatch {
  readonly start: StartSymbol;
  readonly piece: readonly Token[];
  /** The index in the piece at which it stopped fitting. */
  readonly at: number;
  /** The token there, which is the one after the piece when the piece ended too soon. */
  readonly found: Token;
  readonly expected: readonly string[];
  readonly couldEnd: boolean;
  readonly declared: ReadonlySet<string>;
}

/** A word that is not understood passes for a name, so a piece may stop fitting only this many words later. */
const LOOK_BACK = 3;

/** Habits from other languages. */
const FOREIGN_MARKS = new Map([
  ["!", "COBOL writes NOT = for !="],
  ["|", "COBOL writes OR"],
  ["#", "a comment starts with *>"],
]);

/** A word that was probably meant to be a keyword. */
export interface Correction {
  readonly token: Token;
  readonly keyword: string;
  /** The keyword is a verb or the like, so the piece ends before it. */
  readonly startsPiece: boolean;
}

/** Gives the correction that it suggests, if any, so that parsing can go on as if that had been written. */
export function reportMismatch(mismatch: Mismatch, diagnostics: Diagnostics): Correction | undefined {
  const { start, piece, at, found, expected, couldEnd } = mismatch;
  const feature = unsupportedFeature(mismatch);
  if (feature) {
    diagnostics.report(messages.unsupported, found.span, feature);
    return undefined;
  }
  const verb = misspeltVerb(mismatch);
  if (verb) {
    reportUnexpected(verb.token, "a statement", STATEMENT_WORDS, diagnostics);
    return verb;
  }

  const correction = misspeltKeyword(mismatch);
  const hint = correction
    ? spellingHint(correction, found)
    : (reservedHint(mismatch) ?? FOREIGN_MARKS.get(found.text));
  const ending = couldEnd ? (ENDINGS[start] ?? "a period") : undefined;
  const wanted =
    ending && WITH_CLAUSES.includes(start) ? "a clause or a period" : describeExpected(expected, ending);
  const last = piece.at(-1)!;
  if (at === piece.length && startsLine(found, last)) {
    // What is missing belongs at the end of this line. The next line is not at fault.
    const span = { ...last.span, column: last.span.column + last.span.length, length: 1 };
    diagnostics.reportWith({ hint }, messages.incomplete, span, wanted, describe(last));
  } else {
    diagnostics.reportWith({ hint }, messages.unexpected, found.span, describe(found), wanted);
  }
  return correction;
}

/** Reports a token where something else was due, suggesting what was meant: a word, or the nearest of several. */
export function reportUnexpected(
  found: Token,
  expected: string,
  meant: string | readonly string[],
  diagnostics: Diagnostics,
): void {
  const word = typeof meant === "string" ? meant : found.type === "name" && closest(found.text, meant);
  const hint = word ? `did you mean ${word}?` : undefined;
  diagnostics.reportWith({ hint }, messages.unexpected, found.span, describe(found), expected);
}

/** The indexes at which the fault may lie, nearest first. */
function suspects({ piece, at }: Mismatch): number[] {
  return Array.from({ length: LOOK_BACK + 1 }, (_, back) => at - back).filter((index) => piece[index]);
}

function isUnknown(token: Token, declared: ReadonlySet<string>): boolean {
  return token.type === "name" && !declared.has(token.text);
}

function unsupportedFeature(mismatch: Mismatch): string | undefined {
  const { piece, declared } = mismatch;
  for (const index of suspects(mismatch)) {
    const feature = unsupportedElement((ahead) => piece[index + ahead], declared);
    if (feature) return feature;
  }
  return undefined;
}

/** The word that starts the line of the fault, if it looks meant to start a statement of its own. */
function misspeltVerb({ piece, at, declared }: Mismatch): Correction | undefined {
  if (!VERBS.has(piece[0]!.type) && piece[0]!.type !== "WHEN") return undefined;
  const first = piece.findLast(
    (token, index) => index > 0 && index <= at && startsLine(token, piece[index - 1]),
  );
  const keyword = first && isUnknown(first, declared) && closest(first.text, STATEMENT_WORDS);
  return keyword ? { token: first, keyword, startsPiece: true } : undefined;
}

function misspeltKeyword(mismatch: Mismatch): Correction | undefined {
  const { start, piece, declared } = mismatch;
  for (const index of suspects(mismatch)) {
    const token = piece[index]!;
    if (!isUnknown(token, declared)) continue;
    const keywords = expectedAfter(start, piece.slice(0, index)).filter((type) => /^[A-Z]/.test(type));
    const keyword = closest(token.text, withSynonyms(keywords));
    if (keyword) return { token, keyword, startsPiece: false };
  }
  return undefined;
}

function spellingHint({ token, keyword }: Correction, found: Token): string {
  return token === found ? `did you mean ${keyword}?` : `did you mean ${keyword} for ${token.written}?`;
}

function reservedHint({ found, expected, at, piece }: Mismatch): string | undefined {
  const standsForName =
    expected.includes("name") && RESERVED.has(found.type) && !startsLine(found, piece[at - 1]);
  return standsForName ? `${found.text} is a reserved word, so it cannot be a name` : undefined;
}

function withSynonyms(keywords: readonly string[]): string[] {
  return [
    ...keywords,
    ...[...SYNONYMS].flatMap(([synonym, keyword]) => (keywords.includes(keyword) ? synonym : [])),
  ];
}

function describe({ type, written }: Token): string {
  if (type === "end") return "the end of the file";
  if (type === ".") return "a period";
  const shown = written.length > 40 ? `${written.slice(0, 40)}...` : written;
  return /^[\p{L}\d"']/u.test(shown) ? shown : `"${shown}"`;
}

/** Token types that are named together, when the first of them is expected. */
const GROUPS: readonly (readonly [description: string, types: string])[] = [
  ["a literal", "string number integer ZERO SPACE QUOTE HIGH-VALUE LOW-VALUE NULL ALL"],
  ["a function", "function FUNCTION LENGTH ADDRESS"],
  ["a comparison", "< = > <= >= <> EQUAL GREATER LESS IS NOT"],
  ["a class", "ALPHABETIC-LOWER ALPHABETIC-UPPER ALPHABETIC NUMERIC POSITIVE NEGATIVE OMITTED ZERO"],
  ["an operator", "** * / + -"],
];

const CLASSES: Record<string, string> = {
  name: "a name",
  integer: "an integer",
  number: "a number",
  picture: "a picture string",
};

/** Things that can follow nearly any operand, and so say little. */
const UNREMARKABLE = new Set([
  "OF",
  "IN",
  "(subscripts",
  "(modifier",
  "(arguments",
  "(condition",
  "+sign",
  "-sign",
  "&",
  "allSubscript",
]);

/** What can come after a whole piece, where that is not just a period. */
const ENDINGS: Partial<Record<StartSymbol, string>> = {
  statement: "the end of the statement",
  search: "WHEN",
  searchWhen: "a statement",
  evaluateWhen: "a statement",
};

const MOST_LISTED = 10;

/** An entry can go on in too many ways to list. */
const WITH_CLAUSES: readonly StartSymbol[] = [
  "dataDescription",
  "reportEntry",
  "screenEntry",
  "fileDescription",
  "select",
];

function describeExpected(expected: readonly string[], ending: string | undefined): string {
  const telling = expected.filter((type) => !UNREMARKABLE.has(type));
  const types = new Set(telling.length > 0 || ending ? telling : expected);
  const groups = GROUPS.filter(([, members]) => expected.includes(members.split(" ")[0]!));
  if (types.has("FOREGROUND-COLOR")) {
    groups.push([
      "a phrase for the screen",
      expectedAfter("acceptPhrase", [])
        .filter((type) => type !== "FROM")
        .join(" "),
    ]);
  }
  for (const [, members] of groups) for (const member of members.split(" ")) types.delete(member);

  const singles = [...types].map(
    (type) => CLASSES[type] ?? (/^[A-Z]/.test(type) ? type : `"${type.replace(/[a-z]+/, "")}"`),
  );
  const all = [...new Set([...singles.sort(), ...groups.map(([description]) => description)])];
  if (all.length > MOST_LISTED) all.splice(MOST_LISTED, Infinity, "another phrase");
  if (ending) all.push(ending);
  return all.length > 1 ? `${all.slice(0, -1).join(", ")} or ${all.at(-1)}` : all[0]!;
}
