/** From the bytes of a file to its lines. */
import type { Charset } from "../../vm/data/charset.ts";
import { EURO, findCodePage } from "../../vm/data/code-pages.ts";
import { findEncoding } from "../../vm/data/encoding.ts";
import { sourceMessages as messages } from "../diagnostics/catalogue/source.ts";
import type { Diagnostics, Message, Span } from "../diagnostics/index.ts";
import { limits } from "../limits.ts";
import { abandon } from "./abandon.ts";
import { CARD_WIDTH, isAscii } from "./columns.ts";
import { detectEncoding, type Guess, markedEncoding } from "./detect-encoding.ts";
import type { SourceFile, SourceOptions } from "./options.ts";

export interface DecodedFile {
  readonly lines: readonly string[];
  /** The encoding in which the author counted the bytes of literals. Missing when nothing shows it. */
  readonly encoding: string | undefined;
}

/** A byte that `findEncoding` could not decode. */
const UNDECODED = /[\udc80-\udcff]/u;
const COMMENT_LINE = /^(.{6}[*/]|\s*\*>)/;

export function decode(
  file: SourceFile,
  { encoding: label, charset }: SourceOptions,
  diagnostics: Diagnostics,
): DecodedFile {
  const { name, content } = file;
  const start: Span = { file: name, line: 1, column: 1, length: 0 };
  if (content.length > limits.sourceBytes)
    abandon(diagnostics, messages.sourceTooLarge, start, limits.sourceBytes);
  const given = label === undefined ? undefined : encodingName(label);
  if (label !== undefined && !given) abandon(diagnostics, messages.unknownEncoding, start, label);

  const guess = chooseEncoding(content, given, charset);
  const text = typeof content === "string" ? content : decodeBytes(content, guess.encoding);
  if (isBinary(text)) abandon(diagnostics, messages.notText, start);
  const lines = splitLines(text);
  if (lines.length > limits.sourceLines)
    abandon(diagnostics, messages.tooManyLines, start, limits.sourceLines);
  diagnostics.addSource(name, lines);

  // What a comment holds cannot change a result, so only code is worth a warning.
  const warnAt = <Args extends unknown[]>(pattern: RegExp, message: Message<Args>, ...args: Args) => {
    const index = lines.findIndex((line) => pattern.test(line) && !COMMENT_LINE.test(line));
    if (index < 0) return;
    diagnostics.report(
      message,
      { file: name, line: index + 1, column: lines[index]!.search(pattern) + 1, length: 1 },
      ...args,
    );
  };
  if (guess.rival)
    warnAt(guess.rival.differsAt, messages.ambiguousEncoding, guess.encoding, guess.rival.encoding);
  if (UNDECODED.test(text)) warnAt(UNDECODED, messages.invalidBytes, guess.encoding);
  const isTelling = given !== undefined || !lines.every(isAscii);
  return { lines, encoding: isTelling ? literalEncoding(guess.encoding) : undefined };
}

/** The one name of the encoding that a label stands for, if source files can be read in it. */
export function encodingName(label: string): string | undefined {
  try {
    return findCodePage(label)?.name ?? new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** A byte order mark outranks what the user gave, which outranks a guess. */
function chooseEncoding(content: SourceFile["content"], given: string | undefined, charset?: Charset): Guess {
  if (typeof content === "string") return { encoding: given ?? "utf-8" };
  const encoding = markedEncoding(content) ?? given;
  if (encoding) return { encoding };
  const guess = detectEncoding(content);
  // A mainframe's source is in the code page of its data.
  return charset?.family === "ebcdic" && findCodePage(guess.encoding) ? { encoding: charset.name } : guess;
}

/** No program keeps its alphanumeric data in UTF-16, and an EBCDIC character is one byte. */
function literalEncoding(encoding: string): string {
  if (encoding.startsWith("utf-16")) return "utf-8";
  return findCodePage(encoding) ? "windows-1252" : encoding;
}

function decodeBytes(bytes: Uint8Array, encoding: string): string {
  if (encoding.startsWith("utf-16")) return new TextDecoder(encoding).decode(bytes);
  const toLatin1 = findCodePage(encoding)?.toLatin1;
  if (!toLatin1) return findEncoding(encoding).decode(bytes);
  const units = Uint16Array.from(bytes, (byte) => toLatin1[byte]!);
  // EBCDIC has a line end of its own, NEL.
  return new TextDecoder("utf-16le").decode(units).replaceAll("\x85", "\n").replaceAll(EURO, "€");
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, 1024);
  return (sample.match(/[^\P{Cc}\s]/gu)?.length ?? 0) > 4 + sample.length / 20;
}

function splitLines(text: string): string[] {
  const body = withoutEndMark(text).replace(/^\ufeff/, "");
  const lines = body.split(/\r{0,2}\n|\r/, limits.sourceLines + 1);
  const cards = lines.length <= 2 && !lines[1] ? asCards(lines[0]!) : undefined;
  if (cards) return cards;
  // A form feed starts a page, and takes no column.
  return body.includes("\f") ? lines.map((line) => line.replace(/^\f+/, "")) : lines;
}

/** DOS ends a file with Control-Z, and some transfers pad it with zero bytes. */
function withoutEndMark(text: string): string {
  let end = text.length;
  while (end > 0 && "\x1a\0\r\n".includes(text[end - 1]!)) end--;
  return text.slice(0, end);
}

/** A mainframe file may come as bare 80-column records, with no line ends. */
function asCards(text: string): string[] | undefined {
  if (text.length % CARD_WIDTH !== 0) return undefined;
  const cards = Array.from({ length: text.length / CARD_WIDTH }, (_, index) => {
    return text.slice(index * CARD_WIDTH, (index + 1) * CARD_WIDTH);
  });
  const fixed = cards.filter((card) => /^([\d ]{6}|\S{6})[ */Dd-]/.test(card));
  return fixed.length > cards.length * 0.9 ? cards : undefined;
}
