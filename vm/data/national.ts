// Items whose characters are not single bytes: national (UTF-16), double-byte and bit items.

import { type Charset, encodeLatin1 } from "./charset.ts";
import { storageEncoding } from "./encoding.ts";

/** How the characters of an item are stored, if not as those of an alphanumeric one. */
export const CODINGS = ["national", "dbcs", "bit"] as const;

export type Coding = (typeof CODINGS)[number];

/** How a program keeps alphanumeric text. */
export interface TextStorage {
  readonly charset: Charset;
  readonly encoding: string;
}

/** The bytes of a national or a double-byte character. */
export const WIDE = 2;

const SUBSTITUTE = "\x1a";
const EBCDIC_SPACE = 0x40;

/** Each pair of bytes as one code unit, high byte first. */
export function decodeUnits(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at + 1 < bytes.length; at += WIDE)
    text += String.fromCharCode((bytes[at]! << 8) | bytes[at + 1]!);
  return text;
}

export function encodeUnits(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * WIDE);
  for (let index = 0; index < text.length; index++) {
    bytes[index * WIDE] = text.charCodeAt(index) >> 8;
    bytes[index * WIDE + 1] = text.charCodeAt(index);
  }
  return bytes;
}

/** Alphanumeric bytes, with `substitute` for each character that the encoding lacks. */
export function encodeLeniently(
  text: string,
  { encoding, charset }: TextStorage,
  substitute = SUBSTITUTE,
): Uint8Array {
  const storage = storageEncoding(encoding, charset);
  const attempt = (part: string): Uint8Array | undefined => {
    try {
      return storage.encode(part);
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  };
  return (
    attempt(text) ?? storage.encode(Array.from(text, (one) => (attempt(one) ? one : substitute)).join(""))
  );
}

/** Whether storage has characters of two bytes, as Shift_JIS has and UTF-8 has not. */
export function hasDoubleBytes({ encoding, charset }: TextStorage): boolean {
  return charset.family === "ebcdic" || /^(shift_jis|euc-|gb|big5)/.test(encoding);
}

/** The double-byte form of an ASCII character. */
export function doubleByteOf(character: string, storage: TextStorage): Uint8Array {
  if (storage.charset.family === "ebcdic") {
    return Uint8Array.of(
      character === " " ? EBCDIC_SPACE : 0x42,
      ...encodeLatin1(character, storage.charset),
    );
  }
  const special = { " ": "\u3000", '"': "\u201d" }[character];
  return encodeLeniently(special ?? String.fromCharCode(character.charCodeAt(0) + 0xfee0), storage, "  ");
}

/** Text in which each character takes two bytes, those of ASCII included. */
export function encodeDoubleBytes(text: string, storage: TextStorage): Uint8Array {
  const pairs = Array.from(text, (one) =>
    one < "\x7f" ? doubleByteOf(one, storage) : encodeLeniently(one, storage, "  "),
  );
  return Uint8Array.from(pairs.flatMap((pair) => [...pair]));
}

/** Bits as the characters 0 and 1. Bit 0 is the top one of the first byte. */
export function readBits(bytes: Uint8Array, start: number, count: number): string {
  let text = "";
  for (let bit = start; bit < start + count; bit++) text += (bytes[bit >> 3]! >> (7 - (bit & 7))) & 1;
  return text;
}

/** Any character but 1 clears its bit. */
export function writeBits(bytes: Uint8Array, start: number, text: string): void {
  for (let index = 0; index < text.length; index++) {
    const mask = 0x80 >> ((start + index) & 7);
    if (text[index] === "1") bytes[(start + index) >> 3]! |= mask;
    else bytes[(start + index) >> 3]! &= ~mask;
  }
}
