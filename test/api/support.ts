import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { compile, createRuntime } from "../../api/index.ts";

export const TIERS = ["off", "eager"] as const;

/** A program in free format. */
export function program(name, { files = "", records = "", storage = "", linkage = "", using = "", body }) {
  return `IDENTIFICATION DIVISION. PROGRAM-ID. ${name}.
${files && `ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL. ${files}`}
DATA DIVISION.
${records && `FILE SECTION. ${records}`}
WORKING-STORAGE SECTION. ${storage}
LINKAGE SECTION. ${linkage}
PROCEDURE DIVISION ${using && `USING ${using}`}.
${body}.
END PROGRAM ${name}.
`;
}

/** A runtime that is closed when the test ends. */
export async function runtimeOf(source, options = {}) {
  const runtime = await createRuntime(compile(source).bytecode, options);
  onTestFinished(() => runtime.close());
  return runtime;
}

/** A folder with some files in it, which is removed when the test ends. */
export function folderWith(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "cbo-test-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export const textOf = (bytes) => new TextDecoder().decode(bytes);

/** The parts of a program that has a line-sequential file named LOG-FILE. */
export const logFile = (name) => ({
  files: `SELECT LOG-FILE ASSIGN TO ${name} ORGANIZATION LINE SEQUENTIAL FILE STATUS LOG-STATUS.`,
  records: "FD LOG-FILE. 01 LOG-LINE PIC X(20).",
  storage: "01 LOG-STATUS PIC XX.",
});
