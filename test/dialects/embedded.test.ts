import { expect, test } from "vitest";
import { check, compile } from "../../api/index.ts";
import { Diagnostics } from "../../compiler/diagnostics/index.ts";
import { analyse } from "../../compiler/semantics/analyse.ts";
import { settingsOf } from "../../compiler/settings.ts";
import { parse } from "../../compiler/syntax/parse.ts";
import { program } from "../support/run.ts";

const copybooks = { ACCOUNT: "01 ACCOUNT. 05 BALANCE PIC S9(7)V99 COMP-3. 05 BALANCE-KNOWN PIC S9(4) COMP." };

const SQL = program(
  `EXEC SQL INCLUDE SQLCA END-EXEC.
   EXEC SQL INCLUDE ACCOUNT END-EXEC.
   EXEC SQL DECLARE OPEN-ONES CURSOR FOR SELECT A.ID FROM ACCOUNTS A END-EXEC.
   01 WANTED PIC X(8).`,
  `IF WANTED NOT = SPACES
     EXEC SQL SELECT BALANCE INTO :ACCOUNT.BALANCE:BALANCE-KNOWN FROM ACCOUNTS
       WHERE ID = :WANTED AND CUT-OFF < '12:NOON'
     END-EXEC
   ELSE
     EXEC SQL OPEN OPEN-ONES END-EXEC
   END-IF
   IF SQLCODE = 100 DISPLAY SQLERRD (3) END-IF.`,
);

const CICS = program(
  "01 RESPONSE PIC S9(8) COMP.",
  `IF EIBCALEN = 0 EXEC CICS SEND TEXT FROM('NO.') RESP(RESPONSE) END-EXEC END-IF
   EVALUATE RESPONSE WHEN DFHRESP(NORMAL) EXEC CICS RETURN END-EXEC END-EVALUATE.`,
);

const DLI = program("", "EXEC DLI GU SEGMENT(ROOT) END-EXEC DISPLAY DIBSTAT.");

test.each([
  ["SQL", SQL],
  ["CICS", CICS],
  ["DLI", DLI],
])("a program with EXEC %s can be checked, but not built", (language, source) => {
  expect(check(source, { copybooks })).toEqual([]);
  expect(() => compile(source, { copybooks })).toThrow(`EXEC ${language} can be checked, but not built`);
});

test("the blocks are kept, with their host variables", () => {
  const diagnostics = new Diagnostics();
  const settings = settingsOf({});
  const findCopybook = (name) => ({ name, content: copybooks[name] });
  const { programs } = parse({ name: "main.cbl", content: SQL }, { ...settings, findCopybook }, diagnostics);
  const [model] = analyse(programs, settings, diagnostics);
  expect(model.embedded.map(({ text }) => text.split(" ")[0])).toEqual([
    "INCLUDE",
    "DECLARE",
    "SELECT",
    "OPEN",
  ]);
  const [[{ branches }]] = model.sections[0].paragraphs[0].sentences;
  expect(branches[0].statements[0].hostVariables.map(({ name }) => name)).toEqual([
    "BALANCE",
    "BALANCE-KNOWN",
    "WANTED",
  ]);
});

test.each([
  ["EXEC SQL DELETE FROM T WHERE A = :MISSING END-EXEC.", "MISSING is not defined"],
  ["EXEC SQL COMMIT.", "this EXEC has no END-EXEC"],
  ["DISPLAY SQLCODE.", "SQLCODE is not defined"],
])("%s is an error", (procedure, message) => {
  expect(check(program("", procedure))).toMatchObject([{ message }]);
});
