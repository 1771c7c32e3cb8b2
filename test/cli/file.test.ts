import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { Table } from "../../cli/file/columns.ts";
import { readCsv } from "../../cli/file/csv-input.ts";
import { describeFile } from "../../cli/file/describe.ts";
import { dump } from "../../cli/file/dump.ts";
import { readJsonLines } from "../../cli/file/json-lines.ts";
import { load } from "../../cli/file/load.ts";
import { progressLine } from "../../cli/file/progress.ts";
import { TextInput } from "../../cli/file/text-input.ts";
import { scratchFolder } from "../indexed/support.ts";
import { hasCobc } from "../support/needs.ts";
import { cbo } from "./support.ts";

const folder = scratchFolder();
const at = (name) => path.join(folder, name);
const write = (name, content) => fs.writeFileSync(at(name), content);
const file = (line) => cbo(folder, ["file", ...line.split(" ")]);
const indented = (text) => text.replace(/^ */gm, "       ");

const CUSTOMER = indented(`01 CUSTOMER.
  05 C-ID PIC 9(4).
  05 C-NAME PIC X(12).
  05 C-BALANCE PIC S9(17)V99 COMP-3.
  05 FILLER PIC XX.
`);
const CSV = 'C-ID,C-NAME,C-BALANCE\n1,"Lee, Ann",-1234.50\n2,Zoë,99999999999999999.99\n';
const PROGRAM = indented(`IDENTIFICATION DIVISION. PROGRAM-ID. LISTING.
  ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
  SELECT CUSTOMERS ASSIGN "by-program.idx" INDEXED
  RECORD KEY C-ID ALTERNATE KEY C-NAME DUPLICATES.
  DATA DIVISION. FILE SECTION. FD CUSTOMERS. COPY customer.
  PROCEDURE DIVISION.
  OPEN INPUT CUSTOMERS READ CUSTOMERS DISPLAY C-ID C-NAME
  CLOSE CUSTOMERS.
`);

beforeAll(() => {
  write("customer.cpy", CUSTOMER);
  write("customers.csv", CSV);
  write("listing.cbl", PROGRAM);
});

