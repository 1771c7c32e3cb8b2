// Items of more than 18 digits are mostly totals. What is added to one seldom carries out of its low-order
// digits, and those, with the sign beside them, can be taken as an item that fits an integer.

import type { RoundingMode } from "../../../vm/bytecode/machine.ts";
import type { Reference } from "../../semantics/model/index.ts";
import { pushAddress } from "../addresses.ts";
import { Label } from "../emitter.ts";
import type { Generator } from "../generator.ts";
import { INTEGER } from "../temporaries.ts";
import { checksDigits } from "./checks.ts";
import { type IntegerFormat, LOAD, STORE } from "./formats.ts";
import { powerOfTen } from "./forms.ts";
import { pushInteger, storeInteger } from "./integers.ts";
import { integerTerm, type LowOrder, roundedForm, type Term } from "./terms.ts";

/** An odd number, so that packed ones are whole bytes, which leaves room for a digit to round by. */
const LOW_DIGITS = 17;

function lowFormat({ item }: Reference): IntegerFormat | undefined {
  const { usage, signless, signLeading, signSeparate } = item.format!;
  if ((usage !== "packed" && usage !== "zoned") || signless || signLeading || signSeparate) return undefined;
  return {
    ...item.format!,
    usage,
    digits: LOW_DIGITS,
    size: usage === "zoned" ? LOW_DIGITS : (LOW_DIGITS + 1) / 2,
  };
}

function accessLow(g: Generator, reference: Reference, opcodes: typeof LOAD | typeof STORE): void {
  const format = lowFormat(reference)!;
  pushAddress(g, reference, reference.item.size - format.size);
  g.emit(opcodes[format.usage], format);
}

export function lowOrderOf(g: Generator, reference: Reference): LowOrder | undefined {
  const format = lowFormat(reference);
  if (!format || checksDigits(g, reference)) return undefined;
  const push = (): void => accessLow(g, reference, LOAD);
  const form = { scale: format.scale, bound: 2n * powerOfTen(LOW_DIGITS), guarded: false, push };
  return { of: reference, term: integerTerm(g, form) };
}

const areSame = (a: Reference, b: Reference): boolean =>
  a === b || (a.item === b.item && a.subscripts.length === 0);

/**
 * Where a term is the target plus something, tries the sum on the low-order digits alone, and jumps to `done`
 * if they neither overflow nor change sign. Otherwise nothing is changed.
 */
export function tryToAccumulate(
  g: Generator,
  { lowOrder }: Term,
  target: Reference,
  rounding: RoundingMode,
  done: Label,
): void {
  if (!lowOrder || !areSame(lowOrder.of, target)) return;
  const format = lowFormat(target)!;
  const form = roundedForm(g, lowOrder.term, format.scale, rounding);
  if (!form) return;
  const carries = new Label();
  const result = g.temporaries.scratch(INTEGER);
  form.push(carries);
  g.emit("GuardFits", carries, format);
  storeInteger(g, result);

  // The old sign, as −1, 0 or 1, times the result must be above zero.
  accessLow(g, target, LOAD);
  g.emit("Integer", -1);
  g.emit("Maximum");
  g.emit("Integer", 1);
  g.emit("Minimum");
  pushInteger(g, result);
  g.emit("Multiply");
  g.emit("Integer", 0);
  g.emit("JumpIfNotGreater", carries);

  pushInteger(g, result);
  accessLow(g, target, STORE);
  g.emit("Jump", done);
  g.code.bind(carries);
}
