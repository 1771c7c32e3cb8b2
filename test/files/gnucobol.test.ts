// The same program, run by cbo and built by cobc, must write the same bytes and read the same records.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { realFileSystem } from "../../stdlib/files/node/index.ts";
import { hasCobc } from "../support/needs.ts";
import { type Parts, program, run } from "./programs.ts";
import { scratchFolder } from "./support.ts";

type Environment = Record<string, string>;

function buildWithCobc(source: string) {
  const folder = scratchFolder();
  fs.writeFileSync(path.join(folder, "main.cbl"), source);
  execFileSync("cobc", ["-x", "-free", "-w", "main.cbl"], { cwd: folder });
  return (cwd: string, env: Environment) =>
    execFileSync(path.join(folder, "main"), { cwd, env: { ...process.env, ...env }, encoding: "utf8" });
}

const runWithCbo = (source: string) => (folder: string, env: Environment) =>
  run(source, { files: realFileSystem(folder), env });

const content = (folder: string) => fs.readFileSync(path.join(folder, "f.dat"), "latin1");

const WRITE_OR_READ = (write: string) => `
ACCEPT STEP FROM ENVIRONMENT "STEP"
IF STEP = "WRITE"
  OPEN OUTPUT F
  PERFORM VARYING I FROM 1 BY 1 UNTIL I > 30000
    MOVE SPACES TO R
    MOVE I TO R-NUMBER R-BINARY
    ${write}
  END-PERFORM
ELSE
  OPEN INPUT F
  PERFORM UNTIL FS NOT = "00"
    MOVE SPACES TO R
    READ F NEXT
    IF FS = "00"
      COMPUTE TOTAL = FUNCTION MOD(TOTAL * 31 + R-NUMBER + K + N + FUNCTION ORD(R(8:1)), 999999937)
    END-IF
  END-PERFORM
  DISPLAY FS " " TOTAL
END-IF
CLOSE F`;

const RECORD = "01 R. 05 R-NUMBER PIC 9(5). 05 R-BINARY PIC 9(4) COMP-5. 05 FILLER PIC X(23)";
const VARYING = `RECORD VARYING 8 TO 30 DEPENDING ON N. ${RECORD}`;
const WRITE_VARYING = "COMPUTE N = 8 + FUNCTION MOD(I, 23) WRITE R";

const EXCHANGES: [string, string, string, string, Environment[]][] = [
  ["fixed", "", `. ${RECORD}`, "WRITE R", [{}]],
  [
    "variable",
    "",
    VARYING,
    WRITE_VARYING,
    [{}, ...["1", "2", "3"].map((COB_VARSEQ_FORMAT) => ({ COB_VARSEQ_FORMAT }))],
  ],
  ["line", "LINE SEQUENTIAL", `. ${RECORD}`, 'MOVE " X" TO R(6:2) WRITE R', [{}, { COB_LS_FIXED: "1" }]],
  ["escaped line", "LINE SEQUENTIAL", `. ${RECORD}`, "WRITE R", [{ COB_LS_NULLS: "1" }]],
  [
    "relative",
    "ORGANIZATION RELATIVE ACCESS DYNAMIC RELATIVE KEY K",
    VARYING,
    `COMPUTE K = FUNCTION MOD(I * 7, 40009) ${WRITE_VARYING}`,
    [{}],
  ],
];

/** Each way of advancing, many times over and in a scattered order. */
const PRINTING = (after: string) => `
OPEN OUTPUT F
PERFORM VARYING N FROM 1 BY 1 UNTIL N > 400
  MOVE N TO R
  COMPUTE K = FUNCTION MOD(N * N, 7)
  EVALUATE FUNCTION MOD(N * N * N + N, 23)
    WHEN 0 WRITE R AFTER PAGE
    WHEN 2 WRITE R BEFORE PAGE
    WHEN 3 THRU 9 WRITE R AFTER K LINES ${after}
    WHEN 10 THRU 15 WRITE R BEFORE K LINES ${after}
    WHEN OTHER WRITE R ${after}
  END-EVALUATE
END-PERFORM
WRITE R AFTER 1
CLOSE F`;

const AT_PAGE_END = 'END-OF-PAGE MOVE LINAGE-COUNTER TO K DISPLAY N " " K END-WRITE';

const PAGES: [string, Parts][] = [
  ["a sequential file", { select: "", record: ". 01 R PIC X(9)", procedure: PRINTING("") }],
  ["a line file", { select: "LINE SEQUENTIAL", record: ". 01 R PIC X(9)", procedure: PRINTING("") }],
  ["LINAGE", { select: "", record: "LINAGE 9. 01 R PIC X(9)", procedure: PRINTING(AT_PAGE_END) }],
  [
    "LINAGE with margins",
    {
      select: "",
      record: "LINAGE 12 FOOTING 9 TOP 2 BOTTOM 3. 01 R PIC X(9)",
      procedure: PRINTING(AT_PAGE_END),
    },
  ],
];

describe.skipIf(!hasCobc())("with GnuCOBOL", () => {
  test.each(EXCHANGES)("%s files are exchanged both ways", async (_, select, record, write, environments) => {
    const data = "01 STEP PIC X(5). 01 I PIC 9(5). 01 TOTAL PIC 9(9).";
    const source = program({ select: `${select} STATUS FS`, record, data, procedure: WRITE_OR_READ(write) });
    const [cobc, cbo] = [buildWithCobc(source), runWithCbo(source)];
    for (const env of environments) {
      const [theirs, ours] = [scratchFolder(), scratchFolder()];
      cobc(theirs, { ...env, STEP: "WRITE" });
      await cbo(ours, { ...env, STEP: "WRITE" });
      expect(content(ours) === content(theirs)).toBe(true);
      const expected = cobc(ours, env);
      expect(expected).toMatch(/^10 0*[1-9]/);
      expect(await cbo(theirs, env)).toBe(expected);
    }
  });

  test.each(PAGES)("%s is printed alike", async (_, parts) => {
    const source = program(parts);
    const [theirs, ours] = [scratchFolder(), scratchFolder()];
    expect(await runWithCbo(source)(ours, {})).toBe(buildWithCobc(source)(theirs, {}));
    expect(content(ours)).toBe(content(theirs));
  });
});
