import { type Encoding, findEncoding } from "../../vm/data/encoding.ts";
import { CrtStatus } from "../../vm/data/screen-statements.ts";
import { RuntimeError } from "../../vm/host.ts";
import type { Borrower, Console } from "../system/console.ts";
import { charactersOf, widthOf } from "./characters.ts";
import type { Device } from "./device.ts";
import { Form, type FormRules, type PlacedField, type Response } from "./form.ts";
import { Grid, type ScreenPosition, type ScreenSize } from "./grid.ts";
import type { Key } from "./keys.ts";
import { TextField } from "./text-field.ts";

/** A program that loops until it gets the right answer would otherwise spin for ever when none can come. */
const MAX_UNANSWERED = 100;

/** What an ordinary ACCEPT keeps of its line while the screen is in use, in bytes. */
const LINE_BYTES = 4096;
const LINE_RULES: FormRules = { singleItem: true, inserting: true, endsAccept: () => false };

/** The grid on its device. It takes over the terminal, and ordinary DISPLAY and ACCEPT, when first used. */
export class Screen implements Borrower {
  readonly #device: Device;
  readonly #console: Console;
  /** That of the console's bytes. */
  readonly #encoding: Encoding;
  #grid = new Grid();
  #isOpen = false;
  /** Something has been displayed since the last wait for a key. */
  #unseen = false;
  #unanswered = 0;
  #inputEnded = false;

  constructor(device: Device, console: Console, encoding: string) {
    this.#device = device;
    this.#console = console;
    this.#encoding = findEncoding(encoding);
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  get size(): ScreenSize {
    return this.#device.size();
  }

  get cursor(): ScreenPosition {
    return this.#grid.cursor;
  }

  /** The grid, for a statement that is about to use it. */
  open(): Grid {
    this.#grid.resize(this.size);
    if (!this.#isOpen) {
      this.#console.lendTo(this);
      this.#isOpen = true;
      this.#device.open(this.#grid);
    }
    return this.#grid;
  }

  /** The grid, for a statement that is about to change it. */
  change(): Grid {
    const grid = this.open();
    this.#unseen = true;
    this.#device.update();
    return grid;
  }

  /** Gives the terminal back. The next statement that needs it takes it again, and finds the grid as it was. */
  release(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    this.#console.lendTo(undefined);
    this.#device.close(this.#unseen);
  }

  endRun(): void {
    this.release();
    this.#grid = new Grid();
    this.#unanswered = 0;
    this.#inputEnded = false;
  }

  ring(): void {
    if (this.#isOpen) this.#device.ring();
    else this.#console.write(Uint8Array.of(0x07));
  }

  hasKey(): boolean {
    this.open();
    return this.#device.hasKey();
  }

  /** Undefined if the time runs out or the input has ended. */
  async nextKey(timeout?: number): Promise<Key | undefined> {
    this.open();
    this.#unseen = false;
    const key = await this.#device.nextKey(timeout);
    this.#inputEnded = key === "endOfInput";
    if (this.#inputEnded) this.noteUnanswered("the input has ended");
    else this.#unanswered = 0;
    return key === "timeOut" || key === "endOfInput" ? undefined : key;
  }

  noteUnanswered(reason: string): void {
    if (++this.#unanswered < MAX_UNANSWERED) return;
    throw new RuntimeError("EC-IMP-ACCEPT", `ACCEPT has failed ${MAX_UNANSWERED} times in a row: ${reason}`);
  }

  /** Passes on keys until the answer to one is a CRT status. The time limit is for each key. */
  async converse(respond: (key: Key) => Response, timeout?: number): Promise<number> {
    while (true) {
      const key = await this.nextKey(timeout);
      const response = key ? respond(key) : CrtStatus.timeOut;
      if (typeof response === "number") return response;
      if (response === "refused") this.ring();
    }
  }

  async fill(fields: readonly PlacedField[], rules: FormRules, start: ScreenPosition, timeout?: number) {
    const form = new Form(this.open(), fields, rules, start);
    const status = await this.converse((key) => form.press(key), timeout);
    form.finish();
    this.#device.update();
    return status;
  }

  /** Writes at the cursor, and scrolls at the foot of the screen. */
  print(text: string): void {
    const grid = this.change();
    for (const character of charactersOf(text)) {
      if (character === "\n") {
        this.#newLine();
        continue;
      }
      if (grid.cursor.line > grid.lines || grid.cursor.column + widthOf(character) > grid.columns + 1)
        this.#newLine();
      grid.write(grid.cursor, [character], grid.defaults);
      grid.cursor = { ...grid.cursor, column: grid.cursor.column + widthOf(character) };
    }
  }

  write(bytes: Uint8Array): void {
    this.print(this.#encoding.decode(bytes));
  }

  async readLine(): Promise<Uint8Array | undefined> {
    const grid = this.open();
    if (!grid.contains(grid.cursor)) this.#newLine();
    const position = grid.cursor;
    const field = new TextField(this.#encoding.encode(" ".repeat(LINE_BYTES)), {
      flags: new Set(),
      width: grid.columns - position.column + 1,
      encoding: this.#encoding,
    });
    const placed = { field, position, style: grid.defaults, prompt: " " };
    let status: number;
    do status = await this.fill([placed], LINE_RULES, grid.cursor);
    while (status !== CrtStatus.ok && !this.#inputEnded);
    this.#newLine();
    if (this.#inputEnded && field.isEmpty) return undefined;
    return this.#encoding.encode(this.#encoding.decode(field.bytes()).trimEnd());
  }

  #newLine(): void {
    const grid = this.#grid;
    if (grid.cursor.line >= grid.lines) grid.scroll(1);
    grid.cursor = { line: Math.min(grid.cursor.line + 1, grid.lines), column: 1 };
  }
}
