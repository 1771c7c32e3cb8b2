// The one model of the screen. Statements change it, and every kind of device shows it.

import { glyphOf, widthOf } from "./characters.ts";

/** In the order of their numbers in COBOL. */
export const COLORS = ["black", "blue", "green", "cyan", "red", "magenta", "yellow", "white"] as const;
export type ScreenColor = (typeof COLORS)[number];

export const ATTRIBUTES = [
  "highlight",
  "lowlight",
  "reverseVideo",
  "underline",
  "overline",
  "blink",
] as const;
export type ScreenAttribute = (typeof ATTRIBUTES)[number];

/** A colour that is undefined is the terminal's own. */
export interface Style {
  readonly foreground: ScreenColor | undefined;
  readonly background: ScreenColor | undefined;
  readonly attributes: readonly ScreenAttribute[];
}

export interface Cell {
  /** Empty in the second cell of a double-width character. */
  readonly character: string;
  readonly style: Style;
}

/** Counted from 1. */
export interface ScreenPosition {
  readonly line: number;
  readonly column: number;
}

export interface ScreenSize {
  readonly lines: number;
  readonly columns: number;
}

export const PLAIN: Style = { foreground: undefined, background: undefined, attributes: [] };
export const BLANK: Cell = { character: " ", style: PLAIN };
export const HOME: ScreenPosition = { line: 1, column: 1 };

export const STANDARD_SIZE: ScreenSize = { lines: 24, columns: 80 };
/** A cursor locator has three digits for each coordinate. */
export const MAX_EXTENT = 999;

/** For a terminal that cannot be asked: what LINES and COLUMNS say, or else the standard size. */
export function sizeIn(variable: (name: string) => string | undefined): ScreenSize {
  const extent = (name: string) =>
    /^[1-9]\d{1,2}$/.test(variable(name) ?? "") ? Number(variable(name)) : undefined;
  return {
    lines: extent("LINES") ?? STANDARD_SIZE.lines,
    columns: extent("COLUMNS") ?? STANDARD_SIZE.columns,
  };
}

export class Grid {
  lines = 0;
  columns = 0;
  cursor = HOME;
  /** The colours that BLANK SCREEN last gave, which items without their own take. */
  defaults = PLAIN;
  /** They never shrink, so that a window which is made small and then large again loses nothing. */
  readonly #rows: Cell[][] = [];

  resize({ lines, columns }: ScreenSize): void {
    this.lines = Math.min(lines, MAX_EXTENT);
    this.columns = Math.min(columns, MAX_EXTENT);
    while (this.#rows.length < this.lines) this.#rows.push([]);
    const blank = blankIn(this.defaults);
    for (const row of this.#rows) while (row.length < this.columns) row.push(blank);
  }

  row(line: number): readonly Cell[] {
    return this.#rows[line - 1]!.slice(0, this.columns);
  }

  contains({ line, column }: ScreenPosition): boolean {
    return line >= 1 && line <= this.lines && column >= 1 && column <= this.columns;
  }

  /** The cell so many after a position, reading on from the end of one line to the start of the next. */
  advance({ line, column }: ScreenPosition, cells: number): ScreenPosition {
    const offset = column - 1 + cells;
    return { line: line + Math.floor(offset / this.columns), column: (offset % this.columns) + 1 };
  }

  /** How many cells `to` lies after `from`. */
  distance(from: ScreenPosition, to: ScreenPosition): number {
    return (to.line - from.line) * this.columns + to.column - from.column;
  }

  /** Writes as much as the screen has room for, and gives the position after it. */
  write(start: ScreenPosition, characters: Iterable<string>, style: Style): ScreenPosition {
    let position = start;
    for (const character of characters) {
      const width = widthOf(character);
      if (width === 2 && position.column === this.columns) position = this.write(position, " ", style);
      if (!this.contains(position)) break;
      this.#put(position, width === 2 ? [glyphOf(character), ""] : [glyphOf(character)], style);
      position = this.advance(position, width);
    }
    return position;
  }

  eraseLine(from: ScreenPosition, style: Style): void {
    const blanks = new Array<string>(this.#rows[from.line - 1]!.length - from.column + 1).fill(" ");
    this.#put(from, blanks, blankIn(style).style);
  }

  eraseScreen(from: ScreenPosition, style: Style): void {
    this.eraseLine(from, style);
    for (const row of this.#rows.slice(from.line)) row.fill(blankIn(style));
  }

  /** Moves the text up, or down if `count` is negative. */
  scroll(count: number): void {
    const visible = this.#rows.slice(0, this.lines);
    for (const [index, row] of visible.entries()) {
      this.#rows[index] = visible[index + count] ?? row.map(() => blankIn(this.defaults));
    }
  }

  /** A double-width character that is half overwritten goes altogether. */
  #put({ line, column }: ScreenPosition, characters: readonly string[], style: Style): void {
    const row = this.#rows[line - 1]!;
    const start = column - 1;
    const end = start + characters.length;
    if (row[start]!.character === "") row[start - 1] = blankIn(row[start]!.style);
    if (row[end]?.character === "") row[end] = blankIn(row[end].style);
    for (const [index, character] of characters.entries()) row[start + index] = { character, style };
  }
}

function blankIn({ foreground, background }: Style): Cell {
  return { character: " ", style: { foreground, background, attributes: [] } };
}

export function isSameStyle(one: Style, other: Style): boolean {
  return (
    one.foreground === other.foreground &&
    one.background === other.background &&
    one.attributes.length === other.attributes.length &&
    one.attributes.every((attribute) => other.attributes.includes(attribute))
  );
}

export function isSameCell(one: Cell, other: Cell): boolean {
  return one === other || (one.character === other.character && isSameStyle(one.style, other.style));
}
