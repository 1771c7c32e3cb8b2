import { expect, test } from "vitest";
import { check, compile } from "../../api/index.ts";
import { program, runBytecode } from "../support/run.ts";

const SIZES = program(
  "01 NUMBER-HELD PIC 99 COMP VALUE 1. 01 FIRST-BYTE REDEFINES NUMBER-HELD PIC X COMP-X.",
  'DISPLAY LENGTH OF NUMBER-HELD " " FIRST-BYTE.',
);

test.each([
  ["hitachi", [], "2 01"],
  ["hitachi", ["-BigEndian"], "2 00"],
  ["hitachi", ["Bin1Byte"], "1 01"],
  ["mf", ["IBMCOMP"], "2 00"],
])("%s with %j", async (dialect, vendorOptions, shown) => {
  const { output } = await runBytecode(compile(SIZES, { dialect, vendorOptions }).bytecode);
  expect(output).toBe(`${shown}\n`);
});

test("options in one source leave the others alone", async () => {
  const show = "01 HELD PIC 99 COMP.";
  const main = `$SET IBMCOMP\n${program(show, 'DISPLAY LENGTH OF HELD CALL "OTHER".')}`;
  const other = program(show, "DISPLAY LENGTH OF HELD.").replace("SAMPLE", "OTHER");
  expect((await runBytecode(compile([main, other]).bytecode)).output).toBe("2\n1\n");
});

test("NOSSRANGE lets a subscript pass the end of its table", async () => {
  const data = '01 BOTH VALUE "ab". 05 CELL PIC X OCCURS 1. 05 PIC X. 01 I PIC 9 VALUE 2.';
  const { bytecode } = compile(`CBL NOSSRANGE\n${program(data, "DISPLAY CELL (I).")}`);
  expect((await runBytecode(bytecode)).output).toBe("b\n");
});

test.each([
  ["CBL LIB,NOXREF,OPT(2)", []],
  ["CBL UNHEARD-OF", ["warning"]],
  ["CBL INTDATE(LILIAN)", ["error"]],
  ['$SET CHARSET"EBCDIC"', ["error"]],
])("%s gives %j", (card, severities) => {
  expect(check(`${card}\n${program("", "GOBACK.")}`).map(({ severity }) => severity)).toEqual(severities);
});

test("an unknown option of a whole compilation is refused", () => {
  expect(() => compile(SIZES, { vendorOptions: ["TRUNK"] })).toThrow(
    "the compiler option TRUNK is not supported",
  );
});

test("a count may not itself slide", () => {
  const data = `01 R. 05 M PIC 9. 05 A PIC X OCCURS 1 TO 2 DEPENDING M.
    05 N PIC 9. 05 B PIC X OCCURS 1 TO 2 DEPENDING N.`;
  expect(check(program(data, "GOBACK."), { dialect: "ibm" })).toMatchObject([
    { message: "B depends on N, whose own place depends on another table" },
  ]);
});
