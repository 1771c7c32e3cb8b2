// Builds dist/: the package's entry points for import and for require, and the command.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import esbuild, { type BuildOptions, type OutputFile } from "esbuild";

const ENTRY_POINTS = { index: "api/index.ts", vm: "api/vm.ts", node: "api/node.ts" };

const BUNDLED_PACKAGES = ["big.js", "commander", "get-east-asian-width", "nearley"];

/** Splitting keeps one copy of each module, and makes a chunk of whatever is imported lazily. */
const SHARED_OPTIONS = {
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "es2022",
  external: ["lmdb", "msgpackr", "nats", "pg", "smol-toml"],
  write: false,
  logLevel: "warning",
} as const satisfies BuildOptions;

export async function buildBundles(): Promise<void> {
  await Promise.all([buildLibrary(), buildForBrowsers(), buildCommand()]);
  writeLicences();
  fs.copyFileSync("vm/generated/core.wasm", "dist/core.wasm");
}

async function buildLibrary(): Promise<void> {
  const { outputFiles } = await esbuild.build({
    ...SHARED_OPTIONS,
    entryPoints: ENTRY_POINTS,
    outdir: "dist/esm",
    minifyWhitespace: true,
    minifySyntax: true,
  });
  replaceFolder("dist/esm", "module", outputFiles);
  replaceFolder("dist/cjs", "commonjs", await toCommonJs(outputFiles));
}

/** Each entry point is one file, which suits a page without a bundler, and a bundler's workers. */
async function buildForBrowsers(): Promise<void> {
  const { outputFiles } = await esbuild.build({
    ...SHARED_OPTIONS,
    entryPoints: { index: ENTRY_POINTS.index, vm: ENTRY_POINTS.vm },
    outdir: "dist/browser",
    platform: "browser",
    splitting: false,
    minify: true,
  });
  replaceFolder("dist/browser", "module", outputFiles);
}

/** The command is CommonJS, because Node's loader of ES modules takes milliseconds to start. */
async function buildCommand(): Promise<void> {
  const { outputFiles } = await esbuild.build({
    ...SHARED_OPTIONS,
    entryPoints: { main: "cli/cbo.ts" },
    outdir: "dist/cli",
    minifyWhitespace: true,
    minifySyntax: true,
  });
  replaceFolder("dist/cli", "commonjs", await toCommonJs(outputFiles));
  fs.copyFileSync("cli/launcher.cjs", "dist/cli/cbo.js");
  fs.chmodSync("dist/cli/cbo.js", 0o755);
  cacheCompiledCode();
}

/** Runs the command once, and keeps the code that V8 has compiled by the end, for the launcher to use. */
function cacheCompiledCode(): void {
  const script = `
    const launcher = require("./dist/cli/cbo.js");
    process.on("exit", launcher.saveCaches);
    launcher.start();`;
  const folder = "examples/aged-debts";
  const args = ["run", `${folder}/aged-debts.cbl`, "--file", `invoices.dat=${folder}/invoices.dat`];
  spawnSync(process.execPath, ["-", ...args], { input: script });
}

function writeLicences(): void {
  const notices = BUNDLED_PACKAGES.map((name) => {
    const folder = path.join("node_modules", name);
    const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))!;
    return `${name}\n\n${fs.readFileSync(path.join(folder, file), "utf8")}`;
  });
  fs.writeFileSync("dist/THIRD-PARTY-LICENCES.txt", notices.join("\n\n"));
}

type Chunk = Pick<OutputFile, "path" | "text">;

/** esbuild exports through getters, which took 8% of a run on indexed files. No export changes, so values serve. */
const PLAIN_EXPORTS =
  'module.exports=Object.defineProperty({...module.exports},"__esModule",{value:true});\n';

/** esbuild splits only ES modules, so each chunk is converted afterwards. */
function toCommonJs(chunks: readonly Chunk[]): Promise<Chunk[]> {
  const options = { format: "cjs", minifyWhitespace: true, supported: { "dynamic-import": false } } as const;
  return Promise.all(
    chunks.map(async ({ path, text }) => {
      const { code } = await esbuild.transform(text, options);
      return { path, text: code + PLAIN_EXPORTS };
    }),
  );
}

function replaceFolder(folder: string, type: "module" | "commonjs", chunks: readonly Chunk[]): void {
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, "package.json"), `${JSON.stringify({ type })}\n`);
  for (const chunk of chunks) fs.writeFileSync(path.join(folder, path.basename(chunk.path)), chunk.text);
}
