import { ASCII } from "../../vm/data/charset.ts";
import { findCharset } from "../../vm/data/code-pages.ts";
import { storageEncoding } from "../../vm/data/encoding.ts";
import { decodeUnits, encodeLeniently, encodeUnits, type TextStorage } from "../../vm/data/national.ts";

export interface CodePage {
  /** As an XML declaration gives it. */
  readonly name: string;
  decode(bytes: Uint8Array): string;
  /** A character that the code page lacks becomes the substitute character. */
  encode(text: string): Uint8Array;
}

export const UTF_16: CodePage = { name: "UTF-16", decode: decodeUnits, encode: encodeUnits };

/** The encodings that are not EBCDIC, by IBM's numbers for them. */
const ENCODINGS: Readonly<Record<number, string>> = {
  367: "US-ASCII",
  819: "ISO-8859-1",
  923: "ISO-8859-15",
  932: "Shift_JIS",
  943: "Shift_JIS",
  954: "EUC-JP",
  1208: "UTF-8",
  1252: "windows-1252",
};

export function codePageOfStorage(storage: TextStorage): CodePage {
  const { charset, encoding } = storage;
  return {
    name: charset.family === "ebcdic" ? charset.name.replace("cp", "IBM-") : encoding.replace("utf", "UTF"),
    decode: (bytes) => storageEncoding(encoding, charset).decode(bytes),
    encode: (text) => encodeLeniently(text, storage),
  };
}

/** The code page with a coded character set identifier, such as 1208 for UTF-8. */
export function findCodePage(identifier: number): CodePage | undefined {
  if (identifier === 1200) return UTF_16;
  const encoding = ENCODINGS[identifier];
  const charset = encoding ? ASCII : findCharset(`cp${String(identifier).padStart(3, "0")}`);
  return charset && codePageOfStorage({ charset, encoding: encoding ?? "windows-1252" });
}
