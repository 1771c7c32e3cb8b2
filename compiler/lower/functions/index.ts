import type { FunctionCall } from "../../semantics/model/index.ts";
import type { Generator } from "../generator.ts";
import { constantTerm, type Term } from "../numbers/terms.ts";

/** The value of a numeric function. Neither making the term nor pushing its decimal may emit a jump. */
export function functionTerm(g: Generator, call: FunctionCall): Term {
  g.unsupported(call.span, `FUNCTION ${call.name}`);
  return constantTerm(g, 0n);
}

/** Pushes the address and length of a function's result, before any reference modification. */
export function pushFunctionText(g: Generator, call: FunctionCall): void {
  g.unsupported(call.span, `FUNCTION ${call.name}`);
}
