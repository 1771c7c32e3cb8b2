import { execFile, execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { realFileSystem } from "../../stdlib/files/node/index.ts";
import { start } from "../cli/support.ts";
import { ROOT } from "../support/needs.ts";
import { program, run } from "./programs.ts";
import { scratchFolder } from "./support.ts";

const CBO = path.join(ROOT, "dist/cli/cbo.js");

function folderWith(source: string): string {
  const folder = scratchFolder();
  fs.writeFileSync(path.join(folder, "main.cbl"), source);
  return folder;
}

test("two processes update one relative file, and lose no update", async () => {
  const select = "ORGANIZATION RELATIVE ACCESS RANDOM RELATIVE KEY K LOCK MODE MANUAL";
  const counters = (procedure: string) => program({ select, record: ". 01 R PIC 9(6)", procedure });
  const each = (statements: string) => `PERFORM VARYING K FROM 1 BY 1 UNTIL K > 2 ${statements} END-PERFORM`;
  const cwd = folderWith(
    counters(`OPEN I-O F PERFORM 500 TIMES ${each("READ F WITH WAIT ADD 1 TO R REWRITE R")} END-PERFORM`),
  );
  const files = realFileSystem(cwd);
  await run(counters(`OPEN OUTPUT F ${each("WRITE R FROM 0")}`), { files });
  await Promise.all(
    [1, 2].map(() => promisify(execFile)(process.execPath, [CBO, "run", "main.cbl"], { cwd })),
  );
  expect(await run(counters(`OPEN INPUT F ${each("READ F DISPLAY R")}`), { files })).toBe("001000\n001000\n");
}, 60_000);

test.each(["INDEXED RECORD KEY R-KEY", "ORGANIZATION RELATIVE"])(
  "Ctrl-C keeps the last REWRITE: %s",
  async (select) => {
    const record = ". 01 R. 05 R-KEY PIC X. 05 R-TEXT PIC XXX";
    const procedure = `OPEN OUTPUT F WRITE R FROM "Aold" CLOSE F OPEN I-O F READ F REWRITE R FROM "Anew"
    DISPLAY "ready" PERFORM FOREVER ADD 1 TO N END-PERFORM`;
    const folder = folderWith(program({ select, record, procedure }));
    const { child, ended, waitFor } = start(folder, [CBO, "run", "main.cbl"]);
    await waitFor(/ready/);
    child.kill("SIGINT");
    await ended;
    const reader = program({ select, record, procedure: "OPEN INPUT F READ F DISPLAY R" });
    expect(await run(reader, { files: realFileSystem(folder) })).toBe("Anew\n");
  },
);

const COPY_LINES = `OPEN INPUT F PERFORM UNTIL FS NOT = "00" READ F NOT AT END DISPLAY R "|" END-READ END-PERFORM`;

test.each([
  ["lines", "LINE SEQUENTIAL", "\\357\\273\\277ab\\r\\n\\ncde", "ab |\n   |\ncde|\n"],
  ["records", "", "abcdef", "abc|\ndef|\n"],
])("a program reads %s from a pipe", (_, select, input, expected) => {
  const cwd = folderWith(
    program({ select: `${select} STATUS FS`, record: ". 01 R PIC X(3)", procedure: COPY_LINES }),
  );
  const pipeline = `printf '${input}' | "$0" "$1" run main.cbl --file F=/dev/stdin`;
  expect(execFileSync("sh", ["-c", pipeline, process.execPath, CBO], { cwd, encoding: "utf8" })).toBe(
    expected,
  );
});
