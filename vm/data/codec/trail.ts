import { DataError } from "./values.ts";

/** The names and indexes that lead to the item in hand. They become text only for an error. */
export class Trail {
  readonly #steps: (string | number)[] = [];

  enter(step: string | number): void {
    this.#steps.push(step);
  }

  leave(): void {
    this.#steps.pop();
  }

  error(problem: string): DataError {
    return new DataError(this.toString(), problem);
  }

  toString(): string {
    const parts = this.#steps.map((step) => (typeof step === "number" ? `[${step}]` : step && `.${step}`));
    return parts.join("").replace(/^\./, "");
  }
}
