// Builds dist/: the package's entry points for import, for require and for browsers, and the command.
// Whatever is imported lazily becomes a chunk of its own.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { deflateRawSync } from "node:zlib";
import { type InputOptions, type OutputChunk, type OutputOptions, type Plugin, rolldown } from "rolldown";
import manifest from "../package.json" with { type: "json" };

const PORTABLE_ENTRY_POINTS = { index: "api/index.ts", vm: "api/vm.ts" };

/** In Node, only the packages that most runs need are worth bundling. */
const BUNDLED_PACKAGES = ["big.js", "commander", "get-east-asian-width", "nearley", "pako"];

const FOR_NODE: InputOptions = {
  platform: "node",
  external: Object.keys(manifest.dependencies)
    .filter((name) => !BUNDLED_PACKAGES.includes(name))
    .map((name) => new RegExp(`^${name}($|/)`)),
};

/** Names are kept, so that stack traces can be read. */
const READABLE: OutputOptions = { minify: { compress: true, mangle: false }, minifyInternalExports: false };
const COMMON_JS: OutputOptions = { ...READABLE, format: "cjs", dynamicImportInCjs: false };

/** Commander imports this for subcommands that are other executables. We have none, and it is slow to load. */
const withoutChildProcesses: Plugin = {
  name: "without-child-processes",
  transform: {
    filter: { id: /commander[/\\]lib/ },
    handler: (code) => code.replace("require('node:child_process')", "undefined"),
  },
};

/** Base64 hides repetition from gzip, so a page loads a quarter less of the core if it is deflated first. */
const withDeflatedCore: Plugin = {
  name: "with-deflated-core",
  load: {
    filter: { id: /vm[/\\]generated[/\\]core\.ts$/ },
    handler() {
      const deflated = deflateRawSync(fs.readFileSync("vm/generated/core.wasm"), { level: 9 });
      return `export const CORE_BASE64 = "${deflated.toString("base64")}", CORE_IS_DEFLATED = true;`;
    },
  },
};

/** The opcode table's descriptions are for its readers, and would add 4 KB to a page. */
const withoutOpcodeDocs: Plugin = {
  name: "without-opcode-docs",
  transform: {
    filter: { id: /bytecode[/\\]opcodes[/\\]/ },
    handler: (code) => code.replace(/\bdoc: "[^"\\]*",?/g, ""),
  },
};

export async function buildBundles(): Promise<void> {
  const library = { ...FOR_NODE, input: { ...PORTABLE_ENTRY_POINTS, node: "api/node.ts" } };
  const command: InputOptions = {
    preserveEntrySignatures: false,
    ...FOR_NODE,
    input: { main: "cli/cbo.ts" },
    plugins: [withoutChildProcesses],
  };
  const chunks = await Promise.all([
    bundle("dist/esm", library, READABLE),
    bundle("dist/cjs", library, COMMON_JS),
    bundle(
      "dist/browser",
      { platform: "browser", input: PORTABLE_ENTRY_POINTS, plugins: [withDeflatedCore, withoutOpcodeDocs] },
      { minify: true },
    ),
    // The command is CommonJS, because Node's loader of ES modules takes milliseconds to start.
    bundle("dist/cli", command, COMMON_JS),
  ]);
  fs.copyFileSync("cli/launcher.cjs", "dist/cli/cbo.js");
  fs.chmodSync("dist/cli/cbo.js", 0o755);
  cacheCompiledCode();
  writeLicences(chunks.flat());
  fs.copyFileSync("vm/generated/core.wasm", "dist/core.wasm");
}

async function bundle(folder: string, input: InputOptions, output: OutputOptions): Promise<OutputChunk[]> {
  const build = await rolldown({
    ...input,

    transform: { target: "es2022" },
  });
  const generated = await build.generate(output).finally(() => build.close());
  const chunks = generated.output.filter((file) => file.type === "chunk");
  const type = output.format === "cjs" ? "commonjs" : "module";
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, "package.json"), `${JSON.stringify({ type })}\n`);
  for (const { fileName, code } of chunks) fs.writeFileSync(path.join(folder, fileName), inAscii(code));
  return chunks;
}

/** Such text needs no decoding, and takes half the room in V8. */
function inAscii(code: string): string {
  return code.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Runs the command, and keeps the code that V8 has compiled by the end, for the launcher to use. */
function cacheCompiledCode(): void {
  const script = `
    const launcher = require(${JSON.stringify(path.resolve("dist/cli/cbo.js"))});
    process.on("exit", launcher.saveCaches);
    launcher.start();`;
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "cbo-build-"));
  const source = path.resolve("scripts/warm-up.cbl");
  // Each run starts from the cache of the one before, and adds to it.
  for (const args of [
    ["build", source],
    ["run", "warm-up.cbo", "--native-tier", "eager"],
    ["run", source],
  ]) {
    spawnSync(process.execPath, ["-", ...args], {
      input: script,
      cwd,
      timeout: 60_000,
      killSignal: "SIGKILL",
    });
  }
  fs.rmSync(cwd, { recursive: true });
}

function writeLicences(chunks: readonly OutputChunk[]): void {
  const folderOf = (id: string) => /^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/.exec(id)?.[0] ?? [];
  const folders = new Set(chunks.flatMap(({ moduleIds }) => moduleIds.flatMap(folderOf)));
  const notices = [...folders].sort().map((folder) => {
    const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))!;
    return `${path.basename(folder)}\n\n${fs.readFileSync(path.join(folder, file), "utf8")}`;
  });
  fs.writeFileSync("dist/THIRD-PARTY-LICENCES.txt", notices.join("\n\n"));
}
