import { describe, expect, test } from "vitest";
import { analysed, source } from "./support.ts";

/** Each case has one fault, and must get one diagnostic. */
function expectOnly(parts, text) {
  const found = analysed(parts).diagnostics.map(({ message, hint }) =>
    hint ? `${message}; ${hint}` : message,
  );
  expect(found).toEqual([expect.stringContaining(text)]);
}

describe("data descriptions", () => {
  test.each([
    ["01 A.", "needs a PICTURE"],
    ["01 A PIC X. 02 B PIC X.", "A is a group, so it cannot have a PICTURE"],
    ["05 A PIC X. 05 B PIC X.", "must be part of a level-01 record"],
    ["01 A. 05 B PIC X. 03 C PIC X.", "level 03 does not match level 05"],
    ["88 A VALUE 1.", "must follow the item"],
    ["01 A PIC 9Z.", "PICTURE 9Z is not valid"],
    ["01 A PIC X COMP-3.", "needs a numeric PICTURE"],
    ["01 A PIC 9 COMP-1.", "takes no PICTURE"],
    ["01 A PIC X(9) COMP-X.", "at most 8"],
    ["01 A PIC 9 JUSTIFIED.", "JUSTIFIED needs"],
    ["01 A PIC S9 BLANK WHEN ZERO.", "BLANK WHEN ZERO needs"],
    ["01 A PIC 9 SIGN LEADING.", "SIGN needs"],
    ["01 A. 02 B PIC X EXTERNAL.", "EXTERNAL needs"],
    ["01 A PIC 9 VALUE -1.", "cannot be negative"],
    ["01 A PIC 9V9 VALUE 1.25.", "does not fit A"],
    ["01 A PIC XX VALUE 'ABC'.", "does not fit A"],
    ["01 A PIC 9 VALUE 'A'.", "should be a numeric literal"],
    ["01 A PIC X VALUE NULL.", "only a pointer"],
    ["01 A PIC X. 01 B PIC X. 01 C REDEFINES A PIC X.", "only B can be redefined"],
    ["01 R. 02 A PIC X. 02 B REDEFINES A PIC XX.", "B has 2 bytes, more than the 1 of A"],
    ["01 R. 02 A PIC X. 02 B PIC X. 66 C RENAMES B THRU A.", "A must not start before B"],
    ["01 R. 02 A PIC X OCCURS 2. 66 C RENAMES A.", "cannot be renamed"],
    ["01 R. 02 A PIC X OCCURS 0.", "must be at least 1"],
    [
      "01 N PIC 9. 01 R. 02 A PIC X OCCURS 1 TO 2 DEPENDING N. 02 B PIC X.",
      "B follows the variable-length table A",
    ],
    ["01 N PIC X. 01 R. 02 A PIC X OCCURS 1 TO 2 DEPENDING N.", "needs an integer item"],
    ["01 K PIC X. 01 R. 02 A PIC X OCCURS 2 ASCENDING K.", "the key K must occur once"],
    ["01 R. 02 A OCCURS 99999. 03 B PIC X(99999).", "A is larger than the limit"],
    ["01 R PIC X(99999999999999999999999).", "R is larger than the limit"],
    [[1, 2, 3, 4, 5].map((n) => `01 R${n} PIC X(250000000).`).join(" "), "pass the limit"],
    [
      Array.from({ length: 17 }, (_, n) => `${n + 1} T${n} OCCURS 1`)
        .join(". ")
        .concat(" PIC X."),
      "at most 16 deep",
    ],
    ["01 N PIC 9. 78 C VALUE N + 1.", "must be a literal"],
    ["78 C VALUE 1. 78 C VALUE 2.", "C is already declared"],
  ])("%s", (data, text) => expectOnly({ data }, text));

  test.each([
    ["SYSOTU IS OUT.", "did you mean SYSOUT?"],
    ['ALPHABET A IS "A" "B" "A".', "only once"],
    ["CLASS C IS 0.", "from 1 to 256"],
    ['CURRENCY SIGN IS "Z".', "cannot stand for the currency sign"],
  ])("%s", (names, text) => expectOnly({ names }, text));
});

