import { exec } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { describe, expect, it } from "vitest";
import { folderWith, program } from "../api/support.ts";
import { ROOT } from "../support/needs.ts";

const TIMEOUT = 600_000;

const CALL = `
  const { bytecode } = compile(fs.readFileSync("double.cbl"));
  createRuntime(bytecode)
    .then((runtime) => runtime.call("TWICE", { SUMS: { AMOUNT: "1.25" } }))
    .then(({ args }) => console.log(args.SUMS.AMOUNT, typeof realFileSystem));`;

const TYPED = `
  import { compile, createCodec } from "cbo";
  import { compileFile } from "cbo/node";
  import { createRuntime } from "cbo/vm";
  import type { Programs, Sums } from "./types.cjs";

  export async function main(): Promise<string> {
    const runtime = await createRuntime<Programs>(compileFile("double.cbl").bytecode, {
      routines: {
        async HOST(amount) {
          amount.value = (await this.call("TWICE", { SUMS: { AMOUNT: amount.value } })).args.SUMS.AMOUNT;
        },
      },
    });
    // @ts-expect-error: there is no such field.
    await runtime.call("TWICE", { SUMS: { AMUONT: 1 } });
    // @ts-expect-error: there is no such program.
    await runtime.call("THRICE");
    const { args } = await runtime.call("TWICE", { SUMS: { AMOUNT: 1.25 } });
    // @ts-expect-error: a decimal is a string.
    const wrong: number = args.SUMS.AMOUNT;
    const codec = createCodec<Sums>("");
    const untyped = await createRuntime(compile("").bytecode);
    return codec.decode(codec.encode(args.SUMS)).AMOUNT + wrong + (await untyped.call("P", { A: 1 })).args.A.B;
  }`;

const PROJECT = {
  "package.json": '{ "private": true }',
  "double.cbl": program("TWICE", {
    linkage: "01 SUMS. 05 AMOUNT PIC 9V99.",
    using: "SUMS",
    body: "ADD AMOUNT TO AMOUNT",
  }),
  "keyed.cbl": program("KEYED", {
    files: 'SELECT F ASSIGN TO "keyed.idx" ORGANIZATION INDEXED RECORD KEY K.',
    records: "FD F. 01 K PIC X(5).",
    body: 'OPEN OUTPUT F WRITE K FROM "hello" CLOSE F OPEN INPUT F MOVE SPACES TO K READ F DISPLAY K CLOSE F',
  }),
  "import.mjs": `import fs from "node:fs"; import { compile } from "cbo"; import { createRuntime } from "cbo/vm";
    import { realFileSystem } from "cbo/node"; ${CALL}`,
  "require.cjs": `const fs = require("node:fs"), { compile } = require("cbo"), { createRuntime } = require("cbo/vm"),
    { realFileSystem } = require("cbo/node"); ${CALL}`,
  "typed.mts": TYPED,
  "typed.cts": TYPED,
};

async function shell(cwd, command) {
  try {
    return (await promisify(exec)(command, { cwd })).stdout;
  } catch (error) {
    throw new Error(error.message + error.stdout);
  }
}

async function expectToWork(specifier) {
  const project = folderWith(PROJECT);
  await shell(project, `npm install --prefer-offline --no-audit --no-fund ${specifier}`);
  expect(await shell(project, "node_modules/.bin/cbo run keyed.cbl")).toBe("hello\n");
  expect(await shell(project, "node import.mjs")).toBe("2.50 function\n");
  expect(await shell(project, "node require.cjs")).toBe("2.50 function\n");
  await shell(project, "node_modules/.bin/cbo generate types double.cbl -o types.cts");
  const tsc = path.join(ROOT, "node_modules/.bin/tsc");
  expect(
    await shell(project, `${tsc} --noEmit --strict --module node16 --target es2022 typed.mts typed.cts`),
  ).toBe("");
}

describe("the package", () => {
  it("installs from a tarball", { timeout: TIMEOUT }, async () => {
    const folder = folderWith();
    await shell(ROOT, `npm pack --pack-destination ${folder}`);
    await expectToWork(path.join(folder, fs.readdirSync(folder)[0]));
  });

  it("installs from a git URL", { timeout: TIMEOUT }, async () => {
    const repository = folderWith();
    const git = `git --git-dir=${repository}/.git -c user.name=test -c user.email=test@example.invalid`;
    await shell(repository, "git init --quiet");
    await shell(ROOT, `${git} --work-tree=. add --all && ${git} --work-tree=. commit --quiet --message copy`);
    await expectToWork(`git+${pathToFileURL(repository)}`);
  });
});