describe("the command", () => {
  test("loads, describes and dumps an indexed file", () => {
    const keys = "--key C-ID --alternate-key 5:3+C-ID,duplicates";
    expect(file(`load customers.csv c.idx --copybook customer.cpy ${keys}`)).toEqual({
      status: 0,
      stdout: "2 records loaded into c.idx\n",
      stderr: "",
    });
    expect(file("info c.idx").stdout.split(/\n/).slice(0, 5)).toEqual([
      "Organisation:  indexed",
      "Record length: 28 bytes",
      "Prime key:     1:4",
      "Alternate key: 5:3+1:4 with duplicates",
      "Records:       2",
    ]);
    expect(file("dump c.idx --copybook customer.cpy").stdout).toBe(CSV);
  });

  test("takes a file's layout from a program, which can then open it", () => {
    expect(file("load customers.csv by-program.idx --program listing.cbl").status).toBe(0);
    expect(cbo(folder, ["run", "listing.cbl"]).stdout).toBe("0001Lee, Ann    \n");
  });

  test.each([
    ["CODE-SET", "FD F CODE-SET E", ""],
    ["--code-page", "FD F", " --code-page cp037"],
  ])("converts a program's EBCDIC file by %s", (_, entry, option) => {
    const source = `IDENTIFICATION DIVISION. PROGRAM-ID. CODED.
      ENVIRONMENT DIVISION. CONFIGURATION SECTION.
      SPECIAL-NAMES. ALPHABET E IS EBCDIC.
      INPUT-OUTPUT SECTION. FILE-CONTROL. SELECT F ASSIGN "f".
      DATA DIVISION. FILE SECTION. ${entry}.
      01 R. 05 T PIC X. 05 Z PIC S9. 05 P PIC S9 COMP-3.\n`;
    const rows = "T,Z,P\nA,-1,2\n";
    write("coded.cbl", indented(source));
    write("coded.csv", rows);
    file(`load coded.csv coded.dat --replace --program coded.cbl${option}`);
    expect(fs.readFileSync(at("coded.dat"), "hex")).toBe("c1d12c");
    expect(file(`dump coded.dat --program coded.cbl${option}`).stdout).toBe(rows);
  });

  test("leaves the target as it was after a bad row", () => {
    const options = "--copybook customer.cpy --key C-ID";
    file(`load customers.csv kept.idx ${options}`);
    write("more.csv", "C-ID,C-NAME,C-BALANCE\n3,New,1\n\n1,Again,2\n");
    const names = () => fs.readdirSync(folder).filter((name) => name !== "kept.idx-lock");
    const before = [fs.readFileSync(at("kept.idx")), names()];
    expect(file(`load more.csv kept.idx ${options}`).status).toBe(2);
    expect(file(`load more.csv kept.idx ${options} --append`)).toMatchObject({
      status: 1,
      stderr: "cbo: error: more.csv, line 4: a record with that key exists already\n",
    });
    expect([fs.readFileSync(at("kept.idx")), names()]).toEqual(before);
  });

  test("shows how a .cbo was built", () => {
    cbo(folder, ["build", "listing.cbl", "--dialect", "ibm", "-o", "listing.cbo"]);
    expect(file("info listing.cbo").stdout).toMatch(
      /^Compiler: +cbo \d.*\nPrograms: +LISTING\nDialect: +ibm\n/,
    );
  });

  test.each([
    ["info nothing", "nothing: no such file or directory"],
    ["load customers.csv no/such.dat --copybook customer.cpy", "its folder does not exist"],
    ["load customer.cpy x.dat --record-length 7", "looks like lines of text"],
    ["load customer.cpy x.dat --record-length 1000 --as flat", "record 1: the last record has only"],
    ["load customer.cpy x.dat --record-length 7 --as lines", "line 1: a line of 19 bytes"],
    ["load customers.csv x.dat --copybook customer.cpy --key NO-SUCH", "neither POSITION:LENGTH nor an item"],
  ])("refuses %s", (line, message) => {
    expect(file(line).stderr).toContain(message);
    expect(fs.existsSync(at("x.dat"))).toBe(false);
  });

  test.skipIf(!hasCobc())("keeps the numbers and lengths in a relative file of GnuCOBOL's", () => {
    const source = `IDENTIFICATION DIVISION. PROGRAM-ID. SLOTS.
      ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
      SELECT F ASSIGN "slots.rel" RELATIVE ACCESS RANDOM
      RELATIVE KEY N.
      DATA DIVISION. FILE SECTION.
      FD F RECORD VARYING 1 TO 5 DEPENDING ON L. 01 R PIC X(5).
      WORKING-STORAGE SECTION. 01 N PIC 9. 01 L PIC 9.
      PROCEDURE DIVISION. OPEN OUTPUT F
      MOVE 3 TO N L WRITE R FROM "abc"
      MOVE 5 TO N L WRITE R FROM "de" CLOSE F.\n`;
    write("slots.cbl", indented(source));
    expect(spawnSync("cobc", ["-xj", "slots.cbl"], { cwd: folder }).status).toBe(0);
    const rows = "#number,#length,R\n3,3,abc\n5,5,de\n";
    write("slots.csv", rows);
    file("load slots.csv again.rel --program slots.cbl");
    for (const name of ["slots.rel", "again.rel"])
      expect(file(`dump ${name} --program slots.cbl`).stdout).toBe(rows);
  });

  test("draws its progress", () => {
    expect(progressLine(12_000, 0.5)).toBe(`[${"#".repeat(15)}${"-".repeat(15)}]  50%  12,000 records`);
  });
});

