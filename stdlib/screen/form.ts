// The dialogue of one ACCEPT statement: keys move among its fields until one ends it.

import { CrtStatus } from "../../vm/data/screen-statements.ts";
import type { Field, Reaction } from "./field.ts";
import type { Grid, ScreenPosition, Style } from "./grid.ts";
import { functionKeyNumber, type Key } from "./keys.ts";

export interface PlacedField {
  readonly field: Field;
  readonly position: ScreenPosition;
  readonly style: Style;
  readonly prompt: string;
}

export interface FormRules {
  /** The keys that would lead to another field end the ACCEPT instead. */
  readonly singleItem: boolean;
  readonly inserting: boolean;
  /** Whether the function key that has this status is in use. */
  endsAccept(status: number): boolean;
}

/** A CRT status ends the ACCEPT. */
export type Response = number | "taken" | "refused";

const STATUSES = new Map<Key, number>([
  ["Escape", CrtStatus.escape],
  ["PageUp", CrtStatus.pageUp],
  ["PageDown", CrtStatus.pageDown],
]);

/** The status of a key that ends any ACCEPT at once, whatever its fields hold. */
export function statusOfKey(key: Key, rules: Pick<FormRules, "endsAccept">): number | undefined {
  const number = functionKeyNumber(key);
  const status = number === undefined ? STATUSES.get(key) : CrtStatus.functionKey + number;
  return status !== undefined && rules.endsAccept(status) ? status : undefined;
}

function isComplete({ flags, isEmpty, isFull }: Field): boolean {
  return isEmpty ? !flags.has("required") : isFull || !flags.has("full");
}

export class Form {
  readonly #grid: Grid;
  readonly #fields: readonly PlacedField[];
  readonly #rules: FormRules;
  #current = 0;
  #inserting: boolean;

  /** There must be a field. The cursor starts at `start` if that lies in one. */
  constructor(grid: Grid, fields: readonly PlacedField[], rules: FormRules, start: ScreenPosition) {
    this.#grid = grid;
    this.#fields = fields;
    this.#rules = rules;
    this.#inserting = rules.inserting;
    const offsetIn = ({ position }: PlacedField): number => grid.distance(position, start);
    const chosen = fields.findIndex((each) => offsetIn(each) >= 0 && offsetIn(each) < each.field.width);
    const initial = fields.findIndex(({ field }) => field.flags.has("initial"));
    for (const field of fields) this.#show(field, field.prompt);
    if (chosen >= 0 && grid.contains(start)) this.#enter(chosen, offsetIn(fields[chosen]!));
    else this.#enter(Math.max(initial, 0));
    this.#showCurrent();
  }

  press(key: Key): Response {
    const response = statusOfKey(key, this.#rules) ?? this.#respondTo(key);
    this.#showCurrent();
    return response;
  }

  /** Takes the prompts away. */
  finish(): void {
    for (const field of this.#fields) this.#show(field, " ");
  }

  get #placed(): PlacedField {
    return this.#fields[this.#current]!;
  }

  #respondTo(key: Key): Response {
    const { singleItem } = this.#rules;
    switch (key) {
      case "Enter":
        return this.#submit(CrtStatus.ok);
      case "Tab":
        return singleItem ? this.#submit(CrtStatus.tab) : this.#goForward(this.#current + 1);
      case "Shift+Tab":
        return singleItem ? CrtStatus.backTab : this.#enter(this.#current - 1);
      case "ArrowDown":
        return singleItem ? this.#submit(CrtStatus.down) : this.#goForward(this.#nearestOnOtherLine(1));
      case "ArrowUp":
        return singleItem ? CrtStatus.up : this.#enter(this.#nearestOnOtherLine(-1));
      case "Insert":
        this.#inserting = !this.#inserting;
        return "taken";
      default:
        return this.#follow(this.#placed.field.press(key, this.#inserting), key);
    }
  }

  #follow(reaction: Reaction, key: Key): Response {
    const isAuto = this.#placed.field.flags.has("auto");
    const isLast = this.#current === this.#fields.length - 1;
    const endsByArrow = this.#rules.singleItem && isAuto;
    switch (reaction) {
      case "filled":
        if (!isAuto) return "taken";
        return isLast ? this.#submit(CrtStatus.ok) : this.#goForward(this.#current + 1);
      case "pastEnd":
        if (endsByArrow) return this.#submit(CrtStatus.right);
        return isLast ? "refused" : this.#goForward(this.#current + 1);
      case "pastStart":
        if (key === "Backspace") return this.#backspaceIntoPrevious();
        if (endsByArrow) return CrtStatus.left;
        return this.#current === 0 ? "refused" : this.#enter(this.#current - 1);
      default:
        return reaction;
    }
  }

  /** Fields that AUTO runs together, such as the parts of a date, are rubbed out as one. */
  #backspaceIntoPrevious(): Response {
    const previous = this.#fields[this.#current - 1]?.field;
    if (!previous?.flags.has("auto")) return "refused";
    this.#enter(this.#current - 1);
    previous.press("End", false);
    previous.press("Backspace", false);
    return "taken";
  }

  #submit(status: number): Response {
    const incomplete = this.#fields.findIndex(({ field }) => !isComplete(field));
    if (incomplete < 0) return status;
    if (incomplete !== this.#current) this.#enter(incomplete);
    return "refused";
  }

  #goForward(index: number): Response {
    return isComplete(this.#placed.field) ? this.#enter(index) : "refused";
  }

  /** Past either end, it goes round to the other. */
  #enter(index: number, offset = 0): Response {
    this.#show(this.#placed, this.#placed.prompt);
    this.#current = (index + this.#fields.length) % this.#fields.length;
    this.#placed.field.enter(offset);
    return "taken";
  }

  /** The field on the next line that has any, down (1) or up (-1), and nearest in its column. */
  #nearestOnOtherLine(direction: 1 | -1): number {
    const { lines, columns } = this.#grid;
    const { line, column } = this.#placed.position;
    const distances = this.#fields.map(({ position }) => {
      const linesAway = (direction * (position.line - line) + lines) % lines || lines;
      return linesAway * columns + Math.abs(position.column - column);
    });
    const nearest = distances.indexOf(Math.min(...distances));
    return nearest === this.#current ? this.#current + direction : nearest;
  }

  #showCurrent(): void {
    const { field, position, prompt } = this.#placed;
    this.#show(this.#placed, prompt);
    const cursor = this.#grid.advance(position, field.cursor);
    if (this.#grid.contains(cursor)) this.#grid.cursor = cursor;
  }

  #show({ field, position, style }: PlacedField, prompt: string): void {
    this.#grid.write(position, field.show(prompt), style);
  }
}
