// Random references, expressions and conditions over the items of one program.

import { type Item, MIN_OCCURS, numberFor, numberShape, type Shape, TEXT_ALPHABET } from "./data.ts";
import type { Random } from "./random.ts";

/** An integer item that is known to lie between 1 and `greatest`. */
export interface Ordinal {
  readonly name: string;
  readonly greatest: number;
}

export interface Operand {
  readonly text: string;
  readonly area: string;
}

const isNumber = ({ shape }: Item) => shape.kind === "number";
const isInteger = ({ shape }: Item) => shape.scale === 0 && shape.digits <= 9;

export class Operands {
  readonly #random: Random;
  readonly #wild: boolean;
  readonly #items: readonly Item[];
  /** A few items are used far more than the rest, as in real loops, so that they are worth promoting. */
  readonly #favourites: readonly Item[];
  readonly ordinals: Ordinal[];

  constructor(random: Random, wild: boolean, items: readonly Item[], cursors: readonly string[]) {
    this.#random = random;
    this.#wild = wild;
    this.#items = items;
    this.#favourites = random.several(4, 8, () => random.pick(items));
    this.ordinals = cursors.map((name) => ({ name, greatest: MIN_OCCURS }));
  }

  /** Undefined if no item passes the test. */
  item(test: (item: Item) => boolean): Item | undefined {
    const favourites = this.#random.chance(0.6) ? this.#favourites.filter(test) : [];
    return this.#random.pick(favourites.length > 0 ? favourites : this.#items.filter(test));
  }

  reference({ name, dimensions }: Item): string {
    if (dimensions.length === 0) return name;
    return `${name} (${dimensions.map((size) => this.ordinal(size)).join(", ")})`;
  }

  /** Something from 1 to `greatest`, unless a wild program goes out of range. */
  ordinal(greatest: number): string {
    const random = this.#random;
    const strays = this.#wild && random.chance(0.01);
    const unsubscripted = () => this.item((item) => isInteger(item) && item.dimensions.length === 0).name;
    if (strays && random.chance(0.3)) return unsubscripted();
    const known = random.pick(this.ordinals.filter((ordinal) => strays || ordinal.greatest <= greatest));
    if (known && random.chance(0.7)) {
      const room = greatest - known.greatest + Number(strays);
      return room > 0 && random.chance(0.3) ? `${known.name} + ${random.between(1, room)}` : known.name;
    }
    if (random.chance(0.3)) return `FUNCTION MOD (${unsubscripted()}, ${greatest}) + 1`;
    return String(random.between(1, greatest));
  }

  numberItem(): string {
    return this.reference(this.item(isNumber));
  }

  integerItem(): string {
    return this.reference(this.item(isInteger));
  }

  literal(): string {
    const random = this.#random;
    if (random.chance(0.5)) return random.pick(["0", "1", "1", "2", "3", "7", "10", "16", "100", "-1", ".5"]);
    const digits = random.pick([2, 4, 6, 10, 18]);
    return numberFor(random, numberShape("DISPLAY", digits, random.pick([0, 0, 2]), true));
  }

  number(): string {
    return this.#random.chance(0.7) ? this.numberItem() : this.literal();
  }

