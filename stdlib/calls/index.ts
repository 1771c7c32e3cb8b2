import { PASSING_MODES } from "../../vm/bytecode/machine.ts";
import type { Program } from "../../vm/bytecode/module.ts";
import { type Library, type RunContext, RuntimeError, type ServiceCall } from "../../vm/host.ts";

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
      checkArguments(call) {
        const program = context.callableAt(call.integer(0))?.program;
        const mismatch = program && findMismatch(program, call);
        if (mismatch) throw new RuntimeError("EC-PROGRAM-ARG-MISMATCH", `${program.name} ${mismatch}`);
      },
    },
  };
}

/** The service's parameters are the program, and then the mode and the length of each argument. */
function findMismatch({ parameters, passing }: Program, call: ServiceCall): string | undefined {
  const count = (call.count - 1) / 2;
  if (count > parameters.length) return `is given ${count} arguments, but takes ${parameters.length}`;
  for (const [position, { name, size }] of parameters.entries()) {
    const { byValue, optional, anyLength } = passing[position]!;
    const mode = position < count ? PASSING_MODES[call.integer(1 + 2 * position)] : "omitted";
    if (mode === "omitted") {
      if (!optional) return `is given no argument for ${name}, which is not OPTIONAL`;
      continue;
    }
    if (byValue !== (mode === "value"))
      return `receives ${name} BY ${byValue ? "VALUE" : "REFERENCE"}, but it is passed BY ${mode?.toUpperCase()}`;
    const length = call.integer(2 + 2 * position);
    if (!byValue && !anyLength && length < size)
      return `is given ${length} bytes for ${name}, which has ${size}`;
  }
  return undefined;
}
