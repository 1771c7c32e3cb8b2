// The routines that reach the machine: its folders and its shell.

import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { confinedFileSystem, realFileSystem, systemShell } from "../../api/node.ts";
import { scratchFolder } from "../files/support.ts";
import { runWithCobc } from "../support/cobc.ts";
import { linesOf } from "../support/language-cases.ts";
import { hasCobc } from "../support/needs.ts";
import { program, runSource } from "../support/run.ts";

const DATA = `01 HERE PIC X(200). 01 CODE-SHOWN PIC 999.
01 DETAILS. 05 FILE-SIZE PIC X(8) COMP-X. 05 FILE-DATE PIC 9(8) COMP-X. 05 FILE-TIME PIC 9(8) COMP-X.`;

/** A program that makes each call and shows its return code. */
const calling = (calls: string[], last = "") =>
  program(
    DATA,
    `${calls.map((call) => `CALL ${call}\nMOVE RETURN-CODE TO CODE-SHOWN DISPLAY CODE-SHOWN\n`).join("")}
    ${last} STOP RUN RETURNING 0.`,
  );

describe("folders and commands", () => {
  const source = calling(
    [
      '"CBL_CREATE_DIR" USING "inner"',
      '"C$MAKEDIR" USING "inner"',
      '"CBL_CHANGE_DIR" USING "absent"',
      '"CBL_CHANGE_DIR" USING "inner"',
      '"SYSTEM" USING "printf abc > made; TZ=UTC touch -t 203001021314.15 made; exit 3"',
      '"CBL_RENAME_FILE" USING "made" "../moved"',
      '"CBL_GET_CURRENT_DIR" USING BY VALUE 0 3 BY REFERENCE HERE',
      '"CBL_GET_CURRENT_DIR" USING BY VALUE 0 200 BY REFERENCE HERE',
      '"CBL_CHANGE_DIR" USING ".."',
      '"CBL_DELETE_DIR" USING "inner"',
      '"C$FILEINFO" USING "moved" DETAILS',
    ],
    "MOVE FILE-SIZE TO CODE-SHOWN DISPLAY CODE-SHOWN FILE-DATE FILE-TIME DISPLAY HERE",
  );
  const expected = (folder: string) => [
    ..."000 128 128 000 768 000 128 000 000 000 000 0032030010213141500".split(" "),
    path.join(folder, "inner"),
  ];

  test.each([realFileSystem, confinedFileSystem])("on %o", async (fileSystem) => {
    const folder = scratchFolder();
    const options = { files: fileSystem(folder), shell: systemShell, env: process.env, clock: "2030-06-01" };
    expect(linesOf((await runSource(source, options)).output)).toEqual(expected(folder));
    expect(fs.readdirSync(folder)).toEqual(["moved"]);
  });

  test.runIf(hasCobc())("in GnuCOBOL", () => {
    const folder = scratchFolder();
    const { output } = runWithCobc(folder, { name: "main.cbl", content: source }, {});
    expect(linesOf(output)).toEqual(expected(folder));
  });
});

test("a confined file system keeps the routines inside it", async () => {
  const outer = scratchFolder();
  const root = path.join(outer, "root");
  fs.mkdirSync(root);
  fs.writeFileSync(path.join(outer, "kept"), "");
  const source = calling([
    '"CBL_CHANGE_DIR" USING ".."',
    '"CBL_CREATE_DIR" USING "../other"',
    '"CBL_RENAME_FILE" USING "../kept" "taken"',
    '"CBL_DELETE_FILE" USING "../kept"',
    '"CBL_DELETE_DIR" USING "."',
  ]);
  const { output } = await runSource(source, { files: confinedFileSystem(root) });
  expect(linesOf(output)).toEqual(Array(5).fill("128"));
  expect(fs.readdirSync(outer).sort()).toEqual(["kept", "root"]);
});

test("the current folder is put back when the run ends", async () => {
  const folder = scratchFolder();
  const files = realFileSystem(folder);
  await runSource(calling(['"CBL_CREATE_DIR" USING "inner"', '"CBL_CHANGE_DIR" USING "inner"']), { files });
  expect(files.resolve("x")).toBe(path.join(folder, "x"));
});

test("files in memory have no folders to make", async () => {
  await expect(runSource(calling(['"CBL_CREATE_DIR" USING "inner"']))).rejects.toThrow("needs folders");
});

test("the shell is given the variables that the program has set", async () => {
  const given = [];
  const shell = (command, { env }) => given.push([command, env]) && 0;
  await runSource(program("", 'SET ENVIRONMENT "B" TO "2" CALL "SYSTEM" USING Z"date".'), {
    shell,
    env: { A: "1" },
  });
  expect(given).toEqual([["date", { A: "1", B: "2" }]]);
});

test("a run can be stopped while it sleeps", async () => {
  const signal = AbortSignal.timeout(50);
  await expect(runSource(program("", 'CALL "C$SLEEP" USING 3600.'), { signal })).rejects.toThrow("timeout");
});
