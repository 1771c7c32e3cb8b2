import { RuntimeError } from "./errors.ts";
import type { Awaitable, CallArgument, RoutineCall } from "./host.ts";
import type { LinkedRoutine } from "./linker.ts";

/** A return code, or text for the RETURNING item. */
export type RoutineOutcome = number | Uint8Array;

export const returnCodeIn = (outcome: RoutineOutcome): number => (typeof outcome === "number" ? outcome : 0);

/**
 * Runs a host routine. The calls that it makes run one after another, and all end before it is done.
 * One that neither waits nor calls costs no promise.
 */
export function runRoutine(
  { name, routine }: LinkedRoutine,
  args: readonly CallArgument[],
  caller: RoutineCall["caller"],
  callProgram: RoutineCall["call"],
): Awaitable<RoutineOutcome> {
  let calls: Promise<unknown> | undefined;
  let returned = false;
  const call: RoutineCall["call"] = (program, passed) => {
    if (returned) return Promise.reject(new Error(`${name} has returned, and can call no more programs`));
    const outcome = (calls ?? Promise.resolve()).then(() => callProgram(program, passed));
    calls = outcome.catch(() => undefined);
    return outcome;
  };
  const succeed = (value: unknown): Awaitable<RoutineOutcome> => {
    const outcome = (value ?? 0) as RoutineOutcome;
    returned = true;
    return calls ? calls.then(() => outcome) : outcome;
  };
  const fail = async (cause: unknown): Promise<never> => {
    returned = true;
    await calls;
    throw routineFailure(name, cause);
  };

  try {
    const outcome = routine({ arguments: args, caller, call });
    return outcome instanceof Promise ? outcome.then(succeed, fail) : succeed(outcome);
  } catch (cause) {
    return fail(cause);
  }
}

function routineFailure(name: string, cause: unknown): RuntimeError {
  if (cause instanceof RuntimeError) return cause;
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new RuntimeError("HOST-ROUTINE", `the routine ${name} failed: ${reason}`, { cause });
}
