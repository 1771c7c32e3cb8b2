// The process's own terminal, as screens use it.

import type { ScreenTerminal } from "../device.ts";
import { type ScreenSize, sizeIn } from "../grid.ts";
import { GIVE_BACK, REDRAW, TAKE_OVER } from "../sequences.ts";

/** Raw mode stops the terminal from making signals of these keys. */
const SIGNAL_KEYS = { "\x03": "SIGINT", "\x1c": "SIGQUIT", "\x1a": "SIGTSTP" } as const;
const FATAL_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** However the process ends while this is in raw mode, short of SIGKILL, the terminal is restored. */
export class ProcessScreen implements ScreenTerminal {
  readonly write: (text: string) => void;
  /** Each undoes something that raw mode has set up. */
  #undoings: (() => void)[] = [];
  #unread = "";
  #ended = false;
  #wake: (() => void) | undefined;

  constructor(write: (text: string) => void) {
    this.write = write;
  }

  size(): ScreenSize {
    const { rows, columns } = process.stdout;
    return rows && columns ? { lines: rows, columns } : sizeIn((name) => process.env[name]);
  }

  async read(): Promise<string | undefined> {
    while (this.#unread === "" && !this.#ended) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        if (this.#undoings.length > 0) process.stdin.resume();
      });
    }
    const text = this.#unread;
    this.#unread = "";
    return text || undefined;
  }

  setRawMode(on: boolean): void {
    for (const undo of this.#undoings.splice(0)) undo();
    if (!on) return;
    const { stdin, stdout } = process;
    const decoder = new TextDecoder();
    const end = (): void => {
      this.#ended = true;
      this.#wake?.();
    };
    this.#ended = stdin.readableEnded;
    this.#listen(stdin, "data", (bytes: Uint8Array) =>
      this.#receive(decoder.decode(bytes, { stream: true })),
    );
    this.#listen(stdin, "end", end);
    this.#listen(stdin, "error", end);
    this.#listen(stdout, "resize", () => this.#pass(REDRAW));
    this.#listen(process, "exit", () => this.#restore());
    for (const signal of FATAL_SIGNALS) this.#listen(process, signal, () => this.#die(signal));
    this.#listen(process, "SIGTSTP", () => this.#suspend());
    if (stdin.isTTY) stdin.setRawMode(true);
    stdin.resume();
    this.#undoings.push(() => (stdin.isTTY ? stdin.setRawMode(false) : stdin).pause());
  }

  /** It goes first, so as to see the other listeners of a signal before those that listen once have gone. */
  #listen(emitter: NodeJS.EventEmitter, event: string, listener: (bytes: Uint8Array) => void): void {
    emitter.prependListener(event, listener);
    this.#undoings.push(() => emitter.off(event, listener));
  }

  /** A keyboard is read all the time, so that Control+C stops a program that is busy. A pipe is read on demand. */
  #receive(text: string): void {
    const { stdin } = process;
    const signal = Object.entries(SIGNAL_KEYS).find(([key]) => text.includes(key))?.[1];
    if (stdin.isTTY && signal) process.kill(process.pid, process.platform === "win32" ? "SIGINT" : signal);
    else this.#pass(text);
    if (!stdin.isTTY) stdin.pause();
  }

  #pass(text: string): void {
    this.#unread += text;
    this.#wake?.();
  }

  #restore(): void {
    try {
      this.write(GIVE_BACK);
    } catch {
      // The terminal has gone, as it has after SIGHUP.
    }
    this.setRawMode(false);
  }

  /** Another listener means that the host ends the run itself, which gives the terminal back. */
  #die(signal: NodeJS.Signals): void {
    if (process.listenerCount(signal) > 1) return;
    this.#restore();
    process.kill(process.pid, signal);
  }

  /** With no listener left, the signal stops the process here, until it is continued. */
  #suspend(): void {
    this.#restore();
    process.kill(process.pid, "SIGTSTP");
    this.setRawMode(true);
    this.write(TAKE_OVER);
    this.#pass(REDRAW);
  }
}