  expression(depth = this.#random.between(1, 3)): string {
    const random = this.#random;
    if (depth === 0) return this.number();
    const inner = () => this.expression(random.between(0, depth - 1));
    const divisor = () => (this.#wild ? inner() : random.pick(["2", "3", "7", "100", "-12", "1.5"]));
    return random.weighted([
      [8, () => `(${inner()} ${random.pick("++--*")} ${inner()})`],
      [2, () => `(${inner()} / ${divisor()})`],
      [0.5, () => `(- ${this.numberItem()})`],
      [0.3, () => `(${this.integerItem()} ** 2)`],
      [1.5, () => this.#numericFunction()],
    ])();
  }

  /** An alphanumeric view of some storage. That of a valid program's receiver holds no numbers. */
  characters(role: "sender" | "receiver", avoided: readonly Operand[] = []): Operand | undefined {
    const random = this.#random;
    const mayBeAny = (this.#wild || role === "sender") && random.chance(0.3);
    const item = this.item(
      ({ shape, area }) =>
        (shape.kind === "text" || (mayBeAny && isDisplayed(shape))) &&
        (this.#wild || avoided.every((other) => other.area !== area)),
    );
    if (!item) return undefined;
    // GnuCOBOL justifies a part of a JUSTIFIED item too, which the standard does not.
    const staysWhole = !this.#wild && item.shape.clauses.endsWith("JUSTIFIED");
    const isWhole = staysWhole || (item.shape.kind !== "number" && random.chance(0.5));
    const part = isWhole ? "" : this.#part(item.shape.size);
    return { text: this.reference(item) + part, area: item.area };
  }

  textLiteral(longest = 6): string {
    return `"${this.#random.characters(TEXT_ALPHABET, this.#random.between(1, longest))}"`;
  }

  /** Characters to read, which in a valid program overlap none of the receivers. */
  text(receivers: readonly Operand[] = []): string {
    const stored = this.#random.chance(0.75) && this.characters("sender", receivers);
    if (!stored) return this.textLiteral();
    const name = this.#random.pick(["UPPER-CASE", "LOWER-CASE", "REVERSE"]);
    return this.#random.chance(0.1) ? `FUNCTION ${name} (${stored.text})` : stored.text;
  }

  condition(depth = 1): string {
    const random = this.#random;
    const relation = random.pick(["=", "NOT =", "<", ">", "<=", ">="]);
    const inner = () => this.condition(depth - 1);
    const characters = () => this.characters("sender").text;
    return random.weighted([
      [6, () => `${this.numberItem()} ${relation} ${this.number()}`],
      [2, () => `${random.pick(this.ordinals).name} ${relation} ${random.between(1, MIN_OCCURS)}`],
      [1.5, () => `${this.numberItem()} + ${this.expression(1)} ${relation} ${this.number()}`],
      [2, () => `${characters()} ${relation} ${random.chance(0.2) ? "SPACES" : this.text()}`],
      [1, () => `${this.numberItem()} ${random.pick(["POSITIVE", "NEGATIVE", "= ZERO"])}`],
      [0.5, () => `${this.reference(this.item(({ shape }) => hasDigits(shape)))} NUMERIC`],
      [0.5, () => `${characters()} ${random.pick(["NUMERIC", "ALPHABETIC"])}`],
      [2 * depth, () => `${random.maybe(0.2, "NOT ")}(${inner()} ${random.pick(["AND", "OR"])} ${inner()})`],
    ])();
  }

  #part(size: number): string {
    const start = this.#random.between(1, size);
    const length = this.#random.chance(0.2) ? "" : this.ordinal(size - start + 1);
    return ` (${this.ordinal(start)}:${length})`;
  }

  #numericFunction(): string {
    const random = this.#random;
    const divisor = () =>
      this.#wild && random.chance(0.5) ? this.integerItem() : random.pick([2, 7, 97, -3]);
    const call = random.weighted([
      [3, () => `MOD (${this.integerItem()}, ${divisor()})`],
      [1, () => `REM (${this.integerItem()}, ${divisor()})`],
      [3, () => `${random.pick(["INTEGER", "INTEGER-PART", "ABS"])} (${this.numberItem()})`],
      [2, () => `${random.pick(["MAX", "MIN"])} (${this.numberItem()}, ${this.number()})`],
      [1, () => `LENGTH (${this.characters("sender").text})`],
      [1, () => `ORD (${this.reference(this.item(({ shape }) => shape.kind === "text"))} (1:1))`],
      [Number(this.#wild), () => `NUMVAL (${this.characters("sender").text})`],
    ]);
    return `FUNCTION ${call()}`;
  }
}

const isDisplayed = ({ usage = "" }: Shape) => !usage.startsWith("COMP");
const hasDigits = ({ kind, usage }: Shape) => kind === "text" || usage === "COMP-3" || usage === "DISPLAY";
