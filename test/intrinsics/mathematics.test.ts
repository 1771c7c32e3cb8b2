import Big from "big.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Mathematics, squareRoot } from "../../stdlib/intrinsics/mathematics.ts";

const mathematics = new Mathematics();
const compute = (name, args) => mathematics[name](...args.map((argument) => new Big(argument)));

// The expected values were computed to 140 digits with Python's decimal module.
test.each([
  ["sin", ["1"], "8.41470984807896506652502321630298999622563e-1"],
  ["sin", ["-1e-30"], "-1.00000000000000000000000000000000000000000e-30"],
  ["sin", ["3.14159265358979323846"], "2.64338327950288419716939937510582097494459e-21"],
  ["cos", ["1e20"], "7.63970404441728300400146802737881122834473e-1"],
  ["tan", ["1.5707963"], "3.73205395867165413200406424654084941120665e+7"],
  ["atan", ["-1000"], "-1.56979632712822975256479788200483089808696e+0"],
  ["asin", ["0.999999999"], "1.57075160543534289665743016999139098930213e+0"],
  ["acos", ["-0.3"], "1.87548898081029412720332465286728060905314e+0"],
  ["log", ["2"], "6.93147180559945309417232121458176568075500e-1"],
  ["log", ["0.99999999999999999999"], "-1.00000000000000000000500000000000000000003e-20"],
  ["log", ["7e-300"], "-6.88829617749158391900292083661866082550693e+2"],
  ["log10", ["2"], "3.01029995663981195213738894724493026768190e-1"],
  ["exp", ["-230.5"], "7.85456108029141677193693887860254534697782e-101"],
  ["exp", ["1000"], "1.97007111401704699388887935224332312531694e+434"],
  ["power", ["1.05", "0.25"], "1.01227223442903927074326389763062171396448e+0"],
  ["power", ["1.0001", "100000"], "2.20154560485521986457014565816587155205976e+4"],
  ["power", ["-1.5", "-3"], "-2.96296296296296296296296296296296296296296e-1"],
])("%s of %j is right to 42 digits", (name, args, expected) => {
  expect(compute(name, args).toExponential(41)).toBe(expected);
});

test.each([
  ["log10", ["1000"], "3"],
  ["log", ["1"], "0"],
  ["cos", ["0"], "1"],
  ["acos", ["1"], "0"],
  ["power", ["6.25", "1.5"], "15.625"],
  ["power", ["-1", "1000001"], "-1"],
])("%s of %j is exactly %s", (name, args, expected) => {
  expect(compute(name, args).toString()).toBe(expected);
});

test.each([
  ["log", ["0"]],
  ["asin", ["1.1"]],
  ["exp", ["1e30"]],
  ["power", ["0", "0"]],
  ["power", ["-8", "0.5"]],
  ["power", ["2", "1e300"]],
])("%s of %j is undefined", (name, args) => {
  expect(compute(name, args)).toBeUndefined();
});

test("inverse functions give back a short number exactly", () => {
  const positive = fc
    .tuple(fc.bigInt({ min: 1n, max: 10n ** 18n }), fc.integer({ min: -30, max: 30 }))
    .map(([digits, exponent]) => new Big(`${digits}e${exponent}`));
  fc.assert(
    fc.property(positive, (x) => {
      expect(squareRoot(x.times(x)).toString()).toBe(x.toString());
      expect(mathematics.exp(mathematics.log(x)).toString()).toBe(x.toString());
    }),
    { seed: 1, numRuns: 200 },
  );
});