describe("statements", () => {
  const data = `
    01 TOTAL PIC S9(5)V99. 01 COUNTER PIC 9. 88 DONE VALUE 9. 01 TEXT-1 PIC X(4). 01 LETTERS PIC A(4).
    01 SHOWN PIC ZZ9. 01 PLACE POINTER. 01 G1. 02 TWIN PIC X. 01 G2. 02 TWIN PIC X.
    01 T. 02 E OCCURS 3 ASCENDING K1 K2 INDEXED I. 03 K1 PIC X. 03 K2 PIC X.`;
  test.each([
    ["ADD 1 TO TOTLA. ADD 2 TO TOTLA", "TOTLA is not defined; did you mean TOTAL?"],
    ["DISPLAY TWIN", "ambiguous: it has 2 declarations; qualify it, as in TWIN OF G1"],
    ["DISPLAY K1 OF G1 (1)", "did you mean K1 OF E OF T?"],
    ["MOVE 1 TO DONE", "DONE is a condition-name, but a data item is needed"],
    ["DISPLAY E", "E takes 1 subscript, but has none"],
    ["DISPLAY TOTAL (1)", "TOTAL takes no subscripts, but has 1"],
    ["DISPLAY E (2 + 2)", "subscript 4 is outside the 1 to 3 of E"],
    ["DISPLAY E (TOTAL)", "needs an integer"],
    ["DISPLAY E (ALL)", "only in an argument of a function"],
    ["DISPLAY TEXT-1 (3:3)", "reaches past the 4 characters of TEXT-1"],
    ["DISPLAY TEXT-1 (0:1)", "at least 1"],
    ["ADD TEXT-1 TO TOTAL", "TEXT-1 is alphanumeric, but this needs a number"],
    ["ADD 1 TO SHOWN", "needs a numeric item"],
    ["COMPUTE TOTAL = MISSING * 2", "MISSING is not defined"],
    ["MOVE TOTAL TO TEXT-1", "cannot be moved to TEXT-1"],
    ["MOVE LETTERS TO TOTAL", "cannot be moved to TOTAL"],
    ["MOVE ZERO TO LETTERS", "cannot be moved to LETTERS"],
    ["MOVE PLACE TO COUNTER", "cannot be moved"],
    ["MOVE SPACES TO TOTAL", "will hold no number"],
    ["MOVE CORR G1 TO T", "no corresponding items"],
    ["IF TOTAL + 1 = TEXT-1 CONTINUE", "cannot be compared"],
    ["IF TOTAL CONTINUE", "needs a condition"],
    ["EVALUATE TOTAL ALSO COUNTER WHEN 1 CONTINUE", "has 2 subjects, but this WHEN has 1 object"],
    ["EVALUATE TRUE WHEN 1 THRU 2 CONTINUE", "cannot be matched"],
    ["SET DONE TO FALSE", "no WHEN SET TO FALSE"],
    ["SET PLACE TO COUNTER", "needs a pointer"],
    ["SET ADDRESS OF TOTAL TO PLACE", "cannot be set"],
    ["INSPECT TEXT-1 REPLACING ALL 'AB' BY 'C'", "has 1 character, but replaces 2"],
    ["SEARCH TOTAL WHEN DONE CONTINUE", "OCCURS and INDEXED BY"],
    ["SEARCH ALL E WHEN K1 (I) > 'A' CONTINUE", "for equality"],
    ["SEARCH ALL E WHEN K2 (I) = 'A' CONTINUE", "must also test K1"],
    ["FINISH-UP. PERFORM FINISH-PU", "did you mean FINISH-UP?"],
    ["A SECTION. P. EXIT. B SECTION. P. EXIT. C SECTION. GO TO P", "P is ambiguous"],
    ["P. ALTER P TO P", "cannot be altered"],
    ["EXIT PERFORM", "within an in-line PERFORM"],
    ["PERFORM VARYING COUNTER FROM 1 BY 0 UNTIL DONE CONTINUE END-PERFORM", "cannot be zero"],
    ["DISPLAY 1 UPON SYSIN", "not an output device"],
    ["SUPPRESS PRINTING", "USE BEFORE REPORTING"],
  ])("%s", (code, text) => expectOnly({ data, code: `${code}.` }, text));

  test("a parameter must be a LINKAGE record", () =>
    expectOnly({ data, using: "USING TOTAL" }, "LINKAGE SECTION"));

  test("one run finds the errors of every operand and nested statement, and no others", () => {
    const code = "IF ONE = TWO MOVE BROKEN TO THREE TOTAL ADD BROKEN TO TOTAL ELSE PERFORM FOUR.";
    const { diagnostics } = analysed({ data: `${data} 01 BROKEN PIC 9Q.`, code });
    expect(diagnostics.map(({ code }) => code)).toEqual([
      "CBO3303",
      "CBO3001",
      "CBO3001",
      "CBO3001",
      "CBO4301",
    ]);
  });

  test("a container's item is seen only if it is GLOBAL", () => {
    const inner =
      "IDENTIFICATION DIVISION. PROGRAM-ID. INNER. PROCEDURE DIVISION. DISPLAY A B. END PROGRAM INNER.";
    const outer = source({ data: "01 A PIC X GLOBAL. 01 B PIC X.", code: "GOBACK." });
    expectOnly(`${outer}${inner} END PROGRAM SAMPLE.`, "SAMPLE declares it, but not as GLOBAL");
  });
});

