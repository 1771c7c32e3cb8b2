// Arithmetic on scaled 64-bit integers. The compiler tracks the scale and a bound on the magnitude of
// every intermediate result, and adds an overflow check only where the bound does not rule one out.

import type { RoundingMode } from "../../../vm/bytecode/machine.ts";
import type { Label } from "../emitter.ts";
import type { Generator } from "../generator.ts";

/** A way to compute a number as an integer, which is the number times 10^`scale`. */
export interface IntegerForm {
  readonly scale: number;
  /** The integer's magnitude is this at most. */
  readonly bound: bigint;
  readonly constant?: bigint;
  /** The code may give up, on an overflow or a zero divisor, by jumping to the label that `push` is given. */
  readonly guarded: boolean;
  /** How many operands its code pushes, if more than one. */
  readonly weight?: number;
  push(giveUp?: Label): void;
}

type Form = IntegerForm | undefined;

export const GREATEST_INTEGER = 2n ** 63n - 1n;

export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);
export const powerOfTen = (exponent: number): bigint => 10n ** BigInt(exponent);

export function constantForm(g: Generator, constant: bigint, scale: number): Form {
  const bound = magnitude(constant);
  if (bound > GREATEST_INTEGER) return undefined;
  return { scale, bound, constant, guarded: false, push: () => g.emit("Integer", constant) };
}

/** The form that pushes `operands` and then emits `finish`. */
export function derivedForm(
  operands: readonly IntegerForm[],
  result: { readonly scale: number; readonly bound: bigint; readonly guarded?: boolean },
  finish: (giveUp: Label) => void,
): IntegerForm {
  return {
    scale: result.scale,
    bound: result.bound,
    guarded: result.guarded === true || operands.some((operand) => operand.guarded),
    weight: operands.reduce((total, operand) => total + (operand.weight ?? 1), 0),
    push(giveUp) {
      for (const operand of operands) operand.push(giveUp);
      finish(giveUp!);
    },
  };
}

function arithmetic(
  g: Generator,
  name: "Add" | "Subtract" | "Multiply",
  operands: readonly IntegerForm[],
  scale: number,
  bound: bigint,
): IntegerForm {
  if (bound <= GREATEST_INTEGER) return derivedForm(operands, { scale, bound }, () => g.emit(name));
  const result = { scale, bound: GREATEST_INTEGER, guarded: true };
  return derivedForm(operands, result, (giveUp) => g.emit(`${name}Checked`, giveUp));
}

export function productForm(g: Generator, a: Form, b: Form): Form {
  if (!a || !b) return undefined;
  const scale = a.scale + b.scale;
  if (a.constant !== undefined && b.constant !== undefined)
    return constantForm(g, a.constant * b.constant, scale);
  if (b.constant === 1n) return { ...a, scale };
  return arithmetic(g, "Multiply", [a, b], scale, a.bound * b.bound);
}

/** A form is computed afresh each time that it is used, which is worth it only up to this weight. */
const MOST_REPEATED_WEIGHT = 16;

export function canRepeat(form: IntegerForm, times: number): boolean {
  return form.constant !== undefined || (form.weight ?? 1) * times <= MOST_REPEATED_WEIGHT;
}

/** A power of one or more. */
export function powerForm(g: Generator, base: Form, exponent: number): Form {
  if (!base || !canRepeat(base, exponent)) return undefined;
  return exponent === 1 ? base : productForm(g, powerForm(g, base, exponent - 1), base);
}

/** The same number at a scale that is no smaller. */
export function scaledUp(g: Generator, form: Form, scale: number): Form {
  if (!form || form.scale === scale) return form;
  if (form.constant === 0n) return { ...form, scale };
  const shift = scale - form.scale;
  return productForm(g, form, constantForm(g, powerOfTen(shift), shift));
}

