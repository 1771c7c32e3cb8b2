import type { RuntimeOptions } from "../../api/index.ts";
import { runSource } from "../support/run.ts";

export interface Parts {
  readonly select: string;
  readonly record: string;
  readonly data?: string;
  readonly procedure: string;
}

/** A program with one file, F, assigned to "f.dat". It has FS, K and N to use as it likes. */
export function program({ select, record, data = "", procedure }: Parts): string {
  return `IDENTIFICATION DIVISION. PROGRAM-ID. MAIN.
ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
SELECT F ASSIGN "f.dat" ${select}.
DATA DIVISION. FILE SECTION.
FD F ${record}.
WORKING-STORAGE SECTION.
01 FS PIC XX. 01 K PIC 9(6). 01 N PIC 9(6).
${data}
PROCEDURE DIVISION.
${procedure}
STOP RUN.
`;
}

/** What the program displays. */
export async function run(source: string, options: RuntimeOptions): Promise<string> {
  return (await runSource(source, { format: "free", ...options })).output;
}
