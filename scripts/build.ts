// Builds whatever is out of date. A step runs again when the content of its inputs changes.

import fs from "node:fs";
import { filesUnder, fingerprint } from "./files.ts";

interface Step {
  readonly name: string;
  readonly inputs: readonly string[];
  /** A folder that the step fills. */
  readonly output: string;
  run(): Promise<void>;
}

const under = (...folders: string[]): string[] => folders.flatMap(filesUnder);

const STEPS: readonly Step[] = [
  {
    name: "core",
    inputs: [
      ...under("assembly", "vm/bytecode", "vm/data"),
      "vm/fusions.ts",
      "vm/native/splices.ts",
      "asconfig.json",
    ],
    output: "vm/generated",
    run: async () => (await import("./core.ts")).buildCore(),
  },
  {
    name: "grammar",
    inputs: under("compiler/syntax", "compiler/source"),
    output: "compiler/syntax/generated",
    run: async () => (await import("./grammar.ts")).buildGrammar(),
  },
  {
    name: "bundles",
    inputs: [...under("api", "assembly", "cli", "compiler", "stdlib", "vm"), "package.json"],
    output: "dist",
    run: async () => (await import("./bundle.ts")).buildBundles(),
  },
];

const wanted = process.argv.slice(2);
for (const step of STEPS) {
  if (wanted.length > 0 && !wanted.includes(step.name)) continue;
  const stampFile = `build/${step.name}.stamp`;
  const stamp = fingerprint([...step.inputs, ...under("scripts"), "package-lock.json"]);
  const built = fs.existsSync(step.output) && fs.existsSync(stampFile);
  if (built && fs.readFileSync(stampFile, "utf8") === stamp) continue;
  fs.rmSync(stampFile, { force: true });
  await step.run();
  fs.mkdirSync("build", { recursive: true });
  fs.writeFileSync(stampFile, stamp);
}
