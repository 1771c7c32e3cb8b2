// Random INSPECT, STRING and UNSTRING statements. A case is COBOL that sets up, runs and displays one line.

import fc from "fast-check";

const word = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(..."aaab 0"), minLength, maxLength, size: "max" });
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const subject = fc.oneof(word(1, 12), word(13, 50));

/** The same characters can be written as a literal, a figurative constant, an item or a slice of one. */
const operand = (text) => fc.record({ text, form: fc.constantFrom("literal", "literal", "item", "slice") });
const character = operand(word(1, 1));
const shortText = operand(fc.oneof(word(1, 1), word(1, 3)));
const bounds = fc.oneof(
  fc.constant({}),
  fc.record({ before: optional(shortText), after: optional(shortText) }),
);

const phrase = (modes, pattern) =>
  fc.record({ mode: fc.constantFrom(...modes), pattern, bounds, counter: fc.integer({ min: 1, max: 3 }) });

function phrases(modes) {
  const plain = phrase(["ALL"], character).map((one) => ({ ...one, bounds: {} }));
  return fc.oneof(
    fc.array(phrase(modes, shortText), { minLength: 1, maxLength: 1 }),
    fc.array(phrase(modes, shortText), { minLength: 2, maxLength: 4 }),
    fc.array(plain, { minLength: 2, maxLength: 4 }),
  );
}

const MODES = ["ALL", "ALL", "LEADING", "TRAILING", "CHARACTERS"];

export const tallyings = fc.record({ subject, phrases: phrases(MODES) });
export const replacings = fc.record({ subject, phrases: phrases([...MODES, "FIRST"]) });
export const convertings = fc.record({ subject, from: operand(word(1, 4)), bounds });

export const strings = fc.record({
  sources: fc.array(fc.record({ source: operand(word(1, 20)), delimiter: optional(shortText) }), {
    minLength: 1,
    maxLength: 4,
  }),
  size: fc.integer({ min: 1, max: 40 }),
  pointer: optional(fc.nat(12)),
});

export const unstrings = fc.record({
  subject,
  delimiters: fc.array(fc.record({ delimiter: shortText, all: fc.boolean() }), { maxLength: 3 }),
  receivers: fc.array(
    fc.record({ item: fc.constantFrom("PLAIN", "PLAIN", "RIGHT-HAND", "DIGITS"), details: fc.boolean() }),
    { minLength: 1, maxLength: 4 },
  ),
  pointer: optional(fc.nat(12)),
});

const FIGURATIVES = { " ": "SPACE", 0: "ZERO" };
const MOST_ITEMS = 20;

class CaseWriter {
  lines = ["MOVE ZEROS TO COUNTS", 'MOVE ALL "." TO RECEIVERS', 'MOVE "-" TO OUTCOME'];
  items = 0;

  operand({ text, form }) {
    if (form === "literal") return FIGURATIVES[text] ?? `"${text}"`;
    const item = ++this.items;
    this.lines.push(`MOVE "${text}" TO POOL (${item})`, `MOVE ${text.length} TO SIZE-OF (${item})`);
    return `POOL (${item}) (1:${form === "item" ? text.length : `SIZE-OF (${item})`})`;
  }

  subject(text) {
    this.lines.push(`MOVE "${text}|" TO SUBJECT`);
    return `SUBJECT (1:${text.length})`;
  }

  bounds({ before, after }) {
    return [before && `BEFORE ${this.operand(before)}`, after && `AFTER ${this.operand(after)}`];
  }

  pointer(value) {
    this.lines.push(`MOVE ${value ?? 0} TO CURSOR-AT`);
    return value !== undefined && "WITH POINTER CURSOR-AT";
  }

  finish(statement, shown) {
    return [...this.lines, ...statement.flat(3).filter(Boolean), `DISPLAY ${shown}`].join("\n");
  }
}

const OVERFLOW = 'ON OVERFLOW MOVE "Y" TO OUTCOME NOT ON OVERFLOW MOVE "N" TO OUTCOME';

