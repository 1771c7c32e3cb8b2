// Numeric items in bytes, for hosts and tools. Unlike the core, which reads whatever it finds, these
// functions report what is invalid.

import { ASCII, type Charset, decodeLatin1, encodeLatin1, readSignedDigit } from "./charset.ts";
import { decimalFloatText, readDecimalFloat } from "./decimal-float.ts";
import { isDecimalFloat, type NumericFormat, narrowFormat, storedRange } from "./format.ts";
import { decodeUnits, encodeUnits } from "./national.ts";

const ZERO = 0x30;
const PLUS = 0x2b;
const MINUS = 0x2d;

/** A JavaScript number holds this many digits exactly, and is far cheaper to work with than a bigint. */
const CHUNK_DIGITS = 15;
const CHUNK = 10n ** BigInt(CHUNK_DIGITS);

const ranges = new WeakMap<NumericFormat, readonly [bigint, bigint]>();

/**
 * The stored integer of the item at `at`, which is its value times 10^scale, or undefined if a digit or
 * the sign is invalid. Not for floating point.
 */
export function readStored(
  bytes: Uint8Array,
  format: NumericFormat,
  charset: Charset,
  at = 0,
): bigint | undefined {
  if (format.usage === "national") {
    const narrowed = encodeLatin1(
      decodeUnits(bytes.subarray(at, at + format.size)).replace(/[^\d+-]/g, " "),
      charset,
    );
    return readZoned(narrowed, 0, narrowFormat(format), charset);
  }
  if (format.usage === "zoned") return readZoned(bytes, at, format, charset);
  return format.usage === "packed" ? readPacked(bytes, at, format) : readBinary(bytes, at, format);
}

/** Stores an integer, which is the value times 10^scale. Throws a `RangeError` unless the item holds it. */
export function writeStored(
  bytes: Uint8Array,
  format: NumericFormat,
  charset: Charset,
  value: bigint,
  at = 0,
): void {
  if (!ranges.has(format)) ranges.set(format, storedRange(format));
  const [least, greatest] = ranges.get(format)!;
  if (value < least || value > greatest)
    throw new RangeError(`${value} is not within ${least} to ${greatest}`);
  if (format.usage === "zoned") writeZoned(bytes, at, format, charset, value);
  else if (format.usage === "national") writeNational(bytes, at, format, value);
  else if (format.usage === "packed") writePacked(bytes, at, format, value);
  else writeBinary(bytes, at, format, value);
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
  if (isDecimalFloat(format)) {
    const number = readDecimalFloat(bytes, format);
    return number && Number(decimalFloatText(number));
  }
  if (format.usage === "float") return readFloat(bytes, format);
  const stored = readStored(bytes, format, charset);
  return stored === undefined ? undefined : Number(`${stored}e${-format.scale}`);
}

/** The integer that has these digits, or undefined if one of them is no digit. */
function fromDigits(
  count: number,
  negative: boolean,
  digitAt: (index: number) => number,
): bigint | undefined {
  let high = 0n;
  let low = 0;
  for (let index = 0; index < count; index++) {
    const digit = digitAt(index);
    if (digit < 0 || digit > 9) return undefined;
    if (index > 0 && (count - index) % CHUNK_DIGITS === 0) {
      high = high * CHUNK + BigInt(low);
      low = 0;
    }
    low = low * 10 + digit;
  }
  const magnitude = count > CHUNK_DIGITS ? high * CHUNK + BigInt(low) : BigInt(low);
  return negative ? -magnitude : magnitude;
}

/** The digit of some digits that is `place` from their right. Beyond their left are zeros. */
function digitOf(digits: string, place: number): number {
  return place < digits.length ? digits.charCodeAt(digits.length - 1 - place) - ZERO : 0;
}

function readZoned(
  bytes: Uint8Array,
  at: number,
  format: NumericFormat,
  charset: Charset,
): bigint | undefined {
  const { digits, signLeading, signSeparate } = format;
  const signAt = signLeading ? at : at + format.size - 1;
  const first = signSeparate && signLeading ? at + 1 : at;
  const plainDigit = (index: number): number => charset.toLatin1[bytes[first + index]!]! - ZERO;
  if (!format.signed) return fromDigits(digits, false, plainDigit);
  if (signSeparate) {
    const sign = charset.toLatin1[bytes[signAt]!];
    return sign === PLUS || sign === MINUS ? fromDigits(digits, sign === MINUS, plainDigit) : undefined;
  }
  const sign = readSignedDigit(charset, bytes[signAt]!);
  if (!sign) return undefined;
  return fromDigits(digits, sign.negative, (index) =>
    index === signAt - at ? sign.digit : plainDigit(index),
  );
}

function writeZoned(
  bytes: Uint8Array,
  at: number,
  format: NumericFormat,
  charset: Charset,
  value: bigint,
): void {
  const { signLeading, signSeparate } = format;
  const negative = value < 0n;
  const digits = String(negative ? -value : value);
  const last = at + format.digits - (signSeparate && signLeading ? 0 : 1);
  for (let place = 0; place < format.digits; place++) {
    bytes[last - place] = charset.fromLatin1[ZERO + digitOf(digits, place)]!;
  }
  const signAt = signLeading ? at : at + format.size - 1;
  if (signSeparate) {
    bytes[signAt] = charset.fromLatin1[negative ? MINUS : PLUS]!;
  } else if (format.signed) {
    bytes[signAt] = (negative ? charset.negativeDigits : charset.positiveDigits)[
      digitOf(digits, last - signAt)
    ]!;
  }
}

function writeNational(bytes: Uint8Array, at: number, format: NumericFormat, value: bigint): void {
  const narrowed = new Uint8Array(format.size / 2);
  writeZoned(narrowed, 0, narrowFormat(format), ASCII, value);
  bytes.set(encodeUnits(decodeLatin1(narrowed, ASCII)), at);
}

function readPacked(bytes: Uint8Array, at: number, format: NumericFormat): bigint | undefined {
  const nibble = (index: number): number => (bytes[at + (index >> 1)]! >> (index & 1 ? 0 : 4)) & 0xf;
  const end = 2 * format.size - (format.signless ? 0 : 1);
  const sign = format.signless ? 0xf : nibble(end);
  const negative = sign === 0xd || sign === 0xb;
  if (sign < 0xa || (negative && !format.signed)) return undefined;
  return fromDigits(format.digits, negative, (index) => nibble(end - format.digits + index));
}

function writePacked(bytes: Uint8Array, at: number, format: NumericFormat, value: bigint): void {
  const negative = value < 0n;
  const digits = String(negative ? -value : value);
  const sign = format.signed ? (negative ? 0xd : 0xc) : 0xf;
  let place = format.signless ? 0 : -1;
  for (let index = at + format.size - 1; index >= at; index--, place += 2) {
    bytes[index] = (digitOf(digits, place + 1) << 4) | (place < 0 ? sign : digitOf(digits, place));
  }
}

function readBinary(bytes: Uint8Array, at: number, { size, signed, littleEndian }: NumericFormat): bigint {
  let bits = 0n;
  for (let index = 0; index < size; index++) {
    bits = (bits << 8n) | BigInt(bytes[at + (littleEndian ? size - 1 - index : index)]!);
  }
  return signed ? BigInt.asIntN(size * 8, bits) : bits;
}

function writeBinary(
  bytes: Uint8Array,
  at: number,
  { size, littleEndian }: NumericFormat,
  value: bigint,
): void {
  let bits = value;
  for (let index = 0; index < size; index++, bits >>= 8n) {
    bytes[at + (littleEndian ? index : size - 1 - index)] = Number(bits & 0xffn);
  }
}
