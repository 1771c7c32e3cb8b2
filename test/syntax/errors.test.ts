import { expect, test } from "vitest";
import { formatDiagnostics } from "../../compiler/diagnostics/index.ts";
import { cards, parseFile, program, statementsOf } from "./parsing.ts";

test("an error shows its place, its line, what was expected and a suggestion", () => {
  const { diagnostics } = parseFile(program("MULTIPLY A BY 2 GIVNG B."));
  expect(formatDiagnostics(diagnostics)).toBe(
    [
      "main.cbl:4:17: error CBO2001: expected GIVING, but found GIVNG",
      "    4 | MULTIPLY A BY 2 GIVNG B.",
      "      |                 ^^^^^",
      "  hint: did you mean GIVING?",
    ].join("\n"),
  );
});

test.each([
  ['MOVE 1 TO A\nDISPLY "X".', "expected a statement, but found DISPLY", "did you mean DISPLAY?"],
  ["MOVE 1 TO.", "expected a name, but found a period", undefined],
  [
    "MOVE 1 TO COUNT.",
    "expected a name, but found COUNT",
    "COUNT is a reserved word, so it cannot be a name",
  ],
  ["PERFORM P UNTILL A = 1.", "expected TIMES, but found A", "did you mean UNTIL for UNTILL?"],
  [
    "IF A = 1 GOBACK.\nEND-IF.",
    "END-IF belongs to no statement here",
    expect.stringContaining("a period ends"),
  ],
  ["PERFORM 2 TIMES GOBACK.", "this PERFORM has no END-PERFORM", undefined],
  ["MOVE 1 TO\nGOBACK.", "expected a name after TO", undefined],
  ["IF A = 1 GOBACK END IF GOBACK.", "expected a statement, but found END", "did you mean END-IF?"],
  ["IF A != 1 GOBACK.", expect.stringContaining('found "!"'), "COBOL writes NOT = for !="],
  ["IF A = 1 GOBACK.\nPERFROM 2 TIMES GOBACK END-PERFORM.", expect.any(String), "did you mean PERFORM?"],
  ["EVALUATE A.", "this EVALUATE has no WHEN phrase", undefined],
  ['DISPLAY X"ABC".', expect.stringContaining("hexadecimal"), undefined],
  ["COMPUTE A = (B + 1.", expect.stringContaining('")"'), undefined],
])("%s", (text, message, hint) => {
  expect(parseFile(program(text)).diagnostics.map((found) => [found.message, found.hint])).toEqual([
    [message, hint],
  ]);
});

test("a misspelt clause gets a suggestion, and no list of every clause", () => {
  expect(parseFile(program("", "01 A PIC X VALEU 1.")).diagnostics).toMatchObject([
    { message: "expected a clause or a period, but found VALEU", hint: "did you mean VALUE?" },
  ]);
});

test("one run reports an error in each piece, and keeps what is sound", () => {
  const result = parseFile(
    program("IF A = MOVE TO B\nELSE ADD 1\nEND-IF\nGOBACK.", "01 A PIC X PIC 9. 55 B. 01 C OCCURS."),
  );
  expect(result.codes).toEqual(["CBO2203", "CBO2204", "CBO2001", "CBO2001", "CBO2001", "CBO2008"]);
  expect(statementsOf(result)).toMatchObject([{ kind: "goback" }]);
});

test.each([
  [program("MOVE 1 TO A VALIDATE B."), "the VALIDATE statement"],
  [program('DISPLAY "A" AT 0101 WITH COLOR 7.'), "the COLOR clause of screens"],
  [program("", "01 A USAGE FUNCTION-POINTER."), "USAGE FUNCTION-POINTER"],
])("what is recognised but not supported is named (%#)", (source, feature) => {
  expect(parseFile(source).diagnostics.map(({ message }) => message)).toEqual([
    `${feature} is not supported`,
  ]);
});

test("missing headers and periods are only warnings", () => {
  const source = [
    "PROGRAM-ID. SLIPS",
    "FILE-CONTROL. SELECT F ASSIGN TO X",
    "WORKING-STORAGE SECTION.",
    "01 A PIC X",
    "01 B PIC X VALUE 1",
    "PROCEDURE DIVISION.",
    "ONE.",
    "    MOVE A TO B",
    "TWO.",
    "    GOBACK",
  ].join("\n");
  const { diagnostics, programs } = parseFile(source);
  expect(diagnostics.map(({ severity, span }) => [severity, span.line])).toEqual(
    [1, 1, 2, 2, 3, 4, 5, 8, 10].map((line) => ["warning", line]),
  );
  expect(programs[0].data.workingStorage).toHaveLength(2);
  expect(programs[0].procedure.sections[0].paragraphs.map(({ name }) => name)).toEqual(["ONE", "TWO"]);
});

test("a statement in area A and a paragraph in area B are accepted", () => {
  expect(parseFile(cards("         FAR-RIGHT.", " GOBACK.")).codes).toEqual(["CBO2009"]);
});

test("a level number in front of DIVISION is an error, not the start of a section", () => {
  expect(parseFile(program("", "01 DIVISION.")).codes).toEqual(["CBO2001"]);
});

test("END PROGRAM must match", () => {
  expect(parseFile(program("END PROGRAM OTHER-ONE.")).codes).toEqual(["CBO2201"]);
  expect(parseFile(`${program("")}\n${program("END PROGRAM MAIN.")}`).codes).toEqual(["CBO2202"]);
  expect(parseFile("*> nothing").codes).toEqual(["CBO2006"]);
});

test("control characters in a source line do not reach the terminal", () => {
  expect(formatDiagnostics(parseFile(program("MOVE \x1b[2J.")).diagnostics)).not.toContain("\x1b");
});