/** What the phrase at that index puts in the place of a match. */
export const replacementOf = ({ mode, pattern }, index) =>
  "b1234567".slice(index, index + (mode === "CHARACTERS" ? 1 : pattern.text.length));

export const CONVERTED = "0xyz";

export function tallyingSource({ subject, phrases }) {
  const writer = new CaseWriter();
  const written = phrases.map(({ mode, pattern, bounds, counter }) => [
    `COUNT-OF (${counter}) FOR ${mode}`,
    mode !== "CHARACTERS" && writer.operand(pattern),
    writer.bounds(bounds),
  ]);
  return writer.finish([`INSPECT ${writer.subject(subject)} TALLYING`, written], "COUNTS (1:9)");
}

export function replacingSource({ subject, phrases }) {
  const writer = new CaseWriter();
  const written = phrases.map((one, index) => [
    one.mode,
    one.mode !== "CHARACTERS" && writer.operand(one.pattern),
    `BY ${writer.operand({ text: replacementOf(one, index), form: one.pattern.form })}`,
    writer.bounds(one.bounds),
  ]);
  const statement = [`INSPECT ${writer.subject(subject)} REPLACING`, written];
  return writer.finish(statement, `SUBJECT (1:${subject.length + 1})`);
}

export function convertingSource({ subject, from, bounds }) {
  const writer = new CaseWriter();
  const to = { text: CONVERTED.slice(0, from.text.length), form: from.form };
  const statement = [
    `INSPECT ${writer.subject(subject)} CONVERTING ${writer.operand(from)} TO ${writer.operand(to)}`,
    writer.bounds(bounds),
  ];
  return writer.finish(statement, `SUBJECT (1:${subject.length + 1})`);
}

export function stringSource({ sources, size, pointer }) {
  const writer = new CaseWriter();
  const written = sources.map(
    ({ source, delimiter }) =>
      `${writer.operand(source)} DELIMITED BY ${delimiter ? writer.operand(delimiter) : "SIZE"}`,
  );
  const statement = ["STRING", written, `INTO RECEIVERS (1:${size})`, writer.pointer(pointer), OVERFLOW];
  return writer.finish([statement, "END-STRING"], "RECEIVERS CURSOR-AT OUTCOME");
}

export function unstringSource({ subject, delimiters, receivers, pointer }) {
  const writer = new CaseWriter();
  const delimited = delimiters.map(
    ({ delimiter, all }, index) =>
      `${index === 0 ? "DELIMITED BY" : "OR"} ${all ? "ALL" : ""} ${writer.operand(delimiter)}`,
  );
  const into = receivers.map(({ item, details }, index) => [
    `${item} (${index + 1})`,
    details && delimiters.length > 0 && `DELIMITER IN FOUND (${index + 1}) COUNT IN COUNT-OF (${index + 1})`,
  ]);
  const statement = [`UNSTRING ${writer.subject(subject)}`, delimited, "INTO", into, writer.pointer(pointer)];
  return writer.finish(
    [statement, "TALLYING IN COUNT-OF (5)", OVERFLOW, "END-UNSTRING"],
    "RECEIVERS COUNTS CURSOR-AT OUTCOME",
  );
}

export function programOf(cases) {
  return `IDENTIFICATION DIVISION.
PROGRAM-ID. CASES.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 SUBJECT PIC X(60).
01 OPERANDS.
   05 FILLER OCCURS ${MOST_ITEMS}.
      10 POOL PIC X(20).
      10 SIZE-OF PIC 99.
01 COUNTS.
   05 COUNT-OF PIC 999 OCCURS 5.
01 RECEIVERS.
   05 FILLER OCCURS 4.
      10 PLAIN PIC X(5).
      10 RIGHT-HAND PIC X(4) JUSTIFIED.
      10 DIGITS PIC 999.
      10 FOUND PIC X(3).
01 CURSOR-AT PIC 99.
01 OUTCOME PIC X.
PROCEDURE DIVISION.
${cases.map((source, index) => `CASE-${index}.\n${source}.\n`).join("")}`;
}
