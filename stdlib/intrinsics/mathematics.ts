// Roots, powers, logarithms and angles. A function gives undefined outside its domain or range.

import Big from "big.js";
import { divide, isWhole, ONE, partsOf, settled, shifted, WORKING_DIGITS, ZERO } from "./decimal.ts";
import { FixedPoint, integerSquareRoot } from "./fixed-point.ts";

/** The core's decimals end at ten to this power. */
const GREATEST_EXPONENT = 10_000n;

/** An angle or an exponent with more digits than this before its point is out of range. */
const GREATEST_MAGNITUDE = 400;

/** The core keeps more digits than this, so an integer power that needs no more is exact. */
const EXACT_DIGITS = 300;

export function squareRoot(x: Big): Big | undefined {
  if (x.lt(ZERO)) return undefined;
  const { coefficient, exponent } = partsOf(x);
  const padding = 2 * WORKING_DIGITS + Math.abs(exponent % 2);
  const root = integerSquareRoot(coefficient * 10n ** BigInt(padding));
  return settled(new Big(`${root}e${(exponent - padding) / 2}`));
}

/** A whole number's factorial leaves the range of decimals just past this. */
const GREATEST_FACTORIAL = 3248;

export function factorial(x: Big): Big | undefined {
  if (x.lt(ZERO) || x.gt(GREATEST_FACTORIAL)) return undefined;
  let product = 1n;
  for (let factor = BigInt(x.toFixed(0, Big.roundDown)); factor > 1n; factor--) product *= factor;
  return new Big(String(product)).prec(EXACT_DIGITS);
}

export class Mathematics {
  /** By their bits. Each remembers its constants. */
  private readonly precisions = new Map<number, FixedPoint>();

  pi(): Big {
    const fixed = this.precisionFor(ONE);
    return settled(fixed.toDecimal(fixed.pi));
  }

  sin(x: Big): Big | undefined {
    return this.ofAngle(x, (fixed, angle) => fixed.sin(angle));
  }

  cos(x: Big): Big | undefined {
    return this.ofAngle(x, (fixed, angle) => fixed.cos(angle));
  }

  tan(x: Big): Big | undefined {
    return this.ofAngle(x, (fixed, angle) => fixed.divide(fixed.sin(angle), fixed.cos(angle)));
  }

  asin(x: Big): Big | undefined {
    return x.abs().gt(ONE) ? undefined : this.evaluate(x, (fixed, value) => fixed.asin(value));
  }

  acos(x: Big): Big | undefined {
    if (x.abs().gt(ONE)) return undefined;
    return x.eq(ONE) ? ZERO : this.evaluate(x, (fixed, value) => fixed.pi / 2n - fixed.asin(value));
  }

  atan(x: Big): Big {
    return this.evaluate(x, (fixed, value) => fixed.atan(value));
  }

  log(x: Big): Big | undefined {
    if (x.lte(ZERO)) return undefined;
    const fixed = this.precisionFor(shifted(x, -x.e));
    return settled(fixed.toDecimal(logarithm(fixed, x)));
  }

  log10(x: Big): Big | undefined {
    if (x.lte(ZERO)) return undefined;
    const fixed = this.precisionFor(shifted(x, -x.e));
    return settled(fixed.toDecimal(fixed.divide(logarithm(fixed, x), fixed.logOfTen)));
  }

  exp(x: Big): Big | undefined {
    if (x.e > GREATEST_MAGNITUDE) return x.lt(ZERO) ? ZERO : undefined;
    const fixed = this.precisionFor(ONE);
    const result = exponential(fixed, fixed.from(x));
    return result && settled(result);
  }

  /** Zero has no power that is not positive, and a negative number has whole powers only. */
  power(base: Big, exponent: Big): Big | undefined {
    if (base.eq(ZERO)) return exponent.gt(ZERO) ? ZERO : undefined;
    const whole = isWhole(exponent);
    if (whole && exponent.abs().times(base.c.length).lte(EXACT_DIGITS)) {
      const product = base.pow(exponent.abs().toNumber());
      return exponent.lt(ZERO) ? divide(ONE, product) : product;
    }
    if (base.lt(ZERO) && !whole) return undefined;
    const magnitude = this.positivePower(base.abs(), exponent);
    return magnitude && settled(base.lt(ZERO) && !exponent.mod(2).eq(ZERO) ? magnitude.neg() : magnitude);
  }

  private positivePower(base: Big, exponent: Big): Big | undefined {
    if (exponent.e > GREATEST_MAGNITUDE) return undefined;
    const fixed = this.precisionFor(exponent);
    return exponential(fixed, fixed.times(fixed.from(exponent), logarithm(fixed, base)));
  }

  private ofAngle(x: Big, compute: (fixed: FixedPoint, angle: bigint) => bigint): Big | undefined {
    return x.e > GREATEST_MAGNITUDE ? undefined : this.evaluate(x, compute);
  }

  private evaluate(x: Big, compute: (fixed: FixedPoint, value: bigint) => bigint): Big {
    const fixed = this.precisionFor(x);
    return settled(fixed.toDecimal(compute(fixed, fixed.from(x))));
  }

  /** An argument can be as near to a zero of the function as it has digits, or is far from 1. */
  private precisionFor(argument: Big): FixedPoint {
    const bits = FixedPoint.bitsFor(argument.c.length + Math.min(Math.abs(argument.e), GREATEST_MAGNITUDE));
    let fixed = this.precisions.get(bits);
    if (!fixed) {
      fixed = new FixedPoint(bits);
      this.precisions.set(bits, fixed);
    }
    return fixed;
  }
}

function logarithm(fixed: FixedPoint, x: Big): bigint {
  return fixed.log(fixed.from(shifted(x, -x.e))) + BigInt(x.e) * fixed.logOfTen;
}

/** e^x = 10^n × e^(x − n log 10). */
function exponential(fixed: FixedPoint, x: bigint): Big | undefined {
  const powerOfTen = x / fixed.logOfTen;
  if (powerOfTen > GREATEST_EXPONENT) return undefined;
  return powerOfTen < -GREATEST_EXPONENT ? ZERO : fixed.toDecimal(fixed.exp(x % fixed.logOfTen), powerOfTen);
}
