// Each limit of docs/limits.md, passed by a run of the command whose heap and processor time are capped.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { check } from "../api/index.ts";
import { limits } from "../compiler/limits.ts";
import { MAX_KEY_LENGTH } from "../stdlib/files/indexed/layout.ts";
import { MAX_LIST_LENGTH } from "../stdlib/intrinsics/lists.ts";
import {
  MAX_ARGUMENTS,
  MAX_FRAMES,
  MAX_INSPECT_PHRASES,
  MAX_UNSTRING_DELIMITERS,
} from "../vm/bytecode/machine.ts";
import { DEFAULT_CALL_DEPTH } from "../vm/machine.ts";
import { COMMAND } from "./cli/support.ts";
import { ROOT } from "./support/needs.ts";
import { program } from "./support/run.ts";

const HEAP_MEGABYTES = 768;
const PROCESSOR_SECONDS = 30;

const root = fs.mkdtempSync(path.join(os.tmpdir(), "cbo-limits-"));
afterAll(() => fs.rmSync(root, { recursive: true }));

function runCapped(files) {
  const cwd = fs.mkdtempSync(path.join(root, "case-"));
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(cwd, name), content);
  const command = [process.execPath, `--max-old-space-size=${HEAP_MEGABYTES}`, COMMAND, "run", "main.cbl"];
  const script = `ulimit -t ${PROCESSOR_SECONDS} && exec "$@"`;
  return spawnSync("sh", ["-c", script, "sh", ...command], { cwd, encoding: "utf8" });
}

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
const procedure = (text) => program("01 A PIC 9.", text);
const data = (text) => program(text, "GOBACK.");
const record = (name, fields) => `01 ${name}.\n${lines(fields, (n) => `05 F${n} PIC 9.`)}\n`;

/** A program that copies C0, and copybooks that each lead to the next. */
function chain(length, copy) {
  const text = (n) => (n + 1 < length ? copy(`C${n + 1}`) : "CONTINUE");
  const copybooks = Array.from({ length }, (_, n) => [`C${n}.cpy`, text(n)]);
  return { "main.cbl": procedure("COPY C0. GOBACK."), ...Object.fromEntries(copybooks) };
}

const nestedStatements = (n) => procedure(`${"IF A = 0 ".repeat(n - 1)}GOBACK.`);
const parentheses = (n) => procedure(`COMPUTE A = ${"(".repeat(n)}1${")".repeat(n)}.`);
const operators = (n) => procedure(`COMPUTE A = A${" + A".repeat(n)}.`);
const copyDepth = (n) => chain(n, (next) => `COPY ${next}.`);
const dimensions = (n) => data(`01 T.\n${lines(n, (level) => `${level + 2} OCCURS 1.`)}\n49 PIC X.`);
const literal = (n) => program("01 A PIC X.", `MOVE "${"x".repeat(n - 2)}" TO A.`);
const recordBytes = (n) => data(`LINKAGE SECTION. 01 T PIC X(${n}).`);

const asFiles = (input) => (input["main.cbl"] ? input : { "main.cbl": input });

test("what is just within a limit runs", () => {
  for (const input of [
    nestedStatements(limits.nesting),
    parentheses(limits.parentheses),
    operators(limits.operators),
    copyDepth(limits.copyDepth),
    dimensions(limits.dimensions),
    literal(limits.wordLength),
    recordBytes(limits.recordBytes),
  ]) {
    expect(runCapped(asFiles(input))).toMatchObject({ status: 0, stderr: "" });
  }
});

const keyedFile = (length) => `
IDENTIFICATION DIVISION. PROGRAM-ID. P.
ENVIRONMENT DIVISION. FILE-CONTROL. SELECT F ASSIGN "f" INDEXED RECORD KEY K.
DATA DIVISION. FILE SECTION. FD F. 01 K PIC X(${length}).
PROCEDURE DIVISION. OPEN OUTPUT F.`;

