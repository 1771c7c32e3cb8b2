// Places and shows the items of one DISPLAY or ACCEPT statement, in the order in which they are declared.

import type { Placing, ScreenCondition, ScreenFlag } from "../../vm/data/screen-statements.ts";
import { totalWidth } from "./characters.ts";
import type { Field } from "./field.ts";
import type { PlacedField } from "./form.ts";
import { ATTRIBUTES, COLORS, type Grid, HOME, type ScreenPosition, type Style } from "./grid.ts";

/** The clauses of the item that comes next. A colour is a number from 0 to 15, if it is given. */
export interface Clauses {
  readonly flags: ReadonlySet<ScreenFlag>;
  readonly foreground: number;
  readonly background: number;
  /** The SIZE clause, or 0. */
  readonly size: number;
  readonly prompt: string;
}

const NO_CLAUSES: Clauses = { flags: new Set(), foreground: -1, background: -1, size: 0, prompt: "_" };

/** The colours from 8 to 15 are those from 0 to 7, but bright. */
const isBright = (color: number): boolean => color >> 3 === 1;
const colorOf = (color: number) => COLORS[isBright(color) ? color - 8 : color];

export class Layout {
  readonly fields: PlacedField[] = [];
  /** The first that has arisen. */
  condition: ScreenCondition | undefined;
  clauses = NO_CLAUSES;
  readonly #grid: Grid;
  readonly #origin: ScreenPosition;
  // These count from the origin, which is line 1 and column 1.
  #line = 1;
  #column = 1;
  /** What COLUMN PLUS counts from: the last column of the item before. */
  #lastColumn = 1;

  /** A coordinate of 0 is that of the cursor. */
  constructor(grid: Grid, { line, column }: ScreenPosition) {
    this.#grid = grid;
    this.#origin = { line: line || grid.cursor.line, column: column || grid.cursor.column };
  }

  place(linePlacing: Placing, line: number, columnPlacing: Placing, column: number): void {
    if (columnPlacing === "offset") {
      const position = this.#grid.advance(this.#origin, column);
      this.#line = position.line - this.#origin.line + 1;
      this.#column = position.column - this.#origin.column + 1;
      return;
    }
    if (linePlacing === "none" && columnPlacing === "none") return;
    this.#line = coordinate(linePlacing, line, this.#line) ?? this.#line;
    const unplaced = linePlacing === "none" ? this.#column : 1;
    this.#column = coordinate(columnPlacing, column, this.#lastColumn) ?? unplaced;
    this.#lastColumn = this.#column;
  }

  /** Takes the clauses of an item, and blanks or erases what they say. */
  describe(clauses: Clauses): void {
    const grid = this.#grid;
    const { flags } = clauses;
    const position = this.#position;
    this.clauses = clauses;
    if (flags.has("blankScreen")) {
      grid.defaults = { ...this.#style, attributes: [] };
      grid.eraseScreen(HOME, grid.defaults);
    }
    if (!grid.contains(position)) return;
    grid.cursor = position;
    if (flags.has("blankLine")) grid.eraseLine({ ...position, column: 1 }, this.#style);
    if (flags.has("eraseLine")) grid.eraseLine(position, this.#style);
    if (flags.has("eraseScreen")) grid.eraseScreen(position, this.#style);
  }

  /** Passes over an item that the statement does not show. */
  skip(width: number): void {
    this.#column += width;
    this.#lastColumn = this.#column - 1;
  }

  /** Shows an item that has `room` columns, or just as many as its characters need if that is 0. */
  show(characters: readonly string[], room: number): void {
    const grid = this.#grid;
    const { size, flags } = this.clauses;
    const position = this.#position;
    const shown = this.#fitted(characters);
    const width = totalWidth(shown);
    if (this.#check(width)) {
      // Characters of several bytes leave a padded item short of its columns, which must still be cleared.
      const wanted = size || (shown.at(-1) === " " || flags.has("national") ? room : 0);
      const padding = Math.min(wanted, size || grid.columns - position.column + 1) - width;
      const end = grid.write(position, shown, this.#style);
      const paddedEnd = grid.write(end, this.#repeat(" ", padding), this.#style);
      grid.cursor = grid.contains(paddedEnd) ? paddedEnd : { line: grid.lines, column: grid.columns };
    }
    this.skip(size || room || width);
  }

  addField(field: Field): void {
    const position = this.#position;
    const overlaps = (other: PlacedField): boolean => {
      const distance = this.#grid.distance(other.position, position);
      return distance < other.field.width && -distance < field.width;
    };
    if (this.#check(field.width)) {
      if (this.fields.some(overlaps)) this.condition ??= "EC-SCREEN-FIELD-OVERLAP";
      this.fields.push({ field, position, style: this.#style, prompt: this.clauses.prompt });
    }
    this.skip(field.width);
  }

  get #position(): ScreenPosition {
    return { line: this.#origin.line + this.#line - 1, column: this.#origin.column + this.#column - 1 };
  }

  get #style(): Style {
    const { flags, foreground, background } = this.clauses;
    const { defaults } = this.#grid;
    return {
      foreground: colorOf(foreground) ?? defaults.foreground,
      background: colorOf(background) ?? defaults.background,
      attributes: ATTRIBUTES.filter(
        (name) => flags.has(name) || (name === "highlight" && isBright(foreground)),
      ),
    };
  }

  /** The characters as the clauses have them shown: hidden, repeated, or cut to size. */
  #fitted(characters: readonly string[]): readonly string[] {
    const { flags, size } = this.clauses;
    if (flags.has("noEcho") || flags.has("secure")) {
      const typed = characters.slice(0, characters.findLastIndex((character) => character !== " ") + 1);
      const hidden = flags.has("noEcho") ? "" : "*".repeat(totalWidth(typed));
      return [...hidden.padEnd(totalWidth(characters)).slice(0, size || undefined)];
    }
    if (size === 0) return characters;
    let width = 0;
    const source = flags.has("repeated") ? this.#repeat(characters, size) : characters;
    return source.filter((character) => {
      width += totalWidth([character]);
      return width <= size;
    });
  }

  /** `count` characters that go round a pattern, but no more than could be seen. */
  #repeat(pattern: ArrayLike<string>, count: number): string[] {
    const length = Math.min(count, this.#grid.lines * this.#grid.columns);
    return Array.from({ length }, (_, index) => pattern[index % pattern.length] ?? " ");
  }

  /** Whether an item of some width starts on the screen. One that is too long goes on in the next line. */
  #check(width: number): boolean {
    const { line, column } = this.#position;
    const { lines, columns } = this.#grid;
    if (line < 1 || line > lines) this.condition ??= "EC-SCREEN-LINE-NUMBER";
    else if (column < 1 || column > columns) this.condition ??= "EC-SCREEN-STARTING-COLUMN";
    else if (column + width - 1 > columns) this.condition ??= "EC-SCREEN-ITEM-TRUNCATED";
    return this.#grid.contains({ line, column });
  }
}

/** Undefined where the clause is missing, or says 0. */
function coordinate(placing: Placing, value: number, previous: number): number | undefined {
  if (placing === "plus") return previous + value;
  if (placing === "minus") return previous - value;
  return placing === "absolute" && value !== 0 ? value : undefined;
}
