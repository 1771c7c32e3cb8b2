// Numeric items in bytes, for hosts and tools. Unlike the core, which reads whatever it finds, these
// functions report what is invalid.

import type { Charset } from "./charset.ts";
import { type NumericFormat, storedRange } from "./format.ts";

const ZERO = 0x30;
const PLUS = 0x2b;
const MINUS = 0x2d;

/**
 * The stored integer of the item that starts the bytes, which is its value times 10^scale, or undefined
 * if a digit or the sign is invalid. Not for floating point.
 */
export function readStored(bytes: Uint8Array, format: NumericFormat, charset: Charset): bigint | undefined {
  const item = bytes.subarray(0, format.size);
  if (format.usage === "zoned") return readZoned(item, format, charset);
  return format.usage === "packed" ? readPacked(item, format) : readBinary(item, format);
}

/** Stores an integer, which is the value times 10^scale. Throws a `RangeError` unless the item holds it. */
export function writeStored(bytes: Uint8Array, format: NumericFormat, charset: Charset, value: bigint): void {
  const [least, greatest] = storedRange(format);
  if (value < least || value > greatest)
    throw new RangeError(`${value} is not within ${least} to ${greatest}`);
  if (format.usage === "zoned") bytes.set(zonedBytes(value, format, charset));
  else bytes.set(format.usage === "packed" ? packedBytes(value, format) : binaryBytes(value, format));
}

export function readFloat(bytes: Uint8Array, format: NumericFormat): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, format.size);
  return format.size === 4
    ? view.getFloat32(0, format.littleEndian)
    : view.getFloat64(0, format.littleEndian);
}

export function writeFloat(bytes: Uint8Array, format: NumericFormat, value: number): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, format.size);
  if (format.size === 4) view.setFloat32(0, value, format.littleEndian);
  else view.setFloat64(0, value, format.littleEndian);
}

/** The nearest number to the value of an item of any usage, or undefined if the item is invalid. */
export function readNumber(bytes: Uint8Array, format: NumericFormat, charset: Charset): number | undefined {
  if (format.usage === "float") return readFloat(bytes, format);
  const stored = readStored(bytes, format, charset);
  return stored === undefined ? undefined : Number(`${stored}e${-format.scale}`);
}

function signedValue(digits: string, negative: boolean): bigint | undefined {
  if (!/^\d+$/.test(digits)) return undefined;
  return negative ? -BigInt(digits) : BigInt(digits);
}

function digitsOf(value: bigint, count: number): string {
  return (value < 0n ? -value : value).toString().padStart(count, "0");
}

function readZoned(item: Uint8Array, format: NumericFormat, charset: Charset): bigint | undefined {
  const characters = Array.from(item, (byte) => charset.toLatin1[byte]!);
  let negative = false;
  const at = format.signLeading ? 0 : item.length - 1;
  if (format.signSeparate) {
    const [sign] = characters.splice(at, 1);
    if (sign !== PLUS && sign !== MINUS) return undefined;
    negative = sign === MINUS;
  } else if (format.signed) {
    negative = charset.negativeDigits.includes(item[at]!);
    const digit = (negative ? charset.negativeDigits : charset.positiveDigits).indexOf(item[at]!);
    if (digit >= 0) characters[at] = ZERO + digit;
  }
  return signedValue(String.fromCharCode(...characters), negative);
}

function zonedBytes(value: bigint, format: NumericFormat, charset: Charset): number[] {
  const digits = Array.from(digitsOf(value, format.digits), Number);
  const bytes = digits.map((digit) => charset.fromLatin1[ZERO + digit]!);
  if (format.signSeparate) {
    const sign = charset.fromLatin1[value < 0n ? MINUS : PLUS]!;
    return format.signLeading ? [sign, ...bytes] : [...bytes, sign];
  }
  const at = format.signLeading ? 0 : bytes.length - 1;
  if (format.signed) bytes[at] = (value < 0n ? charset.negativeDigits : charset.positiveDigits)[digits[at]!]!;
  return bytes;
}

function readPacked(item: Uint8Array, format: NumericFormat): bigint | undefined {
  const nibbles = Array.from(item, (byte) => byte.toString(16).padStart(2, "0")).join("");
  const sign = format.signless ? "f" : nibbles.at(-1)!;
  const negative = sign === "d" || sign === "b";
  if (sign < "a" || (negative && !format.signed)) return undefined;
  return signedValue((format.signless ? nibbles : nibbles.slice(0, -1)).slice(-format.digits), negative);
}

function packedBytes(value: bigint, format: NumericFormat): number[] {
  const signedNibble = value < 0n ? "d" : "c";
  const sign = format.signless ? "" : format.signed ? signedNibble : "f";
  const nibbles = digitsOf(value, format.size * 2 - sign.length) + sign;
  return nibbles.match(/../g)!.map((pair) => Number.parseInt(pair, 16));
}

function readBinary(item: Uint8Array, format: NumericFormat): bigint {
  const append = (bits: bigint, byte: number): bigint => (bits << 8n) | BigInt(byte);
  const bits = format.littleEndian ? item.reduceRight(append, 0n) : item.reduce(append, 0n);
  return format.signed ? BigInt.asIntN(format.size * 8, bits) : bits;
}

function binaryBytes(value: bigint, format: NumericFormat): number[] {
  const bytes = Array.from({ length: format.size }, (_, index) =>
    Number((value >> BigInt(index * 8)) & 0xffn),
  );
  return format.littleEndian ? bytes : bytes.reverse();
}
