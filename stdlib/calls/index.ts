import { type Library, type RunContext, RuntimeError } from "../../vm/host.ts";

/** The checks of a call that only the host can make. */
export function createCalls(context: RunContext): Library {
  return {
    services: {
      checkPointer(call) {
        const pointer = call.integer(0);
        if (context.callableAt(pointer)) return pointer;
        if (call.integer(1)) return 0;
        const fault = pointer === 0 ? "is NULL" : "does not point to a program";
        throw new RuntimeError("EC-PROGRAM-PTR-NULL", `the pointer that is called ${fault}`);
      },
    },
  };
}
