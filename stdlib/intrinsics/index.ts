// The intrinsic functions that are not kernels. A service has its function's name in camel case.

import Big from "big.js";
import type { Library, RunContext, Service } from "../../vm/host.ts";
import type { Clock } from "../system/clock.ts";
import { Calendar } from "./calendar.ts";
import { Core, decimalArgument, decimalResult } from "./calls.ts";
import { dateServices } from "./dates.ts";
import { ONE } from "./decimal.ts";
import { Lists } from "./lists.ts";
import { factorial, Mathematics } from "./mathematics.ts";
import { RandomSequence } from "./random.ts";
import { significandServices } from "./significands.ts";
import { stringServices } from "./strings.ts";
import { localeServices, programServices } from "./surroundings.ts";

export interface IntrinsicsOptions {
  readonly clock: Clock;
  /** Starts the sequence of FUNCTION RANDOM until a program gives a seed of its own. */
  readonly randomSeed?: number;
}

export function createIntrinsics(context: RunContext, { clock, randomSeed = 1 }: IntrinsicsOptions): Library {
  const core = new Core(context);
  const lists = new Lists(context, core);
  let sequence = new RandomSequence(randomSeed);
  return {
    services: {
      ...mathematicalServices(),
      ...significandServices(),
      ...localeServices(context, new Calendar(core)),
      ...programServices(context),
      ...lists.services(),
      ...stringServices(context, lists),
      ...dateServices(context, clock, new Calendar(core)),
      random: (call) => {
        if (call.count > 0) sequence = new RandomSequence(call.integer(0));
        return sequence.next();
      },
    },
    endRun: () => lists.clear(),
  };
}

type Computation = (...args: Big[]) => Big | undefined;

/** An undefined argument makes the result undefined, and so a size error. */
function service(compute: Computation, result: (value: Big | undefined) => string | undefined): Service {
  return (call) => {
    const args = Array.from({ length: call.count }, (_, position) => decimalArgument(call, position));
    return args.every((argument) => argument !== undefined) ? result(compute(...args)) : undefined;
  };
}

function mathematicalServices(): Record<string, Service> {
  const mathematics = new Mathematics();
  const intrinsic = (compute: Computation): Service => service(compute, decimalResult);
  // A power that does not exist, or is out of range, is a size error.
  const power = (compute: Computation): Service => service(compute, (value) => value?.toExponential());
  return {
    acos: intrinsic((x) => mathematics.acos(x)),
    asin: intrinsic((x) => mathematics.asin(x)),
    atan: intrinsic((x) => mathematics.atan(x)),
    cos: intrinsic((x) => mathematics.cos(x)),
    e: intrinsic(() => mathematics.exp(ONE)),
    exp: power((x) => mathematics.exp(x)),
    exp10: power((x) => mathematics.power(new Big(10), x)),
    factorial: intrinsic(factorial),
    log: intrinsic((x) => mathematics.log(x)),
    log10: intrinsic((x) => mathematics.log10(x)),
    pi: intrinsic(() => mathematics.pi()),
    power: power((base, exponent) => mathematics.power(base, exponent)),
    sin: intrinsic((x) => mathematics.sin(x)),
    tan: intrinsic((x) => mathematics.tan(x)),
  };
}