describe("reading", () => {
  /** The cells of each record, after the input has been turned into records. */
  async function read(content, flags = {}) {
    write("input", content);
    const table = new Table(await describeFile(at("none"), { copybook: at("customer.cpy") }));
    const input = new TextInput(at("input"), flags.textEncoding);
    const rows = [];
    for await (const record of flags.json ? readJsonLines(input, table) : readCsv(input, table, flags)) {
      rows.push(table.cellsOf(record).slice(0, 3));
    }
    return rows;
  }

  const HEADER = "C-ID,C-NAME,C-BALANCE\n";
  const ONE = `${HEADER}7,Zoë,-1234.50\n`;

  test.each([
    ["a byte-order mark and CRLF", `\ufeff${ONE.replaceAll("\n", "\r\n")}\x1a`, {}],
    ["UTF-16 and tabs", Buffer.from(`\ufeff${ONE.replaceAll(",", "\t")}`, "utf16le"), {}],
    ["a code page", Buffer.from(ONE, "latin1"), { textEncoding: "windows-1252" }],
    ["semicolons and decimal commas", "c_balance;C ID;c-name;\n-1.234,5;7;Zoë;", {}],
    ["a title and empty rows", `Customers, "March\n,,\n${HEADER}\n7, Zoë ,"(1,234.50)"\n,,\n`, {}],
    [
      "a column to ignore",
      "C-ID,Remarks,C-NAME,C-BALANCE\n7,late,Zoë,-1234.5",
      { ignoreColumn: ["remarks"] },
    ],
    ["no header", "7|Zoë|1 234,50-", { header: false }],
    ["JSON Lines", '\n{"c_id": 7, "C-NAME": "Zoë", "C-BALANCE": -1234.5}\r\n', { json: true }],
  ])("takes %s", async (_, content, flags) => {
    expect(await read(content, flags)).toEqual([[7, "Zoë", "-1234.50"]]);
  });

  test("keeps every digit of a JSON number", async () => {
    const line = '{"C-ID":1,"C-NAME":"1.0,","C-BALANCE":12345678901234567.89}';
    expect(await read(line, { json: true })).toEqual([[1, "1.0,", "12345678901234567.89"]]);
  });

  test.each([
    [Buffer.from(ONE, "latin1"), "line 2: it is not utf-8; name its encoding with --text-encoding"],
    [`${HEADER}1,a,"1,234"`, 'line 2: C-BALANCE: "1,234" may be 1234 or 1.234; give --decimal'],
    [`${HEADER}1,a,1.5\n2,b,"1,5"`, 'line 3: C-BALANCE: "1,5" is not a number where the decimal mark is "."'],
    [`${HEADER}1,"a\nb",1\n2,b,1.005`, "line 4: C-BALANCE: "],
    [`${HEADER}1,a,1.23457E+11`, "has been rounded by a spreadsheet"],
    [`${HEADER}1,a name that is too long,1`, "line 2: C-NAME: "],
    [`${HEADER}1,a,1,5`, 'cell 4, "5", is under no heading'],
    [`${HEADER}1,a`, "it has 2 of the 3 cells"],
    [`${HEADER}1,a,1\n2,"b,1\n`, "line 3: a quotation mark is never closed"],
    ["C-ID,C-NAME,C-BALANSE\n", 'line 1: the column "C-BALANSE" is no item'],
    ["1,a,1\n", "no line names the columns"],
  ])("refuses CSV, and says why: %#", async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

describe("a dump", () => {
  const ORDER = indented(`01 AN-ORDER.
    05 NOTE-TEXT PIC X(6).
    05 NOTE-NUMBER REDEFINES NOTE-TEXT PIC 9(6).
    05 FILLER PIC X.
    05 BUYER. 10 CODE-NAME PIC XX.
    05 SELLER. 10 CODE-NAME PIC XX.
    05 LINE-COUNT PIC 9 COMP.
    05 ITEM OCCURS 0 TO 2 DEPENDING ON LINE-COUNT.
    10 PRICE PIC 9V9.
  `);
  const texts = ["=1+1", "'=A1", "'", "-", "@x", ' "a,', 'X"41"', "\xff\x00", "a\nb", "", "12", " +"];
  const text = (length) => fc.constantFrom(...texts).map((value) => value.padEnd(length).slice(0, length));
  const record = fc
    .tuple(
      text(6),
      text(1),
      text(2),
      text(2),
      fc.constantFrom("\x00", "\x02", "\x7f"),
      fc.array(text(2), { maxLength: 2 }),
    )
    .map((parts) => Buffer.from(parts.flat().join(""), "latin1"));

  test.each(["csv", "tsv", "jsonl", "dat"])("to .%s loads back to the same bytes", async (extension) => {
    write("order.cpy", ORDER);
    const records = fc.sample(record, { seed: 1985, numRuns: 300 });
    const data = Buffer.concat(records.flatMap((bytes) => [Buffer.of(0, bytes.length, 0, 0), bytes]));
    const flags = { copybook: at("order.cpy"), replace: true };
    write("orders", data);
    await dump(at("orders"), at(`orders.${extension}`), flags);
    await load(at(`orders.${extension}`), at("again"), flags);
    expect(fs.readFileSync(at("again")).equals(data)).toBe(true);
    if (extension === "csv")
      expect(fs.readFileSync(at("orders.csv"), "utf8")).not.toMatch(/(^|,)"? *[-=+@]/m);
  });
});
