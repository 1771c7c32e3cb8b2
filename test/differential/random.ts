import { createHash } from "node:crypto";

/** Choices that follow from a seed alone. */
export class Random {
  readonly #seed: string;
  #block = Buffer.alloc(0);
  #drawn = 0;

  constructor(seed: string) {
    this.#seed = seed;
  }

  /** From 0 to just below 1. */
  fraction(): number {
    const position = this.#drawn++ % 16;
    if (position === 0) this.#block = createHash("sha512").update(`${this.#seed} ${this.#drawn}`).digest();
    return this.#block.readUInt32LE(4 * position) / 2 ** 32;
  }

  between(least: number, greatest: number): number {
    return least + Math.floor(this.fraction() * (greatest - least + 1));
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** The text with that probability, and otherwise none. */
  maybe(probability: number, text: string): string {
    return this.chance(probability) ? text : "";
  }

  pick<T>(choices: ArrayLike<T>): T {
    return choices[this.between(0, choices.length - 1)];
  }

  weighted<T>(choices: readonly (readonly [weight: number, choice: T])[]): T {
    let rest = this.fraction() * choices.reduce((total, [weight]) => total + weight, 0);
    for (const [weight, choice] of choices) {
      rest -= weight;
      if (rest < 0) return choice;
    }
    throw new RangeError("no choice has any weight");
  }

  several<T>(least: number, greatest: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.between(least, greatest) }, (_, index) => make(index));
  }

  characters(alphabet: string, length: number): string {
    return this.several(length, length, () => this.pick(alphabet)).join("");
  }
}
