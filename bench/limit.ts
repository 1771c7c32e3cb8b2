// How far billing is from the most that Wasm in Node could give.

import path from "node:path";
import {
  type Command,
  cbo,
  inTemporaryFolder,
  outputOf,
  ROOT,
  showRatio,
  speedOf,
  time,
} from "./processes.ts";
import type { Report } from "./section.ts";
import { WORKLOAD_FOLDER } from "./speed.ts";

const ASC = path.join(ROOT, "node_modules/assemblyscript/bin/asc.js");

const RUN_WASM = `
  const module = new WebAssembly.Module(require("node:fs").readFileSync("billing.wasm"));
  process.stdout.write(String(new WebAssembly.Instance(module).exports.rateCalls()));`;

export function measureLimit(): Report {
  return inTemporaryFolder((folder) => {
    const source = path.join(ROOT, "bench/limit/billing.ts");
    outputOf([process.execPath, ASC, source, "-O3", "--runtime", "stub", "-o", "billing.wasm"], folder);
    outputOf(cbo("build", path.join(WORKLOAD_FOLDER, "billing.cbl"), "-o", "billing.cbo"), folder);
    const byHand: Command = [process.execPath, "--no-liftoff", "-e", RUN_WASM];
    const compiled = cbo("run", "billing.cbo");

    const charges = outputOf(compiled, folder).split("\n")[0]!.replace(/\D/g, "");
    if (outputOf(byHand, folder) !== charges) throw new Error("the two kinds of billing do not agree");
    const figures = { byHand: time(byHand, folder), cbo: time(compiled, folder) };
    console.log(`  billing by hand is ${showRatio(speedOf(figures.byHand, figures.cbo))} as fast as in cbo`);
    return { figures, findings: [] };
  });
}
