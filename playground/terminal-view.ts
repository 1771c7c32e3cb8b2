import { FitAddon } from "@xterm/addon-fit";
import { Terminal } from "@xterm/xterm";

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

/** A terminal that edits a line at a time, as a Unix terminal does. */
export class TerminalView {
  readonly #terminal: Terminal;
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
    const fitter = new FitAddon();
    this.#terminal.loadAddon(fitter);
    this.#terminal.open(parent);
    new ResizeObserver(() => this.#fit(fitter)).observe(parent);

    this.#terminal.attachCustomKeyEventHandler(({ key, ctrlKey }) => !(ctrlKey && key === "Enter"));
    this.#terminal.onData((keys) => {
      if (keys === Key.interrupt) return onInterrupt();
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

  #fit(fitter: FitAddon): void {
    for (const fontSize of FONT_SIZES) {
      this.#terminal.options.fontSize = fontSize;
      fitter.fit();
      if (this.#terminal.cols >= WANTED_COLUMNS) return;
    }
  }
}
