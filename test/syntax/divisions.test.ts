import { expect, test } from "vitest";
import { cleanProgram, parseFile, program } from "./parsing.ts";

const name = (text) => ({ name: text });

test.each([
  ["01 A PIC 9(3).99.", { picture: { text: "9(3).99" } }],
  ["01 A PICTURE IS $$,$$9.99-, VALUE 1.", { picture: { text: "$$,$$9.99-" } }],
  ["01 A PIC 99..", { picture: { text: "99." } }],
  ["01 A PIC **/**.", { picture: { text: "**/**" } }],
  [
    "01 PIC S9 COMPUTATIONAL-3 SIGN LEADING SEPARATE.",
    { name: undefined, usage: { usage: "packedDecimal" }, sign: { separate: true } },
  ],
  ["77 A BINARY-LONG UNSIGNED.", { usage: { usage: "binaryLong", unsigned: true } }],
  [
    "05 A OCCURS 1 TO N DEPENDING B ASCENDING C D INDEXED I J.",
    { occurs: { maximum: name("N"), keys: [{}, {}], indexes: [name("I"), name("J")] } },
  ],
  ["66 A RENAMES B THROUGH C.", { kind: "renames", through: name("C") }],
  [
    "88 A VALUES ARE 1 THRU 3, 5 WHEN SET TO FALSE IS 0.",
    { values: [{ through: {} }, {}], falseValue: { digits: "0" } },
  ],
  ["78 A VALUE 2 * 3.", { kind: "constant", value: { operator: "*" } }],
  ["01 A CONSTANT AS 5.", { kind: "constant" }],
])("the entry %s", (text, tree) => {
  expect(cleanProgram(program("", text)).data.workingStorage).toMatchObject([tree]);
});

test.each([
  [
    'ASSIGN "f" LINE SEQUENTIAL STATUS S',
    { assign: { target: { text: "f" } }, organization: "lineSequential", status: name("S") },
  ],
  ["ASSIGN TO DYNAMIC N", { assign: { binding: "dynamic", target: name("N") } }],
  ["ASSIGN TO KEYBOARD", { assign: { device: "keyboard" } }],
  [
    "ASSIGN TO DISK N RELATIVE ACCESS RANDOM RELATIVE K",
    { organization: "relative", relativeKey: name("K") },
  ],
  [
    "ASSIGN N INDEXED RECORD KEY K = A B ALTERNATE KEY C DUPLICATES ALTERNATE D",
    {
      recordKey: { sources: [name("A"), name("B")] },
      alternateKeys: [{ duplicates: true }, { duplicates: false }],
    },
  ],
  [
    "ASSIGN N LOCK MODE MANUAL WITH LOCK ON MULTIPLE RECORDS SHARING ALL",
    { lockMode: { mode: "manual", multiple: true }, sharing: "allOther" },
  ],
])("SELECT F %s", (text, tree) => {
  expect(cleanProgram(program("", "", `FILE-CONTROL. SELECT F ${text}.`)).environment.files).toMatchObject([
    tree,
  ]);
});

test("SPECIAL-NAMES may have a period after each clause", () => {
  const clauses =
    'SPECIAL-NAMES. SWITCH 1 IS S ON STATUS IS S-ON. SYMBOLIC BEL TAB ARE 8 10. CLASS HEX "0" THRU "9".';
  expect(cleanProgram(program("", "", clauses)).environment.specialNames).toMatchObject([
    { systemName: name("SWITCH-1"), onStatus: name("S-ON") },
    { name: name("BEL"), ordinal: 8 },
    { name: name("TAB"), ordinal: 10 },
    { kind: "className" },
  ]);
});

const begin = (text) => `IDENTIFICATION DIVISION. PROGRAM-ID. ${text}.\n`;

test("programs nest and follow one another", () => {
  const source = `${begin("a")}${begin("B IS COMMON INITIAL")}END PROGRAM B. END PROGRAM A.\n${begin('"c-1" RECURSIVE')}`;
  expect(parseFile(source)).toMatchObject({
    codes: [],
    programs: [
      { name: "A", externalName: "a", programs: [{ name: "B", common: true, initial: true }] },
      { name: "C-1", recursive: true },
    ],
  });
});

test("debugging sections are comments without WITH DEBUGGING MODE", () => {
  const procedure =
    "DECLARATIVES. D SECTION. USE FOR DEBUGGING ON ALL PROCEDURES. DISPLAY 1. END DECLARATIVES.";
  expect(cleanProgram(program(procedure)).procedure.declaratives).toEqual([]);
  const debugged = cleanProgram(program(procedure, "", "SOURCE-COMPUTER. X WITH DEBUGGING MODE."));
  expect(debugged.procedure.declaratives).toMatchObject([{ use: { allProcedures: true } }]);
});

test("obsolete elements are warned of only in the dialect that asks", () => {
  const source = program("S SECTION 50. P. GO TO. Q. ALTER P TO Q. STOP 1. OPEN INPUT F REVERSED.");
  expect(parseFile(source).codes).toEqual([]);
  expect(parseFile(source, { dialect: "cobol85" }).codes).toEqual(Array(5).fill("CBO2003"));
});
