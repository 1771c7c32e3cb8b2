// Dynamic-length items. Each service ends with the item's room and whether a LIMIT phrase gave it that.

import { RuntimeError, type Service, type ServiceCall } from "../../vm/host.ts";

/** A LIMIT cuts a length short. Without one the program does not expect that, so it is an error. */
function allowedLength(call: ServiceCall, wanted: number): number {
  const room = call.length(call.count - 2);
  if (wanted <= room || call.integer(call.count - 1)) return Math.max(0, Math.min(wanted, room));
  const advice = "give it a LIMIT phrase that is large enough";
  throw new RuntimeError(
    "EC-BOUND-OVERFLOW",
    `a dynamic-length item needs ${wanted} bytes, and has ${room}: ${advice}`,
  );
}

export const dynamicLengthServices: Readonly<Record<string, Service>> = {
  assignDynamic(call) {
    const length = allowedLength(call, call.length(0));
    call.bytes(1).set(call.bytes(0).subarray(0, length));
    return length;
  },

  /** Takes the old length, the new one, and a space. */
  padDynamic(call) {
    const [length, space, room] = [allowedLength(call, call.integer(1)), call.bytes(2), call.bytes(3)];
    for (let at = Math.max(call.integer(0), 0); at < length; at++) room[at] = space[at % space.length]!;
    return length;
  },
};
