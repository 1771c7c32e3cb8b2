// One mistake gives one message, and hides no other.

import { expect, test } from "vitest";
import { check } from "../../api/index.ts";
import { program } from "../support/run.ts";

const found = (source) => check(source).map(({ message, hint }) => (hint ? `${message}; ${hint}` : message));

test("an entry with a syntax error still declares its name", () => {
  const data = "01 SALE OCCURS.\n 05 PRICE PIC 9 VALUE VALUE.\n 05 CITY PIC X VALEU 'A'.";
  expect(found(program(data, "ADD 1 TO PRICE OF SALE\nADD 1 TO CITY."))).toEqual([
    expect.stringContaining("but found a period"),
    expect.stringContaining("but found VALUE"),
    "expected a clause or a period, but found VALEU; did you mean VALUE?",
    "CITY is alphanumeric, but this needs a numeric item",
  ]);
});

test("the statements on both sides of a misspelt verb are checked", () => {
  expect(found(program("01 TOTAL PIC 9.", "MOVE 0 TO TOTLA\nMOEV 1 TO NONE."))).toEqual([
    "TOTLA is not defined; did you mean TOTAL?",
    "expected a statement, but found MOEV; did you mean MOVE?",
    "NONE is not defined",
  ]);
});

test("a missing copybook does not bring an error for each of its names", () => {
  expect(found(program("COPY SALE.", "MOVE PRICE TO TOTAL."))).toEqual([
    "the copybook SALE was not found; looked in the copybooks option",
  ]);
});

test("a file and its record are each suggested for the other", () => {
  const source = `
IDENTIFICATION DIVISION. PROGRAM-ID. P.
ENVIRONMENT DIVISION. FILE-CONTROL. SELECT SALES ASSIGN "s" LINE SEQUENTAL.
DATA DIVISION. FILE SECTION. FD SALES. 01 SALE PIC X.
PROCEDURE DIVISION. WRITE SALES READ SALE.`;
  expect(check(source).map(({ hint }) => hint)).toEqual([
    "did you mean SEQUENTIAL?",
    "did you mean SALE?",
    "did you mean SALES?",
  ]);
});

test.each([
  ["MOVE SAPCES TO TOTAL.", "did you mean SPACES?"],
  ["COMPUTE TOTAL = TOTAL-1.", "to subtract, write TOTAL - 1"],
  ["DISPLAY “TOTAL”.", `a literal needs plain quotation marks, " or '`],
])("%s", (statement, hint) => {
  expect(check(program("01 TOTAL PIC 9.", statement))).toMatchObject([{ hint }]);
});

test.each([
  ["GOBACK.\n GOBACK.", "a statement should start in area B, from column 12 on"],
  ["    MAIN.\n    GOBACK.", "a paragraph name should start in area A, columns 8 to 11"],
  ["  * a remark\n    GOBACK.", "the line is taken as a comment, though its * is not in column 7"],
])("code in the wrong area gets one warning (%#)", (lines, message) => {
  const source = `IDENTIFICATION DIVISION.\nPROGRAM-ID. P.\nPROCEDURE DIVISION.\n${lines}`;
  expect(check(source.replace(/^/gm, " ".repeat(7)))).toMatchObject([{ severity: "warning", message }]);
});
