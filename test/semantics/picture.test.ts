import { expect, test } from "vitest";
import { parsePicture } from "../../compiler/semantics/picture.ts";

const PLAIN = { decimalPointIsComma: false, currency: Uint8Array.of(0x24), currencySymbol: "$" };

test.each([
  ["X(10)", "alphanumeric", 10, 0, 0, false],
  ["a(3)", "alphabetic", 3, 0, 0, false],
  ["AA99", "alphanumeric", 4, 0, 0, false],
  ["XXBX0/X", "alphanumeric-edited", 7, 0, 0, false],
  ["S9(5)V99", "numeric", 7, 7, 2, true],
  ["V999", "numeric", 3, 3, 3, false],
  ["99PPP", "numeric", 2, 2, -3, false],
  ["SPP99", "numeric", 2, 2, 4, true],
  ["VPP9", "numeric", 1, 1, 3, false],
  ["ZZ,ZZ9.99CR", "numeric-edited", 11, 7, 2, true],
  ["$$$,$$9.99-", "numeric-edited", 11, 7, 2, true],
  ["+++.++", "numeric-edited", 6, 4, 2, true],
  ["-$**9", "numeric-edited", 5, 3, 0, true],
  ["ZZZPP", "numeric-edited", 3, 3, -2, false],
  ["99/99/99", "numeric-edited", 8, 6, 0, false],
])("%s is %s", (text, category, size, digits, scale, signed) => {
  expect(parsePicture(text, PLAIN)).toMatchObject({ category, size, digits, scale, signed });
});

test.each([
  ["9(0)", "not a positive integer"],
  ["X(3", "repetition count"],
  ["9Q", "Q is not a picture symbol"],
  ["NX", "N and G can be combined only"],
  ["X9V9", "A and X can be combined only"],
  ["9V9V9", "more than one decimal point"],
  ["9S9", "S must come first"],
  ["SZZ9", "not S"],
  ["+99CR", "more than one sign"],
  ["ZZ**9", "more than one kind"],
  ["9ZZ", "before every 9"],
  ["ZZ.Z9", "every digit"],
  ["9P9", "P must be at one end"],
  ["9+9", "at one end"],
  ["99CR9", "must come last"],
  ["SV", "no character or digit position"],
  ["9(39)", "more than 38"],
])("%s is refused", (text, fault) => {
  expect(parsePicture(text, PLAIN).fault).toContain(fault);
});

test("the decimal comma and the currency symbol are normalised", () => {
  const names = { decimalPointIsComma: true, currency: Uint8Array.of(69, 85, 82), currencySymbol: "U" };
  const picture = parsePicture("U9.999,99", names);
  expect(picture.runs.map(({ symbol }) => symbol).join("")).toBe("$9,9.9");
  expect(picture).toMatchObject({ size: 11, digits: 6, scale: 2 });
});
