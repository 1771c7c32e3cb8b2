import { editText } from "../../vm/data/editing.ts";
import type { Encoding } from "../../vm/data/encoding.ts";
import type { ScreenFlag } from "../../vm/data/screen-statements.ts";
import { charactersOf, glyphOf, isMark, totalWidth, widthOf } from "./characters.ts";
import type { Field, Reaction } from "./field.ts";
import type { Key } from "./keys.ts";

export interface TextDescription {
  readonly flags: ReadonlySet<ScreenFlag>;
  readonly width: number;
  readonly encoding: Encoding;
  readonly alphabetic?: boolean;
  /** Of an edited picture: for each position what it inserts, or "" where it takes a character. */
  readonly insertions?: readonly string[] | undefined;
}

/** A field of characters. They must fit both its columns and the bytes of its item. */
export class TextField implements Field {
  readonly flags: ReadonlySet<ScreenFlag>;
  readonly width: number;
  readonly #description: TextDescription;
  readonly #original: Uint8Array;
  /** The columns and bytes that are not taken by insertions. */
  readonly #room: { readonly columns: number; readonly bytes: number };
  /** Without trailing spaces, unless the cursor has gone over them. */
  #characters: string[];
  /** Of the character that the cursor is on. It is one past the last when the field has been filled. */
  #index = 0;
  #changed = false;

  constructor(bytes: Uint8Array, description: TextDescription) {
    const { flags, width, encoding, insertions } = description;
    const inserted = insertions?.filter((insertion) => insertion !== "").length ?? 0;
    this.flags = flags;
    this.width = width;
    this.#description = description;
    this.#original = bytes.slice();
    this.#room = { columns: Math.max(width - inserted, 1), bytes: bytes.length - inserted };
    // This also drops the wide spaces that pad a double-byte item.
    const text = encoding.decode(bytes).trimEnd();
    const characters = charactersOf(text).filter((_, index) => !insertions?.[index]);
    this.#characters = trimEnd(characters.map((character) => (isBlank(character) ? " " : character)));
    while (flags.has("justified") && this.#characters[0] === " ") this.#characters.shift();
    while (totalWidth(this.#characters) > this.#room.columns) this.#characters.pop();
  }

  get cursor(): number {
    const column = totalWidth(this.#characters.slice(0, this.#index));
    const open = this.#description.insertions?.flatMap((insertion, index) => (insertion ? [] : [index]));
    return Math.min(open ? (open[column] ?? open.at(-1)!) : column, this.width - 1);
  }

  get isEmpty(): boolean {
    return trimEnd(this.#characters).length === 0;
  }

  get isFull(): boolean {
    const characters = trimEnd(this.#characters);
    return characters[0] !== " " && !this.#hasRoomAfter(characters);
  }

  show(prompt: string): string[] {
    if (this.flags.has("noEcho")) return new Array<string>(this.width).fill(" ");
    const typed = trimEnd(this.#characters);
    const shown = this.flags.has("secure") ? [..."*".repeat(totalWidth(typed))] : typed;
    const padded = [...shown, ...prompt.repeat(this.#room.columns - totalWidth(shown))];
    return this.#description.insertions?.map((insertion) => insertion || (padded.shift() ?? " ")) ?? padded;
  }

  enter(offset: number): void {
    this.#index = 0;
    while (this.cursor < offset && this.#moveRight() === "taken");
  }

  press(key: Key, inserting: boolean): Reaction {
    if (typeof key === "object") return this.#type(key.character, inserting);
    switch (key) {
      case "ArrowLeft":
        if (this.#index === 0) return "pastStart";
        this.#index--;
        return "taken";
      case "ArrowRight":
        return this.#moveRight();
      case "Home":
        this.#index = 0;
        return "taken";
      case "End":
        this.#index = trimEnd(this.#characters).length;
        return "taken";
      case "Backspace":
        return this.#index === 0 ? "pastStart" : this.#remove(this.#index - 1, 1);
      case "Delete":
        return this.#remove(this.#index, 1);
      case "Control+K":
        return this.#remove(this.#index, Infinity);
      case "Control+U":
        return this.#remove(0, Infinity);
      default:
        return "refused";
    }
  }

  bytes(): Uint8Array {
    if (!this.#changed) return this.#original;
    const { encoding, insertions } = this.#description;
    const typed = trimEnd(this.#characters).join("");
    const text = insertions ? editText(insertions, typed) : typed;
    const padding = " ".repeat((this.#original.length - this.#sizeOf(text)) / this.#sizeOf(" "));
    return encoding.encode(this.flags.has("justified") ? padding + text : text + padding);
  }

  #moveRight(): Reaction {
    const passed = [...this.#characters.slice(0, this.#index), this.#characters[this.#index] ?? " "];
    if (!this.#hasRoomAfter(passed)) return "pastEnd";
    this.#characters[this.#index++] ??= " ";
    return "taken";
  }

  #remove(start: number, count: number): Reaction {
    this.#characters.splice(start, count);
    this.#index = start;
    this.#changed = true;
    return "taken";
  }

  #type(typed: string, inserting: boolean): Reaction {
    const before = this.#characters.slice(0, this.#index);
    const combines = isMark(typed) && before.length > 0;
    const character = combines ? (before.pop() + typed).normalize() : this.#inCase(typed);
    const after = trimEnd(this.#characters.slice(this.#index + Number(!inserting && !combines)));
    before.push(character);
    if (!this.#allows(character) || !this.#fits(before)) return "refused";
    // Typing over narrow characters with wide ones uses them up. Inserting never loses any.
    while (!inserting && !this.#fits([...before, ...after])) after.shift();
    if (!this.#fits([...before, ...after])) return "refused";
    this.#characters = [...before, ...after];
    this.#index = before.length;
    this.#changed = true;
    return this.#hasRoomAfter(before) ? "taken" : "filled";
  }

  #inCase(character: string): string {
    const upper = this.flags.has("upper") ? character.toUpperCase() : character;
    const converted = this.flags.has("lower") ? character.toLowerCase() : upper;
    return converted.length === character.length ? converted : character;
  }

  #allows(character: string): boolean {
    const { alphabetic, insertions } = this.#description;
    if (glyphOf(character) !== character || (alphabetic && !/^[\p{L} ]/u.test(character))) return false;
    // Insertions are placed by the byte.
    return !insertions || (this.#sizeOf(character) === 1 && widthOf(character) === 1);
  }

  #hasRoomAfter(characters: readonly string[]): boolean {
    return this.#fits([...characters, " "]);
  }

  #fits(characters: readonly string[]): boolean {
    const { columns, bytes } = this.#room;
    return totalWidth(characters) <= columns && this.#sizeOf(characters.join("")) <= bytes;
  }

  /** Text that the encoding lacks fits nowhere. */
  #sizeOf(text: string): number {
    try {
      return this.#description.encoding.encode(text).length;
    } catch {
      return Infinity;
    }
  }
}

const isBlank = (character: string): boolean => glyphOf(character) === " ";

function trimEnd(characters: readonly string[]): string[] {
  return characters.slice(0, characters.findLastIndex((character) => character !== " ") + 1);
}
