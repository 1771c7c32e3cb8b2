import type { Layout } from "../layout.ts";
import { type Field, FieldBuilder, type VariableTable } from "./fields.ts";
import { checkCounters, type DecodeOptions } from "./index.ts";
import type { StorageStyle } from "./items.ts";
import { membersOf } from "./members.ts";
import { Reader } from "./reader.ts";
import { DataError, describeValue, type RecordValue } from "./values.ts";
import { isPlainObject, Writer } from "./writer.ts";

const ALIGNMENT = 16;

/** A program's arguments by the names of its parameters. `null` is OMITTED. */
export type NamedArguments = Readonly<Record<string, unknown>>;

/** The records of a USING phrase, side by side in one block of storage. */
export class ParameterCodec {
  /** Each has its place in the block as its `offset`. */
  readonly records: readonly Layout[];
  readonly size: number;
  readonly #fields: ReadonlyMap<string, Field>;
  readonly #blank: Uint8Array;
  readonly #tables: readonly VariableTable[];
  readonly #allowsInvalid: boolean;

  constructor(parameters: readonly Layout[], style: StorageStyle, { invalidData }: DecodeOptions) {
    let size = 0;
    this.records = parameters.map((parameter) => {
      const offset = size;
      size += Math.ceil((parameter.size * (parameter.occurs?.max ?? 1)) / ALIGNMENT) * ALIGNMENT;
      return { ...parameter, offset, redefines: false };
    });
    this.size = size;
    const builder = new FieldBuilder(this.records, size, style);
    this.#fields = builder.fields(membersOf(this.records));
    this.#blank = builder.blank;
    this.#tables = builder.variableTables;
    this.#allowsInvalid = invalidData === "null";
  }

  /** Gives the arguments their names, if they come in the order of the USING phrase. */
  name(args: unknown): NamedArguments {
    if (isPlainObject(args)) return { ...args };
    if (!Array.isArray(args)) {
      throw new DataError("", `the arguments must be an object or an array, not ${describeValue(args)}`);
    }
    if (args.length > this.records.length) {
      throw new DataError("", `${args.length} arguments are given for ${this.records.length} parameters`);
    }
    return Object.fromEntries(args.map((value, index) => [this.records[index]!.name, value]));
  }

  /** A new block. What is left out is spaces or zero. */
  encode(args: NamedArguments): Uint8Array {
    const block = this.#blank.slice();
    const writer = new Writer(block);
    for (const key of Object.keys(args))
      writer.field(writer.find(this.#fields, key), 0, args[key] ?? undefined);
    writer.finish();
    checkCounters(this.#tables, block);
    return block;
  }

  /** What went in as bytes comes out as bytes, and what was omitted as null. */
  decode(block: Uint8Array, args: NamedArguments): RecordValue {
    const reader = new Reader(block, this.#allowsInvalid);
    const values: RecordValue = {};
    for (const field of this.#fields.values()) {
      const given = args[field.key];
      if (given instanceof Uint8Array)
        values[field.key] = block.slice(field.offset, field.offset + field.size);
      else values[field.key] = given === null ? null : reader.field(field, 0);
    }
    return values;
  }
}
