import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { folderWith, logFile, program } from "../api/support.ts";
import { COMMAND, cbo, start } from "./support.ts";

const running = (source) => {
  const folder = folderWith({ "a.cbl": source });
  return { folder, ...start(folder, [COMMAND, "run", "a.cbl"]) };
};

describe("the process of a run", () => {
  it.each([
    ["SIGINT", "ACCEPT LOG-STATUS"],
    ["SIGTERM", "ACCEPT LOG-STATUS"],
    ["SIGINT", "PERFORM UNTIL 1 = 2 CONTINUE END-PERFORM"],
  ])("closes its files on %s during %s", async (signal, statement) => {
    const body = `OPEN OUTPUT LOG-FILE WRITE LOG-LINE FROM "kept" DISPLAY "ready" ${statement}`;
    const { folder, child, ended, waitFor } = running(program("P", { ...logFile('"a.log"'), body }));
    await waitFor(/ready/);
    child.kill(signal);
    expect(await ended).toMatchObject({ signal, stderr: expect.not.stringMatching(/error/) });
    expect(fs.readFileSync(path.join(folder, "a.log"), "utf8")).toBe("kept\n");
  });

  it("holds a conversation, and waits at STOP with a literal", async () => {
    const body = 'DISPLAY "name? " NO ADVANCING ACCEPT L STOP "mount the tape" DISPLAY "bye " L';
    const { child, ended, waitFor } = running(program("P", { storage: "01 L PIC XXX.", body }));
    await waitFor(/name\? $/);
    child.stdin.write("Ada\n");
    await waitFor(/tape\n$/);
    child.stdin.write("\n");
    expect(await ended).toMatchObject({ status: 0, stdout: "name? mount the tape\nbye Ada\n" });
  });

  it("ends quietly when its reader goes away", async () => {
    const { child, ended, waitFor } = running(program("P", { body: 'AGAIN. DISPLAY "y" GO TO AGAIN' }));
    await waitFor(/y/);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 141, stderr: "" });
  });

  it("loses none of a long output", () => {
    const body = "PERFORM VARYING N FROM 1 BY 1 UNTIL N > 50000 DISPLAY N END-PERFORM DISPLAY WIDE";
    const storage = '01 N PIC 9(6). 01 WIDE PIC X(200000) VALUE ALL "w".';
    const { stdout } = cbo(folderWith({ "a.cbl": program("P", { storage, body }) }), ["run", "a.cbl"]);
    const numbers = Array.from({ length: 50000 }, (_, index) => `${index + 1}\n`.padStart(7, "0"));
    expect(stdout === `${numbers.join("")}${"w".repeat(200000)}\n`).toBe(true);
  });

  it("fails when its output cannot be written", () => {
    const folder = folderWith({ "a.cbl": program("P", { body: 'DISPLAY "x"' }), "out.txt": "" });
    const readOnly = fs.openSync(path.join(folder, "out.txt"), "r");
    const result = cbo(folder, ["run", "a.cbl"], { stdio: ["ignore", readOnly, "pipe"] });
    fs.closeSync(readOnly);
    expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/stdout cannot be written/) });
  });
});
