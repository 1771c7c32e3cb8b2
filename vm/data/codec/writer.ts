import type { LayoutOccurs } from "../layout.ts";
import type { Field } from "./fields.ts";
import { rawCodec } from "./items.ts";
import { Trail } from "./trail.ts";
import { DataError, describeValue, type ItemCodec, isSameValue, type Value } from "./values.ts";

/** What some bytes must read as when everything is written. */
interface Claim {
  readonly item: ItemCodec;
  readonly at: number;
  readonly value: Value;
  readonly field: string;
  readonly subject: string;
}

/**
 * One writing of values into storage. An item, its redefinitions, its condition-names and the length of
 * a table that depends on it all speak of the same bytes. Any of them may be given, if they agree.
 */
export class Writer {
  readonly #trail = new Trail();
  readonly #claims: Claim[] = [];
  readonly #bytes: Uint8Array;
  readonly #original: Uint8Array | undefined;

  /** In an update, a value that `original` already has is taken as unchanged, and yields to the others. */
  constructor(bytes: Uint8Array, original?: Uint8Array) {
    this.#bytes = bytes;
    this.#original = original;
  }

  /** `base` is where the object that holds the field starts. */
  field(field: Field, base: number, value: unknown): void {
    if (value === undefined || (value === null && field.redefined)) return;
    this.#trail.enter(field.key);
    const at = base + field.offset;
    if (field.occurs) this.#table(field, field.occurs, at, value);
    else this.#occurrence(field, at, value);
    this.#trail.leave();
  }

  group(fields: ReadonlyMap<string, Field>, at: number, value: unknown): void {
    if (!isPlainObject(value)) throw this.#trail.error(`expected an object, not ${describeValue(value)}`);
    for (const key of Object.keys(value)) this.field(this.find(fields, key), at, value[key]);
  }

  find(fields: ReadonlyMap<string, Field>, key: string): Field {
    const field = fields.get(key);
    if (field) return field;
    this.#trail.enter(key);
    throw this.#trail.error(`there is no such field; ${suggestField(key, [...fields.keys()])}`);
  }

  /** Checks that nothing which was written has been undone. */
  finish(): void {
    for (const { item, at, value, field, subject } of this.#claims) {
      const found = item.read(this.#bytes, at);
      if (isSameValue(found, value)) continue;
      const given = `${subject} is given as ${describeValue(value)}`;
      throw new DataError(
        field,
        `${given}, but the same storage is also set to make it ${describeValue(found)}`,
      );
    }
  }

  #table(field: Field, { min, max }: LayoutOccurs, at: number, value: unknown): void {
    if (!Array.isArray(value)) throw this.#trail.error(`expected an array, not ${describeValue(value)}`);
    const { counter, size } = field;
    if (value.length > max || (counter && value.length < min)) {
      const room = counter ? `${min} to ${max}` : `at most ${max}`;
      throw this.#trail.error(`${value.length} entries do not fit a table of ${room}`);
    }
    if (counter) this.#item(counter.item, counter.at, value.length, true, "its length");
    value.forEach((entry: unknown, index) => {
      if (entry === undefined || (entry === null && field.redefined)) return;
      this.#trail.enter(index);
      this.#occurrence(field, at + index * size, entry);
      this.#trail.leave();
    });
  }

  #occurrence(field: Field, at: number, value: unknown): void {
    if (value instanceof Uint8Array) this.#item(rawCodec(field.size), at, value, field.overlapped);
    else if (field.item) this.#item(field.item, at, value, field.overlapped);
    else this.group(field.fields!, at, value);
  }

  #item(item: ItemCodec, at: number, value: unknown, overlapped: boolean, subject = "it"): void {
    // What was read as null may be written back as null.
    if (value === null && this.#original && item.read(this.#original, at) === null) return;
    try {
      if (overlapped)
        this.#claim({ item, at, value: item.normalize(value), field: `${this.#trail}`, subject });
      else item.write(this.#bytes, at, value);
    } catch (error) {
      throw error instanceof RangeError ? this.#trail.error(error.message) : error;
    }
  }

  #claim(claim: Claim): void {
    const { item, at, value } = claim;
    if (this.#original && isSameValue(item.read(this.#original, at), value)) return;
    if (!isSameValue(item.read(this.#bytes, at), value)) item.write(this.#bytes, at, value);
    this.#claims.push(claim);
  }
}

export function isPlainObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

const SHOWN_NAMES = 12;

function suggestField(key: string, names: readonly string[]): string {
  const bare = (name: string): string => name.toUpperCase().replace(/[-_]/g, "");
  const alike = names.find((name) => bare(name) === bare(key));
  if (alike) return `did you mean ${alike}?`;
  if (names.length === 0) return "there are none";
  return `the fields are ${names.slice(0, SHOWN_NAMES).join(", ")}${names.length > SHOWN_NAMES ? ", ..." : ""}`;
}