describe("files", () => {
  test.each([
    ["", "FD F. 01 R PIC X.", "has no SELECT"],
    ['SELECT F ASSIGN "f".', "", "has no FD or SD"],
    ['SELECT F ASSIGN "f".', "FD F.", "no record description"],
    ['SELECT F ASSIGN "f" INDEXED.', "FD F. 01 R PIC X.", "needs a RECORD KEY"],
    ['SELECT F ASSIGN "f" INDEXED RECORD KEY W.', "FD F. 01 R PIC X.", "must lie in a record of F"],
    ['SELECT F ASSIGN "f" ACCESS RANDOM.', "FD F. 01 R PIC X.", "must be relative or indexed"],
    ['SELECT F ASSIGN "f" STATUS W.', "FD F. 01 R PIC X.", "two characters"],
    ['SELECT F ASSIGN "f".', "FD F RECORD 1. 01 R PIC XX.", "is raised to match"],
  ])("%s %s", (select, files, text) =>
    expectOnly({ select, files, data: "01 W PIC X.", code: "OPEN INPUT F." }, text),
  );

  const select = 'SELECT S ASSIGN "s". SELECT X ASSIGN "x" INDEXED RECORD KEY K. SELECT WORK ASSIGN "w".';
  const files = "FD S. 01 SR PIC X. FD X. 01 XR. 02 K PIC X. 02 V PIC X. SD WORK. 01 WR PIC X.";
  test.each([
    ["WRITE K", "K is not a record of a file"],
    ["WRITE XR AFTER 1", "for ADVANCING, the file X must be sequential"],
    ["WRITE SR AT EOP CONTINUE", "LINAGE"],
    ["DELETE S", "must be relative or indexed"],
    ["START X KEY > V", "V is not a key of X"],
    ["OPEN INPUT WORK", "is a sort file"],
    ["RELEASE SR", "is not a sort file"],
    ["SORT WORK ASCENDING SR USING S GIVING S", "must lie in a record of WORK"],
    ["MERGE WORK ASCENDING WR USING S GIVING S", "two or more files"],
  ])("%s", (code, text) => expectOnly({ select, files, code: `${code}.` }, text));
});

