import { describe, expect, test } from "vitest";
import { findCodePage } from "../../vm/data/code-pages.ts";
import { findEncoding } from "../../vm/data/encoding.ts";
import { cards, displayed, parseFile, program, statementsOf } from "../syntax/parsing.ts";

const hex = (text) => Buffer.from(text, "hex");
const literalOf = (result) => statementsOf(result)[0].operands[0];

/** A program that displays a literal made of these bytes. */
function displaying(bytes) {
  const [before, after] = cards('     DISPLAY "@".').split("@");
  return Buffer.concat([Buffer.from(before), bytes, Buffer.from(after)]);
}

test.each([
  ["utf-8", "Café", "436166c3a9"],
  ["windows-1252", "Café", "436166e9"],
  ["windows-1252", "GRÖSSE Müller", "4752d6535345204dfc6c6c6572"],
  ["windows-1252", "£5", "a335"],
  ["windows-1252", "“5 €”", "9335208094"],
  ["shift_jis", "こんにちは", "82b182f182c982bf82cd"],
  ["shift_jis", "表示金額", "955c8ea68be08a7a"],
  ["shift_jis", "ｺﾝﾆﾁﾊ", "baddc6c1ca"],
  ["euc-jp", "こんにちは", "a4b3a4f3a4cba4c1a4cf"],
  ["euc-jp", "合計金額", "b9e7b7d7b6e2b3db"],
  ["gb18030", "客户名称", "bfcdbba7c3fbb3c6"],
  ["gb18030", "客户名称𠮷㐀", "bfcdbba7c3fbb3c69534b2358139ee39"],
])("%s is detected from %s, and the literal keeps its bytes", (encoding, text, bytes) => {
  const result = parseFile(displaying(hex(bytes)));
  expect(result).toMatchObject({ encoding, codes: [] });
  expect(literalOf(result).text).toBe(text);
  expect(Buffer.from(literalOf(result).bytes)).toEqual(hex(bytes));
});

const SOURCE = cards('     DISPLAY "Café 1+1".');
const utf16 = (text) => Buffer.from(text, "utf16le");

function ebcdic(text, page = "ibm-037") {
  const table = findCodePage(page).toLatin1;
  return Uint8Array.from(text, (character) => table.indexOf(character.charCodeAt(0)));
}

test.each([
  ["UTF-8 with a byte order mark", Buffer.from(`\ufeff${SOURCE}`)],
  ["UTF-16LE", utf16(`\ufeff${SOURCE}`)],
  ["UTF-16BE", utf16(`\ufeff${SOURCE}`).swap16()],
  ["UTF-16LE with no mark", utf16(SOURCE)],
  ["UTF-16BE with no mark", utf16(SOURCE).swap16()],
  ["EBCDIC with line feeds", ebcdic(SOURCE)],
  ["EBCDIC with NEL", ebcdic(SOURCE.replaceAll("\n", "\x85"))],
  ["EBCDIC cards", ebcdic(SOURCE.replace(/(.*)\n/g, (_, line) => line.padEnd(80)))],
])("%s", (_, bytes) => {
  expect(displayed(bytes)).toEqual(['"Café 1+1"']);
});

describe("where the bytes do not settle the encoding, a warning names the option that does", () => {
  test.each([
    [displaying(hex("e0a1e0a2")), "euc-jp", '"燹燿"'],
    [ebcdic(cards('     DISPLAY "[]".'), "ibm-1047"), "cp1047", '"[]"'],
  ])("%#", (bytes, encoding, text) => {
    expect(parseFile(bytes).diagnostics).toMatchObject([
      { code: "CBO1104", message: expect.stringContaining("--encoding") },
    ]);
    expect(displayed(bytes, { encoding })).toEqual([text]);
  });
});

test("bytes that the encoding lacks are kept, with a warning", () => {
  const result = parseFile(displaying(hex("41ff")), { encoding: "utf-8" });
  expect(result.codes).toEqual(["CBO1103"]);
  expect([...literalOf(result).bytes]).toEqual([0x41, 0xff]);
});

test("a copybook in another encoding is converted, with a warning if a length changes", () => {
  const copybooks = { BOOK: Buffer.from('DISPLAY "Café".', "latin1") };
  expect(parseFile(program('DISPLAY "é". COPY BOOK.'), { copybooks })).toMatchObject({
    encoding: "utf-8",
    codes: ["CBO1106"],
  });
  expect(parseFile(program("COPY BOOK. *> é"), { copybooks })).toMatchObject({
    encoding: "windows-1252",
    codes: [],
  });
});

test("an unknown encoding and a binary file are refused", () => {
  expect(parseFile(SOURCE, { encoding: "klingon" }).codes).toEqual(["CBO1101"]);
  expect(parseFile(Uint8Array.from({ length: 999 }, (_, index) => index * 7)).codes).toEqual(["CBO1102"]);
});

test("names may be Japanese or Chinese, between full-width spaces", () => {
  expect(displayed(program("DISPLAY　合計－金額　客户-1."))).toEqual(["合計－金額 客户-1"]);
});

test.each([
  ["shift_jis", 2],
  ["utf-8", 1],
  ["utf-8", 2],
  ["utf-8", 3],
])("columns are counted as the editor did: %s, %i to a character", (encoding, width) => {
  const card = (text) =>
    `      ${text}`.padEnd(72 - (width - 1) * (text.match(/\P{ASCII}/gu)?.length ?? 0)).concat("TAG00010\n");
  const lines = [
    " IDENTIFICATION DIVISION.",
    " PROGRAM-ID. A.",
    " PROCEDURE DIVISION.",
    '     DISPLAY "あいうえお',
    '-    "!".',
  ];
  const padding = " ".repeat(52 - 5 * width);
  expect(displayed(findEncoding(encoding).encode(lines.map(card).join("")))).toEqual([
    `"あいうえお${padding}!"`,
  ]);
});
