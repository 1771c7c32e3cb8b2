import { expect, test } from "vitest";
import { formatDiagnostics } from "../../compiler/diagnostics/index.ts";
import { cards, cleanProgram, displayed, parseFile, program } from "../syntax/parsing.ts";

test.each([
  ["A AB B-A", "A BY X", "X AB B-A"],
  ["A B", "A BY B B BY A", "B A"],
  ["A, B; C", "==A B== BY ==X==", "X C"],
  ["a", "==A== BY ==X==", "X"],
  [`"A" 'A' "a"`, '"A" BY "X"', '"X" "X" "a"'],
  ["A OF B (1) A", "A OF B (1) BY X (2)", "X(2) A"],
  [":TAG:-A B-:TAG: C-:TAG:-01", "==:TAG:== BY ==WS==", "WS-A B-WS C-WS-01"],
  ["(TAG)-A", "==(TAG)== BY ==WS==", "WS-A"],
  ["X :P:A", "==:P:== BY ====", "X A"],
  ["A-:N: :N:-A", "==:N:== BY ==1==", "A-1 1-A"],
  ['":TAG:"', "==:TAG:== BY ==WS==", '":TAG:"'],
  ["OLD-A A-OLD-B", "LEADING ==OLD-== BY ==NEW-==", "NEW-A A-OLD-B"],
  ["A-IN IN-A", "TRAILING ==-IN== BY ====", "A IN-A"],
  ["1 +1 1.1 11", "1 BY 2", "2 +1 11/1 11"],
])("%s REPLACING %s", (text, operands, result) => {
  const source = program(`DISPLAY COPY BOOK REPLACING ${operands}. .`);
  expect(displayed(source, { copybooks: { BOOK: text } })).toEqual([result]);
});

test("replacement reaches into a PICTURE", () => {
  const source = program("", "COPY BOOK REPLACING ==:SIZE:== BY ==12==.");
  const [entry] = cleanProgram(source, { copybooks: { BOOK: "01 A PIC X(:SIZE:)." } }).data.workingStorage;
  expect(entry.picture.text).toBe("X(12)");
});

test("an outer REPLACING acts on what a nested COPY brings in", () => {
  const copybooks = { OUTER: "COPY INNER REPLACING ==:X:== BY ==:Y:==.", INNER: "DISPLAY :X:-A B." };
  expect(displayed(program("COPY OUTER REPLACING ==:Y:== BY ==WS== B BY C."), { copybooks })).toEqual([
    "WS-A C",
  ]);
});

test("text is matched across comments, continuations and debugging lines", () => {
  const BOOK = [
    "           DISPLAY LO",
    "      -    NG",
    "      *    comment",
    "      D    B",
    "           C.",
  ].join("\n");
  expect(
    displayed(cards("     COPY BOOK REPLACING ==LONG B C== BY ==X==."), { copybooks: { BOOK } }),
  ).toEqual(["X"]);
});

test("REPLACE lasts until the next one, and ALSO adds to it", () => {
  const steps = ["==A== BY ==X==", "ALSO ==B== BY ==Y==", "LAST OFF", "==B== BY ==Z==", "OFF"];
  const source = program(steps.map((step) => `REPLACE ${step}. COPY BOOK.`).join("\n"));
  expect(displayed(source, { copybooks: { BOOK: "DISPLAY A B." } })).toEqual([
    "X B",
    "X Y",
    "X B",
    "A Z",
    "A B",
  ]);
});

test("each file has its own format", () => {
  const copybooks = { "a.cpy": "DISPLAY 1.", b: "000100*    comment\n000200     DISPLAY 2." };
  expect(displayed(cards("     COPY a.cpy."), { copybooks })).toEqual(["1"]);
  expect(displayed(program('COPY "b".'), { copybooks })).toEqual(["2"]);
});

test("an error in a copybook shows the chain of COPY statements", () => {
  const copybooks = { OUTER: "COPY INNER.", INNER: "GOBACK.\nMOVE 1 TO 2." };
  expect(formatDiagnostics(parseFile(program("COPY OUTER."), { copybooks }).diagnostics).split("\n")).toEqual(
    [
      "INNER:2:11: error CBO2001: expected a name, but found 2",
      "    2 | MOVE 1 TO 2.",
      "      |           ^",
      "  copied from OUTER:1:1",
      "  copied from main.cbl:4:1",
    ],
  );
});

test("a missing copybook lists where it was sought", () => {
  expect(parseFile(program("COPY NONE OF LIB.")).diagnostics).toMatchObject([
    { message: "the copybook NONE of LIB was not found", hint: "looked in here, there" },
  ]);
});

test.each([
  ["COPY.", "CBO1304"],
  ["COPY BOOK REPLACING A.", "CBO1304"],
  ["COPY BOOK REPLACING ==A BY B.", "CBO1305"],
  ["COPY BOOK REPLACING ==== BY B.", "CBO1306"],
  ["COPY BOOK REPLACING LEADING ==A B== BY ==C==.", "CBO1307"],
  ["COPY BOOK\nGOBACK.", "CBO1308"],
])("%s is reported", (text, code) => {
  expect(parseFile(program(text), { copybooks: { BOOK: "" } }).codes).toEqual([code]);
});
