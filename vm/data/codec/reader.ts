import type { Field } from "./fields.ts";
import { Trail } from "./trail.ts";
import type { RecordValue, Value } from "./values.ts";

/** One reading of storage into values. */
export class Reader {
  readonly #trail = new Trail();
  readonly #bytes: Uint8Array;
  readonly #allowsInvalid: boolean;

  constructor(bytes: Uint8Array, allowsInvalid: boolean) {
    this.#bytes = bytes;
    this.#allowsInvalid = allowsInvalid;
  }

  /** `base` is where the object that holds the field starts. */
  field(field: Field, base: number): Value {
    this.#trail.enter(field.key);
    const at = base + field.offset;
    const value = field.occurs ? this.#table(field, at, field.occurs.max) : this.#occurrence(field, at);
    this.#trail.leave();
    return value;
  }

  #table(field: Field, at: number, max: number): Value {
    const { counter, size } = field;
    const stored = counter ? counter.item.read(this.#bytes, counter.at) : max;
    const count = Number(stored ?? Number.NaN);
    if (!(count >= 0 && count <= max)) {
      return this.#invalid(
        field,
        `${counter?.layout.name} is ${stored}, but the table has 0 to ${max} entries`,
      );
    }
    const entries: Value[] = [];
    for (let index = 0; index < count; index++) {
      this.#trail.enter(index);
      entries.push(this.#occurrence(field, at + index * size));
      this.#trail.leave();
    }
    return entries;
  }

  #occurrence(field: Field, at: number): Value {
    if (field.item) return field.item.read(this.#bytes, at) ?? this.#invalidNumber(field, at);
    const group: RecordValue = {};
    for (const member of field.fields!.values()) group[member.key] = this.field(member, at);
    return group;
  }

  #invalidNumber(field: Field, at: number): null {
    if (field.redefined || this.#allowsInvalid) return null;
    const bytes = Array.from(this.#bytes.subarray(at, at + field.size));
    const hex = bytes.map((byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join("");
    return this.#invalid(field, `X"${hex}" is not a valid number`);
  }

  #invalid(field: Field, problem: string): null {
    if (field.redefined || this.#allowsInvalid) return null;
    throw this.#trail.error(`${problem}; with the option invalidData: "null" it is read as null`);
  }
}
