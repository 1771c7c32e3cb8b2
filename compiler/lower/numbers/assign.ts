// Storing a number in a numeric or numeric-edited item.

import type { RoundingMode } from "../../../vm/bytecode/machine.ts";
import { isDecimalFloat, type NumericFormat, storedRange } from "../../../vm/data/format.ts";
import type { Reference } from "../../semantics/model/index.ts";
import { pushAddress } from "../addresses.ts";
import { Label } from "../emitter.ts";
import type { Generator } from "../generator.ts";
import { INTEGER } from "../temporaries.ts";
import { tryToAccumulate } from "./accumulators.ts";
import { edit } from "./edited.ts";
import { type IntegerFormat, isIntegerFormat, receivingFormat, STORE } from "./formats.ts";
import type { IntegerForm } from "./forms.ts";
import { storeInteger } from "./integers.ts";
import { loadedForm } from "./operands.ts";
import { assignSpeciallyEdited, isSpeciallyEdited, significantTerm } from "./special-editing.ts";
import { integerTerm, pushRounded, roundedForm, type Term } from "./terms.ts";

export interface AssignOptions {
  readonly rounding?: RoundingMode;
  /** Where to go, with the item unchanged, if the value does not fit. */
  readonly onSizeError?: Label | undefined;
  /** Other values may be on the stack, so no jump may be emitted. */
  readonly anywhere?: boolean;
}

/** Emits the integer way if there is one, and the decimal way if there is none or it can give up. */
export function eitherWay(
  g: Generator,
  forms: readonly IntegerForm[] | undefined,
  integerWay: () => void,
  decimalWay: () => void,
): void {
  const giveUp = new Label();
  const done = new Label();
  if (forms) {
    for (const form of forms) form.push(giveUp);
    integerWay();
    if (!giveUp.used) return;
    g.emit("Jump", done);
  }
  g.code.bind(giveUp);
  decimalWay();
  g.code.bind(done);
}

export function assign(g: Generator, term: Term, target: Reference, options: AssignOptions = {}): void {
  const { rounding = "truncation", onSizeError, anywhere } = options;
  const format = receivingFormat(target.item);
  if (isSpeciallyEdited(target.item)) {
    assignSpeciallyEdited(g, term, target, options);
    return;
  }
  if (isDecimalFloat(format)) {
    (rounding === "truncation" ? term : significantTerm(g, term, format.digits, rounding)).pushDecimal();
    finishWithDecimal(g, target, format, onSizeError);
    return;
  }
  if (format.usage === "float" && term.pushFloat && !onSizeError) {
    term.pushFloat();
    pushAddress(g, target);
    g.emit("StoreFloat", format);
    return;
  }
  const form = isIntegerFormat(format) ? roundedForm(g, term, format.scale, rounding) : undefined;
  if (!form && !anywhere && format.usage !== "float") {
    assignWide(g, term, target, options);
    return;
  }
  eitherWay(
    g,
    form && !(anywhere && form.guarded) ? [form] : undefined,
    () => {
      if (onSizeError && form!.bound > storedRange(format)[1]) g.emit("GuardFits", onSizeError, format);
      finishWithInteger(g, target, format as IntegerFormat);
    },
    () => {
      if (format.usage === "float") term.pushDecimal();
      else pushRounded(g, term, format.scale, rounding);
      finishWithDecimal(g, target, format, onSizeError);
    },
  );
}

/** Where the whole needs decimals, its parts are still tried as integers first. */
function assignWide(g: Generator, term: Term, target: Reference, options: AssignOptions): void {
  const { rounding = "truncation", onSizeError } = options;
  const format = receivingFormat(target.item);
  const [giveUp, done] = [new Label(), new Label()];
  const compute = (onFailure: Label | undefined): void => {
    g.giveUp = onFailure;
    pushRounded(g, term, format.scale, rounding);
    g.giveUp = undefined;
    finishWithDecimal(g, target, format, onSizeError);
  };

  tryToAccumulate(g, term, target, rounding, done);
  compute(giveUp);
  if (giveUp.used) {
    g.emit("Jump", done);
    g.code.bind(giveUp);
    compute(undefined);
  }
  g.code.bind(done);
}

function finishWithInteger(g: Generator, target: Reference, format: IntegerFormat): void {
  if (target.item.category === "numeric-edited") {
    edit(g, "EditInteger", target);
    return;
  }
  pushAddress(g, target);
  g.emit(STORE[format.usage], format);
}

function finishWithDecimal(
  g: Generator,
  target: Reference,
  format: NumericFormat,
  onSizeError?: Label,
): void {
  if (onSizeError) {
    g.emit("DecimalFits", format);
    g.emit("GuardNonZero", onSizeError);
    g.emit("Drop");
  }
  if (target.item.category === "numeric-edited") {
    edit(g, "EditDecimal", target);
    return;
  }
  pushAddress(g, target);
  g.emit("StoreDecimal", format);
}

/** Computes a term now, so that it keeps its value for the rest of the statement whatever is stored. */
export function hold(g: Generator, term: Term, register: number): Term {
  const { exact } = term;
  if (exact?.constant !== undefined) return term;
  if (exact && !exact.guarded) {
    const held = g.temporaries.scratch(INTEGER);
    exact.push();
    storeInteger(g, held);
    const { push } = loadedForm(g, held, INTEGER as IntegerFormat);
    return integerTerm(g, { ...exact, push });
  }
  term.pushDecimal();
  g.emit("DecimalSave", register);
  return { scale: term.scale, pushDecimal: () => g.emit("DecimalRecall", register) };
}