/** The text of each refusal, and what brings it about. */
const REFUSALS = {
  "the size of a file": ["CBO1003", () => Buffer.alloc(limits.sourceBytes + 1, " ")],
  "the lines of a file": ["CBO1006", () => `${"\n".repeat(limits.sourceLines)}A`],
  "the length of a literal": ["CBO1007", () => literal(limits.wordLength + 1)],
  "a COPY cycle": ["CBO1302", () => chain(3, (next) => `COPY ${next === "C2" ? "C0" : next}.`)],
  "COPY depth": ["CBO1303", () => copyDepth(limits.copyDepth + 1)],
  "copybooks that each copy the next ten times": [
    "CBO1004",
    () => chain(30, (next) => `COPY ${next}. `.repeat(10)),
  ],
  "a replacement that multiplies at each level": [
    "CBO1004",
    () => chain(30, (next) => `COPY ${next} REPLACING ==CONTINUE== BY ==${"CONTINUE ".repeat(10)}==.`),
  ],
  "a replacement that nearly matches everywhere": [
    "CBO1005",
    () => procedure(`REPLACE ==${"A\n".repeat(10_000)}B== BY ==C==.\n${"A\n".repeat(40_000)}`),
  ],
  "nested statements": ["500 nested statements", () => nestedStatements(limits.nesting + 1)],
  "nested programs": [
    "500 nested programs",
    () => lines(limits.nesting + 1, (n) => `IDENTIFICATION DIVISION. PROGRAM-ID. P${n}.`),
  ],
  "nested parentheses": ["100 nested parentheses", () => parentheses(limits.parentheses + 1)],
  operators: ["1000 operators", () => operators(limits.operators + 1)],
  "the words of a statement": [
    "20000 words",
    () => procedure(`DISPLAY${" 1".repeat(limits.statementWords)}.`),
  ],
  "the number of errors": ["CBO1001", () => procedure("MOVE.\n".repeat(10_000))],
  "the size of a record": ["CBO3206", () => recordBytes(limits.recordBytes + 1)],
  "the size of a table": ["CBO3206", () => data("01 T. 02 OCCURS 99999. 03 OCCURS 99999 PIC X(99999).")],
  "the size of a file's record": ["CBO3206", () => keyedFile(limits.recordBytes + 1)],
  "all storage": ["CBO3207", () => data(lines(5, (n) => `01 T${n} PIC X(${limits.recordBytes}).`))],
  "tables within tables": ["CBO3402", () => dimensions(limits.dimensions + 1)],
  "the size of an edited item": ["65535 positions", () => data(`01 T PIC X(${limits.editedBytes})B.`)],
  "CORRESPONDING items": [
    "500000 CORRESPONDING",
    () => program(record("G", 1000) + record("H", 1000), "MOVE CORR G TO H.\n".repeat(5000)),
  ],
  "values of condition-names": [
    "500000 CORRESPONDING items and condition-name values",
    () => program(`01 A PIC 9(4). 88 C VALUE ${lines(1000, String)}.`, "IF C CONTINUE.\n".repeat(5000)),
  ],
  instructions: ["CBO6090", () => program(record("G", 3000), "INITIALIZE G.\n".repeat(3000))],
  "the arguments of a CALL": ["CBO6003", () => procedure(`CALL "X" USING${" A".repeat(MAX_ARGUMENTS + 1)}.`)],
  "the length of a key": ["status 91", () => keyedFile(MAX_KEY_LENGTH + 1)],
  "call depth": [
    "LIMIT-CALL-DEPTH",
    () => 'IDENTIFICATION DIVISION. PROGRAM-ID. P RECURSIVE.\nPROCEDURE DIVISION. CALL "P".',
  ],
  "PERFORM depth": ["LIMIT-PERFORM", () => procedure("AGAIN. PERFORM AGAIN.")],
  "the ALL subscript": [
    "LIMIT-ARGUMENTS",
    () => program(`01 T. 02 N PIC 9 OCCURS ${MAX_LIST_LENGTH + 1}.`, "DISPLAY FUNCTION SUM(N(ALL))."),
  ],
};

describe("a refusal comes within the caps", () => {
  test.each(Object.keys(REFUSALS))("%s", (name) => {
    const [text, input] = REFUSALS[name];
    const { status, stderr } = runCapped(asFiles(input()));
    expect(stderr).toContain(text);
    expect(status).toBe(1);
  });
});

test("a long name is cut short in a message", () => {
  expect(check(procedure(`DISPLAY ${"N".repeat(60_000)}.`))[0].message.length).toBeLessThan(400);
});

test("the manual states each limit", () => {
  const manual = fs.readFileSync(path.join(ROOT, "docs/limits.md"), "utf8");
  const others = [MAX_ARGUMENTS, MAX_FRAMES - 1, MAX_KEY_LENGTH, MAX_LIST_LENGTH, DEFAULT_CALL_DEPTH];
  for (const limit of [...Object.values(limits), ...others, MAX_INSPECT_PHRASES, MAX_UNSTRING_DELIMITERS]) {
    expect(manual).toContain(
      limit % 2 ** 20 === 0 ? `${(limit / 2 ** 20).toLocaleString("en")} MiB` : limit.toLocaleString("en"),
    );
  }
});
