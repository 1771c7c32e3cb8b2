import { type Awaitable, RuntimeError } from "../../vm/host.ts";
import type { ScreenTerminal } from "../screen/device.ts";

export type OutputStream = "stdout" | "stderr";

/** The host's end of DISPLAY and ACCEPT, in bytes. */
export interface Terminal {
  /** True if it reads and writes UTF-8, whatever the encoding of the program. */
  readonly utf8?: boolean;
  /** The bytes are good only until `write` returns. */
  write(bytes: Uint8Array, stream: OutputStream): void;
  /** The next piece of input, of any length, or undefined at its end. */
  read(): Awaitable<Uint8Array | undefined>;
  /** The same terminal as screens use it. It is asked for when a program that has any is loaded. */
  screen?(): Awaitable<ScreenTerminal>;
}

/** What has the terminal for a time, as a screen does. The program's input and output go through it. */
export interface Borrower {
  write(bytes: Uint8Array): void;
  readLine(): Promise<Uint8Array | undefined>;
  /** Gives the terminal back. */
  release(): void;
}

const NEWLINE = 0x0a;
const CARRIAGE_RETURN = 0x0d;

const FIRST_BUFFER_SIZE = 256;
const FULL_BUFFER_SIZE = 64 * 1024;

/** How long output may sit in the buffer while a program computes or waits, in milliseconds. */
const FLUSH_DELAY = 15;

/** The longest line of input, in bytes. */
const MAX_LINE = 64 * 1024 * 1024;

/** Buffers a terminal's output, and cuts its input into lines. */
export class Console {
  readonly #terminal: Terminal;
  readonly #outputLimit: number;
  #written = 0;
  #buffer = new Uint8Array(0);
  #buffered = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** What the terminal threw when the timer flushed. The program's next use of the console throws it. */
  #failure: { readonly error: unknown } | undefined;
  #unread: Uint8Array = new Uint8Array(0);
  /** A read outlives a run that is stopped while it waits. What it brings belongs to the next run. */
  #reading: Promise<Uint8Array | undefined> | undefined;
  #run = 0;
  #borrower: Borrower | undefined;

  constructor(terminal: Terminal, outputLimit = Number.POSITIVE_INFINITY) {
    this.#terminal = terminal;
    this.#outputLimit = outputLimit;
  }

  /** Ends a run or call. The next has the whole limit of output again. */
  finish(): void {
    this.#written = 0;
    this.#run++;
    this.flush();
  }

  discardInput(): void {
    this.#reading = undefined;
    this.#unread = new Uint8Array(0);
  }

  lendTo(borrower: Borrower | undefined): void {
    this.#borrower = borrower;
    if (borrower) this.flush();
  }

  /** Makes the terminal ready for another process to use. */
  vacate(): void {
    this.#borrower?.release();
    this.flush();
  }

  write(bytes: Uint8Array): void {
    if (this.#borrower) this.#borrower.write(bytes);
    else this.writeToTerminal(bytes);
  }

  writeToTerminal(bytes: Uint8Array): void {
    this.#count(bytes.length);
    if (this.#buffered + bytes.length > this.#buffer.length) this.#makeRoom(bytes.length);
    if (bytes.length > this.#buffer.length) {
      this.#terminal.write(bytes, "stdout");
      return;
    }
    this.#buffer.set(bytes, this.#buffered);
    this.#buffered += bytes.length;
    this.#timer ??= setTimeout(() => this.#flushLater(), FLUSH_DELAY);
  }

  writeError(bytes: Uint8Array): void {
    this.#count(bytes.length);
    this.flush();
    this.#terminal.write(bytes, "stderr");
  }

  flush(): void {
    this.#throwFailure();
    if (this.#timer === undefined) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const length = this.#buffered;
    this.#buffered = 0;
    if (length > 0) this.#terminal.write(this.#buffer.subarray(0, length), "stdout");
  }

  /** The next line without its ending, or undefined at the end of input. */
  readLine(): Awaitable<Uint8Array | undefined> {
    if (this.#borrower) return this.#borrower.readLine();
    const end = this.#unread.indexOf(NEWLINE);
    return end < 0 ? this.#waitForLine() : withoutReturn(this.#take(end));
  }

  /** The next piece of input, whatever lines it has. */
  async readFromTerminal(): Promise<Uint8Array | undefined> {
    this.flush();
    return this.#unread.length > 0 ? this.takeUnread() : this.#read();
  }

  takeUnread(): Uint8Array {
    return this.#take(this.#unread.length);
  }

  async #waitForLine(): Promise<Uint8Array | undefined> {
    this.flush();
    const run = this.#run;
    const pieces = [this.takeUnread()];
    let length = pieces[0]!.length;
    for (let ended = false; !ended; ) {
      const input = await this.#read();
      if (run !== this.#run || (input === undefined && length === 0)) return undefined;
      if (input === undefined) break;
      this.#unread = input;
      const end = input.indexOf(NEWLINE);
      ended = end >= 0;
      const piece = this.#take(ended ? end : input.length);
      pieces.push(piece);
      length += piece.length;
      if (length > MAX_LINE) {
        throw new RuntimeError("EC-IMP-ACCEPT", `a line of input is longer than ${MAX_LINE} bytes`);
      }
    }
    return withoutReturn(concatenate(pieces, length));
  }

  async #read(): Promise<Uint8Array | undefined> {
    const run = this.#run;
    this.#reading ??= Promise.resolve(this.#terminal.read());
    try {
      return await this.#reading;
    } finally {
      if (run === this.#run) this.#reading = undefined;
    }
  }

  /** Takes input up to `end`, and drops the byte there. */
  #take(end: number): Uint8Array {
    const taken = this.#unread.subarray(0, end);
    this.#unread = this.#unread.subarray(end + 1);
    return taken;
  }

  #count(length: number): void {
    this.#throwFailure();
    this.#written += length;
    if (this.#written <= this.#outputLimit) return;
    throw new RuntimeError("LIMIT-OUTPUT", `the output is past its limit of ${this.#outputLimit} bytes`);
  }

  /** The buffer grows as it is used, so that a runtime which prints little stays small. */
  #makeRoom(length: number): void {
    const wanted = Math.max(FIRST_BUFFER_SIZE, 2 * (this.#buffered + length));
    const size = Math.min(FULL_BUFFER_SIZE, wanted);
    if (this.#buffered + length > size) this.flush();
    if (size <= this.#buffer.length) return;
    const larger = new Uint8Array(size);
    larger.set(this.#buffer);
    this.#buffer = larger;
  }

  #flushLater(): void {
    try {
      this.flush();
    } catch (error) {
      this.#failure = { error };
    }
  }

  #throwFailure(): void {
    if (this.#failure === undefined) return;
    const { error } = this.#failure;
    this.#failure = undefined;
    throw error;
  }
}

function withoutReturn(line: Uint8Array): Uint8Array {
  return line.at(-1) === CARRIAGE_RETURN ? line.subarray(0, -1) : line;
}

function concatenate(pieces: readonly Uint8Array[], length: number): Uint8Array {
  const whole = new Uint8Array(length);
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}
