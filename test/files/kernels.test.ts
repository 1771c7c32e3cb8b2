// A file that is shared is never buffered, so the library does for it what the kernels do for others.

import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { compile } from "../../api/index.ts";
import { Connector } from "../../stdlib/files/connector.ts";
import { MemoryFileSystem } from "../../stdlib/files/memory.ts";
import { runBytecode } from "../support/run.ts";
import { program, run } from "./programs.ts";
import { bytes, get } from "./support.ts";

const VARYING = "RECORD VARYING 1 TO 20 DEPENDING ON N. 01 R PIC X(20)";
const READ_ALL = `OPEN INPUT F PERFORM UNTIL FS(1:1) NOT = "0" READ F DISPLAY FS N R END-PERFORM`;

/** Gives a check that the program does the same to a file whether it is buffered or not. */
function bothWays(select: string, procedure: string) {
  const builds = ["NO OTHER", "ALL OTHER"].map((sharing) => {
    const source = program({ select: `${select} SHARING ${sharing} STATUS FS`, record: VARYING, procedure });
    return compile(source, { format: "free" }).bytecode;
  });
  return async (content: string) => {
    const outcomes = builds.map(async (bytecode) => {
      const files = new MemoryFileSystem({ "f.dat": bytes(content) });
      return [(await runBytecode(bytecode, { files })).output, get(files, "f.dat")];
    });
    const [buffered, direct] = await Promise.all(outcomes);
    expect(buffered).toEqual(direct);
  };
}

test("the kernels read lines as the library does", async () => {
  const piece = fc.constantFrom("\n", "\r\n", "\r", " ", "a", "bcdefgh", "\x1a", "\0", "\f");
  const content = fc.array(piece, { maxLength: 300, size: "max" }).map((pieces) => `x\n${pieces.join("")}`);
  await fc.assert(fc.asyncProperty(content, bothWays("LINE SEQUENTIAL", READ_ALL)), { seed: 1, numRuns: 25 });
});

test("the kernels read variable records as the library does", async () => {
  const record = fc
    .nat(24)
    .map((length) => `\0${String.fromCharCode(length)}\0\0${"".padEnd(length, `${length}`)}`);
  const cutShort = ([records, cut]: [string[], number]) => records.join("").slice(0, -cut || undefined);
  const content = fc.tuple(fc.array(record, { minLength: 10 }), fc.nat(5)).map(cutShort);
  await fc.assert(fc.asyncProperty(content, bothWays("", READ_ALL)), { seed: 1, numRuns: 25 });
});

test.each(["SEQUENTIAL", "LINE SEQUENTIAL"])("the kernels write as the library does: %s", async (select) => {
  const advancing = fc.constantFrom("", "AFTER 0", "AFTER 2", "BEFORE 0", "BEFORE 1", "AFTER PAGE");
  const write = fc
    .tuple(fc.nat(22), fc.stringMatching(/^[a ]{1,20}$/), advancing)
    .map(([length, text, phrase]) => `MOVE ${length} TO N WRITE R FROM "${text}" ${phrase} DISPLAY FS`);
  const writes = fc.sample(write, { seed: 1, numRuns: 150 }).join("\n");
  await bothWays(select, `OPEN EXTEND F ${writes} MOVE 1 TO N WRITE R AFTER 200000 WRITE R AFTER 1`)("");
});

test.each([
  ["SEQUENTIAL", "LINAGE 10000. 01 R PIC X(20)"],
  ["SEQUENTIAL", ". 01 R PIC X(20)"],
  ["SEQUENTIAL", VARYING],
  ["LINE SEQUENTIAL", VARYING],
])("the host is called once a block: %s %s", async (select, record) => {
  const calls = vi.spyOn(Connector.prototype, "perform");
  onTestFinished(() => calls.mockRestore());
  const procedure = `
    OPEN OUTPUT F MOVE 20 TO N PERFORM 20000 TIMES WRITE R FROM ALL "X" END-PERFORM CLOSE F
    OPEN INPUT F PERFORM 20000 TIMES READ F END-PERFORM DISPLAY R`;
  expect(await run(program({ select, record, procedure }), {})).toBe(`${"X".repeat(20)}\n`);
  expect(calls.mock.calls.length).toBeGreaterThan(0);
  expect(calls.mock.calls.length).toBeLessThan(16);
});
