// The arguments of a routine, read and written within their own bounds.

import { type Charset, decodeLatin1 } from "../../vm/data/charset.ts";
import type { CallArgument, Memory, RunContext } from "../../vm/host.ts";
import { MonitorError } from "../monitor/errors.ts";
import type { Field, Layout } from "./layout.ts";

const SPACE = 0x20;
const SLAB_SIZE = 8192;

/** A run unit's storage, and how it keeps text and COMP-5. */
export class Storage {
  readonly memory: Memory;
  readonly charset: Charset;
  readonly littleEndian: boolean;
  #slab = new ArrayBuffer(0);
  #slabUsed = 0;
  #checkedStart = Number.POSITIVE_INFINITY;
  #checkedEnd = 0;

  constructor({ memory, charset }: RunContext) {
    this.memory = memory;
    this.charset = charset;
    this.littleEndian = charset.family !== "ebcdic";
  }

  /** Good until memory next grows. */
  bytes(argument: CallArgument | undefined): Uint8Array {
    if (!argument?.address) throw new MonitorError("TPEINVAL", "an argument is missing");
    return this.memory.view(argument.address, argument.length);
  }

  record<Name extends string>(argument: CallArgument | undefined, layout: Layout<Name>): RecordView<Name> {
    if (!argument?.address || argument.length < layout.size) {
      throw new MonitorError("TPEINVAL", "a record is missing or too short");
    }
    this.#check(argument.address, layout.size);
    return new RecordView(this, argument.address, layout);
  }

  /** Small copies are cut from a slab, since an ArrayBuffer of its own costs a microsecond. */
  copyOf(bytes: Uint8Array): Uint8Array {
    if (bytes.length > SLAB_SIZE / 8) return bytes.slice();
    if (this.#slabUsed + bytes.length > this.#slab.byteLength) {
      this.#slab = new ArrayBuffer(SLAB_SIZE);
      this.#slabUsed = 0;
    }
    const copy = new Uint8Array(this.#slab, this.#slabUsed, bytes.length);
    this.#slabUsed += bytes.length;
    copy.set(bytes);
    return copy;
  }

  /** A name ends at the first space or zero byte. */
  name(address: number, size: number): string {
    const { bytes } = this.memory;
    const { toLatin1 } = this.charset;
    let name = "";
    for (let index = 0; index < size; index++) {
      const code = toLatin1[bytes[address + index]!]!;
      if (code === SPACE || code === 0) break;
      name += String.fromCharCode(code);
    }
    return name;
  }

  /** Storage has no holes and never shrinks, so what lies between two checked records needs no check. */
  #check(address: number, length: number): void {
    if (address >= this.#checkedStart && address + length <= this.#checkedEnd) return;
    this.memory.view(address, length);
    this.#checkedStart = Math.min(this.#checkedStart, address);
    this.#checkedEnd = Math.max(this.#checkedEnd, address + length);
  }
}

export class RecordView<Name extends string> {
  readonly fields: Layout<Name>["fields"];
  readonly #storage: Storage;
  readonly #address: number;

  constructor(storage: Storage, address: number, { fields }: Layout<Name>) {
    this.#storage = storage;
    this.#address = address;
    this.fields = fields;
  }

  integer({ offset }: Field): number {
    return this.#storage.memory.data.getInt32(this.#address + offset, this.#storage.littleEndian);
  }

  /** A setting that must be one of its `count` values. */
  choice(field: Field, count: number): number {
    const value = this.integer(field);
    if (value < 0 || value >= count) throw new MonitorError("TPEINVAL", `${value} is not a valid setting`);
    return value;
  }

  flag(field: Field): boolean {
    return this.choice(field, 2) === 1;
  }

  name({ offset, size }: Field): string {
    return this.#storage.name(this.#address + offset, size);
  }

  /** All of a field but its trailing spaces. */
  text({ offset, size }: Field): string {
    const { memory, charset } = this.#storage;
    return decodeLatin1(memory.view(this.#address + offset, size), charset).replace(/ +$/, "");
  }

  set({ offset }: Field, value: number | boolean): void {
    this.#storage.memory.data.setInt32(this.#address + offset, Number(value), this.#storage.littleEndian);
  }

  setText({ offset, size }: Field, text: string): void {
    const { bytes } = this.#storage.memory;
    const { fromLatin1 } = this.#storage.charset;
    const start = this.#address + offset;
    const length = Math.min(size, text.length);
    for (let index = 0; index < length; index++)
      bytes[start + index] = fromLatin1[text.charCodeAt(index) & 0xff]!;
    bytes.fill(fromLatin1[SPACE]!, start + length, start + size);
  }
}
