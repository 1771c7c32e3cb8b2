// The same programs and keys go to GnuCOBOL, on a pseudo-terminal, and to the headless screen.

import { describe, expect, it } from "vitest";
import { decodeKey } from "../../stdlib/screen/keys.ts";
import { hasCobc, hasScript } from "../support/needs.ts";
import { onPseudoTerminal } from "./pseudo-terminal.ts";
import { drive, reported, screenProgram } from "./support.ts";

const COBC = "cobc -x -free form.cbl && ./form 2> reported";
const COLORS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const ATTRIBUTES = {
  highlight: "isBold",
  reverseVideo: "isInverse",
  underline: "isUnderline",
  blink: "isBlink",
};

describe.skipIf(!hasCobc() || !hasScript())("as in GnuCOBOL", () => {
  it("items have their places, colours and attributes", async () => {
    const source = screenProgram({
      data: `01 N PIC S9(3)V99 VALUE -12.5. 01 X PIC X(3) VALUE "abc". 01 ROW PIC 99 VALUE 9. 01 AT-6 PIC 9(6) VALUE 12003.`,
      screens: `01 S BACKGROUND-COLOR 1 FOREGROUND-COLOR 6.
        05 VALUE "first" LINE 1 COL 3 HIGHLIGHT. 05 VALUE "next". 05 COL PLUS 3 VALUE "plus" UNDERLINE.
        05 LINE PLUS 2 PIC -ZZ9.99 FROM N FOREGROUND-COLOR 2. 05 LINE PLUS 1 COL PLUS 1 PIC S9(3)V99 FROM N.
        05 LINE ROW REVERSE-VIDEO. 10 COL 20 PIC X(5) FROM X JUSTIFIED. 10 COL MINUS 9 VALUE "minus" BLINK.
        05 LINE MINUS 2 COL 78 VALUE "wrapped" BACKGROUND-COLOR 4.`,
      procedure: `DISPLAY S DISPLAY "xxxxxxxx" AT AT-6 DISPLAY "y" AT 1205 WITH ERASE EOL
        DISPLAY X LINE 14 COL 2 WITH FOREGROUND-COLOR 5 SIZE 2 DISPLAY ALL "=" AT 1501 WITH SIZE 6
        DISPLAY "done" AT 2001 ACCEPT OMITTED.`,
    });
    const theirs = onPseudoTerminal(COBC, { "form.cbl": source });
    const ours = await drive(source);
    await theirs.shows("done");
    expect(ours.text).toBe(theirs.text());
    for (let line = 1; line <= 24; line++) {
      for (const { index } of ours.line(line).matchAll(/\S/g)) {
        const cell = theirs.cell(line, index + 1);
        // GnuCOBOL takes the terminal's own colours to be white on black.
        const { foreground = "white", background = "black", ...rest } = ours.cell(line, index + 1);
        expect({ ...rest, foreground, background }).toEqual({
          character: cell.getChars(),
          foreground: COLORS[cell.getFgColor()] ?? "white",
          background: COLORS[cell.getBgColor()] ?? "black",
          attributes: Object.keys(ATTRIBUTES).filter((name) => cell[ATTRIBUTES[name]]()),
        });
      }
    }
  });

  it("keys give their data and statuses", async () => {
    const report = `ON EXCEPTION DISPLAY "exception" UPON SYSERR END-ACCEPT DISPLAY COB-CRT-STATUS " " A B C UPON SYSERR`;
    const source = screenProgram({
      data: `01 A PIC X(4) VALUE "old". 01 B PIC 99. 01 C PIC X(3).`,
      screens: `01 S. 05 LINE 1 VALUE "ready". 05 PIC X(4) USING A. 05 LINE 2 PIC 99 TO B AUTO. 05 LINE 3 PIC XXX TO C REQUIRED.`,
      procedure: `SET ENVIRONMENT "COB_SCREEN_EXCEPTIONS" TO "Y"
        PERFORM 3 TIMES ACCEPT S ${report} END-PERFORM
        PERFORM 3 TIMES ACCEPT A AT 0501 WITH UPPER ${report} END-PERFORM.`,
    });
    const keys = ["n\t12\nx\n", "\x1bOB34\x1bOQ", "\x1b[6~", "ab\n", "c\x1bOA", "d\t"].join("");
    const theirs = onPseudoTerminal(COBC, { "form.cbl": source });
    const ours = await drive(source);
    await theirs.shows("ready");
    theirs.type(keys);
    for (let rest = keys; rest !== ""; rest = rest.slice(decodeKey(rest).length)) {
      const { key } = decodeKey(rest);
      await (key.character ? ours.type(key.character) : ours.press(key));
    }
    await expect.poll(() => theirs.read("reported").trimEnd(), { timeout: 10_000 }).toBe(reported(ours));
  });
});
