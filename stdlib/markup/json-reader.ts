// Reads JSON text. Unlike JSON.parse it keeps every digit of a number, and every pair that repeats a name.

export type JsonValue = { readonly offset: number } & (
  | { readonly kind: "object"; readonly pairs: readonly JsonPair[] }
  | { readonly kind: "array"; readonly elements: readonly JsonValue[] }
  | { readonly kind: "string" | "number" | "boolean" | "null"; readonly text: string }
);

export interface JsonPair {
  readonly name: string;
  readonly value: JsonValue;
}

/** Objects and arrays within one another. */
const MAX_DEPTH = 1000;

const WHITESPACE = /[ \t\n\r]*/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORD = /true|false|null/y;

export class InvalidJson extends Error {}

export class JsonReader {
  /** Of the next character, from 0. */
  offset = 0;

  constructor(private readonly text: string) {}

  /** Whether only whitespace is left. */
  atEnd(): boolean {
    this.#match(WHITESPACE);
    return this.offset === this.text.length;
  }

  /** Throws `InvalidJson`, with `offset` at the fault. */
  value(depth = 0): JsonValue {
    this.#match(WHITESPACE);
    const { offset } = this;
    if (depth > MAX_DEPTH) throw new InvalidJson();
    if (this.#accept("{"))
      return { kind: "object", offset, pairs: this.#list("}", () => this.#pair(depth + 1)) };
    if (this.#accept("["))
      return { kind: "array", offset, elements: this.#list("]", () => this.value(depth + 1)) };
    if (this.text[offset] === '"') return { kind: "string", offset, text: this.#string() };
    const word = this.#match(WORD);
    if (word) return { kind: word === "null" ? "null" : "boolean", offset, text: word };
    const number = this.#match(NUMBER);
    if (!number) throw new InvalidJson();
    return { kind: "number", offset, text: number };
  }

  #pair(depth: number): JsonPair {
    this.#match(WHITESPACE);
    const name = this.#string();
    if (!this.#accept(":")) throw new InvalidJson();
    return { name, value: this.value(depth) };
  }

  #list<Element>(closing: string, read: () => Element): Element[] {
    const elements: Element[] = [];
    if (this.#accept(closing)) return elements;
    do elements.push(read());
    while (this.#accept(","));
    if (!this.#accept(closing)) throw new InvalidJson();
    return elements;
  }

  #string(): string {
    const { text, offset } = this;
    if (text[offset] !== '"') throw new InvalidJson();
    let end = offset + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
    try {
      const string: string = JSON.parse(text.slice(offset, end + 1));
      this.offset = end + 1;
      return string;
    } catch {
      throw new InvalidJson();
    }
  }

  #accept(mark: string): boolean {
    this.#match(WHITESPACE);
    if (this.text[this.offset] !== mark) return false;
    this.offset++;
    return true;
  }

  #match(pattern: RegExp): string {
    pattern.lastIndex = this.offset;
    const matched = pattern.exec(this.text)?.[0] ?? "";
    this.offset += matched.length;
    return matched;
  }
}

export function isSameValue(a: JsonValue, b: JsonValue): boolean {
  const spelling = (value: JsonValue) =>
    JSON.stringify(value, (key, part) => (key === "offset" ? undefined : part));
  return spelling(a) === spelling(b);
}
