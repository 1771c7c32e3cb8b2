import type { OutputStream, Terminal } from "../stdlib/system/console.ts";
import { findEncoding } from "../vm/data/encoding.ts";
import type { Output, ProgramInput, RuntimeOptions } from "./types.ts";

/** Collected output must fit a string. */
export const DEFAULT_OUTPUT_LIMIT = 256 * 1024 * 1024;

export const NO_OUTPUT: Output = { output: "", errorOutput: "" };

/** One stream's text. A character may be split between two writes. */
interface Collected {
  readonly decoder: TextDecoder;
  text: string;
}

/** A terminal whose input and output are strings. */
export class TextTerminal implements Terminal {
  readonly #encoding: string;
  readonly #onOutput: RuntimeOptions["onOutput"];
  readonly #collected = new Map<OutputStream, Collected>();
  /** What is left to read. */
  input: ProgramInput | undefined;

  constructor(encoding: string, { input, onOutput }: RuntimeOptions) {
    this.#encoding = encoding;
    this.#onOutput = onOutput;
    this.input = input;
  }

  write(bytes: Uint8Array, stream: OutputStream): void {
    const collected = this.#collected.get(stream) ?? {
      decoder: new TextDecoder(this.#encoding, { ignoreBOM: true }),
      text: "",
    };
    this.#collected.set(stream, collected);
    this.#add(collected, collected.decoder.decode(bytes, { stream: true }), stream);
  }

  async read(): Promise<Uint8Array | undefined> {
    const { input } = this;
    const encoding = findEncoding(this.#encoding);
    if (typeof input !== "function") {
      this.input = undefined;
      return typeof input === "string" ? encoding.encode(input) : input;
    }
    const line = await input();
    if (line === undefined || line === null) return undefined;
    return encoding.encode(`${line}`.endsWith("\n") ? line : `${line}\n`);
  }

  /** All that has been written since this was last asked. */
  takeOutput(): Output {
    if (this.#collected.size === 0) return NO_OUTPUT;
    return { output: this.#take("stdout"), errorOutput: this.#take("stderr") };
  }

  #take(stream: OutputStream): string {
    const collected = this.#collected.get(stream);
    if (!collected) return "";
    this.#collected.delete(stream);
    this.#add(collected, collected.decoder.decode(), stream);
    return collected.text;
  }

  #add(collected: Collected, text: string, stream: OutputStream): void {
    collected.text += text;
    if (text !== "") this.#onOutput?.(text, stream);
  }
}
