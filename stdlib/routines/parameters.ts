import { encodeLatin1 } from "../../vm/data/charset.ts";
import { type Encoding, storageEncoding } from "../../vm/data/encoding.ts";
import { type NumericFormat, storedRange } from "../../vm/data/format.ts";
import { readNumber, writeFloat, writeStored } from "../../vm/data/numbers.ts";
import { type CallArgument, type RoutineCall, type RunContext, RuntimeError } from "../../vm/host.ts";

/** The arguments of one call of a vendor's routine, by position from 0. */
export class Parameters {
  readonly #encoding: Encoding;

  constructor(
    readonly routine: string,
    readonly call: RoutineCall,
    readonly context: RunContext,
  ) {
    this.#encoding = storageEncoding(call.caller.options.encoding, context.charset);
  }

  has(position: number): boolean {
    return (this.call.arguments[position]?.address ?? 0) !== 0;
  }

  /** The error for an argument that the routine cannot work with. */
  mismatch(position: number, fault: string): RuntimeError {
    const message = `argument ${position + 1} of ${this.routine} ${fault}`;
    return new RuntimeError("EC-PROGRAM-ARG-MISMATCH", message);
  }

  argument(position: number): CallArgument {
    if (!this.has(position)) throw this.mismatch(position, "is missing");
    return this.call.arguments[position]!;
  }

  /** The first `length` bytes of an argument, or all of them. */
  bytes(position: number, length?: number): Uint8Array {
    const argument = this.argument(position);
    if (length !== undefined && length > argument.length) {
      throw this.mismatch(position, `has ${argument.length} bytes, but needs ${length}`);
    }
    return this.context.memory.view(argument.address, Math.max(0, length ?? argument.length));
  }

  data(position: number, length: number): DataView {
    const { buffer, byteOffset } = this.bytes(position, length);
    return new DataView(buffer, byteOffset, length);
  }

  decode(bytes: Uint8Array): string {
    return this.#encoding.decode(bytes);
  }

  encode(text: string): Uint8Array {
    return this.#encoding.encode(text);
  }

  /** The storage byte of a Latin-1 character. */
  byteOf(character: string): number {
    return encodeLatin1(character, this.context.charset)[0]!;
  }

  /** Up to the first NUL, and without trailing spaces. */
  text(position: number): string {
    return this.decode(this.bytes(position)).split("\0")[0]!.trimEnd();
  }

  /** Stores text as MOVE does. */
  setText(position: number, text: string): void {
    const target = this.bytes(position).fill(this.byteOf(" "));
    target.set(this.encode(text).subarray(0, target.length));
  }

  /** The value of a numeric argument, or of the digits in an alphanumeric one. */
  number(position: number): number {
    const { format } = this.argument(position);
    const value = format
      ? readNumber(this.bytes(position), format, this.context.charset)
      : Number(this.text(position));
    if (value === undefined || Number.isNaN(value)) throw this.mismatch(position, "is not a number");
    return value;
  }

  integer(position: number): number {
    return Math.trunc(this.number(position));
  }

  /** A flag, an offset or a count, which programs may keep in the bytes of an alphanumeric item. */
  binary(position: number): number {
    if (this.argument(position).format) return this.integer(position);
    return this.bytes(position).reduce((value, byte) => value * 256 + byte, 0);
  }

  /** The pointer that an argument begins with. */
  pointer(position: number): number {
    return this.data(position, this.call.caller.options.pointerSize).getUint32(0, true);
  }

  /** An argument that is not numeric is given the value in binary. What does not fit is lost, as in a MOVE. */
  setNumber(position: number, value: number): void {
    const { format, length } = this.argument(position);
    if (format?.usage === "float") {
      writeFloat(this.bytes(position), format, value);
      return;
    }
    const described = format ?? rawBinary(Math.min(length, 8));
    const stored = BigInt(Math.trunc(Number(`${value}e${described.scale}`) || 0));
    const [least, greatest] = storedRange(described);
    const fitting = stored >= least && stored <= greatest ? stored : stored % (greatest + 1n);
    const signed = fitting < least ? -fitting : fitting;
    writeStored(this.bytes(position), described, this.context.charset, signed);
  }
}

function rawBinary(size: number): NumericFormat {
  return { usage: "binary", size, digits: 1, scale: 0, signed: false, fullRange: true };
}
