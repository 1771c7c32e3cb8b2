import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ROUNDING_MODES } from "../../vm/bytecode/machine.ts";
import { ASCII } from "../../vm/data/charset.ts";
import { packFormat } from "../../vm/data/format.ts";
import { readStored, writeStored } from "../../vm/data/numbers.ts";
import { between, decimalTexts, formats, holds, integers, items } from "./arbitraries.ts";
import { createCore, SHIFTED } from "./core.ts";
import { Big, fits, quotient, rounded, scaled, shift, stored, toBigInt } from "./oracle.ts";

const core = createCore();
const { kernels } = core;
const decimals = fc.oneof(decimalTexts(12, 8), decimalTexts(40), decimalTexts(120));
const modes = between(0, ROUNDING_MODES.length - 1);

/** The decimal that a kernel makes of decimals. */
function apply(kernel, values, ...operands) {
  for (const value of values) core.push(value);
  kernels[kernel](...operands);
  return core.pop();
}

function expectValue(text, expected) {
  expect(text).not.toMatch(/^-[0.]+$/);
  expect(new Big(text).toFixed()).toBe(new Big(expected).plus(0).toFixed());
}

describe("arithmetic", () => {
  test("sums, products and comparisons are exact", () => {
    holds(decimals, decimals, (a, b) => {
      const order = new Big(a).cmp(b);
      expectValue(apply("decimalAdd", [a, b]), new Big(a).plus(b));
      expectValue(apply("decimalSubtract", [a, b]), new Big(a).minus(b));
      expectValue(apply("decimalSubtract", [a, a]), 0);
      expectValue(apply("decimalMultiply", [a, b]), new Big(a).times(b));
      expectValue(apply("decimalMinimum", [a, b]), order < 0 ? a : b);
      expectValue(apply("decimalMaximum", [a, b]), order > 0 ? a : b);
      core.push(a);
      core.push(b);
      expect(kernels.decimalCompare()).toBe(order);
    });
  });

  test("rounding and division are right in every mode", () => {
    holds(decimals, decimals, between(-10, 45), modes, (a, b, scale, mode) => {
      const [x, y, name] = [new Big(a), new Big(b), ROUNDING_MODES[mode]];
      expectValue(apply("decimalRound", [a], BigInt(scale), mode), rounded(x, scale, name));
      fc.pre(!y.eq(0));
      expectValue(apply("decimalDivideTo", [a, b], BigInt(scale), mode), quotient(x, y, scale, name));
      expectValue(apply("decimalRemainder", [a, b], mode), x.minus(y.times(quotient(x, y, 0, name))));
    });
  });

  test("a quotient just beside an integer is not taken for it", () => {
    holds(integers(60), integers(60), between(-1, 1), modes, (whole, b, excess, mode) => {
      fc.pre(b !== 0n);
      const a = `${whole * b + BigInt(excess)}`;
      const expected = quotient(new Big(a), new Big(`${b}`), 0, ROUNDING_MODES[mode]);
      expectValue(apply("decimalDivideTo", [a, `${b}`], 0n, mode), expected);
    });
  });

  test("an open-ended quotient has 38 more places", () => {
    expect(apply("decimalDivide", ["2", "3"])).toBe(`0.${"6".repeat(38)}`);
    expect(apply("decimalDivide", ["-2.00", "3"])).toBe(`-0.${"6".repeat(40)}`);
  });

  test("powers are exact to 300 digits", () => {
    holds(decimalTexts(14, 12), between(1, 40), (base, exponent) => {
      const exact = new Big(base).pow(exponent);
      const error = exact.minus(apply("decimalPower", [base, `${exponent}`])).abs();
      expect(error.lte(exact.c.length <= 300 ? 0 : shift(exact.abs(), -300))).toBe(true);
    });
  });

  test.each([
    ["2", "-3", "0.125"],
    ["-2", "-3", "-0.125"],
    ["10", "-40", "1e-40"],
    ["7", "0", "1"],
    ["0", "5", "0"],
    ["-1", "1e30", "1"],
    ["-1.000", `${"9".repeat(30)}`, "-1"],
    ["0.5", "1e30", "0"],
    ["2", "-1e30", "0"],
    ["10", "9999", "1e9999"],
  ])("%s ** %s is %s", (base, exponent, expected) => {
    expectValue(apply("decimalPower", [base, exponent]), expected);
  });

  test("operands that are far apart keep the greater", () => {
    expectValue(apply("decimalAdd", ["1e9000", "1e-9000"]), "1e9000");
    expectValue(apply("decimalAdd", ["0e-9000", "1e9000"]), "1e9000");
    expectValue(apply("decimalMaximum", ["1e-9000", "1e9000"]), "1e9000");
    expectValue(apply("decimalMultiply", ["1e-9000", "1e-9000"]), "0");
  });
});

