// Biome cannot parse AssemblyScript's decorators on functions. So it lints a copy in which they are blanked.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { filesUnder } from "./files.ts";

/** Rules that rest on JavaScript's numbers, enums and returns, or on types that are never values. */
const NOT_FOR_ASSEMBLYSCRIPT = {
  correctness: { noPrecisionLoss: "off", noVoidTypeReturn: "off" },
  style: { useImportType: "off", useExponentiationOperator: "off" },
  suspicious: { noConstEnum: "off", noGlobalIsNan: "off", noGlobalIsFinite: "off" },
};

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "cbo-lint-"));
for (const file of filesUnder("assembly").filter((name) => name.endsWith(".ts"))) {
  const text = fs.readFileSync(file, "utf8");
  fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
  fs.writeFileSync(path.join(folder, file), text.replace(/^@(inline|lazy|external\(.*\))$/gm, ""));
}
fs.writeFileSync(
  path.join(folder, "biome.json"),
  JSON.stringify({ linter: { rules: NOT_FOR_ASSEMBLYSCRIPT } }),
);

const biome = path.resolve("node_modules/@biomejs/biome/bin/biome");
const args = [biome, "lint", "--error-on-warnings", "assembly"];
const { status } = spawnSync(process.execPath, args, { cwd: folder, stdio: "inherit" });
fs.rmSync(folder, { recursive: true });
process.exitCode = status ?? 1;
