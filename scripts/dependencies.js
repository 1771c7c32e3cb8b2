// Installs the dependencies of a fresh clone. It is JavaScript because nothing can run TypeScript before it.

import { spawnSync } from "node:child_process";
import fs from "node:fs";

const { dependencies, devDependencies } = JSON.parse(fs.readFileSync("package.json", "utf8"));
const names = Object.keys({ ...dependencies, ...devDependencies });

if (!names.every((name) => fs.existsSync(`node_modules/${name}`))) {
  console.error("Installing dependencies...");
  const command = "npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-global";
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  process.exit(status ?? 1);
}
