// The EBCDIC code pages of Western Europe and the Americas. Each holds the characters of Latin-1.

import { ASCII, type Charset, digitsInZone, OVERPUNCHED_ASCII } from "./charset.ts";

/** The Latin-1 character of each byte of code page 037, in hexadecimal. */
const CP037 = `
  000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f
  80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a
  20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeefecdf21242a293bac
  2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22
  d8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4
  b57e737475767778797aa1bfd0dddeae5ea3a5b7a9a7b6bcbdbe5b5dafa8b4d7
  7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff
  5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f`;

interface CodePage {
  readonly name: string;
  /** The code page that is the same, but for a euro sign in place of ¤. */
  readonly withEuro?: string;
  /** A byte that is one of the characters `in037` in code page 037 is the matching one of `here`. */
  readonly in037: string;
  readonly here: string;
}

const CODE_PAGES: readonly CodePage[] = [
  // USA, Canada
  { name: "cp037", withEuro: "cp1140", in037: "", here: "" },
  // Germany, Austria
  { name: "cp273", withEuro: "cp1141", in037: "ä¢|ß!¬Ä¦@~^§[]{ö}ü\\ÖÜ", here: "{Ä!~Ü^[ö§ß¢@¬|ä¦ü}Ö\\]" },
  // Denmark, Norway
  { name: "cp277", withEuro: "cp1142", in037: "å¢|!$¬Å¦ø#@ØæÆ¤~^[]{}ü", here: "}#!¤Å^$ø¦ÆØ@{[]ü¢¬|æå~" },
  // Finland, Sweden
  {
    name: "cp278",
    withEuro: "cp1143",
    in037: "äå¢|é!$¬ÄÅ¦É`#@¤~^§[]{ö}ü\\Ö",
    here: "{}§!`¤Å^#$ö\\éÄÖ]ü¢[¬|ä¦å~É@",
  },
  // Italy
  {
    name: "cp280",
    withEuro: "cp1144",
    in037: "àç¢|éèì!¬¦`#@°~^£§[]{ò}ù\\",
    here: "{\\°!]}~é^òù£§[ì¢#@¬|à¦è`ç",
  },
  // Spain, Latin America
  { name: "cp284", withEuro: "cp1145", in037: "ñ¢!Ñ¦#~^[]¨", here: "¦[]#ñÑ¨¢^!~" },
  // United Kingdom
  { name: "cp285", withEuro: "cp1146", in037: "¢$~^£[¯", here: "$£¯¢[^~" },
  // France
  {
    name: "cp297",
    withEuro: "cp1147",
    in037: "àç¢|éè!¬¦`#@°µ~^£§[]¨{}ù\\",
    here: "@\\°!{}§^ùµ£à[`¨¢#]¬|~éè¦ç",
  },
  // international
  { name: "cp500", withEuro: "cp1148", in037: "¢|!¬^[]", here: "[!]^¢¬|" },
  // Iceland
  { name: "cp871", withEuro: "cp1149", in037: "¢|!¬`@ðþæÆ~ÐÞ^[]´{ö}\\Ö", here: "Þ!ÆÖðÐ`{}]ö@[¢¬|\\þ~æ´^" },
  // z/OS Unix
  { name: "cp1047", in037: "¬Ý^[]¨", here: "^[¬Ý¨]" },
];

/** Storage is read as Windows-1252, which has the euro sign where Latin-1 has a control character. */
export const EURO = "\x80";

export const EBCDIC_CODE_PAGES = [
  ...CODE_PAGES.map(({ name }) => name),
  ...CODE_PAGES.flatMap(({ withEuro }) => withEuro ?? []),
];

export const CHARSET_NAMES = [ASCII.name, OVERPUNCHED_ASCII.name, "ebcdic", ...EBCDIC_CODE_PAGES];

/** The character set of storage with a name such as "ascii", "ebcdic" or "cp273". */
export function findCharset(label: string): Charset | undefined {
  return [ASCII, OVERPUNCHED_ASCII].find(({ name }) => name === label.toLowerCase()) ?? findCodePage(label);
}

/** The EBCDIC code page with a name such as "cp037", "IBM-1047" or "ebcdic", which is 037. */
export function findCodePage(label: string): Charset | undefined {
  const number = /^ebcdic$/i.test(label) ? "37" : /^(?:cp|ibm)-?0*(\d+)$/i.exec(label)?.[1];
  const name = `cp${number?.padStart(3, "0")}`;
  const page = CODE_PAGES.find((candidate) => candidate.name === name || candidate.withEuro === name);
  if (!page) return undefined;

  let toLatin1: Uint8Array = Uint8Array.from(CP037.match(/\w\w/g)!, (pair) => Number.parseInt(pair, 16));
  toLatin1 = substitute(toLatin1, page.in037, page.here);
  if (name === page.withEuro) toLatin1 = substitute(toLatin1, `¤${EURO}`, `${EURO}¤`);
  return {
    name,
    family: "ebcdic",
    fromLatin1: toLatin1.map((_, character) => toLatin1.indexOf(character)),
    toLatin1,
    positiveDigits: digitsInZone(0xc0),
    negativeDigits: digitsInZone(0xd0),
    packedSigns: [0xc, 0xd, 0xf],
  };
}

/** The first character of a text that a code page has no byte for. */
export function lackedBy(codePage: Charset, text: string): string | undefined {
  const hasEuro = CODE_PAGES.some(({ withEuro }) => withEuro === codePage.name);
  return [...text].find((character) => character > "\xff" && !(hasEuro && character === "€"));
}

function substitute(characters: Uint8Array, from: string, to: string): Uint8Array {
  return characters.map((character) => {
    const index = from.indexOf(String.fromCharCode(character));
    return index < 0 ? character : to.charCodeAt(index);
  });
}
