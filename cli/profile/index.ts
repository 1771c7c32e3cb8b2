import type { Machine } from "../../vm/machine.ts";
import { printError, writeOutputFile } from "../output.ts";
import { cpuProfileOf } from "./cpu-profile.ts";
import { profileOf } from "./profile.ts";
import { reportOf } from "./report.ts";
import { startSampling } from "./sampler.ts";

/** Gives the function that ends the profile, prints it, and writes it to the file if there is one. */
export async function startProfile(machine: Machine, file: string | undefined): Promise<() => Promise<void>> {
  const stopSampling = await startSampling(machine.memory.wasm.buffer);
  return async () => {
    const samples = profileOf(await stopSampling(), machine);
    printError(reportOf(samples));
    if (file !== undefined) writeOutputFile(file, JSON.stringify(cpuProfileOf(samples)));
  };
}
