/** Explains why a piece could not be parsed. */
import { syntaxMessages as messages } from "../diagnostics/catalogue/syntax.ts";
import { closest, type Diagnostics, didYouMean } from "../diagnostics/index.ts";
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

export function reportMismatch(mismatch: Mismatch, diagnostics: Diagnostics): void {
  const { start, found, expected, couldEnd } = mismatch;
  const feature = unsupportedFeature(mismatch);
  const verb = misspeltVerb(mismatch);
  if (feature) {
    diagnostics.report(messages.unsupported, found.span, feature);
  } else if (verb) {
    reportUnexpected(verb, "a statement", STATEMENT_WORDS, diagnostics);
  } else {
    const hint = spellingHint(mismatch) ?? reservedHint(mismatch);
    const ending = couldEnd ? (ENDINGS[start] ?? "a period") : undefined;
    const wanted =
      ending && WITH_CLAUSES.includes(start) ? "a clause or a period" : describeExpected(expected, ending);
    diagnostics.reportWith({ hint }, messages.unexpected, found.span, describe(found), wanted);
  }
}

/** Reports a token where something else was due, suggesting the candidate that it resembles. */
export function reportUnexpected(
  found: Token,
  expected: string,
  candidates: Iterable<string>,
  diagnostics: Diagnostics,
): void {
  const hint = found.type === "name" ? didYouMean(found.text, candidates) : undefined;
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
function misspeltVerb({ piece, at, declared }: Mismatch): Token | undefined {
  if (!VERBS.has(piece[0]!.type) && piece[0]!.type !== "WHEN") return undefined;
  const first = piece.findLast(
    (token, index) => index > 0 && index <= at && startsLine(token, piece[index - 1]),
  );
  return first && isUnknown(first, declared) && closest(first.text, STATEMENT_WORDS) ? first : undefined;
}

function spellingHint(mismatch: Mismatch): string | undefined {
  const { start, piece, at, declared } = mismatch;
  for (const index of suspects(mismatch)) {
    const token = piece[index]!;
    if (!isUnknown(token, declared)) continue;
    const keywords = expectedAfter(start, piece.slice(0, index)).filter((type) => /^[A-Z]/.test(type));
    const keyword = closest(token.text, withSynonyms(keywords));
    if (keyword)
      return index === at ? `did you mean ${keyword}?` : `did you mean ${keyword} for ${token.written}?`;
  }
  return undefined;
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
const WITH_CLAUSES: readonly StartSymbol[] = ["dataDescription", "reportEntry", "fileDescription", "select"];

function describeExpected(expected: readonly string[], ending: string | undefined): string {
  const telling = expected.filter((type) => !UNREMARKABLE.has(type));
  const types = new Set(telling.length > 0 || ending ? telling : expected);
  const groups = GROUPS.filter(([, members]) => expected.includes(members.split(" ")[0]!));
  for (const [, members] of groups) for (const member of members.split(" ")) types.delete(member);

  const singles = [...types].map(
    (type) => CLASSES[type] ?? (/^[A-Z]/.test(type) ? type : `"${type.replace(/[a-z]+/, "")}"`),
  );
  const all = [...new Set([...singles.sort(), ...groups.map(([description]) => description)])];
  if (all.length > MOST_LISTED) all.splice(MOST_LISTED, Infinity, "another phrase");
  if (ending) all.push(ending);
  return all.length > 1 ? `${all.slice(0, -1).join(", ")} or ${all.at(-1)}` : all[0]!;
}
