import { describe, expect, test } from "vitest";
import { hasCobc } from "../support/needs.ts";
import { runSource } from "../support/run.ts";
import { runWithCobc, source } from "./support.ts";

/** Generates 23 details, and displays the file that they make. */
function reporting(report) {
  return source({
    select: 'SELECT F ASSIGN "report". SELECT BACK ASSIGN "report" LINE SEQUENTIAL.',
    files: "FD F REPORT IS R. FD BACK. 01 TEXT-LINE PIC X(30).",
    data: `01 N PIC 99. 01 TENS PIC 9. 01 AMOUNT PIC 99V99.\nREPORT SECTION.\n${report}`,
    code: `OPEN OUTPUT F INITIATE R
      PERFORM VARYING N FROM 1 BY 1 UNTIL N > 23
        COMPUTE TENS = N / 10 COMPUTE AMOUNT = N * 1.25 GENERATE ROW
      END-PERFORM
      TERMINATE R CLOSE F OPEN INPUT BACK
      PERFORM FOREVER READ BACK AT END EXIT PERFORM END-READ DISPLAY TEXT-LINE END-PERFORM
      CLOSE BACK STOP RUN.`,
  });
}

const ROW = "02 COLUMN 3 PIC Z9 SOURCE N. 02 COLUMN 8 PIC $$9.99 SOURCE AMOUNT.";
const TITLE = '02 COLUMN 1 PIC X(4) VALUE "PAGE". 02 COLUMN 6 PIC 9 SOURCE PAGE-COUNTER.';

// GnuCOBOL 3.1 departs from the standard in other layouts, so those are in test/language/reports.
describe.runIf(hasCobc())("pages are those of cobc", () => {
  test.each([
    ["with no PAGE clause", `RD R. 01 ROW TYPE DE LINE PLUS 1. ${ROW}`],
    [
      "with a page heading",
      `RD R PAGE 12 HEADING 1 FIRST DETAIL 3 LAST DETAIL 10.
       01 TYPE PH LINE 1. ${TITLE} 01 ROW TYPE DE LINE PLUS 1. ${ROW}`,
    ],
    [
      "with double spacing down to the last line",
      `RD R PAGE 12 HEADING 1 FIRST DETAIL 4 LAST DETAIL 12.
       01 TYPE PH LINE 1. ${TITLE} 01 ROW TYPE DE LINE PLUS 2. ${ROW}`,
    ],
    [
      "with control breaks and sums",
      `RD R CONTROLS FINAL TENS PAGE 60 HEADING 1 FIRST DETAIL 3 LAST DETAIL 50 FOOTING 55.
       01 TYPE PH LINE 1. ${TITLE}
       01 TYPE CH TENS LINE PLUS 1. 02 COLUMN 1 PIC 9 SOURCE TENS.
       01 ROW TYPE DE LINE PLUS 1. ${ROW}
       01 TYPE CF TENS LINE PLUS 1. 02 COLUMN 1 PIC 9 SOURCE TENS. 02 PART COLUMN 7 PIC $$$9.99 SUM AMOUNT.
       01 TYPE CF FINAL LINE PLUS 2. 02 COLUMN 7 PIC $$$9.99 SUM PART.`,
    ],
  ])("%s", async (_, report) => {
    const { output } = await runSource(reporting(report), { format: "free" });
    expect(output).toContain("$28.75");
    expect(output).toBe(runWithCobc(reporting(report)));
  });
});

test("in other dialects every page has its full length", async () => {
  const report = `RD R PAGE 12 LAST DETAIL 10. 01 ROW TYPE DE LINE PLUS 1. ${ROW}`;
  const { output } = await runSource(reporting(report), { format: "free", dialect: "cobol85" });
  expect(output.match(/\n/g)).toHaveLength(36);
});
