import type { FunctionName } from "../../semantics/functions.ts";
import type { FunctionCall } from "../../semantics/model/index.ts";
import { pushReference } from "../addresses.ts";
import { CODED_FUNCTIONS, WIDE_FUNCTIONS } from "../coded/functions.ts";
import type { Generator } from "../generator.ts";
import { assign } from "../numbers/assign.ts";
import { zonedFormat } from "../numbers/formats.ts";
import type { Term } from "../numbers/terms.ts";
import { ALPHANUMERIC_FUNCTIONS } from "./alphanumeric.ts";
import { emitService, pushBuiltText } from "./calls.ts";
import { NUMERIC_FUNCTIONS } from "./numeric.ts";

type CodedName = keyof typeof CODED_FUNCTIONS;

/** Not a valid type unless every function has a lowering. */
type Lowered<Name extends keyof typeof NUMERIC_FUNCTIONS | keyof typeof ALPHANUMERIC_FUNCTIONS | CodedName> =
  Name;
type NumericName = Lowered<FunctionName> & keyof typeof NUMERIC_FUNCTIONS;
type AlphanumericName = Lowered<FunctionName> & keyof typeof ALPHANUMERIC_FUNCTIONS;

/** The digits of the dates and times that programs move to alphanumeric items. */
const DIGITS: Partial<Record<FunctionName, number>> = {
  "DATE-OF-INTEGER": 8,
  "DAY-OF-INTEGER": 7,
  "MODULE-DATE": 8,
  "MODULE-TIME": 6,
};

/** Whether a numeric function is shown as a fixed number of digits, which `pushFunctionText` gives. */
export function hasFixedDigits({ name }: FunctionCall): boolean {
  return Object.hasOwn(DIGITS, name);
}

/** The value of a numeric function. Neither making the term nor pushing its decimal emits a jump. */
export function functionTerm(g: Generator, call: FunctionCall, depth = 0): Term {
  return NUMERIC_FUNCTIONS[call.name as NumericName](g, { ...call, depth });
}

/** Pushes the address and length of a function's result, before any reference modification. */
export function pushFunctionText(g: Generator, call: FunctionCall): void {
  if (call.result.category === "alphanumeric") {
    const wide = call.result.coding && WIDE_FUNCTIONS[call.name];
    (
      wide ??
      ALPHANUMERIC_FUNCTIONS[call.name as AlphanumericName] ??
      CODED_FUNCTIONS[call.name as CodedName]
    )(g, { ...call, depth: 0 });
  } else {
    pushNumberAsText(g, call);
  }
}

function pushNumberAsText(g: Generator, call: FunctionCall): void {
  const term = functionTerm(g, call);
  const digits = DIGITS[call.name as FunctionName];
  if (digits !== undefined) {
    const held = g.temporaries.scratch(zonedFormat(digits, 0));
    assign(g, term, held, { anywhere: true });
    pushReference(g, held);
    return;
  }
  pushBuiltText(g, call, (pushTarget) => {
    term.pushDecimal();
    g.emit("Integer", Number(g.program.specialNames.decimalPointIsComma));
    pushTarget();
    emitService(g, "numberText", ["decimal", "integer", "target"], "integer");
  });
}