describe("the undefined decimal", () => {
  test.each([
    ["decimalDivide", "1", "0"],
    ["decimalPower", "0", "0"],
    ["decimalPower", "0", "-1"],
    ["decimalPower", "10", "10000"],
    ["decimalPower", "2", "1e30"],
    ["decimalMultiply", "1e9000", "1e9000"],
  ])("comes of %s of %s and %s", (kernel, a, b) => {
    expect(apply(kernel, [a, b])).toBeUndefined();
  });

  test.each(["Add", "Subtract", "Multiply", "Divide", "Power", "Minimum", "Remainder"])(
    "spreads through %s",
    (name) => {
      expect(apply(`decimal${name}`, [undefined, "0"], 0)).toBeUndefined();
      expect(apply(`decimal${name}`, ["0", undefined], 0)).toBeUndefined();
    },
  );

  test("fits no item, and is never stored", () => {
    const word = packFormat({ usage: "zoned", size: 1, digits: 1, scale: 0, signed: false });
    core.push(undefined);
    expect(kernels.decimalFits(word)).toBe(0);
    const untouched = core.written(1, () => {});
    expect(core.written(1, (at) => kernels.storeDecimal(at, word))).toEqual(untouched);
  });
});

describe.each([ASCII, SHIFTED])("items in $name storage", (charset) => {
  const core = createCore(charset);

  test("load exactly", () => {
    holds(items(38), ({ format, value }) => {
      const bytes = new Uint8Array(format.size);
      writeStored(bytes, format, charset, value);
      core.kernels.loadDecimal(core.place(bytes), packFormat(format));
      expectValue(core.pop(), scaled(value, format.scale));
    });
  });

  test("store with truncation at both ends, and tell a size error", () => {
    holds(items(38), integers(3), between(-45, 2), ({ format, value }, excess, exponent) => {
      const number = scaled(value, format.scale).plus(
        scaled(excess, format.scale + (exponent % 3 ? exponent : 1)),
      );
      const expected = new Uint8Array(format.size);
      writeStored(expected, format, charset, stored(number, format));
      core.push(number.toExponential());
      expect(core.kernels.decimalFits(packFormat(format))).toBe(Number(fits(number, format)));
      expect(core.written(format.size, (at) => core.kernels.storeDecimal(at, packFormat(format)))).toEqual(
        expected,
      );
    });
  });

  test("count invalid digits at face value", () => {
    holds(formats(38), fc.uint8Array({ minLength: 38, maxLength: 38 }), (given, noise) => {
      fc.pre(given.usage !== "binary" && !given.signed);
      const format = { ...given, scale: 0 };
      const bytes = noise.subarray(0, format.size);
      const nibbles = [...bytes].flatMap((byte) =>
        format.usage === "zoned" ? [byte & 15] : [byte >> 4, byte & 15],
      );
      if (format.usage === "packed" && !format.signless) nibbles.pop();
      const expected = nibbles.slice(-format.digits).reduce((sum, digit) => sum * 10n + BigInt(digit), 0n);
      core.kernels.loadDecimal(core.place(bytes), packFormat(format));
      expect(core.pop()).toBe(`${expected}`);
      expect(readStored(bytes, format, charset) ?? expected).toBe(expected);
    });
  });
});

describe("conversion", () => {
  test("to an integer truncates, and stops at 63 bits", () => {
    const limit = 2n ** 63n - 1n;
    const nearLimits = fc
      .tuple(fc.constantFrom(2n ** 63n, -(2n ** 64n)), integers(17))
      .map(([a, b]) => `${a + b}`);
    holds(fc.oneof(decimalTexts(24, 10), nearLimits), between(-2, 4), (text, scale) => {
      const exact = toBigInt(shift(new Big(text), scale));
      core.push(text);
      expect(kernels.decimalToInteger(BigInt(scale))).toBe(
        exact > limit ? limit : exact < -limit ? -limit : exact,
      );
    });
  });

  test("to a float gives the nearest", () => {
    holds(integers(45), fc.oneof(between(-25, 25), between(-340, 300)), (integer, exponent) => {
      const text = `${integer}e${exponent}`;
      const nearest = Number(text) + 0;
      // Subnormal numbers are rounded twice.
      fc.pre(nearest === 0 || Math.abs(nearest) > 2.3e-308);
      core.push(text);
      expect(kernels.floatFromDecimal()).toBe(nearest);
      if (BigInt.asIntN(64, integer) === integer)
        expect(kernels.floatFromInteger(integer, BigInt(-exponent))).toBe(nearest);
    });
  });

  test("from a float is exact", () => {
    holds(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      expect(Number(apply("decimalFromFloat", [], value))).toBe(value + 0);
    });
    expect(apply("decimalFromFloat", [], 0.1)).toBe(
      "0.1000000000000000055511151231257827021181583404541015625",
    );
    expect(apply("decimalFromFloat", [], Number.NaN)).toBeUndefined();
  });

  test.each([
    ["-1.250", "-1.250"],
    ["+.5E+2", "50"],
    ["-0.00", "0.00"],
    ["125e-400", "125e-400"],
    ["1".repeat(1000), `${"1".repeat(320)}e680`],
    ["1e99999999999999999999999", undefined],
    ["twelve", undefined],
  ])("from the host's text, case %#", (text, expected) => {
    core.push(text);
    expect(core.pop()).toBe(expected);
  });
});
