import type { Layout } from "../layout.ts";
import { type Field, FieldBuilder, type VariableTable } from "./fields.ts";
import type { StorageStyle } from "./items.ts";
import { recordMember } from "./members.ts";
import { Reader } from "./reader.ts";
import { DataError, describeValue, type RecordValue } from "./values.ts";
import { Writer } from "./writer.ts";

export { DataError, type RecordValue, type Value } from "./values.ts";
export type { StorageStyle };

export interface DecodeOptions {
  /** What becomes of a numeric item that holds no number, such as one full of spaces. The default is "throw". */
  readonly invalidData?: "throw" | "null" | undefined;
}

/** Turns the bytes of one kind of record into plain values, and back. */
export class RecordCodec<Decoded = RecordValue, Encodable = unknown> {
  readonly layout: Layout;
  readonly style: StorageStyle;
  /** Bytes of the record at its longest. */
  readonly size: number;
  readonly #field: Field;
  readonly #blank: Uint8Array;
  readonly #tables: readonly VariableTable[];
  readonly #allowsInvalid: boolean;

  constructor(layout: Layout, style: StorageStyle, { invalidData }: DecodeOptions = {}) {
    this.layout = { ...layout, offset: 0, redefines: false };
    this.style = style;
    this.size = layout.size * (layout.occurs?.max ?? 1);
    const builder = new FieldBuilder([this.layout], this.size, style);
    this.#field = builder.field(recordMember(this.layout));
    this.#blank = builder.blank;
    this.#tables = builder.variableTables;
    this.#allowsInvalid = invalidData === "null";
  }

  /** The bytes are one whole record. One that ends in a DEPENDING ON table may end with its last entry. */
  decode(bytes: Uint8Array): Decoded {
    return new Reader(this.#whole(bytes), this.#allowsInvalid).field(this.#field, 0) as Decoded;
  }

  /** A new record, as long as its DEPENDING ON table makes it. Items left out are spaces or zero. */
  encode(value: Encodable): Uint8Array {
    const bytes = this.#blank.slice();
    this.#write(bytes, value, undefined);
    checkCounters(this.#tables, bytes);
    return bytes.slice(0, this.#lengthOf(bytes));
  }

  /** Changes the items that are given, in place. After an error the bytes are as they were. */
  update(bytes: Uint8Array, value: Encodable): void {
    const original = this.#whole(bytes);
    const changed = Uint8Array.from(original);
    this.#write(changed, value, original);
    this.#checkLength(bytes.length, changed);
    bytes.set(changed.subarray(0, bytes.length));
  }

  #write(bytes: Uint8Array, value: unknown, original: Uint8Array | undefined): void {
    if (value === undefined) throw new DataError(this.layout.name, "no value is given");
    const writer = new Writer(bytes, original);
    writer.field(this.#field, 0, value);
    writer.finish();
  }

  /** The record at its full size. */
  #whole(bytes: Uint8Array): Uint8Array {
    if (!(bytes instanceof Uint8Array)) {
      throw new DataError(this.layout.name, `expected a Uint8Array, not ${describeValue(bytes)}`);
    }
    if (bytes.length === this.size) return bytes;
    const whole = this.#blank.slice();
    whole.set(bytes.subarray(0, this.size));
    this.#checkLength(bytes.length, whole);
    return whole;
  }

  #checkLength(length: number, record: Uint8Array): void {
    const needed = this.#lengthOf(record);
    if (length >= needed && length <= this.size) return;
    throw new DataError(this.layout.name, `the record has ${needed} bytes, but ${length} are given`);
  }

  #lengthOf(record: Uint8Array): number {
    const table = this.#tables.find(({ endsRecord }) => endsRecord);
    if (!table) return this.size;
    const { layout, occurs, counter } = table;
    const count = Number(counter.item.read(record, counter.at) ?? occurs.max);
    return count >= 0 && count < occurs.max ? this.size - (occurs.max - count) * layout.size : this.size;
  }
}

/** Refuses a record whose DEPENDING ON item was set beyond its table. */
export function checkCounters(tables: readonly VariableTable[], bytes: Uint8Array): void {
  for (const { layout, occurs, counter, endsRecord } of tables) {
    const count = Number(counter.item.read(bytes, counter.at));
    if (!endsRecord || (count >= 0 && count <= occurs.max)) continue;
    throw new DataError(
      counter.layout.name,
      `${layout.name} has at most ${occurs.max} entries, not ${count}`,
    );
  }
}
