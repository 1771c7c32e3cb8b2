import { expect, test } from "vitest";
import { cards, cleanStatements, displayed, parseFile, program } from "../syntax/parsing.ts";

const CLEAN = cards('*    A comment with an " in it', '     DISPLAY "A  B"', "     DISPLAY 1.");
const eachLine = (change) => CLEAN.replace(/^.+$/gm, change);

test.each([
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["no last line end", CLEAN.trimEnd()],
  ["a DOS end-of-file byte", `${CLEAN}\x1a`],
  ["form feeds", eachLine((line) => `\f${line}`)],
  ["tabs", CLEAN.replace(/^ {7,8}/gm, "\t")],
  ["lower case", CLEAN.replace(/[A-Z]{2,}/g, (word) => word.toLowerCase())],
  ["sequence numbers", eachLine((line) => `000100${line.slice(6)}`)],
  ["change marks in the sequence area", eachLine((line) => `CHG#01${line.slice(6)}`)],
  ["tags in columns 73 to 80", eachLine((line) => `${line.padEnd(72)}PAY'0010`)],
  ["bare cards", eachLine((line) => line.padEnd(80)).replaceAll("\n", "")],
  ["page ejects", CLEAN.replace("*", "/").replace("\n", "\n           EJECT\n")],
  ["debugging lines", CLEAN.replace("*", "D")],
  ["free format", CLEAN.replace("*", "*>").replace(/^ +/gm, "")],
  ["free format, indented", CLEAN.replace("*", "*>").replace(/^ +/gm, "    ")],
  ["floating comments", eachLine((line) => `${line} *> it's "odd`)],
])("%s", (_, source) => {
  expect(displayed(source)).toEqual(['"A  B"', "1"]);
});

test("a continued literal runs to column 72", () => {
  const [text] = displayed(cards('     DISPLAY "AB', "*    between", '-    "CD".'));
  expect(text).toBe(`"${"AB".padEnd(52)}CD"`);
});

test("words, numbers and doubled quotation marks can be split", () => {
  const upToMargin = `     DISPLAY "${"X".repeat(51)}"`;
  expect(displayed(cards("     DISP", "-        LAY 12", "-    .5", upToMargin, '-    ""Y".'))).toEqual([
    "125/1",
    `"${"X".repeat(51)}"Y"`,
  ]);
});

test("free format continues a literal after a hyphen", () => {
  expect(displayed(program('DISPLAY "AB"-\n  "CD".'))).toEqual(['"ABCD"']);
});

test("code that runs over column 72 makes the file variable format", () => {
  const long = "X".repeat(70);
  expect(displayed(cards(`     DISPLAY "${long}".`))).toEqual([`"${long}"`]);
  expect(displayed(cards(`     DISPLAY ${long}.`))).toEqual([long]);
});

test("code that is cut off at column 72 gets a message that says so", () => {
  const source = cards(`     DISPLAY "${"X".repeat(70)}".`, "     GOBACK.");
  expect(parseFile(source, { format: "fixed" }).diagnostics).toMatchObject([
    { code: "CBO1205", hint: "in fixed format, code ends at column 72" },
    { code: "CBO1203", span: { column: 73 } },
  ]);
  expect(parseFile(cards(`${"DISPLAY 1".padStart(66)}.`, "     GOBACK.")).codes).toEqual(["CBO1203"]);
});

test("directives change the format from the next line on", () => {
  const source = cards(
    " >>SOURCE FORMAT IS FREE\nDISPLAY 1\n$SET SOURCEFORMAT'FIXED'\nIGNORE     DISPLAY 2.",
  );
  expect(displayed(source)).toEqual(["1", "2"]);
  expect(displayed(`>>SOURCE FREE\n${program("DISPLAY 1.")}`, { format: "fixed" })).toEqual(["1"]);
});

test("a wrong format is explained", () => {
  expect(parseFile(program(""), { format: "fixed" }).diagnostics).toContainEqual(
    expect.objectContaining({ code: "CBO1201", hint: expect.stringContaining("--format free") }),
  );
});

test("unknown directives and options are named", () => {
  expect(parseFile(program(">>FLAG-02 ALL ON")).diagnostics).toMatchObject([
    { message: "the >>FLAG-02 directive is not supported" },
  ]);
  expect(parseFile(`       CBL TRUNC(BIN),UNHEARD-OF\n${CLEAN}`).codes).toEqual(["CBO1208"]);
});

test("debugging lines count under WITH DEBUGGING MODE", () => {
  const procedure = ">>D DISPLAY 1\nDISPLAY 2.";
  expect(displayed(program(procedure))).toEqual(["2"]);
  expect(displayed(program(procedure, "", "SOURCE-COMPUTER. X DEBUGGING MODE."))).toEqual(["1", "2"]);
});

test("a comment-entry may hold anything", () => {
  const entry = "       AUTHOR. O'BRIEN.\n           COPY THIS.\n           PROCEDURE DIVISION.\n";
  expect(displayed(CLEAN.replace("MAIN.\n", `MAIN.\n${entry}`))).toEqual(['"A  B"', "1"]);
});

test("a continued line keeps its own places", () => {
  expect(cleanStatements(cards("     DISPLAY A", "-      B C."))[0].operands[1].span).toMatchObject({
    line: 5,
    column: 16,
  });
});
