import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { folderWith, program } from "../api/support.ts";
import { hasCobc } from "../support/needs.ts";
import { cbo } from "./support.ts";

/** Nearly all of its time goes to one statement, though nearly all of its steps are elsewhere. */
const UNEVEN =
  program("OUTER", {
    storage: "01 I PIC 9(9) COMP-5. 01 N PIC 9(9) COMP-5 VALUE 0.",
    body: `MAIN. PERFORM ROUND 400 TIMES DISPLAY N GOBACK.
      ROUND. PERFORM LIGHT 50 TIMES CALL "INNER".
      LIGHT. ADD 1 TO N`,
  }) +
  program("INNER", {
    storage: "01 WIDE PIC X(2000000).",
    body: 'HEAVY. INSPECT WIDE CONVERTING "ab " TO "b a". DONE. GOBACK',
  });

describe("cbo run --profile", () => {
  it.each(["off", "eager"])("finds where the time goes, with the native tier %s", (tier) => {
    const folder = folderWith({ "a.cbl": UNEVEN });
    const flags = ["--native-tier", tier, "--profile-output", "a.cpuprofile"];
    const { status, stdout, stderr } = cbo(folder, ["run", "a.cbl", ...flags]);
    expect({ status, stdout }).toEqual({ status: 0, stdout: "0000020000\n" });
    const [, native] = /paragraph\n.* ([\d.]+)% {2}HEAVY of INNER \(a\.cbl:\d+\)\n/.exec(stderr);
    expect(Number(native) > 50).toBe(tier === "eager");

    const { nodes, samples, timeDeltas } = JSON.parse(
      fs.readFileSync(path.join(folder, "a.cpuprofile"), "utf8"),
    );
    expect(timeDeltas).toHaveLength(samples.length);
    const namesTo = (node) => {
      const parent = nodes.find(({ children }) => children.includes(node.id));
      return [...(parent ? namesTo(parent) : []), node.callFrame.functionName];
    };
    const running = nodes.filter(({ callFrame }) => callFrame.url !== "");
    const [hottest] = running.toSorted((a, b) => b.hitCount - a.hitCount);
    expect(namesTo(hottest)).toEqual(["(root)", "MAIN of OUTER", "ROUND of OUTER", "HEAVY of INNER"]);
  });

  it("still reports when the run fails, and never writes over a source", () => {
    const folder = folderWith({ "a.cbl": program("P", { body: 'CALL "NOBODY"' }) });
    const failed = cbo(folder, ["run", "a.cbl", "--profile"]);
    expect(failed).toMatchObject({ status: 1, stderr: expect.stringMatching(/NOT-FOUND[\s\S]*Profile: /) });
    expect(cbo(folder, ["run", "a.cbl", "--profile-output", "a.cbl"]).status).toBe(2);
  });
});

describe("cbo bench", () => {
  const ECHO = program("ECHOES", {
    files: 'SELECT F ASSIGN TO "in.txt" ORGANIZATION LINE SEQUENTIAL.',
    records: "FD F. 01 R PIC X(5).",
    storage: "01 L PIC X(5). 01 A PIC X(5).",
    body: `ACCEPT L ACCEPT A FROM COMMAND-LINE OPEN INPUT F READ F DISPLAY L A R
      IF L = "typed" AND A = "given" AND R = "filed" MOVE 4 TO RETURN-CODE END-IF CLOSE F GOBACK`,
  });

  it.skipIf(!hasCobc())("gives each way the same input, arguments and files", () => {
    const folder = folderWith({ "a.cbl": ECHO, keys: "typed\n", data: "filed\n" });
    const flags = ["--seconds", "0", "--json", "--input", "keys", "--file", "in.txt=data"];
    const { results, notes } = JSON.parse(cbo(folder, ["bench", "a.cbl", ...flags, "--", "given"]).stdout);
    expect(notes).toEqual([]);
    const alike = { exitStatus: 4, sameOutput: true, seconds: expect.any(Number) };
    expect(results).toMatchObject(["cbo", "cbo --interpret", "cobc -O2"].map((name) => ({ name, ...alike })));
    expect(fs.readdirSync(folder).sort()).toEqual(["a.cbl", "data", "keys"]);
  });

  it("times no program that fails", () => {
    const { status, stderr } = cbo(folderWith({ "a.cbl": ECHO }), ["bench", "a.cbl", "--no-cobc"]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/the program fails with cbo:\n.*run-time error/);
  });
});
