// Runs a program on a screen that exists only in memory, for tests of its forms.

import type { ScreenAttribute, ScreenColor, ScreenPosition, ScreenSize } from "../stdlib/screen/grid.ts";
import type { Key, ScreenKey } from "../stdlib/screen/keys.ts";
import { createRuntimeWith } from "./runtime.ts";
import type { Bytecode, RunResult, RuntimeOptions } from "./types.ts";

export interface ScreenDriverOptions extends Omit<RuntimeOptions, "screen">, Partial<ScreenSize> {}

export interface ScreenCell {
  /** Empty in the second cell of a double-width character. */
  readonly character: string;
  /** Undefined for the terminal's own colour. */
  readonly foreground: ScreenColor | undefined;
  readonly background: ScreenColor | undefined;
  readonly attributes: readonly ScreenAttribute[];
}

/**
 * Each action settles when the program next waits for a key or has ended, and rejects if it fails.
 * Lines and columns count from 1.
 */
export interface ScreenDriver {
  /** All the lines, without trailing spaces or trailing empty lines. */
  readonly text: string;
  readonly cursor: ScreenPosition;
  /** How often the bell has rung, as it does when a key is refused. */
  readonly bells: number;
  /** Undefined until the program has ended. */
  readonly result: RunResult | undefined;
  line(line: number): string;
  cell(line: number, column: number): ScreenCell;
  /** A tab in the text is the Tab key, and a newline is Enter. */
  type(text: string): Promise<void>;
  press(...keys: ScreenKey[]): Promise<void>;
  /** Lets the time limit of the ACCEPT in progress run out. It never does so by itself. */
  timeOut(): Promise<void>;
  /** Stops the program if it is still running, and closes its files. */
  close(): Promise<void>;
}

/** Starts the main program, and gives its screen when it first waits for a key or has ended. */
export async function driveScreen(
  bytecode: Bytecode | readonly Bytecode[],
  options: ScreenDriverOptions = {},
): Promise<ScreenDriver> {
  const { HeadlessDevice, checkSize, keysNamed, keysOfText } = await import("../stdlib/screen/headless.ts");
  const { lines, columns, ...runtimeOptions } = options;
  let onWait = (): void => {};
  const device = new HeadlessDevice(checkSize(lines, columns), () => onWait());
  const runtime = await createRuntimeWith(bytecode, runtimeOptions, device);
  const stop = new AbortController();
  let result: RunResult | undefined;

  const nextWait = () => new Promise<void>((resolve) => (onWait = resolve));
  const firstWait = nextWait();
  const ended = runtime
    .run({ signal: stop.signal })
    .then((outcome) => {
      result = outcome;
    })
    .finally(() => runtime.close());
  let settled = Promise.race([firstWait, ended]);
  await settled;

  /** Actions take turns, even if their caller does not wait for each. */
  const send = (events: readonly (Key | "timeOut")[]): Promise<void> => {
    const action = settled.then(async () => {
      for (const event of events) {
        if (result || stop.signal.aborted) throw new Error("the program has ended, so it takes no more keys");
        if (event === "timeOut" && !device.isTimed) throw new Error("this ACCEPT has no time limit");
        const wait = nextWait();
        device.send(event);
        await Promise.race([ended, wait]);
      }
    });
    settled = action.catch(() => {});
    return action;
  };

  return {
    get text() {
      return device.text;
    },
    get cursor() {
      return device.grid.cursor;
    },
    get bells() {
      return device.bells;
    },
    get result() {
      return result;
    },
    line: (line) => device.line(line),
    cell(line, column) {
      const { character, style } = device.cell({ line, column });
      return { character, ...style };
    },
    type: async (text) => send(keysOfText(text)),
    press: async (...keys) => send(keysNamed(keys)),
    timeOut: () => send(["timeOut"]),
    async close() {
      stop.abort();
      await ended.catch(() => {});
    },
  };
}
