import { DataError, type StorageStyle } from "../vm/data/codec/index.ts";
import { numberCodec, rawCodec, textCodec } from "../vm/data/codec/items.ts";
import type { ItemCodec } from "../vm/data/codec/values.ts";
import type { CallArgument, Memory } from "../vm/host.ts";
import type { Encodable, RecordCodec, Untyped } from "./types.ts";

/** The CALL that some arguments belong to. */
export interface ArgumentScope {
  readonly routine: string;
  readonly style: StorageStyle;
  /** Throws once the routine has returned, or its run has been stopped. */
  memory(): Memory;
}

/** An argument of a host routine: a view of the caller's storage that is good until the routine returns. */
export class Argument {
  readonly #argument: CallArgument;
  readonly #position: number;
  readonly #scope: ArgumentScope;

  constructor(argument: CallArgument, position: number, scope: ArgumentScope) {
    this.#argument = argument;
    this.#position = position;
    this.#scope = scope;
  }

  get mode(): CallArgument["mode"] {
    return this.#argument.mode;
  }

  /** Bytes of storage. */
  get length(): number {
    return this.#argument.length;
  }

  /** A numeric item as its number, and any other as its text. An OMITTED argument is null. */
  get value(): Untyped {
    if (this.#argument.address === 0) return null;
    const value = this.#codec().read(this.#storage(), 0);
    if (value === null) throw this.#error("it holds no valid number");
    return value;
  }

  set value(value: Untyped) {
    this.#write(value instanceof Uint8Array ? rawCodec(this.length) : this.#codec(), value);
  }

  /** A copy of the storage. Assign to change it. */
  get bytes(): Uint8Array {
    return this.#storage().slice();
  }

  set bytes(bytes: Uint8Array) {
    this.#write(rawCodec(this.length), bytes);
  }

  /** The argument as a record. */
  read<Shape>(codec: RecordCodec<Shape>): Shape {
    return codec.decode(this.#storage());
  }

  /** Changes the items of a record that are given. */
  write<Shape>(codec: RecordCodec<Shape>, value: Encodable<Shape>): void {
    codec.update(this.#storage(), value);
  }

  #write(codec: ItemCodec, value: unknown): void {
    try {
      codec.write(this.#storage(), 0, value);
    } catch (error) {
      throw error instanceof RangeError ? this.#error(error.message) : error;
    }
  }

  #codec(): ItemCodec {
    const { format, length } = this.#argument;
    const { style } = this.#scope;
    return format ? numberCodec(format, style) : textCodec(length, false, style);
  }

  #storage(): Uint8Array {
    const { address, length } = this.#argument;
    if (address === 0) throw this.#error("it is OMITTED");
    return this.#scope.memory().view(address, length);
  }

  #error(problem: string): DataError {
    return new DataError(`argument ${this.#position + 1} of ${this.#scope.routine}`, problem);
  }
}
