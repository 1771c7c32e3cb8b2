/** Settles which words are keywords, which are names and which are functions. */
import type { Dialect } from "../dialects.ts";
import { FUNCTION_NAMES } from "../semantics/functions.ts";
import { isKeyword } from "./grammar.ts";
import { specifiedFunctions } from "./repository.ts";
import { startsLine, type Token } from "./token.ts";
import { TERMINATORS, VERBS } from "./verbs.ts";
import { NEWER_SYNONYMS, RESERVED, SYNONYMS } from "./words.ts";

/**
 * Gives every word its type, and returns the names that the file declares. A word that is newer
 * than COBOL-85 is a keyword unless it is one of those, and either way keeps the other reading.
 */
export function classifyWords(tokens: readonly Token[], dialect: Dialect): ReadonlySet<string> {
  const declared = declaredNames(tokens);
  const functions = repositoryFunctions(tokens);
  let inProcedure = false;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (token.type !== "word") continue;
    const { text } = token;
    const previous = tokens[index - 1];
    const keyword = SYNONYMS.get(text) ?? text;
    if (text === "DIVISION" || text === "PROGRAM-ID" || text === "FUNCTION-ID")
      inProcedure = previous?.text === "PROCEDURE";

    if (previous?.type === "FUNCTION" && text !== "ALL" && tokens[index - 2]?.text !== "EXIT") {
      token.type = "function";
    } else if (inProcedure && functions.has(text) && !declared.has(text) && isCall(text, tokens[index + 1])) {
      token.type = "function";
    } else if (text === "LINE" && previous?.type === "ERASE" && !startsNumber(tokens[index + 1], declared)) {
      // Unless a line number follows it, this is ERASE EOL.
      token.type = "EOL";
    } else if ((RESERVED.has(keyword) && !NEWER_SYNONYMS.has(text)) || dialect.reservedWords.includes(text)) {
      token.type = keyword;
    } else if (isKeyword(keyword) || VERBS.has(keyword) || TERMINATORS.has(keyword)) {
      [token.type, token.alternative] = declared.has(text) ? ["name", keyword] : [keyword, "name"];
    } else {
      token.type = "name";
    }
  }
  return declared;
}

function startsNumber(token: Token | undefined, declared: ReadonlySet<string>): boolean {
  const { type = "", text = "" } = token ?? {};
  return (
    declared.has(text) || /^(integer|number|[+-])$/.test(type) || /^(NUMBER|IS|PLUS|MINUS|ZERO)$/.test(text)
  );
}

/** LENGTH, SIGN and their like are functions only when they have arguments. */
function isCall(word: string, next: Token | undefined): boolean {
  return !RESERVED.has(word) || word === "RANDOM" || next?.type === "(";
}

const DECLARING_WORDS = new Set(["SELECT", "FD", "SD", "RD", "CD", "ALPHABET", "CLASS"]);
const BRANCHING_WORDS = new Set(["PERFORM", "THRU", "THROUGH", "GO"]);

const isClauseWord = (word: string): boolean => isKeyword(SYNONYMS.get(word) ?? word) && !VERBS.has(word);

/** Whether a word and a period may be a sentence, or the end of one, rather than a paragraph header. */
function canStandAlone(word: string): boolean {
  const isPlain = RESERVED.has(word) || TERMINATORS.has(word);
  return isPlain || word === "COMMIT" || word === "ROLLBACK" || word === "GOBACK";
}

function declaredNames(tokens: readonly Token[]): Set<string> {
  const declared = new Set<string>();
  const headers = new Set<string>();
  const targets = new Set<string>();
  let inProcedure = false;
  let inIndexes = false;
  let section = "";
  for (let index = 0; index < tokens.length; index++) {
    const { type, text } = tokens[index]!;
    const previous = tokens[index - 1];
    const before = tokens[index - 2];
    const next = tokens[index + 1];
    inIndexes =
      type === "word" &&
      (text === "BY" || !RESERVED.has(text)) &&
      (inIndexes || previous?.text === "INDEXED");
    if (type !== "word" || !previous) continue;
    if (text === "DIVISION" || text === "PROGRAM-ID" || text === "FUNCTION-ID")
      inProcedure = previous.text === "PROCEDURE";

    if (!inProcedure) {
      if (text === "SECTION") section = previous.text;
      // Entries of these sections often have no name, as in `05 COL 10` and `05 BLINK`.
      const isClause = (section === "SCREEN" || section === "REPORT") && isClauseWord(text);
      const afterLevel =
        previous.type === "integer" && (before?.type === "." || startsLine(previous, before)) && !isClause;
      if (afterLevel || inIndexes || DECLARING_WORDS.has(previous.text)) declared.add(text);
    } else if (previous.type === "." && (next?.type === "." || next?.text === "SECTION")) {
      (text === "EXIT" || (next.type === "." && canStandAlone(text)) ? headers : declared).add(text);
    } else if (BRANCHING_WORDS.has(previous.text) ? before?.text !== "EXIT" : before?.text === "GO") {
      targets.add(text);
    }
  }
  // `COMMIT.` is a statement, unless something performs or goes to a paragraph of that name.
  for (const name of headers) if (targets.has(name)) declared.add(name);
  return declared;
}

/** The functions that a REPOSITORY paragraph lets stand without the word FUNCTION. */
function repositoryFunctions(tokens: readonly Token[]): ReadonlySet<string> {
  const names = new Set(specifiedFunctions(tokens));
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (token.text !== "INTRINSIC") continue;
    if (tokens[index - 1]?.text === "ALL") return new Set([...names, ...FUNCTION_NAMES]);
    for (
      let at = index - 1;
      tokens[at]?.type === "word" && !/^(FUNCTION|INTRINSIC)$/.test(tokens[at]!.text);
      at--
    ) {
      names.add(tokens[at]!.text);
    }
  }
  return names;
}
