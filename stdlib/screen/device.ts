import type { Grid, ScreenSize } from "./grid.ts";
import type { Key } from "./keys.ts";

/** A terminal that understands the escape sequences of xterm, as the host gives it. */
export interface ScreenTerminal {
  size(): ScreenSize;
  write(text: string): void;
  /** What is typed next, as the terminal sends it, or undefined at the end of input. */
  read(): Promise<string | undefined>;
  /** While it is on, each key is to be passed on at once, and not echoed. */
  setRawMode?(on: boolean): void;
}

/** What shows a grid and has a keyboard: a terminal, or the driver of a test. */
export interface Device {
  size(): ScreenSize;
  open(grid: Grid): void;
  /** Gives the terminal back. With `keep`, what the screen shows is left there to be read. */
  close(keep: boolean): void;
  /** Tells it that the grid has changed. */
  update(): void;
  ring(): void;
  /** Whether a key has been typed that is yet to be taken. */
  hasKey(): boolean;
  /** Shows the grid, and waits for a key for at most so many milliseconds. */
  nextKey(timeout: number | undefined): Promise<Key | "timeOut" | "endOfInput">;
}
