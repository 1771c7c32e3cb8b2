// The forms that sources come in, from the file to the terminal.

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { findCodePage } from "../../vm/data/code-pages.ts";
import { findEncoding, storageEncoding } from "../../vm/data/encoding.ts";
import { cbo } from "../cli/support.ts";

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "cbo-source-"));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function run(files, args = [], input = "") {
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), content);
  const sources = Object.keys(files).filter((name) => name.endsWith(".cbl"));
  return cbo(folder, ["run", ...sources, ...args], { input });
}

const programLines = (name, ...procedure) => [
  " IDENTIFICATION DIVISION.",
  ` PROGRAM-ID. ${name}.`,
  " DATA DIVISION.",
  " WORKING-STORAGE SECTION.",
  " 01  ANSWER PIC X(20).",
  " PROCEDURE DIVISION.",
  ...procedure.map((line) => `     ${line}`),
];

const fixed = (lines) => lines.map((line) => `000000${line}\r\n`).join("");

const echoing = (text) =>
  programLines(
    "ECHO",
    `DISPLAY "${text}" LENGTH OF "${text}"`,
    "ACCEPT ANSWER",
    `IF ANSWER = "${text}" DISPLAY "SAME".`,
  );

test.each([
  ["utf-8", "Café", 5],
  ["windows-1252", "Café €", 6],
  ["shift_jis", "表示金額", 8],
  ["euc-jp", "合計金額", 8],
  ["gb18030", "客户名称", 8],
])("a program in %s keeps its byte lengths, and displays and accepts UTF-8", (encoding, text, length) => {
  const files = { "main.cbl": findEncoding(encoding).encode(fixed(echoing(text))) };
  expect(run(files, [], `${text}\n`)).toEqual({ status: 0, stdout: `${text}${length}\nSAME\n`, stderr: "" });
});

test("EBCDIC cards are read in the code page of the storage", () => {
  const cards = echoing("Größe €").map((line) => `000000${line}`.padEnd(72).concat("ECHO0001"));
  const files = {
    "main.cbl": storageEncoding("windows-1252", findCodePage("cp1141")).encode(cards.join("")),
  };
  expect(run(files, ["--charset", "cp1141"], "Größe €\n")).toEqual({
    status: 0,
    stdout: "Größe €7\nSAME\n",
    stderr: "",
  });
});

test("the first literal outside ASCII settles the encoding, in whichever file it is", () => {
  const files = {
    "main.cbl": fixed(programLines("MAIN", 'CALL "ONE" CALL "TWO".')),
    "first.cbl": findEncoding("shift_jis").encode(fixed(programLines("ONE", 'DISPLAY "表示金額".'))),
    "second.cbl": findEncoding("euc-jp").encode(fixed(programLines("TWO", 'DISPLAY "合計金額".'))),
  };
  expect(run(files)).toEqual({ status: 0, stdout: "表示金額\n合計金額\n", stderr: "" });
});

test("a stray byte in a comment does not change the reading of a UTF-8 file", () => {
  const source = Buffer.from(fixed(programLines("MAIN", 'DISPLAY "Zürich, Genève, Köln".')));
  const files = { "main.cbl": Buffer.concat([Buffer.from("000000* Ren\xe9\n", "latin1"), source]) };
  expect(run(files)).toEqual({ status: 0, stdout: "Zürich, Genève, Köln\n", stderr: "" });
});

test.each(["\u3000".repeat(3), "\xa0".repeat(6)])("other kinds of space may indent a line (%#)", (indent) => {
  const lines = ["* a comment", ...programLines("MAIN", 'DISPLAY "A".')].map((line) => indent + line);
  expect(run({ "main.cbl": lines.join("\n") })).toEqual({ status: 0, stdout: "A\n", stderr: "" });
});

test("a free-format copybook of tagged names is told apart in a fixed-format program", () => {
  const lines = programLines("MAIN", "DISPLAY WS-A.").toSpliced(
    5,
    0,
    " COPY BOOK REPLACING ==:T:== BY ==WS==.",
  );
  const files = { "main.cbl": fixed(lines), "Book.CPY": '01 :T:-A PIC XX VALUE "OK".' };
  expect(run(files)).toEqual({ status: 0, stdout: "OK\n", stderr: "" });
});

test("an operand that has slipped past column 72 is pointed out, and a tag is not", () => {
  const lines = programLines("MAIN", `${'DISPLAY "A"'.padEnd(61)}ANSWER`, `${"GOBACK.".padEnd(61)}CHG0042`);
  const { stderr } = run({ "main.cbl": fixed(lines) });
  expect(stderr.match(/warning.*/g)).toEqual([
    'warning CBO1203: "ANSWER" lies past column 72 and is ignored',
  ]);
});

test("a mainframe file with packed and binary fields is read unchanged", () => {
  const source = `
IDENTIFICATION DIVISION. PROGRAM-ID. MAIN.
ENVIRONMENT DIVISION. FILE-CONTROL. SELECT SALES ASSIGN "sales.dat".
DATA DIVISION. FILE SECTION. FD SALES.
01 SALE. 05 CITY PIC X(4). 05 PRICE PIC S999V99 COMP-3. 05 UNITS PIC 99 COMP. 05 CHANGE PIC S99.
PROCEDURE DIVISION. OPEN INPUT SALES READ SALES DISPLAY CITY " " PRICE " " UNITS " " CHANGE CLOSE SALES.`;
  const files = { "main.cbl": source, "sales.dat": Buffer.from("d6a2939612345d000cf4d2", "hex") };
  expect(run(files, ["--charset", "ebcdic"]).stdout).toBe("Oslo -123.45 12 -42\n");
});

test("programs of different character sets are not linked", () => {
  run({ "called.cbl": fixed(programLines("CALLED", "GOBACK.")) });
  cbo(folder, ["build", "called.cbl", "--charset", "ebcdic"]);
  const { status, stderr } = run({ "main.cbl": fixed(programLines("MAIN", 'CALL "CALLED".')) }, [
    "called.cbo",
  ]);
  expect([status, stderr]).toEqual([1, "cbo: error: CALLED is built for cp037, and the run for ascii\n"]);
});
