// Combinators that describe a value's encoding once, for both writing and reading.

import { type ByteReader, type ByteWriter, malformed } from "./bytes.ts";

export interface Schema<T> {
  write(writer: ByteWriter, value: T): void;
  read(reader: ByteReader): T;
}

export const unsigned: Schema<number> = {
  write: (writer, value) => writer.unsigned(value),
  read: (reader) => reader.unsigned(),
};

export const signed: Schema<number> = {
  write: (writer, value) => writer.signed(value),
  read: (reader) => reader.signed(),
};

export const flag: Schema<boolean> = {
  write: (writer, value) => writer.byte(value ? 1 : 0),
  read: (reader) => reader.byte() !== 0,
};

export const bytes: Schema<Uint8Array> = {
  write: (writer, value) => writer.sized(value),
  read: (reader) => Uint8Array.from(reader.sized()),
};

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export const text: Schema<string> = {
  write: (writer, value) => writer.sized(encoder.encode(value)),
  read: (reader) => decoder.decode(reader.sized()),
};

/** One of a list, by its index; so the list may only ever grow at its end. */
export function oneOf<T>(choices: readonly T[]): Schema<T> {
  return {
    write: (writer, value) => writer.unsigned(choices.indexOf(value)),
    read(reader) {
      const choice = choices[reader.unsigned()];
      if (choice === undefined) throw malformed("it names an unknown kind of thing");
      return choice;
    },
  };
}

export function optional<T>(schema: Schema<T>): Schema<T | undefined> {
  return {
    write(writer, value) {
      flag.write(writer, value !== undefined);
      if (value !== undefined) schema.write(writer, value);
    },
    read: (reader) => (flag.read(reader) ? schema.read(reader) : undefined),
  };
}

export function list<T>(schema: Schema<T>): Schema<readonly T[]> {
  return {
    write(writer, values) {
      writer.unsigned(values.length);
      for (const value of values) schema.write(writer, value);
    },
    read(reader) {
      const values: T[] = [];
      for (let count = reader.unsigned(); count > 0; count--) values.push(schema.read(reader));
      return values;
    },
  };
}

/** The fields of an object, in the order given. */
export function struct<T>(fields: { [K in keyof T]-?: Schema<T[K]> }): Schema<T> {
  const keys = Object.keys(fields) as (keyof T)[];
  return {
    write(writer, value) {
      for (const key of keys) fields[key].write(writer, value[key]);
    },
    read(reader) {
      const value = {} as T;
      for (const key of keys) value[key] = fields[key].read(reader);
      return value;
    },
  };
}

/** A schema that contains itself, to a limited depth. */
export function recursive<T>(maxDepth: number, define: (self: Schema<T>) => Schema<T>): Schema<T> {
  const tooDeep = (): never => {
    throw malformed("it is nested too deeply");
  };
  let schema: Schema<T> = { write: tooDeep, read: tooDeep };
  for (let depth = 0; depth < maxDepth; depth++) schema = define(schema);
  return schema;
}
