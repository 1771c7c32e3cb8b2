// Builds the Wasm core from assembly/, and the module through which the VM embeds it.

import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { Region } from "../vm/bytecode/machine.ts";
import { SPLICED_KERNELS } from "../vm/native/splices.ts";
import { dispatchSource, formatSource, machineSource, opcodeSource } from "./core-sources.ts";
import { filesUnder, fingerprint, writeGenerated } from "./files.ts";
import { filesSource, sortingSource } from "./record-sources.ts";
import { specialisedKernels, specialisedSource, switchesSource } from "./specialised.ts";
import { extractSplices } from "./splices.ts";

/** Only the code of the specialised kernels is kept. One that used static data would trap here. */
const BEYOND_MEMORY = 0x7fff_0000;

export async function buildCore(): Promise<void> {
  writeGenerated("assembly/generated/machine.ts", machineSource());
  writeGenerated("assembly/generated/format.ts", formatSource());
  writeGenerated("assembly/generated/files.ts", filesSource());
  writeGenerated("assembly/generated/sorting.ts", sortingSource());
  writeGenerated("assembly/generated/opcodes.ts", opcodeSource());
  writeGenerated("assembly/generated/dispatch.ts", dispatchSource());
  writeGenerated("assembly/generated/switches.ts", switchesSource());
  const kernels = specialisedKernels();
  writeGenerated("assembly/generated/specialised.ts", specialisedSource(kernels));
  const [core, specialised] = await Promise.all([
    asc("assembly/index.ts", Region.coreData),
    asc("assembly/generated/specialised.ts", BEYOND_MEMORY),
  ]);

  writeGenerated(
    "vm/generated/core.ts",
    `export const CORE_BASE64: string = "${Buffer.from(core).toString("base64")}";\nexport const CORE_IS_DEFLATED: boolean = false;\n`,
  );
  fs.writeFileSync("vm/generated/core.wasm", core);
  const splices = Object.entries({
    ...extractSplices(core, SPLICED_KERNELS),
    ...extractSplices(specialised, [...kernels.keys()]),
  });
  const texts = Object.fromEntries(splices.map(([name, splice]) => [name, JSON.stringify(splice)]));
  writeGenerated(
    "vm/generated/splices.ts",
    `/** Each is a Splice, as JSON. */\nexport const SPLICES: Record<string, string> = ${JSON.stringify(texts)};\n`,
  );
}

/** asc takes most of a build's time, and few changes to the tables change what it is given. */
async function asc(entry: string, dataAddress: number): Promise<Uint8Array<ArrayBuffer>> {
  const inputs = [...filesUnder("assembly"), ...filesUnder("assembly/generated"), "asconfig.json"];
  const name = `${path.parse(entry).name}-${dataAddress}-${fingerprint(inputs)}.wasm`;
  const cached = path.join("node_modules/.cache/cbo", name);
  if (!fs.existsSync(cached)) {
    const output = `${cached}.${process.pid}`;
    const command = ["--enable-source-maps", "node_modules/assemblyscript/bin/asc.js", entry];
    const options = ["--config", "asconfig.json", "--memoryBase", `${dataAddress}`, "--outFile", output];
    const child = spawn(process.execPath, [...command, ...options], { stdio: "inherit" });
    const [status] = await once(child, "exit");
    if (status !== 0) throw new Error(`asc could not build ${entry}`);
    fs.renameSync(output, cached);
  }
  return new Uint8Array(fs.readFileSync(cached));
}
