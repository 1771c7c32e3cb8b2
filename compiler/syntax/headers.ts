import type { Cursor } from "./cursor.ts";

export const DATA_SECTIONS = [
  "FILE",
  "WORKING-STORAGE",
  "LOCAL-STORAGE",
  "LINKAGE",
  "COMMUNICATION",
  "REPORT",
  "SCREEN",
];

export const ENVIRONMENT_PARAGRAPHS = [
  "SOURCE-COMPUTER",
  "OBJECT-COMPUTER",
  "SPECIAL-NAMES",
  "REPOSITORY",
  "FILE-CONTROL",
  "I-O-CONTROL",
];

/** The first words of headers, as candidates for a misspelt one. */
export const HEADER_WORDS = [
  ..."IDENTIFICATION ENVIRONMENT DATA PROCEDURE CONFIGURATION INPUT-OUTPUT PROGRAM-ID SELECT".split(" "),
  ...ENVIRONMENT_PARAGRAPHS,
  ...DATA_SECTIONS,
];

/** Whether a header of the first three divisions, or that of the procedure division, comes next. */
export function atHeader(cursor: Cursor): boolean {
  const { text } = cursor.peek();
  const next = cursor.peek(1).type;
  if (next === "DIVISION" || next === "SECTION") return true;
  return ENVIRONMENT_PARAGRAPHS.includes(text) && !cursor.declared.has(text);
}

/** Reports what comes next, and steps over it up to the next period or header. */
export function skipStray(cursor: Cursor, expected: string): void {
  cursor.unexpected(expected, HEADER_WORDS);
  if (cursor.hyphenated) cursor.next();
  cursor.cut(() => atHeader(cursor));
  cursor.accept(".");
}