/** Two numbers at the same scale. */
export function aligned(g: Generator, a: Form, b: Form): readonly [IntegerForm, IntegerForm] | undefined {
  if (!a || !b) return undefined;
  const scale = Math.max(a.scale, b.scale);
  const [left, right] = [scaledUp(g, a, scale), scaledUp(g, b, scale)];
  return left && right && [left, right];
}

export function sumForm(g: Generator, name: "Add" | "Subtract", a: Form, b: Form): Form {
  const pair = aligned(g, a, b);
  if (!pair) return undefined;
  const [left, right] = pair;
  if (left.constant !== undefined && right.constant !== undefined) {
    return constantForm(g, left.constant + (name === "Add" ? right.constant : -right.constant), left.scale);
  }
  return arithmetic(g, name, pair, left.scale, left.bound + right.bound);
}

export function negatedForm(g: Generator, form: Form): Form {
  if (form?.constant !== undefined) return constantForm(g, -form.constant, form.scale);
  return form && derivedForm([form], form, () => g.emit("Negate"));
}

function asDivisor(g: Generator, form: Form): Form {
  if (!form || form.constant) return form;
  return derivedForm([form], { ...form, guarded: true }, (giveUp) => g.emit("GuardNonZero", giveUp));
}

/** a ÷ b, rounded to a scale. */
export function quotientForm(g: Generator, a: Form, b: Form, scale: number, mode: RoundingMode): Form {
  if (!a || !b) return undefined;
  const pair = aligned(g, a, { ...b, scale: b.scale + scale });
  const divisor = asDivisor(g, pair?.[1]);
  if (!pair || !divisor) return undefined;
  const [dividend] = pair;
  const least = magnitude(divisor.constant || 1n);
  const bound = (dividend.bound + (mode === "truncation" ? 0n : least - 1n)) / least;
  if (dividend.constant !== undefined && divisor.constant) {
    const isSettled = mode === "truncation" || dividend.constant % divisor.constant === 0n;
    if (isSettled) return constantForm(g, dividend.constant / divisor.constant, scale);
  }
  return derivedForm([dividend, divisor], { scale, bound }, () => g.emit("Divide", mode));
}

/**
 * (a ÷ b) × c, rounded to a scale, where the quotient is cut after 38 places or more. That rounds as
 * (a × c) ÷ b does, unless the latter falls right on a unit or a half, as 1 ÷ 3 × 3 does. There this gives up.
 */
export function multipliedQuotientForm(
  g: Generator,
  a: Form,
  b: Form,
  c: IntegerForm,
  scale: number,
  mode: RoundingMode,
): Form {
  const fine = quotientForm(g, productForm(g, a, c), b, scale + 1, "sticky");
  // Elsewhere it is at least 1 / 2^63 of a place from them, which the error of the cut must not bridge.
  const isCutHarmless = c.bound * powerOfTen(Math.max(scale + 1 - c.scale, 0)) < powerOfTen(19);
  if (!fine || !isCutHarmless || !canRepeat(fine, 2)) return undefined;
  const lastDigit = remainderForm(g, "Remainder", fine, constantForm(g, 5n, fine.scale))!;
  const checked = derivedForm([fine, lastDigit], { ...fine, guarded: true }, (giveUp) => {
    g.emit("GuardNonZero", giveUp);
    g.emit("Drop");
  });
  return rescaled(g, checked, scale, mode);
}

/** What is left of a after division by b to a whole number, with the sign of a, or for "Modulo" that of b. */
export function remainderForm(g: Generator, name: "Remainder" | "Modulo", a: Form, b: Form): Form {
  const pair = aligned(g, a, b);
  const divisor = asDivisor(g, pair?.[1]);
  return pair && divisor && derivedForm([pair[0], divisor], { ...divisor }, () => g.emit(name));
}

/** The number rounded to a scale, or padded to it. */
export function rescaled(g: Generator, form: Form, scale: number, mode: RoundingMode): Form {
  if (!form || form.scale <= scale) return scaledUp(g, form, scale);
  return quotientForm(g, form, constantForm(g, 1n, 0), scale, mode);
}
