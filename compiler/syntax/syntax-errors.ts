/** Explains why a piece could not be parsed. */
import { syntaxMessages as messages } from "../diagnostics/catalogue/syntax.ts";
import { closest, type Diagnostics, didYouMean } from "../diagnostics/index.ts";
import { startsLine, type Token } from "./token.ts";
import { TERMINATORS, VERBS } from "./verbs.ts";
import { RESERVED, SYNONYMS, UNSUPPORTED } from "./words.ts";

export interface Mismatch {
  readonly piece: readonly Token[];
  /** The index in the piece at which it stopped fitting. */
  readonly at: number;
  /** The token there, which is the one after the piece when the piece ended too soon. */
  readonly found: Token;
  readonly expected: readonly string[];
  readonly couldEnd: boolean;
}

export function reportMismatch(
  mismatch: Mismatch,
  declared: ReadonlySet<string>,
  diagnostics: Diagnostics,
): void {
  const { piece, at, found, expected, couldEnd } = mismatch;
  const isUnknown = (token: Token | undefined): token is Token =>
    token?.type === "name" && !declared.has(token.text);
  const feature = unsupportedFeature(mismatch, isUnknown);
  if (feature) {
    diagnostics.report(messages.unsupported, found.span, feature);
    return;
  }

  // A misspelt keyword passes for a name, so the piece may stop fitting only some words later.
  const statementWords = [...VERBS.keys(), ...TERMINATORS, "ELSE", "WHEN"];
  const inStatement = VERBS.has(piece[0]?.type ?? "") || piece[0]?.type === "WHEN";
  const firstOnLine = piece.findLast(
    (token, index) => index > 0 && index <= at && startsLine(token, piece[index - 1]),
  );
  if (inStatement && isUnknown(firstOnLine) && closest(firstOnLine.text, statementWords)) {
    reportUnexpected(firstOnLine, "a statement", statementWords, diagnostics);
    return;
  }
  const keywords = withSynonyms(expected.filter((type) => /^[A-Z]/.test(type)));
  const suspect = [found, piece[at - 1], piece[at - 2]].find(
    (token) => isUnknown(token) && closest(token.text, keywords),
  );
  const hint = suspect
    ? `did you mean ${closest(suspect.text, keywords)} for ${suspect.written}?`
    : reservedHint(mismatch);
  const wanted = describeExpected(expected, couldEnd);
  diagnostics.reportWith({ hint }, messages.unexpected, found.span, describe(found), wanted);
}

/** Reports a token where something else was due, suggesting the candidate that it resembles. */
export function reportUnexpected(
  found: Token,
  expected: string,
  candidates: Iterable<string>,
  diagnostics: Diagnostics,
): void {
  const feature = found.type === "name" && UNSUPPORTED.get(found.text);
  if (feature) {
    diagnostics.report(messages.unsupported, found.span, feature);
    return;
  }
  const hint = found.type === "name" ? didYouMean(found.text, candidates) : undefined;
  diagnostics.reportWith({ hint }, messages.unexpected, found.span, describe(found), expected);
}

const SCREEN_WORDS = new Set(["AT", "LINE", "COLUMN", "POSITION"]);

function unsupportedFeature(
  { piece, at, found }: Mismatch,
  isUnknown: (token: Token | undefined) => boolean,
) {
  const verb = piece[0]?.type;
  const previous = piece[at - 1];
  if ((verb === "DISPLAY" || verb === "ACCEPT") && at < piece.length) {
    const isAttribute = found.type === "WITH" || (previous?.type === "WITH" && found.type !== "ADVANCING");
    if (SCREEN_WORDS.has(found.type) || isAttribute) return `${verb} with a screen position or attribute`;
  }
  if (
    piece[0]?.type === "integer" &&
    (found.type === "TYPE" || found.type === "SAME" || found.type === "ANY")
  ) {
    return `the ${{ TYPE: "TYPE", SAME: "SAME AS", ANY: "ANY LENGTH" }[found.type]} clause`;
  }
  const word = [found, previous].find((token) => isUnknown(token) && UNSUPPORTED.has(token!.text));
  return word && UNSUPPORTED.get(word.text);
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

const MOST_LISTED = 10;

function describeExpected(expected: readonly string[], couldEnd: boolean): string {
  const telling = expected.filter((type) => !UNREMARKABLE.has(type));
  const types = new Set(telling.length > 0 || couldEnd ? telling : expected);
  const groups = GROUPS.filter(([, members]) => expected.includes(members.split(" ")[0]!));
  for (const [, members] of groups) for (const member of members.split(" ")) types.delete(member);

  const singles = [...types].map(
    (type) => CLASSES[type] ?? (/^[A-Z]/.test(type) ? type : `"${type.replace(/[a-z]+/, "")}"`),
  );
  const all = [...new Set([...singles.sort(), ...groups.map(([description]) => description)])];
  if (all.length > MOST_LISTED) all.splice(MOST_LISTED, Infinity, "another phrase");
  if (couldEnd) all.push(all.length > 0 ? "nothing more" : "nothing more here");
  return all.length > 1 ? `${all.slice(0, -1).join(", ")} or ${all.at(-1)}` : all[0]!;
}
