import type { Charset } from "../../vm/data/charset.ts";
import type { Encoding } from "../../vm/data/encoding.ts";
import { type NumericFormat, unpackFormat } from "../../vm/data/format.ts";
import type { DisplayDestination } from "../../vm/data/system-statements.ts";
import { RuntimeError } from "../../vm/host.ts";
import type { Console } from "./console.ts";
import { showItem, showResult } from "./number-text.ts";
import type { Surroundings } from "./surroundings.ts";

const NEWLINE = 0x0a;

/** A DISPLAY statement gathers its operands one by one, and then sends them somewhere. */
export class Display {
  readonly #charset: Charset;
  readonly #encoding: Encoding;
  readonly #console: Console;
  readonly #surroundings: Surroundings;
  readonly #formats = new Map<number, NumericFormat>();
  /** In the character set of storage. */
  #line = new Uint8Array(128);
  #length = 0;

  constructor(charset: Charset, encoding: Encoding, console: Console, surroundings: Surroundings) {
    this.#charset = charset;
    this.#encoding = encoding;
    this.#console = console;
    this.#surroundings = surroundings;
  }

  gather(bytes: Uint8Array): void {
    this.#reserve(bytes.length);
    this.#line.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  gatherItem(bytes: Uint8Array, formatWord: number, decimalPointIsComma: boolean): void {
    const format = this.#formats.get(formatWord) ?? unpackFormat(formatWord | 0);
    if (format?.size !== bytes.length) throw new RuntimeError("EC-IMP", "DISPLAY of an impossible item");
    this.#formats.set(formatWord, format);
    this.#gatherLatin1(showItem(bytes, format, this.#charset, decimalPointIsComma ? "," : "."));
  }

  gatherResult(decimal: string | undefined, decimalPointIsComma: boolean): void {
    this.#gatherLatin1(showResult(decimal ?? "0", decimalPointIsComma ? "," : "."));
  }

  gatherPointer(address: number, digits: number): void {
    this.#gatherLatin1(`0x${address.toString(16).padStart(Math.min(digits, 16), "0")}`);
  }

  /** What has been gathered, without its trailing spaces. */
  takeText(): string {
    let end = this.#length;
    this.#length = 0;
    while (end > 0 && this.#charset.toLatin1[this.#line[end - 1]!] === 0x20) end--;
    return end === 0 ? "" : this.#encoding.decode(this.#line.subarray(0, end));
  }

  /** False stands for the exception condition. */
  send(destination: DisplayDestination | undefined, advancing: boolean): boolean {
    switch (destination) {
      case "standardOutput":
      case "printer":
        this.#console.write(this.#takeLine(advancing));
        return true;
      case "standardError":
        this.#console.writeError(this.#takeLine(advancing));
        return true;
      case "commandLine":
        this.#surroundings.commandLine = this.takeText();
        return true;
      case "argumentNumber":
        return this.#surroundings.selectArgument(Number(this.takeText()));
      case "environmentName":
        this.#surroundings.variableName = this.takeText();
        return true;
      case "environmentValue":
        return this.#surroundings.setVariable(this.takeText());
      case undefined:
        throw new RuntimeError("EC-IMP", "DISPLAY upon a device that this version does not have");
    }
  }

  #takeLine(advancing: boolean): Uint8Array {
    this.#reserve(1);
    const line = this.#line;
    const charset = this.#charset;
    let length = this.#length;
    this.#length = 0;
    if (charset.family !== "ascii") {
      for (let index = 0; index < length; index++) line[index] = charset.toLatin1[line[index]!]!;
    }
    if (advancing) line[length++] = NEWLINE;
    return line.subarray(0, length);
  }

  #gatherLatin1(text: string): void {
    this.#reserve(text.length);
    for (let index = 0; index < text.length; index++) {
      this.#line[this.#length++] = this.#charset.fromLatin1[text.charCodeAt(index)]!;
    }
  }

  #reserve(size: number): void {
    if (this.#length + size <= this.#line.length) return;
    const larger = new Uint8Array(Math.max(this.#length + size + 1, 2 * this.#line.length));
    larger.set(this.#line);
    this.#line = larger;
  }
}
