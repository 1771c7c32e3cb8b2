import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { encodePlan } from "../../compiler/lower/editing.ts";
import { ASCII, decodeLatin1, encodeLatin1 } from "../../vm/data/charset.ts";
import {
  deEdit,
  edit,
  editText,
  planEditing,
  planTextEditing,
  runsOfPicture,
} from "../../vm/data/editing.ts";
import { editedPictures, holds, integers } from "./arbitraries.ts";
import { createCore, SHIFTED } from "./core.ts";
import { Big, scaled } from "./oracle.ts";

const planOf = (picture, options) => planEditing(runsOfPicture(picture, options), options);

test.each([
  ["ZZ,ZZ9.99", 123456n, " 1,234.56"],
  ["ZZ,ZZ9.99", 0n, "     0.00"],
  ["ZZZ.ZZ", 5n, "   .05"],
  ["ZZZ.ZZ", 0n, "      "],
  ["$**,***.**CR", 0n, "*******.****"],
  ["$**,**9.99DB", -12345n, "$***123.45DB"],
  ["$$,$$9.99-", -12345n, "  $123.45-"],
  ["$$$.$$", 1n, "  $.01"],
  ["+$$$9", -7n, "-  $7"],
  ["--,--9", -999n, "  -999"],
  ["++++", 12345n, "+345"],
  ["-9(3)", -1000n, " 000"],
  ["99/99B009", 12345n, "12/34 005"],
  ["ZZ/Z0Z9", 12n, "     12"],
  ["ZZVZZ", 1n, "  01"],
  ["ZZPP", 1n, " 1"],
  ["PPZZ", 1n, "01"],
])("%s edits %d as '%s'", (picture, value, text) => {
  expect(edit(planOf(picture), value)).toBe(text);
});

test.each([
  ["Z.ZZ9,99", { decimalPointIsComma: true }, 123456n, "1.234,56"],
  ["LLL9", { currency: "L" }, 12n, " L12"],
  ["UUU9", { currency: "EUR" }, 12n, " EUR12"],
  ["$9.99", { blankWhenZero: true }, 0n, "     "],
])("%s with %o edits %d as '%s'", (picture, options, value, text) => {
  expect(edit(planOf(picture, options), value)).toBe(text);
});

test("P moves the scale", () => {
  expect(["ZZPP", "PPZZ", "+VP9", "Z9PV", "Z.99", ".ZZ"].map((text) => planOf(text).scale)).toEqual([
    -2, 4, 2, -1, 2, 2,
  ]);
});

test("the host de-edits only what editing could have made", () => {
  expect(deEdit(planOf("ZZ9.99"), "1x2.50")).toBeUndefined();
  expect(deEdit(planOf("ZZ9.99"), "12.5  ")).toBeUndefined();
});

test("text is edited by insertion", () => {
  expect(editText(planTextEditing(runsOfPicture("XXBX/X0X(2)")), "ABCDE")).toBe("AB C/D0E ");
});

describe.each([ASCII, SHIFTED])("the core, in $name storage", (charset) => {
  const core = createCore(charset);
  const { kernels } = core;
  const currency = fc.constantFrom("$", "$", "EUR ");
  const options = fc.record({ blankWhenZero: fc.boolean(), decimalPointIsComma: fc.boolean(), currency });

  test("edits and de-edits as the host does", () => {
    const pictures = fc.oneof(editedPictures(12), editedPictures(38));
    holds(pictures, options, fc.oneof(integers(8), integers(40)), (picture, options, value) => {
      const plan = planEditing(runsOfPicture(picture), options);
      const pattern = core.constant(encodePlan(plan, charset));
      const text = edit(plan, value);
      const edited = (write) => decodeLatin1(core.written(text.length, write), charset);
      core.push(`${value}e${-plan.scale}`);
      expect(edited((at) => kernels.editDecimal(...pattern, at, text.length))).toBe(text);
      if (BigInt.asIntN(64, value) === value) {
        expect(edited((at) => kernels.editInteger(value, ...pattern, at, text.length))).toBe(text);
      }

      const kept = (value < 0n && !plan.signed ? -value : value) % 10n ** BigInt(plan.digitPositions.length);
      kernels.deEdit(core.place(encodeLatin1(text, charset)), text.length, ...pattern);
      expect(new Big(core.pop()).eq(scaled(kept, plan.scale))).toBe(true);
      expect(deEdit(plan, text)).toBe(kept);
    });
  });

  test("de-edits text that is not aligned with its picture", () => {
    const pattern = core.constant(encodePlan(planOf("-ZZ9.99"), charset));
    kernels.deEdit(core.place(encodeLatin1("-12.5  ", charset)), 7, ...pattern);
    expect(core.pop()).toBe("-12.5");
  });
});
