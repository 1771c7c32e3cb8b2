import fs from "node:fs";
import { CommandError, UsageError } from "../output.ts";
import { failureOf } from "./data-file.ts";

const DOS_END_OF_FILE = "\x1a";

/** The encoding that the first bytes of a text show, if they show one. */
function markedEncoding(start: Uint8Array): string | undefined {
  const [first, second, third] = start;
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return undefined;
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new UsageError(`there is no encoding named ${encoding}`);
  }
}

/** A text file, read a piece at a time. A legacy code page cannot be told from another, so it must be named. */
export class TextInput {
  readonly name: string;
  private readonly encoding: string | undefined;
  private bytesRead = 0;
  private size = 0;

  constructor(name: string, encoding: string | undefined) {
    this.name = name;
    this.encoding = encoding;
  }

  get fraction(): number {
    return this.bytesRead / this.size;
  }

  async *pieces(): AsyncGenerator<string> {
    let decoder: TextDecoder | undefined;
    let held = "";
    try {
      this.size = fs.statSync(this.name).size;
      for await (const bytes of fs.createReadStream(this.name) as AsyncIterable<Buffer>) {
        decoder ??= decoderFor(markedEncoding(bytes) ?? this.encoding ?? "utf-8");
        const text = held + this.decode(decoder, bytes);
        this.bytesRead += bytes.length;
        held = text.endsWith(DOS_END_OF_FILE) ? DOS_END_OF_FILE : "";
        yield text.slice(0, text.length - held.length);
      }
      if (decoder) yield this.decode(decoder, undefined);
    } catch (cause) {
      throw failureOf(this.name, cause);
    }
  }

  private decode(decoder: TextDecoder, bytes: Buffer | undefined): string {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      const advice = "name its encoding with --text-encoding, such as windows-1252 or shift_jis";
      throw new CommandError(
        `${this.name}${this.faultyLine(decoder.encoding)}: it is not ${decoder.encoding}; ${advice}`,
      );
    }
  }

  /** A decoder does not say where it failed, so the file is read again up to there. */
  private faultyLine(encoding: string): string {
    if (this.size === 0) return "";
    const decoder = new TextDecoder(encoding);
    const descriptor = fs.openSync(this.name, "r");
    const bytes = Buffer.alloc(1 << 16);
    let line = 1;
    for (let size = fs.readSync(descriptor, bytes); size > 0; size = fs.readSync(descriptor, bytes)) {
      const [sound = "", rest] = decoder.decode(bytes.subarray(0, size), { stream: true }).split("\ufffd", 2);
      line += sound.split("\n").length - 1;
      if (rest !== undefined) break;
    }
    fs.closeSync(descriptor);
    return `, line ${line}`;
  }
}
