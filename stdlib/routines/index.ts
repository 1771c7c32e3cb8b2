// The routines of GnuCOBOL, Micro Focus and Hitachi that concern neither files nor screens.

import { type Library, type RunContext, RuntimeError } from "../../vm/host.ts";
import { Surroundings } from "../system/surroundings.ts";
import { byteRoutines } from "./bytes.ts";
import { callErrorProcedures, Procedures } from "./closing.ts";
import { OptionReader } from "./options.ts";
import type { Parameters } from "./parameters.ts";
import { processId, runCommand, sleep } from "./process.ts";
import { asRoutines, type RoutineHost } from "./routine.ts";

export function createRoutines(context: RunContext, host: RoutineHost): Library {
  const options = new OptionReader(host);
  const surroundings = new Surroundings(host);
  const [onExit, onError] = [new Procedures(), new Procedures()];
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
      CBL_EXIT_PROC: (parameters) => onExit.change(parameters),
      CBL_ERROR_PROC: (parameters) => onError.change(parameters),
      'X"91"': (parameters) => accessSwitches(parameters, surroundings),
      CBLABN(parameters) {
        throw new RuntimeError(
          "ABEND",
          `the program has called CBLABN to end with code ${parameters.binary(0)}`,
        );
      },
    }),
    async beforeEndRun(call, error) {
      if (error) await callErrorProcedures(onError.take(), error, context, call);
      for (const name of onExit.take()) await call(name, []);
    },
    endRun() {
      for (const procedures of [onExit, onError]) procedures.take();
      options.reset();
      surroundings.reset();
    },
  };
}

/** Gives 1, or 0 in a program that no other has called. */
function calledBy(parameters: Parameters): number {
  const name = parameters.call.caller.calledBy();
  parameters.setText(0, name ?? "");
  return Number(name !== undefined);
}

const Service = { setSwitches: 11, getSwitches: 12 };
const SWITCHES = 8;

/** X"91" USING result, function, parameter. The result is 0, or 1 for a function that there is not. */
function accessSwitches(parameters: Parameters, surroundings: Surroundings): void {
  const service = parameters.binary(1);
  const isKnown = service === Service.setSwitches || service === Service.getSwitches;
  parameters.setNumber(0, Number(!isKnown));
  if (!isKnown) return;
  const flags = parameters.bytes(2, SWITCHES);
  for (const [number, flag] of flags.entries()) {
    if (service === Service.getSwitches) flags[number] = Number(surroundings.isSwitchOn(number));
    else if (flag <= 1) surroundings.setSwitch(number, flag === 1);
  }
}