describe("reports", () => {
  const field = "COLUMN 1 PIC 9 SOURCE N";
  test.each([
    [`. 01 LINE PLUS 1 ${field}.`, "needs a TYPE"],
    [`. 01 TYPE DE LINE 3 ${field}.`, "no PAGE clause"],
    ["PAGE 9 FIRST DETAIL 5 LAST DETAIL 4.", "in that order"],
    [`PAGE 9 LAST DETAIL 4. 01 TYPE DE LINE 5 ${field}.`, "its region ends at line 4"],
    [`. 01 TYPE CF N LINE PLUS 1 ${field}.`, "not in the CONTROL clause"],
    [". 01 TYPE DE LINE PLUS 1 COLUMN 1 PIC 9.", "exactly one of SOURCE, SUM and VALUE"],
    [". 01 TYPE DE LINE PLUS 1 COLUMN 1 PIC 9 SUM N.", "of a control footing"],
    [`. 01 TYPE DE ${field}.`, "COLUMN needs a LINE"],
  ])("RD R %s", (report, text) => {
    expectOnly(
      {
        select: 'SELECT F ASSIGN "f".',
        files: "FD F REPORT R.",
        data: `01 N PIC 9. REPORT SECTION. RD R ${report}`,
      },
      text,
    );
  });
});

describe("communication", () => {
  const data = "01 M PIC X. COMMUNICATION SECTION. CD IN-CD FOR INPUT STATUS KEY IS S. CD OUT-CD FOR OUTPUT.";
  test.each([
    ["SEND IN-CD FROM M", "IN-CD is a CD for INPUT, but this needs one for OUTPUT or I-O"],
    ["RECEIVE OUT-CD MESSAGE INTO M", "needs one for INPUT or I-O"],
    ["ENABLE OUTPUT IN-CD", "needs one for OUTPUT"],
  ])("%s", (code, text) => expectOnly({ data, code: `${code}.` }, text));

  test("an input CD has the standard's 87 characters", () => {
    expect(analysed({ data }).item("S")).toMatchObject({ offset: 79, size: 2, area: { size: 87 } });
    expectOnly({ data: "COMMUNICATION SECTION. CD C FOR INPUT. 01 R PIC X(80)." }, "must have 87 bytes");
  });
});

describe("files and reports", () => {
  const report = (entries) => ({
    select: 'SELECT F ASSIGN "f".',
    files: "FD F REPORT R.",
    data: `01 N PIC 9. REPORT SECTION. RD R. 01 TYPE DETAIL LINE PLUS 1. ${entries}`,
  });
  const coded = (clauses, record) => ({
    names: "ALPHABET E IS EBCDIC.",
    select: `SELECT F ASSIGN "f" ${clauses}.`,
    files: `FD F CODE-SET E. 01 R. ${record}`,
  });

  test.each([
    [report("02 COLUMN 1 PIC 9 SOURCE N OCCURS 2."), "OCCURS needs STEP"],
    [report("02 COLUMNS 1 3 PIC 9 SOURCE N OCCURS 2 STEP 9."), "only one of OCCURS, LINE and COLUMN"],
    [report("02 OCCURS 999. 03 PIC 9 SOURCE N OCCURS 999."), "over 10000 entries"],
    [report("02 COLUMN 1. 03 PIC 9 SOURCE N."), "COLUMN needs an elementary item"],
    [report("02 COLUMN 1 PIC X SOURCE N + 1."), "a number"],
    [coded("RELATIVE", "02 T PIC X."), "has a CODE-SET, so it must be sequential"],
    [coded("", "02 T PIC XX. 02 P REDEFINES T PIC 999 COMP-3."), "the part of T that is also the number P"],
  ])("%#: %j", expectOnly);

  test("ALL and several characters for a number is obsolete in COBOL-85", () => {
    const parts = { data: "01 N PIC 999.", code: 'MOVE ALL "12" TO N MOVE ALL "1" TO N.' };
    expect(analysed(parts).diagnostics).toEqual([]);
    expect(analysed(parts, "cobol85").diagnostics).toMatchObject([{ code: "CBO2003" }]);
  });
});
