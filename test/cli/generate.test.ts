import { describe, expect, it } from "vitest";
import { folderWith, program } from "../api/support.ts";
import { cbo } from "./support.ts";

describe("cbo generate types", () => {
  it("describes the records of a copybook", () => {
    const copybook = `
05 CODE-1 PIC X.
   88 IS-OPEN VALUE "O".
05 DIGIT REDEFINES CODE-1 PIC 9 OCCURS 1.
05 MASK PIC **/**.
05 N PIC 9.
05 ENTRIES OCCURS 0 TO 5 DEPENDING ON N.
   10 AMOUNT PIC S9V99 COMP-3.`;
    expect(
      cbo(folderWith({ "3-part.cpy": copybook }), ["generate", "types", "3-part.cpy"]).stdout,
    ).toContain(`
/** 3-PART: 17 bytes */
export interface _3Part {
  /** PIC X */
  "CODE-1": string;
  /** A condition-name of CODE-1 */
  "IS-OPEN": boolean;
  /** REDEFINES PIC 9 OCCURS 1 */
  DIGIT: (number | null)[];
  /** PIC **\\/** */
  MASK: string;
  /** PIC 9 */
  N: number;
  /** OCCURS 0 TO 5 DEPENDING ON N */
  ENTRIES: {
    /** PIC S9V99 */
    AMOUNT: Decimal;
  }[];
}
`);
  });

  it("gives records one type if they are alike, and two if only their names are", () => {
    const taking = (name, picture) =>
      program(name, { linkage: `01 R. 05 A PIC ${picture}.`, using: "R", body: "GOBACK" });
    const folder = folderWith({ "a.cbl": taking("P1", "X") + taking("P2", "X") + taking("P-3", "9") });
    const { stdout } = cbo(folder, ["generate", "types", "a.cbl"]);
    expect(stdout.replace(/\s+/g, " ")).toContain('{ P1: { R: R; }; P2: { R: R; }; "P-3": { R: R2; }; }');
    cbo(folder, ["build", "a.cbl"]);
    expect(cbo(folder, ["generate", "types", "a.cbo"]).stdout).toBe(stdout);
  });
});
