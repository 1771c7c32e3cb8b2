import Big from "big.js";

/** The significant digits of a result that cannot be exact. */
export const RESULT_DIGITS = 50;

/** Intermediate results carry this many, so that their errors stay out of the result. */
export const WORKING_DIGITS = 75;

export const ZERO = new Big(0);
export const ONE = new Big(1);

/** A constructor with settings of its own, which leaves those of the host's big.js alone. */
const Quotient = Big();
Quotient.DP = WORKING_DIGITS;

/** `value` × 10^`places`. */
export function shifted(value: Big, places: number): Big {
  return value.times(`1e${places}`);
}

/** To WORKING_DIGITS significant digits, whatever the magnitudes. The divisor is not zero. */
export function divide(dividend: Big, divisor: Big): Big {
  const quotient = new Quotient(shifted(dividend, -dividend.e)).div(shifted(divisor, -divisor.e));
  return shifted(quotient, dividend.e - divisor.e);
}

export function decimalPlaces(value: Big): number {
  return Math.max(value.c.length - value.e - 1, 0);
}

export function isWhole(value: Big): boolean {
  return decimalPlaces(value) === 0;
}

/** The integer and the power of ten whose product is the value. */
export function partsOf(value: Big): { coefficient: bigint; exponent: number } {
  return { coefficient: BigInt(value.s) * BigInt(value.c.join("")), exponent: value.e - value.c.length + 1 };
}

const TRUSTED_DIGITS = 44;
const SHORT_DIGITS = 38;

/**
 * Rounds an approximate result. One that differs from a short number only in digits that an approximate
 * argument could have spoilt becomes that number: EXP(LOG(5)) is 5, which a store does not truncate to 4.99.
 */
export function settled(value: Big): Big {
  const trusted = value.prec(TRUSTED_DIGITS, Big.roundHalfEven);
  return trusted.c.length <= SHORT_DIGITS ? trusted : value.prec(RESULT_DIGITS, Big.roundHalfEven);
}
