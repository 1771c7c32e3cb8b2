import fc from "fast-check";
import { expect, test } from "vitest";
import { squareRoot } from "../../stdlib/intrinsics/mathematics.ts";
import { between, holds, integers } from "./arbitraries.ts";
import { createCore } from "./core.ts";
import { Big, quotient } from "./oracle.ts";

const core = createCore();

function apply(kernel, text, ...operands) {
  core.push(text);
  core.kernels[kernel](...operands);
  return core.pop();
}

const magnitudes = fc
  .tuple(fc.oneof(integers(4), integers(38)), between(-60, 60))
  .map(([digits, exponent]) => new Big(`${digits}e${exponent}`).abs());

test("a square root is the host's, and that of a square is exact", () => {
  holds(magnitudes, (x) => {
    expect(new Big(apply("decimalSquareRoot", x.toExponential())).toExponential()).toBe(
      squareRoot(x).toExponential(),
    );
    expect(new Big(apply("decimalSquareRoot", x.times(x).toExponential())).eq(x)).toBe(true);
  });
  expect(apply("decimalSquareRoot", "-4")).toBeUndefined();
});

test("an annuity is right to 43 digits", () => {
  holds(between(1, 99_999), between(0, 30), between(1, 40), (digits, places, periods) => {
    const rate = new Big(`${digits}e-${places}`);
    const growth = rate.plus(1).pow(periods);
    const exact = quotient(rate.times(growth), growth.minus(1), 80, "truncation");
    const error = exact.minus(apply("decimalAnnuity", rate.toExponential(), BigInt(periods))).abs();
    expect(error.lte(exact.times("1e-43"))).toBe(true);
  });
});

test.each([
  ["0", 4n, "0.25"],
  ["1", 1n, "2"],
  ["0.5", 10n ** 15n, "0.5"],
  ["-0.1", 4n, "0"],
  ["0.1", 0n, "0"],
])("the annuity of %s over %i periods is %s", (rate, periods, expected) => {
  expect(new Big(apply("decimalAnnuity", rate, periods)).toString()).toBe(expected);
});
