// The intermediate results of IBM's compilers, which have only as many decimal places as the pictures in
// their statement suggest. There 1 / 3 * 3 is 0.99 for a receiving item with two places.

import { type Expression, isInteger, type Receiver } from "./model/index.ts";
import type { Scope } from "./scope.ts";

/** The integer and decimal places that are carried for a value. */
interface Places {
  readonly whole: number;
  readonly fraction: number;
}

interface Carried extends Places {
  readonly expression: Expression;
}

/** The expression of a COMPUTE statement, as the dialect evaluates it. */
export function computedFor(
  scope: Scope,
  expression: Expression,
  receivers: readonly Receiver[],
): Expression {
  const digits = scope.analysis.dialect.intermediateDigits;
  if (digits === undefined || [expression, ...receivers.map(({ target }) => target)].some(isFloating)) {
    return expression;
  }
  const needed = receivers.map(({ target: { item }, rounding }) => {
    const scale = item.format?.scale ?? item.picture?.scale ?? 0;
    return scale + Number(rounding !== "truncation");
  });
  const limited = carry(expression, Math.max(mostPlaces(expression), ...needed), digits).expression;
  // The last result has at least the places of the receiving items, so cutting it first would change nothing.
  return limited.kind === "binary" ? { ...limited, places: undefined } : limited;
}

/** The two sides of a numeric relation, as the dialect evaluates them. */
export function compared(scope: Scope, left: Expression, right: Expression): [Expression, Expression] {
  const digits = scope.analysis.dialect.intermediateDigits;
  if (digits === undefined || isFloating(left) || isFloating(right)) return [left, right];
  const most = Math.max(mostPlaces(left), mostPlaces(right));
  return [carry(left, most, digits).expression, carry(right, most, digits).expression];
}

/** One such part makes IBM's compilers evaluate the whole in floating point, for which exact results stand in. */
function isFloating(expression: Expression): boolean {
  switch (expression.kind) {
    case "reference":
      return expression.item.format?.usage === "float";
    case "function":
      return !isInteger(expression);
    case "negate":
      return isFloating(expression.operand);
    case "binary": {
      const { operator, left, right } = expression;
      const hasFractionalExponent = operator === "**" && (mostPlaces(right) > 0 || hasQuotient(right));
      return hasFractionalExponent || isFloating(left) || isFloating(right);
    }
    default:
      return false;
  }
}

function hasQuotient(expression: Expression): boolean {
  if (expression.kind === "negate") return hasQuotient(expression.operand);
  if (expression.kind !== "binary") return false;
  return expression.operator === "/" || hasQuotient(expression.left) || hasQuotient(expression.right);
}

/** IBM's "dmax": the most decimal places of any operand that is neither a divisor nor an exponent. */
function mostPlaces(expression: Expression): number {
  if (expression.kind === "negate") return mostPlaces(expression.operand);
  if (expression.kind !== "binary") return placesOf(expression).fraction;
  const { operator, left, right } = expression;
  const isLeftOut = operator === "**" || (operator === "/" && right.kind !== "binary");
  return Math.max(mostPlaces(left), isLeftOut ? 0 : mostPlaces(right));
}

/** Of a function's result, a length and the like. */
const INTEGER_PLACES: Places = { whole: 9, fraction: 0 };

function placesOf(operand: Expression): Places {
  const stored = operand.kind === "reference" ? operand.item.format : undefined;
  const described =
    operand.kind === "number" ? { digits: operand.digits.length, scale: operand.scale } : stored;
  if (!described) return INTEGER_PLACES;
  return { whole: Math.max(0, described.digits - described.scale), fraction: Math.max(0, described.scale) };
}

function carry(expression: Expression, most: number, digits: number): Carried {
  if (expression.kind === "negate") {
    const operand = carry(expression.operand, most, digits);
    return { ...operand, expression: { ...expression, operand: operand.expression } };
  }
  if (expression.kind !== "binary") return { ...placesOf(expression), expression };

  const left = carry(expression.left, most, digits);
  const right = carry(expression.right, most, digits);
  const possible = possiblePlaces(expression.operator, left, right, most, digits);
  const kept = keptPlaces(possible, most, digits);
  const isCut =
    expression.operator === "/" || expression.operator === "**" || kept.fraction < possible.fraction;
  const places = isCut ? kept.fraction : undefined;
  return { ...kept, expression: { ...expression, left: left.expression, right: right.expression, places } };
}

function possiblePlaces(
  operator: string,
  left: Places,
  right: Carried,
  most: number,
  digits: number,
): Places {
  switch (operator) {
    case "*":
      return { whole: left.whole + right.whole, fraction: left.fraction + right.fraction };
    case "/":
      return { whole: left.whole + right.fraction, fraction: Math.max(left.fraction - right.fraction, most) };
    case "**": {
      const factors = right.expression.kind === "number" ? Number(right.expression.value) : 0;
      if (factors > 0) return { whole: left.whole * factors, fraction: left.fraction * factors };
      return { whole: digits - most, fraction: most };
    }
    default:
      return {
        whole: Math.max(left.whole, right.whole) + 1,
        fraction: Math.max(left.fraction, right.fraction),
      };
  }
}

/** When there are too many digits, decimal places give way, but never the first `most`. */
function keptPlaces({ whole, fraction }: Places, most: number, digits: number): Places {
  if (whole + fraction <= digits) return { whole, fraction };
  const kept = Math.min(fraction, Math.max(most, digits - whole));
  return { whole: digits - kept, fraction: kept };
}
