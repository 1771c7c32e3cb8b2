// The terms of expressions.

import { MAX_DECIMALS } from "../../../vm/bytecode/machine.ts";
import { isDecimalFloat, type NumericFormat, storedRange } from "../../../vm/data/format.ts";
import { loweringMessages } from "../../diagnostics/catalogue/lowering.ts";
import {
  type BinaryExpression,
  type Expression,
  type LengthOf,
  maximumLength,
  type Reference,
} from "../../semantics/model/index.ts";
import { pushEscapingAddress, pushLength } from "../addresses.ts";
import { functionTerm } from "../functions/index.ts";
import type { Generator } from "../generator.ts";
import { INTEGER, isTemporary } from "../temporaries.ts";
import { pushText } from "../text.ts";
import { lowOrderOf } from "./accumulators.ts";
import { pushValueAddress } from "./checks.ts";
import { type IntegerFormat, isIntegerFormat, LOAD, zonedFormat } from "./formats.ts";
import { derivedForm, GREATEST_INTEGER, type IntegerForm } from "./forms.ts";
import {
  constantTerm,
  integerTerm,
  negation,
  power,
  product,
  quotient,
  rounded,
  simplified,
  sum,
  type Term,
} from "./terms.ts";

/** Functions and receivers need a few places on the decimal stack of their own. */
const MAX_EXPRESSION_DEPTH = MAX_DECIMALS - 16;

const GREATEST_ADDRESS = 2n ** 32n - 1n;

/** `depth` counts the values that wait on the stack while this one is computed. */
export function termOf(g: Generator, expression: Expression, depth = 0): Term {
  if (depth > MAX_EXPRESSION_DEPTH) {
    g.module.diagnostics.report(loweringMessages.expressionTooDeep, expression.span);
    return constantTerm(g, 0n);
  }
  switch (expression.kind) {
    case "reference":
      return itemTerm(g, expression);
    case "number":
      return constantTerm(g, expression.value, expression.scale);
    case "function":
      return functionTerm(g, expression);
    case "negate":
      return negation(g, termOf(g, expression.operand, depth + 1));
    case "binary": {
      const { operator, left, right, places } = expression;
      const result = combine(g, operator, termOf(g, left, depth), termOf(g, right, depth + 1));
      return places === undefined ? result : rounded(g, result, places, "truncation");
    }
    case "lengthOf":
      return countTerm(g, BigInt(maximumLength(expression.operand)), () => pushLengthOf(g, expression));
    case "addressOf":
      return countTerm(g, GREATEST_ADDRESS, () => {
        pushEscapingAddress(g, expression.operand);
        g.emit("Pointer");
      });
    default:
      // The only other operands that have a numeric value are ZERO and NULL.
      return constantTerm(g, 0n);
  }
}

export function combine(g: Generator, operator: BinaryExpression["operator"], a: Term, b: Term): Term {
  switch (operator) {
    case "+":
      return sum(g, "Add", a, b);
    case "-":
      return sum(g, "Subtract", a, b);
    case "*":
      return product(g, a, b);
    case "/":
      return quotient(g, a, b);
    case "**":
      return power(g, a, b);
  }
}

/** A whole number that `push` leaves on the operand stack, of a magnitude up to `bound`. */
export function countTerm(g: Generator, bound: bigint, push: () => void): Term {
  return integerTerm(g, { scale: 0, bound, guarded: false, push });
}

function pushLengthOf(g: Generator, { operand }: LengthOf): void {
  if (operand.kind === "reference") {
    pushLength(g, operand);
    return;
  }
  pushText(g, operand);
  g.emit("Length");
}

function itemTerm(g: Generator, reference: Reference): Term {
  const format = reference.item.format!;
  const load = (name: "LoadDecimal" | "LoadFloat") => (): void => {
    pushValueAddress(g, reference);
    g.emit(name, format);
  };
  if (isDecimalFloat(format)) return { pushDecimal: load("LoadDecimal") };
  if (format.usage === "float") {
    return { pushDecimal: load("LoadDecimal"), pushFloat: load("LoadFloat"), floatSize: format.size };
  }
  const exact = isIntegerFormat(format) ? itemForm(g, reference, format) : undefined;
  const lowOrder = exact ? undefined : lowOrderOf(g, reference);
  return simplified(g, { exact, lowOrder, scale: format.scale, pushDecimal: load("LoadDecimal") });
}

/** What a load gives, with no regard to what lies beyond 63 bits. */
export function loadedForm(g: Generator, reference: Reference, format: IntegerFormat): IntegerForm {
  const bound = reference.item.category === "pointer" ? GREATEST_ADDRESS : greatestMagnitude(format);
  const push = (): void => {
    pushValueAddress(g, reference);
    g.emit(LOAD[format.usage], format);
  };
  return {
    scale: format.scale,
    bound: bound < GREATEST_INTEGER ? bound : GREATEST_INTEGER,
    guarded: false,
    push,
  };
}

/** Programs put values beyond the PICTURE in small binary items, by redefining them. */
function greatestMagnitude(format: NumericFormat): bigint {
  const overlaid = format.usage === "binary" && format.size < 8;
  const [least, greatest] = storedRange(overlaid ? { ...format, fullRange: true } : format);
  return least < 0n ? -least : greatest;
}

const EIGHTEEN_DIGITS = zonedFormat(18, 0, true);

/** An item that uses all of 64 bits is taken as an integer only while it has 18 digits at most. */
function itemForm(g: Generator, reference: Reference, format: IntegerFormat): IntegerForm {
  const loaded = loadedForm(g, reference, format);
  const isOwnInteger = isTemporary(reference.item) && format === INTEGER;
  if (loaded.bound < GREATEST_INTEGER || isOwnInteger) return loaded;
  const result = { scale: format.scale, bound: storedRange(EIGHTEEN_DIGITS)[1], guarded: true };
  return derivedForm([loaded], result, (giveUp) => {
    if (!format.signed) g.emit("GuardNonNegative", giveUp);
    g.emit("GuardFits", giveUp, EIGHTEEN_DIGITS);
  });
}
