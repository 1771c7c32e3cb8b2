// The peak memory of the computing workloads, beyond that of a Node that does nothing.

import fs from "node:fs";
import path from "node:path";
import { readModule } from "../vm/bytecode/file.ts";
import { storageSize } from "../vm/bytecode/module.ts";
import { type Command, cbo, inTemporaryFolder, outputOf } from "./processes.ts";
import type { Report } from "./section.ts";
import { COMPUTING_WORKLOADS, WORKLOAD_FOLDER } from "./speed.ts";

const MOST_MEGABYTES = 40;

const PROBE = `process.on("exit", () => {
  require("node:fs").writeFileSync("peak", String(process.resourceUsage().maxRSS * 1024));
});`;

function peakOf([node, ...args]: Command, folder: string): number {
  fs.writeFileSync(path.join(folder, "probe.cjs"), PROBE);
  outputOf([node, "--require", "./probe.cjs", ...args], folder);
  return Number(fs.readFileSync(path.join(folder, "peak"), "utf8"));
}

export function measureMemory(): Report {
  return inTemporaryFolder((folder) => {
    const bare = peakOf([process.execPath, "-e", "0"], folder);
    const figures = COMPUTING_WORKLOADS.map((name) => {
      outputOf(cbo("build", path.join(WORKLOAD_FOLDER, `${name}.cbl`), "-o", "program.cbo"), folder);
      const storage = storageSize(readModule(fs.readFileSync(path.join(folder, "program.cbo"))));
      return { name, megabytes: (peakOf(cbo("run", "program.cbo"), folder) - bare - storage) / 1e6 };
    });
    const findings = figures.map(({ name, megabytes }) => ({
      text: `${name}: ${Math.round(megabytes)} MB beyond Node and its storage (at most ${MOST_MEGABYTES})`,
      met: megabytes <= MOST_MEGABYTES,
    }));
    return { figures, findings };
  });
}
