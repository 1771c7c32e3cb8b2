// The routines of GnuCOBOL, Micro Focus and Hitachi that concern neither files nor screens.

import { type Library, type RunContext, RuntimeError } from "../../vm/host.ts";
import { byteRoutines } from "./bytes.ts";
import { OptionReader } from "./options.ts";
import type { Parameters } from "./parameters.ts";
import { asRoutines, type RoutineHost } from "./routine.ts";

/** A timer cannot be set for more milliseconds than this, which is about 24 days. */
const LONGEST_SLEEP = 2 ** 31 - 1;

/** As from the C library's system(), the exit status of a command comes in the second byte. */
const STATUS_SHIFT = 8;

export function createRoutines(context: RunContext, host: RoutineHost): Library {
  const options = new OptionReader(host);
  const readOption = (parameters: Parameters) => options.read(parameters);
  const nanosleep = (parameters: Parameters) => sleep(host, parameters.number(0) / 1e6);

  return {
    routines: asRoutines(context, {
      ...byteRoutines,
      SYSTEM: (parameters) => runCommand(host, parameters.text(0)),
      C$SLEEP: (parameters) => sleep(host, parameters.number(0) * 1000),
      CBL_GC_NANOSLEEP: nanosleep,
      CBL_OC_NANOSLEEP: nanosleep,
      C$GETPID: processId,
      C$CALLEDBY: calledBy,
      CBL_GC_GETOPT: readOption,
      CBL_OC_GETOPT: readOption,
      CBL_ALLOC_MEM: (parameters) => parameters.setNumber(0, context.memory.allocate(parameters.binary(1))),
      CBL_FREE_MEM: (parameters) => context.memory.free(parameters.integer(0)),
      CBLABN(parameters) {
        throw new RuntimeError(
          "ABEND",
          `the program has called CBLABN to end with code ${parameters.binary(0)}`,
        );
      },
    }),
    endRun: () => options.reset(),
  };
}

async function runCommand(host: RoutineHost, command: string): Promise<number> {
  if (!host.shell) {
    throw new RuntimeError(
      "EC-IMP-PERMISSION",
      'CALL "SYSTEM" is not permitted: this runtime has no shell option',
    );
  }
  if (command === "") return 1;
  const { folders } = await host.fileSystem();
  host.console.vacate();
  const env = Object.fromEntries(host.environment);
  return (await host.shell(command, { env, cwd: folders?.current(), signal: host.signal() })) << STATUS_SHIFT;
}

/** Ends early if the run is stopped, so that no timer outlives it. */
function sleep(host: RoutineHost, milliseconds: number): Promise<void> {
  const signal = host.signal();
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", wake);
      resolve();
    };
    const timer = setTimeout(wake, Math.min(milliseconds, LONGEST_SLEEP));
    signal?.addEventListener("abort", wake);
  });
}

function processId(): number {
  const id = (globalThis as { process?: { pid?: number } }).process?.pid;
  if (id === undefined) throw new RuntimeError("EC-IMP", "C$GETPID needs a process, and a browser has none");
  return id;
}

/** Gives 1, or 0 in a program that no other has called. */
function calledBy(parameters: Parameters): number {
  const name = parameters.call.caller.calledBy();
  parameters.setText(0, name ?? "");
  return Number(name !== undefined);
}
