// Numbers that are yet to be computed. A term offers the ways in which it can be, and whatever uses it
// takes the cheapest that is exact: an integer form if there is one, with decimals to fall back on.

import type { RoundingMode } from "../../../vm/bytecode/machine.ts";
import type { ServiceDeclaration } from "../../../vm/bytecode/module.ts";
import { MAX_INTEGER_DIGITS } from "../../../vm/data/format.ts";
import type { Reference } from "../../semantics/model/index.ts";
import type { Generator } from "../generator.ts";
import { zonedFormat } from "./formats.ts";
import {
  constantForm,
  type IntegerForm,
  magnitude,
  multipliedQuotientForm,
  negatedForm,
  powerForm,
  powerOfTen,
  productForm,
  quotientForm,
  rescaled,
  scaledUp,
  sumForm,
} from "./forms.ts";

export interface Term {
  readonly exact?: IntegerForm | undefined;
  /** The most decimal places that it can have, if that is known. */
  readonly scale?: number | undefined;
  /** Emits no jump but to `g.giveUp`, so it may be used with other values on the stack. */
  pushDecimal(): void;
  /** Present if it can be computed in binary floating point. */
  readonly pushFloat?: (() => void) | undefined;
  /** The size of the smallest floating-point item in it, if there is any. */
  readonly floatSize?: number | undefined;
  /** For a term with a quotient in it, which need be worked out no further than its use asks. */
  readonly inexact?: Inexact | undefined;
  /** For a wide item, perhaps with something added: the same, with only the item's low-order digits. */
  readonly lowOrder?: LowOrder | undefined;
}

export interface LowOrder {
  readonly of: Reference;
  readonly term: Term;
}

export interface Inexact {
  form(scale: number, mode: RoundingMode): IntegerForm | undefined;
  pushDecimal(scale: number, mode: RoundingMode): void;
  /** Present for a plain quotient. */
  readonly ratio?: readonly [dividend: Term, divisor: Term];
}

/** A term that is always computed as an integer, with no guard. */
export function integerTerm(g: Generator, exact: IntegerForm): Term {
  const pushAs = (name: "DecimalFromInteger" | "FloatFromInteger") => (): void => {
    exact.push();
    g.emit(name, exact.scale);
  };
  return {
    exact,
    scale: exact.scale,
    pushDecimal: pushAs("DecimalFromInteger"),
    pushFloat: pushAs("FloatFromInteger"),
  };
}

/** Prefers an integer form that cannot give up, even where a decimal is wanted. */
export function simplified(g: Generator, term: Term): Term {
  const { exact } = term;
  if (!exact) return term;
  if (!exact.guarded) return integerTerm(g, exact);
  const pushDecimal = (): void => {
    if (g.giveUp) {
      exact.push(g.giveUp);
      g.emit("DecimalFromInteger", exact.scale);
    } else {
      term.pushDecimal();
    }
  };
  return { ...term, pushDecimal };
}

/** A number that a kernel reads as a decimal, of any size. Mostly it is small, and goes on as an integer. */
export function readTerm(g: Generator, pushDecimal: () => void): Term {
  const pushRoundedDecimal = (scale: number, mode: RoundingMode): void => {
    pushDecimal();
    g.emit("DecimalRound", scale, mode);
  };
  const form = (scale: number, mode: RoundingMode): IntegerForm => ({
    scale,
    bound: powerOfTen(MAX_INTEGER_DIGITS) - 1n,
    guarded: true,
    weight: Number.POSITIVE_INFINITY,
    push(giveUp) {
      pushRoundedDecimal(scale, mode);
      g.emit("DecimalToInteger", scale);
      g.emit("GuardFits", giveUp!, zonedFormat(MAX_INTEGER_DIGITS, 0, true));
    },
  });
  return { pushDecimal, inexact: { form, pushDecimal: pushRoundedDecimal } };
}

const CONSTANT_PART_DIGITS = 18;

export function constantTerm(g: Generator, value: bigint, scale = 0): Term {
  const exact = constantForm(g, value, scale);
  if (exact) return integerTerm(g, exact);
  const unit = powerOfTen(CONSTANT_PART_DIGITS);
  const high = constantTerm(g, value / unit, scale - CONSTANT_PART_DIGITS);
  return value % unit === 0n ? high : sum(g, "Add", high, constantTerm(g, value % unit, scale));
}

