import { ASCII, type Charset } from "../../vm/data/charset.ts";
import { lackedBy } from "../../vm/data/code-pages.ts";
import { findEncoding, storageEncoding } from "../../vm/data/encoding.ts";
import { decodeUnits, encodeUnits } from "../../vm/data/national.ts";
import { sourceMessages } from "../diagnostics/catalogue/source.ts";
import { syntaxMessages as messages } from "../diagnostics/catalogue/syntax.ts";
import type { Diagnostics, Span } from "../diagnostics/index.ts";
import type { SourceText } from "../source/preprocess.ts";
import type { AlphanumericLiteral, NumericLiteral } from "./ast/index.ts";

const NUMBER = /^([+-]?)(\d*)(?:[.,](\d+)(?:E([+-]?\d+))?)?$/;

export function numericLiteral(text: string, span: Span): NumericLiteral | undefined {
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = "", exponent] = match;
  const literal = {
    kind: "numeric",
    sign: sign as NumericLiteral["sign"],
    digits: whole + fraction,
    scale: fraction.length,
    span,
  } as const;
  return exponent ? { ...literal, exponent: Number(exponent) } : literal;
}

/** Gives the quoted literals of one source file their bytes. */
export class LiteralReader {
  readonly encoding: string;

  constructor(
    private readonly source: SourceText,
    private readonly charset: Charset = ASCII,
    private readonly diagnostics: Diagnostics,
  ) {
    // EBCDIC storage has one byte for each character, whatever the file had.
    this.encoding = charset.family === "ebcdic" ? "windows-1252" : source.encoding;
  }

  read(written: string, span: Span): AlphanumericLiteral | NumericLiteral {
    const quote = written.at(-1)!;
    const start = written.indexOf(quote);
    const prefix = written.slice(0, start).toUpperCase();
    const text = written.slice(start + 1, -1).replaceAll(quote + quote, quote);
    if (prefix === "X") return this.hexadecimal(text, span);
    if (prefix === "H") return this.hexadecimalNumber(text, span);
    if (prefix === "Z") return { kind: "alphanumeric", text, bytes: this.encode(`${text}\0`, span), span };
    if (prefix === "NX") return this.nationalHexadecimal(text, span);
    if (prefix === "B" || prefix === "BX") return this.boolean(text, prefix, span);
    if (prefix === "N" || prefix === "G") {
      return {
        kind: "alphanumeric",
        text: text || " ",
        bytes: encodeUnits(text || " "),
        symbol: prefix,
        span,
      };
    }
    if (text === "") this.diagnostics.report(messages.emptyLiteral, span);
    return {
      kind: "alphanumeric",
      text: text || " ",
      bytes: this.encode(text || " ", span),
      ...(text === "" && { isEmpty: true }),
      span,
    };
  }

  private hexadecimal(digits: string, span: Span): AlphanumericLiteral {
    const isValid = digits.length % 2 === 0 && /^[\dA-F]+$/i.test(digits);
    if (!isValid) this.diagnostics.report(messages.badHexadecimal, span);
    const bytes = Uint8Array.from(isValid ? digits.match(/../g)! : ["0"], (pair) =>
      Number.parseInt(pair, 16),
    );
    return {
      kind: "alphanumeric",
      text: storageEncoding(this.encoding, this.charset).decode(bytes),
      bytes,
      span,
    };
  }

  private nationalHexadecimal(digits: string, span: Span): AlphanumericLiteral {
    if (digits.length % 4 !== 0)
      this.diagnostics.report(messages.badLiteralDigits, span, "NX", "groups of four hexadecimal digits");
    const { bytes } = this.hexadecimal(digits.length % 4 === 0 ? digits : "0020", span);
    return { kind: "alphanumeric", text: decodeUnits(bytes), bytes, symbol: "N", hexadecimal: true, span };
  }

  private boolean(digits: string, prefix: "B" | "BX", span: Span): AlphanumericLiteral {
    const [pattern, needed] =
      prefix === "B" ? [/^[01]+$/, "the digits 0 and 1"] : [/^[\dA-F]+$/i, "hexadecimal digits"];
    if (!pattern.test(digits)) this.diagnostics.report(messages.badLiteralDigits, span, prefix, needed);
    const nibble = (digit: string) => Number.parseInt(digit, 16).toString(2).padStart(4, "0");
    const text = pattern.test(digits) ? (prefix === "B" ? digits : digits.replace(/./g, nibble)) : "0";
    return { kind: "alphanumeric", text, bytes: this.encode(text, span), symbol: "B", span };
  }

  private hexadecimalNumber(digits: string, span: Span): NumericLiteral {
    const isValid = /^[\dA-F]{1,32}$/i.test(digits);
    if (!isValid) this.diagnostics.report(messages.badNumber, span, `H"${digits}"`);
    return {
      kind: "numeric",
      sign: "",
      digits: isValid ? BigInt(`0x${digits}`).toString() : "0",
      scale: 0,
      span,
    };
  }

  private encode(text: string, span: Span): Uint8Array {
    const missing = this.charset.family === "ebcdic" && lackedBy(this.charset, text);
    if (missing) {
      const hint = missing === "€" ? "the code pages cp1140 to cp1149 have the euro sign" : undefined;
      this.diagnostics.reportWith({ hint }, sourceMessages.unencodable, span, this.charset.name);
      return new Uint8Array(text.length);
    }
    try {
      const bytes = storageEncoding(this.encoding, this.charset).encode(text);
      const own = this.source.encodings.get(span.file) ?? this.encoding;
      if (own !== this.source.encoding && findEncoding(own).encode(text).length !== bytes.length) {
        this.diagnostics.report(sourceMessages.mixedEncodings, span, own, this.encoding);
      }
      return bytes;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.diagnostics.report(sourceMessages.unencodable, span, this.encoding);
      return new Uint8Array(text.length);
    }
  }
}
