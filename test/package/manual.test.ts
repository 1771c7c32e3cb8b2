// The examples in the manual do what it says. The one in browser.md is run in test/browser.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { cbo } from "../cli/support.ts";
import { ROOT } from "../support/needs.ts";
import { examplesOf } from "./manual.ts";

/** Output that is written as "..." differs from run to run. */
function expectSession(folder, session) {
  const commands = [...session.matchAll(/^\$ cbo (.*)\n((?:(?!\$ ).*\n)*)/gm)];
  expect(commands).not.toEqual([]);
  for (const [, command, stdout] of commands) {
    const expected = stdout === "...\n" ? { status: 0 } : { status: 0, stdout };
    expect(cbo(folder, command.split(" ")), command).toMatchObject(expected);
  }
}

function expectScripts(page) {
  const { folder, codeIn } = examplesOf(page);
  const script = codeIn("js");
  const expected = [...script.matchAll(/console\.log.*; \/\/ (.*\n)/g)].map(([, line]) => line).join("");
  const options = { cwd: folder, input: script, encoding: "utf8" } as const;
  expect(execFileSync(process.execPath, ["--input-type=module"], options)).toBe(expected);
}

describe("README.md", () => {
  it("has commands and a script that print what it shows", () => {
    const { folder, codeIn } = examplesOf("../README.md");
    expectSession(folder, codeIn("console"));
    expectScripts("../README.md");
  });

  it("links to every page of the manual, and to no other", () => {
    const linked = new Set(examplesOf("../README.md").text.match(/(?<=\(docs\/)[\w-]+\.md/g));
    const pages = fs.readdirSync(path.join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
    expect([...linked].sort()).toEqual(pages.sort());
  });

  it("starts with npm start", () => {
    expect(execFileSync("npm", ["start"], { cwd: ROOT, encoding: "utf8" })).toContain("OWED WITH INTEREST");
  });
});

describe("api.md", () => {
  it("has scripts that print what their comments say", () => expectScripts("api.md"));

  it("has TypeScript that checks against the generated types", () => {
    const { folder, codeIn } = examplesOf("api.md");
    expectSession(folder, codeIn("console"));
    // The declarations are made only when the package is packed, so the source stands in for them.
    fs.writeFileSync(path.join(folder, "main.mts"), codeIn("ts"));
    const compilerOptions = {
      paths: { "cbo/node": [`${ROOT}/api/node.ts`] },
      typeRoots: [`${ROOT}/node_modules/@types`],
    };
    const project = {
      extends: `${ROOT}/tsconfig.json`,
      compilerOptions,
      include: ["main.mts", `${ROOT}/vm/pako-inflate.d.ts`],
    };
    fs.writeFileSync(path.join(folder, "tsconfig.json"), JSON.stringify(project));
    expect(execFileSync(path.join(ROOT, "node_modules/.bin/tsc"), { cwd: folder, encoding: "utf8" })).toBe(
      "",
    );
  });
});

describe("commands.md", () => {
  it("has commands that print what it shows", () => {
    const { folder, codeIn } = examplesOf("commands.md");
    expectSession(folder, codeIn("console"));
  });

  it("names every option", () => {
    const { text, folder } = examplesOf("commands.md");
    const help = ["run", "build", "check", "bench"]
      .map((command) => cbo(folder, ["help", command]).stdout)
      .join("");
    const options = new Set(help.match(/(?<= )--[a-z-]+/g));
    expect([...options].filter((option) => option !== "--help" && !text.includes(option))).toEqual([]);
  });
});