/** The term rounded to a scale, as an integer at that scale. */
export function roundedForm(
  g: Generator,
  term: Term,
  scale: number,
  mode: RoundingMode,
): IntegerForm | undefined {
  return term.inexact ? term.inexact.form(scale, mode) : rescaled(g, term.exact, scale, mode);
}

/** Pushes the term as a decimal that is rounded to a scale. */
export function pushRounded(g: Generator, term: Term, scale: number, mode: RoundingMode): void {
  if (term.inexact) {
    term.inexact.pushDecimal(scale, mode);
    return;
  }
  term.pushDecimal();
  if (term.scale === undefined || term.scale > scale) g.emit("DecimalRound", scale, mode);
}

export function rounded(g: Generator, term: Term, scale: number, mode: RoundingMode): Term {
  const exact = roundedForm(g, term, scale, mode);
  return simplified(g, { exact, scale, pushDecimal: () => pushRounded(g, term, scale, mode) });
}

/**
 * A term that rounds to a scale, and compares with numbers of that scale, just as the given one does. A
 * quotient is taken one place further, and rounded there so as to remember whether more followed.
 */
export function sufficientFor(g: Generator, term: Term, scale: number | undefined): Term {
  return term.inexact && scale !== undefined ? rounded(g, term, scale + 1, "sticky") : term;
}

/** Pushes any term as a float. */
export function pushAsFloat(g: Generator, term: Term): void {
  if (term.pushFloat) {
    term.pushFloat();
    return;
  }
  term.pushDecimal();
  g.emit("FloatFromDecimal");
}

export function floatSizeOf(a: Term, b: Term): number | undefined {
  return a.floatSize && b.floatSize ? Math.min(a.floatSize, b.floatSize) : (a.floatSize ?? b.floatSize);
}

type Operation = "Add" | "Subtract" | "Multiply" | "Divide" | "Power";

/** Sums and products of fixed-point operands stay exact, even on their way to a floating-point item. */
function operation(g: Generator, name: Operation, a: Term, b: Term): Term {
  const floatSize = floatSizeOf(a, b);
  const pushFloat = (): void => {
    pushAsFloat(g, a);
    pushAsFloat(g, b);
    g.emit(`Float${name}`);
  };
  const isPlainRatio = name === "Divide" && a.pushFloat && b.pushFloat;
  return {
    floatSize,
    pushDecimal() {
      a.pushDecimal();
      b.pushDecimal();
      if (name === "Power") g.emit("DecimalPower", Number(!g.detectsSizeError));
      else g.emit(`Decimal${name}`);
    },
    pushFloat: floatSize || isPlainRatio ? pushFloat : undefined,
  };
}

export function sum(g: Generator, name: "Add" | "Subtract", a: Term, b: Term): Term {
  return simplified(g, {
    ...operation(g, name, a, b),
    exact: sumForm(g, name, a.exact, b.exact),
    scale: a.scale === undefined || b.scale === undefined ? undefined : Math.max(a.scale, b.scale),
    inexact: inexactSum(g, name, a, b),
    lowOrder: lowOrderSum(g, name, a, b),
  });
}

function lowOrderSum(g: Generator, name: "Add" | "Subtract", a: Term, b: Term): LowOrder | undefined {
  if (a.lowOrder && b.lowOrder) return undefined;
  if (a.lowOrder) return { ...a.lowOrder, term: sum(g, name, a.lowOrder.term, b) };
  return b.lowOrder && name === "Add" ? { ...b.lowOrder, term: sum(g, name, a, b.lowOrder.term) } : undefined;
}

/** A quotient that is added to an exact number need only suffice for the scales of that and of the result. */
function inexactSum(g: Generator, name: "Add" | "Subtract", a: Term, b: Term): Inexact | undefined {
  const settled = a.inexact ? b : a;
  if (!(a.inexact || b.inexact) || settled.scale === undefined) return undefined;
  const sufficient = (scale: number): Term => {
    const places = Math.max(scale, settled.scale!);
    return sum(g, name, sufficientFor(g, a, places), sufficientFor(g, b, places));
  };
  return {
    form: (scale, mode) => roundedForm(g, sufficient(scale), scale, mode),
    pushDecimal: (scale, mode) => pushRounded(g, sufficient(scale), scale, mode),
  };
}

