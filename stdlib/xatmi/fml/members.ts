// The values of a view's members in storage, and of fields in a buffer. Between the two they are text.

import Big from "big.js";
import { ASCII, decodeLatin1, encodeLatin1 } from "../../../vm/data/charset.ts";
import { machineInteger, type NumericFormat } from "../../../vm/data/format.ts";
import { readFloat, readStored, writeFloat, writeStored } from "../../../vm/data/numbers.ts";
import type { Storage } from "../storage.ts";
import type { FmlField } from "./field-tables.ts";
import type { Member, MemberType } from "./views.ts";

const isText = (type: MemberType): boolean => type === "char" || type === "string" || type === "carray";
const isInteger = (type: MemberType): boolean => type === "short" || type === "long";

/** As in C, text that is not a number is 0. */
function numberIn(text: string): Big {
  const [number = "0"] = /-?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?/iy.exec(text.replace(/^\s*\+?/, "")) ?? [];
  return new Big(number);
}

/** A number is kept as its decimal text, so a buffer reads the same on every machine. */
export function toField(text: string, { type }: FmlField): Uint8Array {
  if (isText(type)) return encodeLatin1(type === "char" ? text.slice(0, 1) : text, ASCII);
  const number = numberIn(text);
  return encodeLatin1(isInteger(type) ? number.round(0, Big.roundDown).toFixed() : number.toString(), ASCII);
}

export const fromField = (value: Uint8Array): string => decodeLatin1(value, ASCII);

/** One member of one record. Its methods throw a RangeError for a value that is not valid or does not fit. */
export class MemberCells {
  readonly #record: Uint8Array;
  readonly #view: DataView;
  readonly #member: Member;
  readonly #storage: Storage;
  readonly #format: NumericFormat;

  constructor(record: Uint8Array, member: Member, storage: Storage) {
    const { type, size, scale } = member;
    this.#record = record;
    this.#view = new DataView(record.buffer, record.byteOffset, record.length);
    this.#member = member;
    this.#storage = storage;
    if (type === "dec_t") this.#format = { usage: "packed", size, digits: 2 * size - 1, scale, signed: true };
    else if (type === "float" || type === "double")
      this.#format = { ...machineInteger(8), usage: "float", size };
    else this.#format = { ...machineInteger(size === 2 ? 2 : 4), littleEndian: storage.littleEndian };
  }

  /** The occurrences in use: as many as the count says, or else up to the last that is not null. */
  read(): string[] {
    const { count, countOffset, nullValue, type } = this.#member;
    const used =
      countOffset === undefined ? count : this.#view.getInt16(countOffset, this.#storage.littleEndian);
    if (used > count) throw new RangeError(`${used} occurrences are more than the member has`);
    const values = Array.from({ length: Math.max(used, 0) }, (_, index) => this.#readOne(index));
    if (countOffset !== undefined || nullValue === undefined) return values;
    const isNull = (value: string): boolean =>
      isText(type) ? value.replace(/[\0 ]+$/, "") === nullValue : numberIn(value).eq(numberIn(nullValue));
    return values.slice(0, values.findLastIndex((value) => !isNull(value)) + 1);
  }

  write(values: readonly string[]): void {
    const { count, countOffset, lengthsOffset, nullValue = "", size } = this.#member;
    const { littleEndian } = this.#storage;
    if (countOffset !== undefined)
      this.#view.setInt16(countOffset, Math.min(values.length, count), littleEndian);
    for (let index = 0; index < count; index++) {
      const length = Math.min(values[index]?.length ?? 0, size);
      if (lengthsOffset !== undefined) this.#view.setUint16(lengthsOffset + 2 * index, length, littleEndian);
      this.#writeOne(index, values[index] ?? nullValue);
    }
  }

  #cell(index: number): Uint8Array {
    const { offset, size } = this.#member;
    return this.#record.subarray(offset + index * size, offset + (index + 1) * size);
  }

  #readOne(index: number): string {
    const { type, lengthsOffset, scale } = this.#member;
    const { charset, littleEndian } = this.#storage;
    const cell = this.#cell(index);
    if (isText(type)) {
      const length =
        lengthsOffset === undefined ? 0 : this.#view.getUint16(lengthsOffset + 2 * index, littleEndian);
      if (type === "carray")
        return decodeLatin1(lengthsOffset === undefined ? cell : cell.subarray(0, length), ASCII);
      return decodeLatin1(cell.subarray(0, length || cell.length), charset)
        .replace(/\0.*$/s, "")
        .replace(/ +$/, "");
    }
    if (this.#format.usage === "float") return String(readFloat(cell, this.#format));
    const stored = readStored(cell, this.#format, charset);
    if (stored === undefined) throw new RangeError("a member holds no valid number");
    return new Big(`${stored}e-${scale}`).toFixed(scale);
  }

  #writeOne(index: number, value: string): void {
    const { type, size, scale } = this.#member;
    const { charset } = this.#storage;
    const cell = this.#cell(index);
    if (type === "carray") cell.set(encodeLatin1(value.slice(0, size).padEnd(size, "\0"), ASCII));
    else if (isText(type)) cell.set(encodeLatin1(value.slice(0, size).padEnd(size), charset));
    else if (this.#format.usage === "float")
      writeFloat(cell, this.#format, Number(numberIn(value).toString()));
    else {
      const stored = numberIn(value).times(`1e${scale}`).round(0, Big.roundDown);
      writeStored(cell, this.#format, charset, BigInt(stored.toFixed()));
    }
  }
}
