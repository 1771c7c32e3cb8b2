import { expect, test } from "vitest";
import { cleanStatements, displayed, program, show } from "./parsing.ts";

const first = (statement, ...rest) => cleanStatements(program(`${statement}.`, ...rest))[0];

test.each([
  ["A + B * C", "[A + [B * C]]"],
  ["A - B - C", "[[A - B] - C]"],
  ["A ** B ** C", "[[A ** B] ** C]"],
  ["- A ** 2", "[[negate A] ** 2]"],
  ["(A + B) * -C", "[[A + B] * [negate C]]"],
  ["A+1", "[A + 1]"],
  ["A -1", "[A - 1]"],
  ["(A)-1.5", "[A - 15/1]"],
  ["A-1", "A-1"],
  ["1.5E-3 * .25", "[15/1e-3 * 25/2]"],
  ["T (I + 1, J - 1)", "T([I + 1], [J - 1])"],
  ["T (I +1)", "T(I, +1)"],
  ["T(I+1)", "T([I + 1])"],
  ["T (1,2)", "T(1, 2)"],
  ["T OF G IN H (U (I) 2) (I:N - 1)", "T.G.H(U(I), 2)(I:[N - 1])"],
  ["T (2:)", "T(2:_)"],
  ["FUNCTION MAX (A, (B + 1), - C)", "@MAX(A, [B + 1], [negate C])"],
  ["FUNCTION MAX (A (B + 1))", "@MAX(A([B + 1]))"],
  ["FUNCTION MAX ((A + 1) (B + 1))", "@MAX([A + 1], [B + 1])"],
  ["FUNCTION SUM (T (ALL I))", "@SUM(T(allSubscript, I))"],
  ["FUNCTION CURRENT-DATE (1:4)", "@CURRENT-DATE(1:4)"],
  ["LENGTH OF A + 1", "[[lengthOf A] + 1]"],
  ['H"FF"', "255"],
])("the expression %s", (text, tree) => {
  expect(show(first(`COMPUTE X = ${text}`).expression)).toBe(tree);
});

test.each([
  ["A = 1 OR B = 2 AND C", "[[A = 1] or [[B = 2] and C]]"],
  ["A IS NOT GREATER THAN OR EQUAL TO B", "[A < B]"],
  ["A > B AND NOT < C OR D", "[[[A > B] and [_ >= C]] or D]"],
  ["NOT A <> B", "[not [A <> B]]"],
  ["A = B OR NOT C", "[[A = B] or [not C]]"],
  ["((A + 1) > B)", "[[A + 1] > B]"],
  ["((A = B)) AND (C)", "[[A = B] and C]"],
  ["A = (B OR C)", "[[A = B] or C]"],
  ["A (> B AND < C)", "[[A > B] and [_ < C]]"],
  ["A = 1 OR ZERO", "[[A = 1] or zero]"],
  ["(A NOT ZERO)", "[A is not zero]"],
  ["A - B POSITIVE", "[[A - B] is positive]"],
  ["(A (1) HEX)", "[A(1) is HEX]"],
  ["A IS NOT ALPHABETIC-UPPER", "[A is not alphabeticUpper]"],
  ['A = ALL "*"', '[A = [all "*"]]'],
  ["A>=B", "[A >= B]"],
])("the condition %s", (text, tree) => {
  expect(show(first(`IF ${text} CONTINUE`).condition)).toBe(tree);
});

test("the objects of EVALUATE", () => {
  const { branches } = first(
    "EVALUATE A WHEN > 5 WHEN NUMERIC WHEN ZERO WHEN NOT 1 WHEN NOT 1 THRU 3 WHEN ANY CONTINUE",
  );
  expect(branches[0].alternatives.flat().map(show)).toEqual([
    "[_ > 5]",
    "[_ is numeric]",
    "zero",
    "[not 1]",
    "[not 1..3]",
    "any",
  ]);
});

test("literals have the bytes that they stand for", () => {
  const { operands } = first(`DISPLAY "a""b" 'c''"' X"00fF" Z"A" "A" & X"0D" & "B"`);
  expect(operands.map(({ bytes }) => Buffer.from(bytes).toString("hex"))).toEqual([
    "612262",
    "632722",
    "00ff",
    "4100",
    "410d42",
  ]);
});

test("DECIMAL-POINT IS COMMA changes how numbers are read", () => {
  const source = program("DISPLAY 1,5 -2,25 ,5 T (1, 2).", "", "SPECIAL-NAMES. DECIMAL-POINT IS COMMA.");
  expect(displayed(source)).toEqual(["15/1 -225/2 5/1 T(1, 2)"]);
});

test("REPOSITORY lets functions stand alone, unless the name is declared", () => {
  const source = program(
    "DISPLAY TRIM (A) LENGTH (A) LENGTH OF A PI MAX (1).",
    "01 MAX PIC 9 OCCURS 2.",
    "REPOSITORY. FUNCTION ALL INTRINSIC.",
  );
  expect(displayed(source)).toEqual(["@TRIM(A) @LENGTH(A) [lengthOf A] @PI MAX(1)"]);
  expect(
    displayed(program("DISPLAY SUM (A) MOD (A).", "", "REPOSITORY. FUNCTION PI SUM INTRINSIC.")),
  ).toEqual(["@SUM(A) MOD(A)"]);
});
