/** Tells the encoding of a source file from its bytes. */
import { findCodePage } from "../../vm/data/code-pages.ts";

export interface Guess {
  readonly encoding: string;
  /** Another encoding that fits nearly as well, and the characters that it would read differently. */
  readonly rival?: { readonly encoding: string; readonly differsAt: RegExp };
}

const NOT_ASCII = /\P{ASCII}/u;
const SAMPLE_BYTES = 4096;
/** Two scores closer than this do not settle the matter. */
const CLEAR_LEAD = 0.1;

export function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : undefined;
}

export function detectEncoding(bytes: Uint8Array): Guess {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const share = (test: (byte: number, index: number) => boolean) =>
    sample.filter(test).length / sample.length;
  if (sample.includes(0)) {
    if (share((byte, index) => byte === 0 && index % 2 === 1) > 0.25) return { encoding: "utf-16le" };
    if (share((byte, index) => byte === 0 && index % 2 === 0) > 0.25) return { encoding: "utf-16be" };
  }
  if (isUtf8(bytes)) return { encoding: "utf-8" };
  // 0x40 is the EBCDIC space, and 0x20 the ASCII one.
  if (share((byte) => byte === 0x40) > 0.05 + share((byte) => byte === 0x20)) return guessCodePage();
  const telling = linesOutsideAscii(bytes);
  return guessDamagedUtf8(telling) ?? guessLegacy(telling);
}

/** Text in another encoding is seldom valid UTF-8 by chance, so a file that mostly is has had a stray edit. */
function guessDamagedUtf8(bytes: Uint8Array): Guess | undefined {
  const characters = decodeLeniently(bytes, "utf-8").match(/\P{ASCII}/gu) ?? [];
  const invalid = characters.filter((character) => character === "\ufffd").length;
  const valid = characters.length - invalid;
  if (valid > 2 * invalid) return { encoding: "utf-8" };
  if (invalid > 1 || valid === 0) return undefined;
  return { encoding: "utf-8", rival: { encoding: guessLegacy(bytes).encoding, differsAt: NOT_ASCII } };
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** The code pages agree on letters, digits and the punctuation of COBOL, so nothing tells them apart. */
function guessCodePage(): Guess {
  const chosen = findCodePage("cp037")!.toLatin1;
  const others = ["cp500", "cp1047"].map((name) => findCodePage(name)!.toLatin1);
  const variant = [...chosen].filter((code, byte) => others.some((other) => other[byte] !== code));
  const differsAt = new RegExp(`[${variant.map((code) => `\\x${code.toString(16)}`).join("")}]`);
  return { encoding: "cp037", rival: { encoding: "another EBCDIC code page", differsAt } };
}

/** The lines that have something to tell, up to a size that is quick to score. */
function linesOutsideAscii(bytes: Uint8Array): Uint8Array {
  const kept: number[] = [];
  for (let start = 0; start < bytes.length && kept.length < 16 * SAMPLE_BYTES; ) {
    const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
    const line = bytes.subarray(start, end);
    const first = line.findIndex((byte) => byte >= 0x80);
    if (first >= 0) kept.push(...line.subarray(Math.max(0, first - 1), first + SAMPLE_BYTES));
    start = end;
  }
  return Uint8Array.from(kept);
}

/** How likely a character outside ASCII is, from 0 to 1, given the ones on either side. */
type Judge = (character: string, neighbours: string) => number;

function guessLegacy(bytes: Uint8Array): Guess {
  const judges: Record<string, Judge> = {
    "windows-1252": western,
    shift_jis: japanese,
    "euc-jp": japanese,
    gb18030: chinese,
  };
  const [best, second] = Object.entries(judges)
    .map(([encoding, judge]) => ({ encoding, score: score(decodeLeniently(bytes, encoding), judge) }))
    .sort((a, b) => b.score - a.score);
  if (best!.score - second!.score >= CLEAR_LEAD && best!.score > 0.5) return { encoding: best!.encoding };
  return { encoding: best!.encoding, rival: { encoding: second!.encoding, differsAt: NOT_ASCII } };
}

/** Unless it is streaming, Node 20 decodes windows-1252 as Latin-1. */
function decodeLeniently(bytes: Uint8Array, encoding: string): string {
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

function score(text: string, judge: Judge): number {
  let total = 0;
  let count = 0;
  for (const { 0: character, index } of text.matchAll(/\P{ASCII}/gu)) {
    const neighbours = (text[index - 1] ?? " ") + (text[index + character.length] ?? " ");
    total += character === "\ufffd" ? -2 : judge(character, neighbours);
    count++;
  }
  return total / Math.max(count, 1);
}

/** Accented letters stand among plain ones. Read this way, an Asian text is long runs of them. */
function western(character: string, neighbours: string): number {
  if (/^\P{ASCII}{2}$/u.test(neighbours)) return 0;
  const isAlone = /^\p{ASCII}{2}$/u.test(neighbours);
  if (/[À-ÖØ-öø-ÿŒœŠšŽž]/.test(character)) return /[A-Za-z]/.test(neighbours) ? 1 : isAlone ? 0.8 : 0.2;
  if (/[\xa0-\xbf×÷€‘’“”–—…•™]/.test(character)) return isAlone ? 0.9 : 0.5;
  return 0;
}

// Characters that are frequent in the names and messages of business programs.
const COMMON_IN_JAPANESE =
  "日本年月時分秒金額数量合計番号名前氏住所電話顧客商品売上入出力処理終了開始件単価税込支払請求社員部門区別表示" +
  "読書更新削除登録検索結果正常異誤確認取引先口座残高給与東京大阪山田中語漢字文項目明細小総在庫注受発行定義作成変換初期化";
const COMMON_IN_CHINESE =
  "的一是不了在人有我中大为上个国到以要时来用们生出就分对成会可主发年动同工能下过子说产种面方后多定行学法所得" +
  "数据文件程序名称金额客户账号日期记录处理错误输入打印合计总编码单价量余交易银开始结束功失败你好世界测试姓地址北京海汉字";

const CJK_PUNCTUATION = /[\u3000-\u3015\uff01-\uff5e￥]/;

function japanese(character: string, neighbours: string): number {
  if (/[\u3041-\u30fc]/.test(character) || COMMON_IN_JAPANESE.includes(character)) return 1;
  // Half-width katakana come in runs. A lone one is more likely an accented capital.
  if (/[\uff61-\uff9f]/.test(character)) return /[\uff61-\uff9f]/.test(neighbours) ? 0.65 : 0.1;
  return ideograph(character, neighbours);
}

function chinese(character: string, neighbours: string): number {
  return COMMON_IN_CHINESE.includes(character) ? 1 : ideograph(character, neighbours);
}

function ideograph(character: string, neighbours: string): number {
  if (CJK_PUNCTUATION.test(character)) return 0.9;
  if (!/\p{Script=Han}/u.test(character)) return 0.1;
  return /[A-Za-z]/.test(neighbours) ? 0.2 : 0.55;
}
