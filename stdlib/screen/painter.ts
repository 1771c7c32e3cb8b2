// Turns a grid into escape sequences.

import {
  BLANK,
  type Cell,
  type Grid,
  isSameCell,
  isSameStyle,
  PLAIN,
  type ScreenAttribute,
  type ScreenColor,
  type ScreenPosition,
  type Style,
} from "./grid.ts";
import { CSI, HIDE_CURSOR, PLAIN_STYLE, SHOW_CURSOR } from "./sequences.ts";

const COLOR_CODES: readonly ScreenColor[] = [
  "black",
  "red",
  "green",
  "yellow",
  "blue",
  "magenta",
  "cyan",
  "white",
];
const FOREGROUND = 30;
const BACKGROUND = 40;

const ATTRIBUTE_CODES: Readonly<Record<ScreenAttribute, number>> = {
  highlight: 1,
  lowlight: 2,
  underline: 4,
  blink: 5,
  reverseVideo: 7,
  overline: 53,
};

const moveTo = ({ line, column }: ScreenPosition): string => `${CSI}${line};${column}H`;

function selectStyle({ foreground, background, attributes }: Style): string {
  const codes = [0, ...attributes.map((attribute) => ATTRIBUTE_CODES[attribute])];
  if (foreground) codes.push(FOREGROUND + COLOR_CODES.indexOf(foreground));
  if (background) codes.push(BACKGROUND + COLOR_CODES.indexOf(background));
  return `${CSI}${codes.join(";")}m`;
}

/** Cells from the first given column on. It starts and ends in the plain style. */
function draw(cells: readonly Cell[], firstColumn: number): string {
  let text = "";
  let current = PLAIN;
  for (const [index, { character, style }] of cells.entries()) {
    if (!isSameStyle(style, current)) text += selectStyle(style);
    current = style;
    text += character;
    // Terminals disagree about the width of emoji, so the place of what follows one is spelt out.
    const followsEmoji = character === "" && /\p{Extended_Pictographic}/u.test(cells[index - 1]!.character);
    if (followsEmoji) text += `${CSI}${firstColumn + index + 1}G`;
  }
  return isSameStyle(current, PLAIN) ? text : text + PLAIN_STYLE;
}

/** Remembers what a terminal shows, so as to send it only what has changed. */
export class Painter {
  #shown: (readonly Cell[])[] | undefined;

  /** The next painting clears the terminal and draws everything. */
  forget(): void {
    this.#shown = undefined;
  }

  paint(grid: Grid): string {
    let text = this.#shown ? "" : `${PLAIN_STYLE}${CSI}2J`;
    this.#shown ??= [];
    for (let line = 1; line <= grid.lines; line++) {
      const row = grid.row(line);
      const shown = this.#shown[line - 1];
      const differs = (cell: Cell, index: number): boolean => !isSameCell(cell, shown?.[index] ?? BLANK);
      const first = row.findIndex(differs);
      this.#shown[line - 1] = row;
      if (first < 0) continue;
      const start = row[first]!.character === "" ? first - 1 : first;
      text += moveTo({ line, column: start + 1 });
      text += draw(row.slice(start, row.findLastIndex(differs) + 1), start + 1);
    }
    const cursor = moveTo(grid.cursor);
    return text === "" ? cursor : HIDE_CURSOR + text + cursor + SHOW_CURSOR;
  }
}

/** A grid as lines for a terminal that scrolls, without the empty lines above and below its text. */
export function transcribe(grid: Grid): string {
  const rows = Array.from({ length: grid.lines }, (_, index) => grid.row(index + 1));
  const hasText = (row: readonly Cell[]): boolean => row.some(({ character }) => character !== " ");
  const used = rows.slice(rows.findIndex(hasText), rows.findLastIndex(hasText) + 1);
  const trimmed = used.map((row) => row.slice(0, row.findLastIndex((cell) => !isSameCell(cell, BLANK)) + 1));
  return trimmed.map((row) => `${draw(row, 1)}\r\n`).join("");
}
