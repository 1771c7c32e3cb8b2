import { expect, test } from "vitest";

const areas = import.meta.glob("../../compiler/diagnostics/catalogue/*.ts", { eager: true });

/** An area may export its messages one by one or gathered in an object. */
function codesIn(value) {
  if (typeof value !== "object") return [];
  return "code" in value ? [value.code] : Object.values(value).flatMap(codesIn);
}

test("every message has a four-digit code of its own", () => {
  const codes = codesIn(areas);
  expect(codes.length).toBeGreaterThan(0);
  expect(codes.filter((code) => !/^CBO\d{4}$/.test(code))).toEqual([]);
  expect(codes.filter((code, index) => codes.indexOf(code) !== index)).toEqual([]);
});
