// Numbers as a significand and a power of ten, for floating-point pictures and decimal floating point.

import Big from "big.js";
import { ROUNDING_MODES, type RoundingMode } from "../../vm/bytecode/machine.ts";
import type { Service } from "../../vm/host.ts";
import { decimalArgument } from "./calls.ts";

function roundSignificant(value: Big, digits: number, mode: RoundingMode | undefined): Big {
  const [down, up] = [value.prec(digits, Big.roundDown), value.prec(digits, Big.roundUp)];
  switch (mode) {
    case "nearestAwayFromZero":
      return value.prec(digits, Big.roundHalfUp);
    case "nearestEven":
      return value.prec(digits, Big.roundHalfEven);
    case "nearestTowardZero":
      return value.minus(down).abs().lte(up.minus(value).abs()) ? down : up;
    case "awayFromZero":
      return up;
    case "towardGreater":
      return value.gt(0) ? up : down;
    case "towardLesser":
      return value.gt(0) ? down : up;
    default:
      return down;
  }
}

export function significandServices(): Record<string, Service> {
  let significand: string | undefined;
  return {
    roundSignificant(call) {
      const value = decimalArgument(call, 0);
      return (
        value && roundSignificant(value, call.integer(1), ROUNDING_MODES[call.integer(2)]).toExponential()
      );
    },

    /** Gives the exponent that leaves so many whole digits. A number too small for its digits becomes zero. */
    splitExponent(call) {
      const value = decimalArgument(call, 0);
      const limit = 10 ** call.integer(2);
      const exponent = value && !value.eq(0) ? value.e + 1 - call.integer(1) : 0;
      significand = undefined;
      if (!value || exponent >= limit) return undefined;
      significand = exponent <= -limit ? "0" : value.times(`1e${-exponent}`).toExponential();
      return significand === "0" ? "0" : String(exponent);
    },

    significand: () => significand,

    joinExponent(call) {
      const [value, exponent] = [decimalArgument(call, 0), decimalArgument(call, 1)];
      return exponent && value?.times(`1e${exponent.toFixed(0)}`).toExponential();
    },
  };
}
