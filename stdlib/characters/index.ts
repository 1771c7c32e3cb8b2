// National, double-byte, boolean and dynamic-length items: what the core's kernels do not do for them.

import type { Library, RunContext, Service } from "../../vm/host.ts";
import { booleanServices } from "./booleans.ts";
import { dynamicLengthServices } from "./dynamic-length.ts";
import { functionServices } from "./functions.ts";
import { inspectServices } from "./inspect.ts";
import { stringServices, unstringServices } from "./strings.ts";

export function createCharacters(context: RunContext): Library {
  return {
    services: {
      move,
      compare,
      ...functionServices(context),
      ...booleanServices(context),
      ...dynamicLengthServices,
      ...inspectServices(),
      ...stringServices(),
      ...unstringServices(),
    },
  };
}

/** Takes a source, the character to pad with, a target, and whether it is justified. */
const move: Service = (call) => {
  const [source, pad, target] = [call.bytes(0), call.bytes(1), call.bytes(2)];
  const length = Math.min(source.length, target.length);
  const start = call.integer(3) ? target.length - length : 0;
  target.set(call.integer(3) ? source.subarray(source.length - length) : source.subarray(0, length), start);
  for (let at = 0; at < start; at++) target[at] = pad[at % pad.length]!;
  for (let at = start + length; at < target.length; at++) target[at] = pad[at % pad.length]!;
};

/** Takes two operands, and the pattern that the shorter is padded with. */
const compare: Service = (call) => {
  const [a, b, pad] = [call.bytes(0), call.bytes(1), call.bytes(2)];
  for (let at = 0; at < a.length || at < b.length; at++) {
    const difference = (a[at] ?? pad[at % pad.length]!) - (b[at] ?? pad[at % pad.length]!);
    if (difference) return difference;
  }
  return 0;
};
