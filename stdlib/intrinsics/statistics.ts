// The functions of a list of numbers. No list is empty.

import Big from "big.js";
import { divide, ONE, settled, WORKING_DIGITS, ZERO } from "./decimal.ts";
import { squareRoot } from "./mathematics.ts";

type Numbers = readonly Big[];

const HALF = new Big("0.5");

/** The index of the first of the greatest values, or of the least when the direction is −1. */
export function indexOfExtreme<Value>(
  values: readonly Value[],
  compare: (a: Value, b: Value) => number,
  direction: number,
): number {
  return values.reduce(
    (best, value, index) => (compare(value, values[best]!) * direction > 0 ? index : best),
    0,
  );
}

export const compareNumbers = (a: Big, b: Big): number => a.cmp(b);

const max = (values: Numbers): Big => values[indexOfExtreme(values, compareNumbers, 1)]!;
const min = (values: Numbers): Big => values[indexOfExtreme(values, compareNumbers, -1)]!;
const sum = (values: Numbers): Big => values.reduce((total, value) => total.plus(value), ZERO);

function median(values: Numbers): Big {
  const sorted = values.toSorted(compareNumbers);
  return sorted[(sorted.length - 1) >> 1]!.plus(sorted[sorted.length >> 1]!).times(HALF);
}

/** (n Σx² − (Σx)²) ÷ n², which is exact up to its one division. */
function variance(values: Numbers): Big {
  const count = new Big(values.length);
  const squares = sum(values.map((value) => value.times(value)));
  return divide(squares.times(count).minus(sum(values).pow(2)), count.pow(2));
}

function presentValue([rate, ...amounts]: Numbers): Big | undefined {
  const growth = ONE.plus(rate!);
  if (growth.lte(ZERO)) return undefined;
  let factor = ONE;
  let futureValue = ZERO;
  for (const amount of amounts) {
    futureValue = futureValue.times(growth).plus(amount).prec(WORKING_DIGITS);
    factor = factor.times(growth).prec(WORKING_DIGITS);
  }
  return settled(divide(futureValue, factor));
}

export const STATISTICS = {
  max,
  mean: (values) => divide(sum(values), new Big(values.length)),
  median,
  midrange: (values) => max(values).plus(min(values)).times(HALF),
  min,
  presentValue,
  range: (values) => max(values).minus(min(values)),
  standardDeviation: (values) => squareRoot(variance(values)),
  sum,
  variance,
} satisfies Record<string, (values: Numbers) => Big | undefined>;
