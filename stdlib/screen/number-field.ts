import type { Encoding } from "../../vm/data/encoding.ts";
import type { ScreenFlag } from "../../vm/data/screen-statements.ts";
import { charactersOf, totalWidth } from "./characters.ts";
import type { Field, Reaction } from "./field.ts";
import type { Key } from "./keys.ts";
import type { NumberForm } from "./number-forms.ts";

/**
 * A field that holds a number at all times, and shows it as its picture does. It works as a calculator:
 * the first digit replaces the old value, and digits enter at the units until the decimal point is typed.
 */
export class NumberField implements Field {
  readonly flags: ReadonlySet<ScreenFlag>;
  readonly width: number;
  readonly #form: NumberForm;
  readonly #encoding: Encoding;
  /** How many of the digits lie before the decimal point. */
  readonly #whole: number;
  readonly #digits: string[];
  #negative: boolean;
  /**
   * "fresh" until a key is pressed in the field, and "units" while digits push those before them to the
   * left. A number is the place of the digit that the next one replaces.
   */
  #place: "fresh" | "units" | number = "fresh";
  /** How many digits have entered at the units. Leading zeros count. */
  #entered = 0;
  /** A sign that is typed first belongs to the number that follows it. */
  #signTyped = false;

  constructor(bytes: Uint8Array, form: NumberForm, encoding: Encoding, flags: ReadonlySet<ScreenFlag>) {
    const count = form.digitPositions.length;
    const value = form.read(bytes) ?? 0n;
    this.flags = flags;
    this.width = bytes.length;
    this.#form = form;
    this.#encoding = encoding;
    this.#whole = Math.max(0, Math.min(count, count - form.scale));
    this.#digits = [...String(value).replace("-", "").padStart(count, "0")];
    this.#negative = value < 0n;
  }

  get cursor(): number {
    if (this.#place === "fresh") return 0;
    const { digitPositions } = this.#form;
    const position = digitPositions[this.#index] ?? digitPositions.at(-1)!;
    // A currency sign may take more bytes than columns.
    return totalWidth(charactersOf(this.#encoding.decode(this.bytes().subarray(0, position))));
  }

  get isEmpty(): boolean {
    return this.#value === 0n;
  }

  /** No digit is suppressed. */
  get isFull(): boolean {
    const bytes = this.bytes();
    const isDigit = (position: number) =>
      /\d/.test(this.#encoding.decode(bytes.subarray(position, position + 1)));
    return isDigit(this.#form.digitPositions[0]!) || this.#digits[0] !== "0";
  }

  show(prompt: string): string[] {
    const isBlank = this.flags.has("noEcho") || (this.flags.has("secure") && this.isEmpty && !this.#entered);
    const characters = charactersOf(this.#encoding.decode(this.bytes()));
    while (totalWidth(characters) < this.width) characters.push(" ");
    const unused = this.flags.has("noEcho") ? " " : prompt;
    if (isBlank) return [...unused.repeat(this.width)];
    const last = this.#form.digitPositions.at(-1)!;
    const start = characters.findIndex((character) => character !== " ");
    return characters.map((character, index) => {
      if (character !== " ") return this.flags.has("secure") ? "*" : character;
      return index <= last && (start < 0 || index < start) ? prompt : character;
    });
  }

  enter(offset: number): void {
    const { digitPositions } = this.#form;
    const index = digitPositions.findLastIndex((position) => position <= offset);
    this.#place = offset === 0 ? "fresh" : Math.max(index, 0);
    this.#signTyped = false;
  }

  press(key: Key): Reaction {
    if (typeof key === "object") return this.#type(key.character.normalize("NFKC"));
    const last = this.#digits.length - 1;
    switch (key) {
      case "ArrowLeft":
        return this.#index === 0 ? "pastStart" : this.#moveTo(Math.min(this.#index, last) - 1);
      case "ArrowRight":
        return this.#index >= last ? "pastEnd" : this.#moveTo(this.#index + 1);
      case "Home":
        return this.#moveTo(0);
      case "End":
        return this.#moveTo(last);
      case "Backspace":
        return this.#removeDigit();
      case "Delete":
      case "Control+K":
        if (typeof this.#place !== "number") return this.#clear();
        this.#digits.fill("0", this.#place, key === "Delete" ? this.#place + 1 : undefined);
        return "taken";
      case "Control+U":
        return this.#clear();
      default:
        return "refused";
    }
  }

  bytes(): Uint8Array {
    return this.#form.write(this.#value);
  }

  get #value(): bigint {
    const magnitude = BigInt(this.#digits.join(""));
    return this.#negative ? -magnitude : magnitude;
  }

  /** Of the digit that the cursor is on. */
  get #index(): number {
    if (typeof this.#place === "number") return this.#place;
    return this.#place === "fresh" ? 0 : Math.max(this.#whole - 1, 0);
  }

  #moveTo(index: number): Reaction {
    this.#place = index;
    return "taken";
  }

  #clear(): Reaction {
    this.#digits.fill("0");
    this.#negative &&= this.#signTyped && this.#place === "fresh";
    this.#entered = 0;
    this.#place = this.#whole > 0 ? "units" : 0;
    return "taken";
  }

  #type(character: string): Reaction {
    if (/^\d$/.test(character)) return this.#typeDigit(character);
    if (character === "+" || (character === "-" && this.#form.signed)) {
      this.#negative = character === "-";
      this.#signTyped = true;
      return "taken";
    }
    const [point, separator] = this.flags.has("decimalPointIsComma") ? ",." : ".,";
    if (character === point) {
      if (this.#place === "fresh") this.#clear();
      return this.#moveTo(this.#whole);
    }
    // The picture supplies these, but typists are in the habit of them.
    return character === separator || character === "/" || character === " " ? "taken" : "refused";
  }

  #typeDigit(digit: string): Reaction {
    if (this.#place === "fresh") this.#clear();
    if (typeof this.#place === "number") {
      if (this.#place === this.#digits.length) return "refused";
      this.#digits[this.#place++] = digit;
    } else {
      this.#digits.shift();
      this.#digits.splice(this.#whole - 1, 0, digit);
      if (++this.#entered === this.#whole) this.#place = this.#whole;
    }
    return this.#place === this.#digits.length ? "filled" : "taken";
  }

  /** Takes back the last digit: of the fraction if there is one, and otherwise the units. */
  #removeDigit(): Reaction {
    const isSignificant = (digit: string): boolean => digit !== "0";
    if (this.#place === "fresh") {
      if (this.isEmpty) return "pastStart";
      this.#place = this.#digits.findLastIndex(isSignificant) + 1;
    }
    if (typeof this.#place === "number" && this.#place > this.#whole) {
      this.#digits[--this.#place] = "0";
      return "taken";
    }
    if (this.#whole === 0) return "pastStart";
    if (this.#place !== "units") {
      const first = this.#digits.slice(0, this.#whole).findIndex(isSignificant);
      this.#entered = Math.max(this.#entered, first < 0 ? 0 : this.#whole - first);
    }
    this.#digits.splice(this.#whole - 1, 1);
    this.#digits.unshift("0");
    this.#entered = Math.max(this.#entered - 1, 0);
    this.#negative &&= !this.isEmpty;
    this.#place = "units";
    return "taken";
  }
}
