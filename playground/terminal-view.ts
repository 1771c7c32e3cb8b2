import { FitAddon } from "@xterm/addon-fit";
import { Terminal } from "@xterm/xterm";
import { SCREEN_SIZE } from "./messages.ts";

const Key = { interrupt: "\x03", endOfInput: "\x04", enter: "\r", backspace: "\x7f" } as const;
const Control = {
  red: "\x1b[91m",
  plain: "\x1b[0m",
  saveCursor: "\x1b7",
  eraseTyped: "\x1b8\x1b[J",
} as const;

/** The font shrinks, within reason, until a report of this width fits. */
const WANTED_COLUMNS = 80;
const FONT_SIZES = [13, 12];
/** A screen has a fixed size, for which the font shrinks as far as it must. */
const SCREEN_FONT_SIZES = [14, 13, 12, 11, 10, 9, 8, 7];

/** A terminal that edits a line at a time, as a Unix terminal does, unless a screen has taken it over. */
export class TerminalView {
  readonly #terminal: Terminal;
  readonly #fitter = new FitAddon();
  #giveKeys: ((keys: string) => void) | undefined;
  /** Keys that no ACCEPT has asked for yet. */
  #typedAhead: string[] = [];
  #line: string[] = [];
  #giveLine: ((line: string | undefined) => void) | undefined;

  constructor(parent: HTMLElement, onInterrupt: () => void) {
    const style = getComputedStyle(parent);
    const colour = (name: string): string => style.getPropertyValue(name).trim();
    this.#terminal = new Terminal({
      convertEol: true,
      cursorInactiveStyle: "none",
      fontFamily: style.getPropertyValue("--mono"),
      lineHeight: 1.15,
      scrollback: 5000,
      theme: { background: colour("--pane"), foreground: colour("--text"), brightRed: colour("--error") },
    });
    this.#terminal.loadAddon(this.#fitter);
    this.#terminal.open(parent);
    new ResizeObserver(() => this.#fit()).observe(parent);

    this.#terminal.attachCustomKeyEventHandler(({ key, ctrlKey }) => !(ctrlKey && key === "Enter"));
    this.#terminal.onData((keys) => {
      if (keys === Key.interrupt) return onInterrupt();
      if (this.#giveKeys) return this.#giveKeys(keys);
      if (keys.startsWith("\x1b")) return;
      for (const key of keys) this.#typedAhead.push(key);
      this.#edit();
    });
  }

  clear(): void {
    this.cancelInput();
    // Unlike reset(), this takes its turn after output that is still waiting to be drawn.
    this.#terminal.write("\x1bc");
  }

  write(text: string): void {
    this.#terminal.write(text);
  }

  writeError(text: string): void {
    this.#terminal.write(Control.red + text + Control.plain);
  }

  /** The next line that is typed, or undefined after Ctrl+D. */
  readLine(): Promise<string | undefined> {
    this.#terminal.write(Control.saveCursor);
    this.#terminal.focus();
    return new Promise((resolve) => {
      this.#giveLine = resolve;
      this.#edit();
    });
  }

  /** Passes every key to a screen, or goes back to editing lines if there is none. */
  showScreen(giveKeys: ((keys: string) => void) | undefined): void {
    this.#giveKeys = giveKeys;
    this.#terminal.element?.classList.toggle("has-screen", giveKeys !== undefined);
    // What has been written must be drawn at the size that it was meant for.
    this.#terminal.write("", () => this.#fit());
    if (!giveKeys) return;
    this.#terminal.focus();
    if (this.#typedAhead.length > 0) giveKeys(this.#typedAhead.splice(0).join(""));
  }

  cancelInput(): void {
    this.#giveLine = undefined;
    this.#typedAhead = [];
    this.#line = [];
  }

  #edit(): void {
    while (this.#giveLine && this.#typedAhead.length > 0) {
      const key = this.#typedAhead.shift()!;
      if (key === Key.enter) {
        this.#finishLine(this.#line.join(""));
      } else if (key === Key.endOfInput && this.#line.length === 0) {
        this.#finishLine(undefined);
      } else if (key === Key.backspace) {
        this.#line.pop();
        this.#terminal.write(Control.eraseTyped + this.#line.join(""));
      } else if (key >= " ") {
        this.#line.push(key);
        this.#terminal.write(key);
      }
    }
  }

  #finishLine(line: string | undefined): void {
    this.#terminal.write("\n");
    this.#giveLine?.(line);
    this.#giveLine = undefined;
    this.#line = [];
  }

  #fitScreen(): void {
    const { lines, columns } = SCREEN_SIZE;
    for (const fontSize of SCREEN_FONT_SIZES) {
      this.#terminal.options.fontSize = fontSize;
      const { rows = 0, cols = 0 } = this.#fitter.proposeDimensions() ?? {};
      if (rows >= lines && cols >= columns) break;
    }
    this.#terminal.resize(columns, lines);
  }

  #fit(): void {
    if (this.#giveKeys) this.#fitScreen();
    else this.#fitLines();
  }

  #fitLines(): void {
    for (const fontSize of FONT_SIZES) {
      this.#terminal.options.fontSize = fontSize;
      this.#fitter.fit();
      if (this.#terminal.cols >= WANTED_COLUMNS) return;
    }
  }
}
