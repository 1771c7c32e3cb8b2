import type { ScreenTerminal } from "../api/index.ts";
import { type Reply, SCREEN_SIZE } from "./messages.ts";

/** The page's terminal, as a program's screens use it from the worker. */
export class WorkerScreen implements ScreenTerminal {
  /** How long the program has waited for keys, in milliseconds. */
  waited = 0;
  readonly #reply: (message: Reply) => void;
  #unread = "";
  #wake: (() => void) | undefined;

  constructor(reply: (message: Reply) => void) {
    this.#reply = reply;
  }

  size() {
    return SCREEN_SIZE;
  }

  write(text: string): void {
    this.#reply({ kind: "output", text, stream: "stdout" });
  }

  setRawMode(on: boolean): void {
    this.#reply({ kind: "screen", on });
  }

  async read(): Promise<string> {
    const asked = performance.now();
    if (this.#unread === "") {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    this.waited += performance.now() - asked;
    const keys = this.#unread;
    this.#unread = "";
    return keys;
  }

  receive(keys: string): void {
    this.#unread += keys;
    this.#wake?.();
  }
}
