/** Features that are recognised only to be refused by name. */
import type { Token } from "./token.ts";

type Table = readonly (readonly [words: string, feature: string])[];

const each = (phrases: string, name: (words: string) => string): Table =>
  phrases.split(/,\s*/).map((words) => [words, name(words)]);

const STATEMENTS: Table = [
  ...each("ENTER, VALIDATE", (verb) => `the ${verb} statement`),
  ...each("XML PARSE", String),
];

const OTHERS: Table = [
  ...each("FLOAT-BINARY-128, UTF-8", (usage) => `USAGE ${usage}`),
  [": :", "in-line invocation of a method"],
  ...each("ANY NUMERIC, NUMERIC SIGN, CHARACTER CLASSIFICATION, LOCALE", (clause) => `the ${clause} clause`),
  ...each("RETRY, RAISING", (phrase) => `the ${phrase} phrase`),
  ...each(
    "COLOR, WITH CONTROL, WITH CURSOR, SCREEN CONTROL, EVENT STATUS",
    (clause) => `the ${clause} clause of screens`,
  ),
  ["FROM LINE NUMBER", "ACCEPT FROM LINE NUMBER"],
  ["CLASS-ID", "a class definition"],
  ["INTERFACE-ID", "an interface definition"],
  ...each(
    "ARITHMETIC IS STANDARD, ARITHMETIC IS STANDARD-BINARY, ARITHMETIC IS STANDARD-DECIMAL, INTERMEDIATE ROUNDING",
    String,
  ),
];

/** Gives the token that lies so far ahead. */
type Lookahead = (ahead: number) => Token | undefined;

function matcher(table: Table) {
  const rows = table.map(([words, feature]) => ({ words: words.split(" "), feature }));
  const firstWords = new Set(rows.map(({ words }) => words[0]));
  return (peek: Lookahead, declared: ReadonlySet<string>): string | undefined => {
    if (!firstWords.has(peek(0)?.text)) return undefined;
    const matches = (word: string, ahead: number) => {
      const token = peek(ahead);
      return token?.text === word && !(token.type === "name" && declared.has(word));
    };
    return rows.find(({ words }) => words.every(matches))?.feature;
  };
}

/** The name of the statement that starts here, if it is one of those refused. */
export const unsupportedStatement = matcher(STATEMENTS);

/** The name of the clause, phrase or paragraph that starts here, if it is one of those refused. */
export const unsupportedElement = matcher(OTHERS);
