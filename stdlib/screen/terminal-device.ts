import type { Device, ScreenTerminal } from "./device.ts";
import type { Grid, ScreenSize } from "./grid.ts";
import { decodeKey, isUnfinished, type Key } from "./keys.ts";
import { Painter, transcribe } from "./painter.ts";
import { GIVE_BACK, REDRAW, TAKE_OVER } from "./sequences.ts";

/** Changes within this many milliseconds are painted together. */
const PAINT_DELAY = 15;
/** An escape character that nothing follows within this many milliseconds is the Escape key. */
const ESCAPE_DELAY = 50;

type Timer = ReturnType<typeof setTimeout>;

/** Shows a grid on a terminal, and reads its keys. */
export class TerminalDevice implements Device {
  readonly #terminal: ScreenTerminal;
  readonly #takeTypedAhead: () => string;
  readonly #painter = new Painter();
  #grid: Grid | undefined;
  #paintTimer: Timer | undefined;
  #waitTimer: Timer | undefined;
  /** What the terminal threw when no statement was there to catch it. */
  #failure: { readonly error: unknown } | undefined;
  #ringing = false;
  #input = "";
  #afterReturn = false;
  #ended = false;
  /** A read outlives a wait that times out. */
  #reading: Promise<void> | undefined;
  #wake: (() => void) | undefined;

  constructor(terminal: ScreenTerminal, takeTypedAhead = () => "") {
    this.#terminal = terminal;
    this.#takeTypedAhead = takeTypedAhead;
  }

  size(): ScreenSize {
    return this.#terminal.size();
  }

  open(grid: Grid): void {
    this.#grid = grid;
    this.#input += this.#takeTypedAhead();
    this.#ended = false;
    this.#terminal.setRawMode?.(true);
    this.#terminal.write(TAKE_OVER);
    this.#painter.forget();
    this.update();
  }

  close(keep: boolean): void {
    const grid = this.#grid!;
    clearTimeout(this.#waitTimer);
    this.#wake = undefined;
    try {
      this.#paint();
      this.#terminal.write(GIVE_BACK + (keep ? transcribe(grid) : ""));
    } finally {
      this.#terminal.setRawMode?.(false);
    }
  }

  update(): void {
    this.#throwFailure();
    this.#paintTimer ??= setTimeout(() => {
      try {
        this.#paint();
      } catch (error) {
        this.#failure = { error };
      }
    }, PAINT_DELAY);
  }

  ring(): void {
    this.#ringing = true;
    this.update();
  }

  hasKey(): boolean {
    if (this.#input === "" && !this.#ended) this.#read();
    return this.#input !== "";
  }

  async nextKey(timeout: number | undefined): Promise<Key | "timeOut" | "endOfInput"> {
    while (true) {
      if (this.#input === "") {
        this.#paint();
        if (this.#ended) return "endOfInput";
        if (!(await this.#waitForInput(timeout))) return "timeOut";
      } else if (this.#ended || !isUnfinished(this.#input) || !(await this.#waitForInput(ESCAPE_DELAY))) {
        const key = this.#takeKey();
        if (key) return key;
      }
    }
  }

  #takeKey(): Key | undefined {
    const { key, length } = decodeKey(this.#input);
    const sent = this.#input.slice(0, length);
    // A carriage return and the line feed after it are one key.
    const isSecondHalf = sent === "\n" && this.#afterReturn;
    this.#afterReturn = sent === "\r";
    this.#input = this.#input.slice(length);
    if (sent === REDRAW) {
      this.#grid!.resize(this.size());
      this.#painter.forget();
    }
    return isSecondHalf ? undefined : key;
  }

  /** False if the time ran out first. */
  async #waitForInput(timeout: number | undefined): Promise<boolean> {
    const arrived = await new Promise<boolean>((resolve) => {
      this.#wake = () => resolve(true);
      if (timeout !== undefined) this.#waitTimer = setTimeout(() => resolve(false), timeout);
      this.#read();
    });
    clearTimeout(this.#waitTimer);
    this.#throwFailure();
    return arrived;
  }

  #read(): void {
    this.#reading ??= this.#terminal
      .read()
      .then((text) => {
        this.#input += text ?? "";
        this.#ended = text === undefined;
      })
      .catch((error: unknown) => {
        this.#failure = { error };
      })
      .then(() => {
        this.#reading = undefined;
        this.#wake?.();
      });
  }

  #paint(): void {
    clearTimeout(this.#paintTimer);
    this.#paintTimer = undefined;
    const bell = this.#ringing ? "\x07" : "";
    this.#ringing = false;
    this.#terminal.write(this.#painter.paint(this.#grid!) + bell);
  }

  #throwFailure(): void {
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) throw failure.error;
  }
}
