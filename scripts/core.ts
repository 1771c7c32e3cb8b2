// Builds the Wasm core from assembly/, and the module through which the VM embeds it.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { Region } from "../vm/bytecode/machine.ts";
import { dispatchSource, formatSource, machineSource, opcodeSource } from "./core-sources.ts";
import { writeGenerated } from "./files.ts";
import { filesSource, sortingSource } from "./record-sources.ts";
import { extractSplices } from "./splices.ts";

export async function buildCore(): Promise<void> {
  writeGenerated("assembly/generated/machine.ts", machineSource());
  writeGenerated("assembly/generated/format.ts", formatSource());
  writeGenerated("assembly/generated/files.ts", filesSource());
  writeGenerated("assembly/generated/sorting.ts", sortingSource());
  writeGenerated("assembly/generated/opcodes.ts", opcodeSource());
  writeGenerated("assembly/generated/dispatch.ts", dispatchSource());

  const asc = "node_modules/assemblyscript/bin/asc.js";
  const options = ["--config", "asconfig.json", "--memoryBase", `${Region.coreData}`];
  const { status } = spawnSync(process.execPath, ["--enable-source-maps", asc, ...options], {
    stdio: "inherit",
  });
  if (status !== 0) throw new Error("asc could not build the core");

  const core = fs.readFileSync("vm/generated/core.wasm");
  writeGenerated(
    "vm/generated/core.ts",
    `export const CORE_BASE64: string = "${core.toString("base64")}";\n`,
  );
  const splices = JSON.stringify(extractSplices(new Uint8Array(core)));
  writeGenerated(
    "vm/generated/splices.ts",
    `import type { Splice } from "../native/wasm.ts";\n\nexport const SPLICES: Record<string, Splice> = ${splices};\n`,
  );
}
