import type { Device } from "./device.ts";
import { type Cell, Grid, MAX_EXTENT, type ScreenPosition, type ScreenSize, STANDARD_SIZE } from "./grid.ts";
import { decodeKey, isScreenKey, type Key } from "./keys.ts";

type Event = Awaited<ReturnType<Device["nextKey"]>>;

export function checkSize(lines = STANDARD_SIZE.lines, columns = STANDARD_SIZE.columns): ScreenSize {
  const fits = (extent: number): boolean => Number.isInteger(extent) && extent >= 2 && extent <= MAX_EXTENT;
  if (fits(lines) && fits(columns)) return { lines, columns };
  throw new RangeError(`lines and columns must be whole numbers from 2 to ${MAX_EXTENT}`);
}

export function keysOfText(text: string): Key[] {
  return [...text].flatMap((character) => decodeKey(character).key ?? []);
}

export function keysNamed(names: readonly string[]): Key[] {
  return names.map((name) => {
    if (isScreenKey(name)) return name;
    throw new RangeError(`there is no key named "${name}"; type() takes text`);
  });
}

/** A device that shows nothing. Its keys come from a test, and its time limits run out only when told to. */
export class HeadlessDevice implements Device {
  grid = new Grid();
  bells = 0;
  /** Whether the wait in progress has a time limit. */
  isTimed = false;
  readonly #size: ScreenSize;
  readonly #onWait: () => void;
  #give: ((event: Event) => void) | undefined;
  #typedAhead: Event | undefined;

  /** `onWait` is called whenever the program starts to wait for a key, or looks whether there is one. */
  constructor(size: ScreenSize, onWait: () => void) {
    this.#size = size;
    this.#onWait = onWait;
    this.grid.resize(size);
  }

  get text(): string {
    const lines = Array.from({ length: this.grid.lines }, (_, index) => this.line(index + 1));
    return lines.join("\n").trimEnd();
  }

  line(line: number): string {
    const characters = this.#row({ line, column: 1 }).map(({ character }) => character);
    return characters.join("").trimEnd();
  }

  cell(position: ScreenPosition): Cell {
    return this.#row(position)[position.column - 1]!;
  }

  #row({ line, column }: ScreenPosition): readonly Cell[] {
    const isWhole = Number.isInteger(line) && Number.isInteger(column);
    if (isWhole && this.grid.contains({ line, column })) return this.grid.row(line);
    throw new RangeError(`the screen has no cell at line ${line}, column ${column}`);
  }

  size(): ScreenSize {
    return this.#size;
  }

  open(grid: Grid): void {
    this.grid = grid;
  }

  close(): void {}

  update(): void {}

  ring(): void {
    this.bells++;
  }

  hasKey(): boolean {
    if (this.#typedAhead === undefined) this.#onWait();
    return this.#typedAhead !== undefined;
  }

  nextKey(timeout: number | undefined): Promise<Event> {
    const typed = this.#typedAhead;
    this.#typedAhead = undefined;
    if (typed) return Promise.resolve(typed);
    this.isTimed = timeout !== undefined;
    return new Promise((resolve) => {
      this.#give = resolve;
      this.#onWait();
    });
  }

  send(event: Key | "timeOut"): void {
    const give = this.#give;
    this.#give = undefined;
    this.isTimed = false;
    if (give) give(event);
    else this.#typedAhead = event;
  }
}
