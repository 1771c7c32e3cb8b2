// Whole numbers on the operand stack: subscripts, positions, counts and the compiler's own variables.

import type { Expression, Reference } from "../../semantics/model/index.ts";
import { pushAddress } from "../addresses.ts";
import type { Generator } from "../generator.ts";
import { isIntegerFormat, STORE } from "./formats.ts";
import { loadedForm, termOf } from "./operands.ts";
import { pushRounded, roundedForm } from "./terms.ts";

/** Pushes the integer part of an expression. It emits no jump, so other values may be on the stack. */
export function pushInteger(g: Generator, expression: Expression): void {
  const format = expression.kind === "reference" ? expression.item.format : undefined;
  if (expression.kind === "reference" && format?.scale === 0 && isIntegerFormat(format)) {
    loadedForm(g, expression, format).push();
    return;
  }
  const term = termOf(g, expression);
  const form = roundedForm(g, term, 0, "truncation");
  if (form && !form.guarded) {
    form.push();
    return;
  }
  pushRounded(g, term, 0, "truncation");
  g.emit("DecimalToInteger", 0);
}

/** Pops a whole number into a numeric item, as MOVE would. It emits no jump. */
export function storeInteger(g: Generator, target: Reference): void {
  const format = target.item.format!;
  const isDirect = format.scale === 0 && isIntegerFormat(format);
  if (!isDirect) g.emit("DecimalFromInteger", 0);
  pushAddress(g, target);
  g.emit(isDirect ? STORE[format.usage] : "StoreDecimal", format);
}

export function setInteger(g: Generator, target: Reference, value: number): void {
  g.emit("Integer", value);
  storeInteger(g, target);
}

export function addInteger(g: Generator, target: Reference, amount: number): void {
  pushInteger(g, target);
  g.emit("Integer", amount);
  g.emit("Add");
  storeInteger(g, target);
}
