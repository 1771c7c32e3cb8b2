import { expect, test } from "vitest";
import { check } from "../../api/index.ts";

const PROGRAM = "IDENTIFICATION DIVISION. PROGRAM-ID. P. DATA DIVISION. WORKING-STORAGE SECTION.";

function faultsOf(lines: string) {
  return check(`${PROGRAM}\n${lines}\n`, { format: "free" }).map(({ message }) => message);
}

test.each([
  [">>IF A = 1", "this IF directive has no END-IF in its file"],
  [">>END-IF", "it belongs to no IF directive"],
  [">>IF 1 = 1\n>>WHEN 1\n>>END-IF", "it belongs to no EVALUATE directive"],
  [">>IF 1 = 1\n>>ELSE\n>>ELSE\n>>END-IF", "it follows the last branch"],
  [">>IF A\n>>END-IF", "expected a relational operator"],
  ['>>IF 1 = "1"\n>>END-IF', "it compares a number with text"],
  [">>DEFINE A AS 1\n>>DEFINE A AS 2", "A is already defined as 1"],
  [">>DEFINE A AS 1 / 0", "it divides by zero"],
  [">>DEFINE A AS B", "B is not defined"],
  [">>DEFINE A AS 1 2", "expected the end of the line, not 2"],
  [`>>DEFINE A AS ${"(".repeat(600)}1`, "it nests more than"],
  ["01 C CONSTANT FROM A.", "no >>DEFINE directive or option defines A"],
])("refuses directives: %#", (lines, message) => {
  expect(faultsOf(lines)).toEqual([expect.stringContaining(message)]);
});

test("the defines option takes strings and plain numbers", () => {
  expect(() => check(PROGRAM, { defines: { A: Number.NaN } })).toThrow("defines.A must be");
});

test("a DISPLAY directive is a warning, unless it is omitted", () => {
  expect(faultsOf(">>DISPLAY shown\n>>IF 1 = 2\n>>DISPLAY omitted\n>>END-IF")).toEqual([
    "the source says: shown",
  ]);
});
