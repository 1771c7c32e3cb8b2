// Edits to a source. Most keep it close to valid, so that they reach past the parser.

import { mutatedPicture, USAGES } from "./pictures.ts";
import type { Random } from "./random.ts";

const MARKS = [..."().,;:\"'*-=&\t\n\0é漢", ..."== *> >> COPY REPLACE END PIC NOT OF ALL THRU".split(" ")];

const NUMBERS = `
  0 1 -1 2 0.5 -0.001 49 66 77 88 255 256 32768 65536 2147483647 2147483648 4294967296 -2147483649
  999999999999999999 9223372036854775808 99999999999999999999999999999999999999 1.0E+300`
  .trim()
  .split(/\s+/);

const LITERALS = ["ZERO", "SPACE", "HIGH-VALUE", "NULL", 'ALL "AB"', '""', 'X"00"', `"${"9".repeat(300)}"`];

const CLAUSES = [
  ...USAGES,
  "OCCURS 3",
  "EXTERNAL",
  "GLOBAL",
  "BASED",
  "SYNC",
  "JUSTIFIED",
  "SIGN LEADING SEPARATE",
  "BLANK ZERO",
];

/** `other` is another of the sources. */
type Edit = (source: string, random: Random, other: string) => string;

type Replacement = (match: string, ...context: Parameters<Edit>) => string;

const WORD = /[^\s().]+/g;
const LINE = /^.+\n/gm;
const NUMBER = /(?<![\w-])\d+(?![\w-])/g;
const LITERAL = /"[^"\n]*"/g;
const DECLARED = /(?<=^ *(?:\d\d|FD|SD) +)[A-Z][\w-]*|^[A-Z][\w-]*(?=\.$)/gm;

const anyMatch = (source: string, pattern: RegExp, random: Random): string =>
  random.pick(source.match(pattern) ?? [""]);

/** Replaces one match of a pattern, chosen at random. */
function replacing(pattern: RegExp, replacement: Replacement): Edit {
  return (source, random, other) => {
    const matches = [...source.matchAll(pattern)];
    if (matches.length === 0) return source;
    const { 0: match, index } = random.pick(matches);
    return (
      source.slice(0, index) + replacement(match, source, random, other) + source.slice(index + match.length)
    );
  };
}

/** Changes one use of a name that the source declares. */
function changingName(change: Replacement): Edit {
  return (source, random, other) => {
    const name = anyMatch(source, DECLARED, random);
    const uses = new RegExp(`(?<!^ *\\d\\d +)(?<![\\w-])${name}(?![\\w-])`, "gm");
    return name ? replacing(uses, change)(source, random, other) : source;
  };
}

function anyOperand(source: string, random: Random): string {
  if (random.oneIn(2)) return anyMatch(source, DECLARED, random);
  return random.pick(random.oneIn(3) ? LITERALS : NUMBERS);
}

const EDITS: readonly Edit[] = [
  replacing(WORD, () => ""),
  replacing(WORD, (word, _, random) => `${word} ${random.pick(MARKS)}`),
  replacing(WORD, (_, source, random) => anyMatch(source, WORD, random)),
  replacing(WORD, (word, _, random, other) => `${anyMatch(other, WORD, random)} ${word}`),
  replacing(/./g, (_, __, random) => random.pick(MARKS)),
  replacing(LINE, () => ""),
  replacing(LINE, (line, source, random) => line + anyMatch(source, LINE, random)),
  replacing(LINE, (line, _, random, other) => line + anyMatch(other, LINE, random)),
  replacing(NUMBER, (_, __, random) => random.pick(NUMBERS)),
  replacing(NUMBER, (number, _, random) => String(Number(number) + random.pick([-1, 1, 10]))),
  replacing(new RegExp(`${LITERAL.source}|${NUMBER.source}`, "g"), (_, source, random) =>
    anyOperand(source, random),
  ),
  replacing(/(?<=PIC )\S*[^\s.]/g, (_, __, random) => mutatedPicture(random)),
  replacing(/PIC \S*[^\s.]/g, (clause, _, random) => `${clause} ${random.pick(CLAUSES)}`),
  replacing(/PIC \S*[^\s.]/g, (_, __, random) => random.pick(USAGES)),
  changingName((_, source, random) => anyMatch(source, DECLARED, random)),
  changingName((_, source, random) => anyOperand(source, random)),
  changingName((name, source, random) => `${name}(${anyOperand(source, random)})`),
  changingName(
    (name, source, random) => `${name}(${anyOperand(source, random)}:${random.pick(["", 0, 1, 3])})`,
  ),
  changingName((name, _, random) => random.pick(["LENGTH OF", "ADDRESS OF"]).concat(" ", name)),
  changingName((name, _, random, other) => `${anyMatch(other, /FUNCTION [\w-]+/g, random)}(${name})`),
  (source, random) => source.slice(0, random.below(source.length + 1)),
];

export function mutateSource(source: string, other: string, random: Random): string {
  const withoutComments = (text: string): string => text.replace(/ *\*>.*/g, "");
  let mutated = withoutComments(source);
  for (let edits = random.pick([1, 1, 1, 2, 2, 4]); edits > 0; edits--) {
    mutated = random.pick(EDITS)(mutated, random, withoutComments(other));
  }
  return mutated;
}
