// Writes the package's TypeScript declarations. Only a package that is packed or installed needs them.

import { execSync } from "node:child_process";
import fs from "node:fs";

fs.rmSync("dist/types", { recursive: true, force: true });
execSync("tsc --project tsconfig.declarations.json", { stdio: "inherit" });

// TypeScript takes a declaration to be of the same kind of module as the package.json nearest to it.
fs.cpSync("dist/types/esm", "dist/types/cjs", { recursive: true });
fs.writeFileSync("dist/types/cjs/package.json", `${JSON.stringify({ type: "commonjs" })}\n`);
