import type { Charset } from "./charset.ts";

/**
 * Converts between strings and the bytes of an encoding, and loses nothing: a byte that is no part of
 * a character, such as HIGH-VALUE in UTF-8, becomes the lone surrogate U+DC00 plus that byte.
 */
export interface Encoding {
  decode(bytes: Uint8Array): string;
  /** Throws a `RangeError` for a character that the encoding lacks. */
  encode(text: string): Uint8Array;
}

const ESCAPE = 0xdc00;
const LONGEST_CHARACTER = 4;
/** Below this length a loop beats the cost of calling a `TextDecoder`. */
const SHORT_TEXT = 48;

const isEscape = (code: number): boolean => code >= ESCAPE && code <= ESCAPE + 0xff;

const encodings = new Map<string, Encoding>();

/** The encoding with a WHATWG name, such as "utf-8" or "shift_jis". Throws a `RangeError` for no such name. */
export function findEncoding(name: string): Encoding {
  const encoding = encodings.get(name) ?? new PlatformEncoding(name);
  encodings.set(name, encoding);
  return encoding;
}

/** Text in storage: an encoding whose bytes then go through the character set. */
export function storageEncoding(name: string, charset: Charset): Encoding {
  const encoding = findEncoding(name);
  if (charset.family === "ascii") return encoding;
  return {
    decode: (bytes) => encoding.decode(bytes.map((byte) => charset.toLatin1[byte]!)),
    encode: (text) => encoding.encode(text).map((byte) => charset.fromLatin1[byte]!),
  };
}

class PlatformEncoding implements Encoding {
  readonly #decoder: TextDecoder;
  #table: ReadonlyMap<string, readonly number[]> | undefined;

  constructor(name: string) {
    this.#decoder = new TextDecoder(name, { ignoreBOM: true });
  }

  decode(bytes: Uint8Array): string {
    const ascii = bytes.length < SHORT_TEXT ? decodeAscii(bytes) : undefined;
    if (ascii !== undefined) return ascii;
    const text = this.#decodeAll(bytes);
    return text.includes("\ufffd") ? this.#decodeWithEscapes(bytes) : text;
  }

  encode(text: string): Uint8Array {
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code >= 0x80) return this.#encodeCharacters(text);
      bytes[index] = code;
    }
    return bytes;
  }

  /** Node 20 takes windows-1252 for Latin-1 unless it is asked to stream. */
  #decodeAll(bytes: Uint8Array): string {
    const decoder = this.#decoder;
    if (decoder.encoding !== "windows-1252") return decoder.decode(bytes);
    return decoder.decode(bytes, { stream: true });
  }

  #decodeWithEscapes(bytes: Uint8Array): string {
    let text = "";
    for (let start = 0; start < bytes.length; ) {
      const [character, length] = this.#characterAt(bytes, start);
      text += character;
      start += length;
    }
    return text;
  }

  #characterAt(bytes: Uint8Array, start: number): [character: string, length: number] {
    const first = bytes[start]!;
    if (first < 0x80) return [String.fromCharCode(first), 1];
    for (let length = 1; length <= LONGEST_CHARACTER; length++) {
      const character = this.#decodeAll(bytes.subarray(start, start + length));
      if (!character.includes("\ufffd")) return [character, length];
    }
    return [String.fromCharCode(ESCAPE + first), 1];
  }

  #encodeCharacters(text: string): Uint8Array {
    const bytes: number[] = [];
    for (const character of text) {
      const code = character.codePointAt(0)!;
      if (code < 0x80 || isEscape(code)) bytes.push(code & 0xff);
      else bytes.push(...this.#encodeCharacter(character, code));
    }
    return Uint8Array.from(bytes);
  }

  #encodeCharacter(character: string, code: number): Iterable<number> {
    const { encoding } = this.#decoder;
    const isSurrogate = code >= 0xd800 && code <= 0xdfff;
    if (encoding === "utf-8" && !isSurrogate) return new TextEncoder().encode(character);
    if (!isSurrogate) this.#table ??= this.#invert();
    const bytes = this.#table?.get(character) ?? (isSurrogate ? undefined : this.#inFourBytes(code));
    if (bytes) return bytes;
    throw new RangeError(`${JSON.stringify(character)} cannot be written in ${encoding}`);
  }

  /** GB18030 gives four bytes to every other character, in the order of Unicode, so a search finds them. */
  #inFourBytes(code: number): Uint8Array | undefined {
    if (this.#decoder.encoding !== "gb18030") return undefined;
    if (code > 0xffff) return fourBytesAt(GB18030_SUPPLEMENTARY + code - 0x1_0000);
    for (let [low, high] = [0, GB18030_BASIC_COUNT - 1]; low <= high; ) {
      const middle = (low + high) >> 1;
      const found = this.#decodeAll(fourBytesAt(middle)).codePointAt(0)!;
      if (found === code) return fourBytesAt(middle);
      if (found < code) low = middle + 1;
      else high = middle - 1;
    }
    return undefined;
  }

  /** Platforms encode only UTF-8, so the bytes of other encodings are found by decoding them all. */
  #invert(): Map<string, readonly number[]> {
    const table = new Map<string, readonly number[]>();
    const add = (...bytes: number[]): boolean => {
      const character = this.#decodeAll(Uint8Array.from(bytes));
      const valid = !character.includes("\ufffd");
      if (valid && !table.has(character)) table.set(character, bytes);
      return valid;
    };
    for (let first = 0x80; first <= 0xff; first++) {
      if (add(first)) continue;
      for (let second = 0x40; second <= 0xff; second++) add(first, second);
    }
    return table;
  }
}

/** Of the four-byte codes of GB18030: how many are for the basic plane, and where the other planes start. */
const GB18030_BASIC_COUNT = 39_420;
const GB18030_SUPPLEMENTARY = 189_000;

function fourBytesAt(index: number): Uint8Array {
  return Uint8Array.of(
    0x81 + index / 12_600,
    0x30 + ((index / 1260) % 10),
    0x81 + ((index / 10) % 126),
    0x30 + (index % 10),
  );
}

function decodeAscii(bytes: Uint8Array): string | undefined {
  let text = "";
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index]!;
    if (byte >= 0x80) return undefined;
    text += String.fromCharCode(byte);
  }
  return text;
}