export function product(g: Generator, a: Term, b: Term): Term {
  return simplified(g, {
    ...operation(g, "Multiply", a, b),
    exact: productForm(g, a.exact, b.exact),
    scale: a.scale === undefined || b.scale === undefined ? undefined : a.scale + b.scale,
    inexact: inexactProduct(g, a, b),
  });
}

function inexactProduct(g: Generator, a: Term, b: Term): Inexact | undefined {
  const ratio = a.inexact?.ratio ?? b.inexact?.ratio;
  const factor = a.exact ?? b.exact;
  if (!ratio || !factor) return undefined;
  const [dividend, divisor] = ratio;
  return {
    form: (scale, mode) => multipliedQuotientForm(g, dividend.exact, divisor.exact, factor, scale, mode),
    pushDecimal: (scale, mode) => pushRounded(g, operation(g, "Multiply", a, b), scale, mode),
  };
}

export function quotient(g: Generator, a: Term, b: Term): Term {
  const inexact: Inexact = {
    ratio: [a, b],
    form: (scale, mode) => quotientForm(g, a.exact, b.exact, scale, mode),
    pushDecimal(scale, mode) {
      a.pushDecimal();
      b.pushDecimal();
      g.emit("DecimalDivideTo", scale, mode);
    },
  };
  const general = operation(g, "Divide", a, b);
  const reciprocal = finiteReciprocal(g, b);
  return reciprocal
    ? { ...product(g, a, reciprocal), pushFloat: general.pushFloat }
    : { ...general, inexact };
}

/** Division by 100, 4 or .5 is multiplication, and so stays exact in the middle of an expression. */
function finiteReciprocal(g: Generator, { exact }: Term): Term | undefined {
  if (!exact?.constant) return undefined;
  for (let places = 0; places <= 18; places++) {
    const unit = powerOfTen(places);
    if (unit % exact.constant !== 0n) continue;
    const factor = unit / exact.constant;
    // A larger factor would cost more digits than a division does.
    return magnitude(factor) <= 125n ? constantTerm(g, factor, places - exact.scale) : undefined;
  }
  return undefined;
}

export function negation(g: Generator, term: Term): Term {
  const pushFloat = (): void => {
    pushAsFloat(g, term);
    g.emit("FloatNegate");
  };
  return simplified(g, {
    floatSize: term.floatSize,
    exact: negatedForm(g, term.exact),
    scale: term.scale,
    pushDecimal() {
      term.pushDecimal();
      g.emit("DecimalNegate");
    },
    pushFloat: term.pushFloat && pushFloat,
  });
}

const POWER: ServiceDeclaration = {
  library: "intrinsics",
  name: "power",
  pops: ["decimal", "decimal"],
  pushes: ["decimal"],
};

/** No greater power of an integer other than 0 and ±1 fits 64 bits. */
const MOST_FACTORS = 62;

const isHalf = (form: IntegerForm | undefined): boolean =>
  form?.constant !== undefined && form.scale > 0 && 2n * form.constant === powerOfTen(form.scale);

export function power(g: Generator, base: Term, exponent: Term): Term {
  const general = operation(g, "Power", base, exponent);
  if (exponent.scale === undefined || exponent.scale > 0) {
    const pushDecimal = (): void => {
      base.pushDecimal();
      if (isHalf(exponent.exact)) {
        g.emit("DecimalSquareRoot");
      } else {
        exponent.pushDecimal();
        g.emit("Service", POWER);
      }
    };
    return { ...general, pushDecimal };
  }
  const count = Number(scaledUp(g, exponent.exact, 0)?.constant ?? 0);
  if (count < 1 || count > MOST_FACTORS || base.scale === undefined) return general;
  return simplified(g, { ...general, scale: base.scale * count, exact: powerForm(g, base.exact, count) });
}
