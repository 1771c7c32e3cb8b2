// Numbers that are yet to be computed. A term offers the ways in which it can be, and whatever uses it
// takes the cheapest that is exact: an integer form if there is one, with decimals to fall back on.

import type { RoundingMode } from "../../../vm/bytecode/machine.ts";
import type { ServiceDeclaration } from "../../../vm/bytecode/module.ts";
import type { Generator } from "../generator.ts";
import {
  constantForm,
  type IntegerForm,
  magnitude,
  negatedForm,
  powerOfTen,
  productForm,
  quotientForm,
  rescaled,
  sumForm,
} from "./forms.ts";

export interface Term {
  readonly exact?: IntegerForm | undefined;
  /** The most decimal places that it can have, if that is known. */
  readonly scale?: number | undefined;
  /** Emits no jump, so it may be used with other values on the stack. */
  pushDecimal(): void;
  /** Present if it can be computed in binary floating point. */
  readonly pushFloat?: (() => void) | undefined;
  /** For a term with a quotient in it, which need be worked out no further than its use asks. */
  readonly inexact?: Inexact | undefined;
}

export interface Inexact {
  form(scale: number, mode: RoundingMode): IntegerForm | undefined;
  pushDecimal(scale: number, mode: RoundingMode): void;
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
  return term.exact && !term.exact.guarded ? integerTerm(g, term.exact) : term;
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

function operation(g: Generator, name: "Add" | "Subtract" | "Multiply" | "Divide", a: Term, b: Term): Term {
  const pushFloat = (): void => {
    a.pushFloat!();
    b.pushFloat!();
    g.emit(`Float${name}`);
  };
  return {
    pushDecimal() {
      a.pushDecimal();
      b.pushDecimal();
      g.emit(`Decimal${name}`);
    },
    pushFloat: a.pushFloat && b.pushFloat && pushFloat,
  };
}

export function sum(g: Generator, name: "Add" | "Subtract", a: Term, b: Term): Term {
  return simplified(g, {
    ...operation(g, name, a, b),
    exact: sumForm(g, name, a.exact, b.exact),
    scale: a.scale === undefined || b.scale === undefined ? undefined : Math.max(a.scale, b.scale),
    inexact: inexactSum(g, name, a, b),
  });
}

/**
 * A quotient that is added to an exact number is taken one place further than that number and the result,
 * and rounded there so as to remember whether more followed. The sum then rounds as the true sum would.
 */
function inexactSum(g: Generator, name: "Add" | "Subtract", a: Term, b: Term): Inexact | undefined {
  const settled = a.inexact ? b : a;
  if (!(a.inexact || b.inexact) || settled.scale === undefined) return undefined;
  const sufficient = (scale: number): Term => {
    const places = Math.max(scale, settled.scale!) + 1;
    const cut = (term: Term): Term => (term === settled ? term : rounded(g, term, places, "sticky"));
    return sum(g, name, cut(a), cut(b));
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
  });
}

export function quotient(g: Generator, a: Term, b: Term): Term {
  const inexact: Inexact = {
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
  return simplified(g, {
    exact: negatedForm(g, term.exact),
    scale: term.scale,
    pushDecimal() {
      term.pushDecimal();
      g.emit("DecimalNegate");
    },
    pushFloat: sum(g, "Subtract", constantTerm(g, 0n), term).pushFloat,
  });
}

const POWER: ServiceDeclaration = {
  library: "intrinsics",
  name: "power",
  pops: ["decimal", "decimal"],
  pushes: ["decimal"],
};

export function power(g: Generator, base: Term, exponent: Term): Term {
  const isWhole = exponent.scale !== undefined && exponent.scale <= 0;
  return {
    pushDecimal() {
      base.pushDecimal();
      exponent.pushDecimal();
      if (isWhole) g.emit("DecimalPower");
      else g.emit("Service", POWER);
    },
  };
}
