import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { compile, confinedFileSystem, createRuntime, programsIn } from "../../api/node.ts";
import { folderWith, logFile, program, runtimeOf, TIERS } from "./support.ts";

const SPIN = program("SPIN", { storage: "01 N PIC 9(9).", body: "AGAIN. ADD 1 TO N GO TO AGAIN" });

const READER = program("READER", {
  ...logFile("PATH-NAME"),
  linkage: "01 PATH-NAME PIC X(200). 01 RESULT PIC XX.",
  using: "PATH-NAME RESULT",
  body: "OPEN INPUT LOG-FILE MOVE LOG-STATUS TO RESULT CLOSE LOG-FILE GOBACK",
});

const statusOf = async (runtime, name) => (await runtime.call("READER", [name])).args.RESULT;

describe.each(TIERS)("a runaway program, with the native tier %s", (nativeTier) => {
  const failure = async (source, options) => (await runtimeOf(source, { nativeTier, ...options })).run();

  it("is stopped by the limit on steps", async () => {
    await expect(failure(SPIN, { limits: { steps: 50_000 } })).rejects.toMatchObject({ code: "LIMIT-STEPS" });
  });

  it("is stopped by the limit on output", async () => {
    const source = program("P", { body: 'AGAIN. DISPLAY "1234" GO TO AGAIN' });
    const expected = { code: "LIMIT-OUTPUT", output: "1234\n1234\n" };
    await expect(failure(source, { limits: { output: 12 } })).rejects.toMatchObject(expected);
  });

  it("is stopped by the limit on call depth", async () => {
    const source =
      'IDENTIFICATION DIVISION. PROGRAM-ID. P RECURSIVE. PROCEDURE DIVISION. DISPLAY 1 CALL "P".';
    await expect(failure(source, { limits: { callDepth: 3 } })).rejects.toMatchObject({
      output: "1\n1\n1\n",
    });
  });

  it("is stopped by the limit on memory", async () => {
    const source = `IDENTIFICATION DIVISION. PROGRAM-ID. P RECURSIVE.
      DATA DIVISION. LOCAL-STORAGE SECTION. 01 ROOM PIC X(100000). PROCEDURE DIVISION. CALL "P".`;
    await expect(failure(source, { limits: { memory: 2 ** 20 } })).rejects.toMatchObject({
      code: "LIMIT-MEMORY",
    });
  });

  it("is stopped soon after its steps turn from cheap to dear", async () => {
    const stop = new AbortController();
    const body = `PERFORM 3000000 TIMES ADD 1 TO N END-PERFORM
      PERFORM UNTIL 1 = 2 ACCEPT N FROM TIME END-PERFORM`;
    let dearSteps = 0;
    const clock = () => {
      stop.abort();
      return dearSteps++;
    };
    const source = program("P", { storage: "01 N PIC 9(9) COMP-5.", body });
    await expect(failure(source, { signal: stop.signal, clock })).rejects.toMatchObject({
      name: "AbortError",
    });
    expect(dearSteps).toBeLessThan(70_000);
  });

  it("lets timers run, so that a signal can stop it", async () => {
    const runtime = await runtimeOf(SPIN, { nativeTier, signal: new AbortController().signal });
    await expect(runtime.run({ signal: AbortSignal.timeout(20) })).rejects.toMatchObject({
      name: "TimeoutError",
    });
    await expect(failure(SPIN, { signal: AbortSignal.timeout(20) })).rejects.toMatchObject({
      name: "TimeoutError",
    });
  });
});

describe("a runtime", () => {
  it("sees no real files or environment", async () => {
    const folder = folderWith({ "secret.txt": "x\n" });
    expect(await statusOf(await runtimeOf(READER), path.join(folder, "secret.txt"))).toBe("35");
    const body = 'ACCEPT L FROM ENVIRONMENT "PATH" ON EXCEPTION DISPLAY "none" END-ACCEPT';
    expect((await (await runtimeOf(program("P", { storage: "01 L PIC X.", body }))).run()).output).toBe(
      "none\n",
    );
  });

  it("keeps to a folder that it is given", async () => {
    const folder = folderWith({ "outside.txt": "x\n", "data/inside.txt": "x\n" });
    fs.symlinkSync("../outside.txt", path.join(folder, "data/link.txt"));
    const runtime = await runtimeOf(READER, { files: confinedFileSystem(path.join(folder, "data")) });
    expect(await statusOf(runtime, "inside.txt")).toBe("00");
    for (const name of ["../outside.txt", path.join(folder, "outside.txt"), "link.txt"]) {
      expect(await statusOf(runtime, name), name).toBe("37");
    }
  });

  it("calls no program outside the folders that it is given", async () => {
    const sub = program("SUB", { body: "GOBACK" });
    const find = programsIn(path.join(folderWith({ "OUT.cbl": sub, "lib/sub.cbl": sub }), "lib"));
    expect(find("SUB")).toBeInstanceOf(Uint8Array);
    expect(find("../OUT")).toBeUndefined();
  });

  it("shares no storage, environment or files with another", async () => {
    const body = `ACCEPT LOG-STATUS FROM ENVIRONMENT "MARK" DISPLAY "[" LOG-STATUS "]" SET ENVIRONMENT "MARK" TO "m"
      OPEN INPUT LOG-FILE DISPLAY LOG-STATUS OPEN OUTPUT LOG-FILE CLOSE LOG-FILE GOBACK`;
    const { bytecode } = compile(program("P", { ...logFile('"a"'), body }));
    const options = { env: {}, files: {} };
    const [first, second] = [await createRuntime(bytecode, options), await createRuntime(bytecode, options)];
    await first.call("P");
    expect((await first.call("P")).output).toBe("[m ]\n00\n");
    expect((await second.call("P")).output).toBe("[  ]\n35\n");
    expect(options).toEqual({ env: {}, files: {} });
  });
});
