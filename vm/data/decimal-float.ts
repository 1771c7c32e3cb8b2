// FLOAT-DECIMAL-16 and FLOAT-DECIMAL-34: IEEE 754 decimal floating point, little-endian, with a binary coefficient.

import { scaledText } from "./decimal-text.ts";
import type { NumericFormat } from "./format.ts";

/** The number `coefficient` × 10^`exponent`. */
export interface DecimalFloat {
  readonly coefficient: bigint;
  readonly exponent: number;
}

function fieldsOf({ size }: NumericFormat) {
  return size === 16
    ? { coefficientBits: 113n, exponentBits: 14, leastExponent: -6176, greatestExponent: 6111 }
    : { coefficientBits: 53n, exponentBits: 10, leastExponent: -398, greatestExponent: 369 };
}

/** Undefined for an infinity or a NaN. */
export function readDecimalFloat(bytes: Uint8Array, format: NumericFormat): DecimalFloat | undefined {
  const { coefficientBits, exponentBits, leastExponent } = fieldsOf(format);
  const word = bytes.reduceRight((high, byte) => (high << 8n) | BigInt(byte), 0n);
  const top = bytes[format.size - 1]!;
  if ((top & 0x78) === 0x78) return undefined;
  // After the bits 11 the exponent lies two places lower, and the coefficient starts with an implied 100.
  const isLarge = (top & 0x60) === 0x60;
  const bits = isLarge ? coefficientBits - 2n : coefficientBits;
  const magnitude = BigInt.asUintN(Number(bits), word) | (BigInt(isLarge) << coefficientBits);
  if (magnitude === 0n || magnitude >= 10n ** BigInt(format.digits)) return { coefficient: 0n, exponent: 0 };
  const exponent = Number(BigInt.asUintN(exponentBits, word >> bits)) + leastExponent;
  return { coefficient: top & 0x80 ? -magnitude : magnitude, exponent };
}

/** Gives false, and writes nothing, unless the item can hold the number exactly. */
export function writeDecimalFloat(bytes: Uint8Array, format: NumericFormat, number: DecimalFloat): boolean {
  const { coefficientBits, leastExponent, greatestExponent } = fieldsOf(format);
  const zeros = Math.min(Math.max(number.exponent - greatestExponent, 0), format.digits);
  const negative = number.coefficient < 0n;
  const magnitude = (negative ? -number.coefficient : number.coefficient) * 10n ** BigInt(zeros);
  if (magnitude >= 10n ** BigInt(format.digits) || number.exponent < leastExponent) return false;

  const exponent = magnitude === 0n ? 0n : BigInt(number.exponent - zeros - leastExponent);
  const signAt = BigInt(format.size * 8 - 1);
  const large =
    (0b11n << (signAt - 2n)) | (exponent << (coefficientBits - 2n)) | (magnitude - (1n << coefficientBits));
  let word = magnitude >> coefficientBits ? large : (exponent << coefficientBits) | magnitude;
  word |= BigInt(negative) << signAt;
  for (let index = 0; index < format.size; index++, word >>= 8n) bytes[index] = Number(word & 0xffn);
  return true;
}

const MOST_PLAIN_ZEROS = 34;

/** Such as "-12.5" or, where that would take many zeros, "125E-60". */
export function decimalFloatText({ coefficient, exponent }: DecimalFloat): string {
  if (coefficient === 0n) return "0";
  const sign = coefficient < 0n ? "-" : "";
  const all = String(coefficient).replace("-", "");
  const digits = all.replace(/0+$/, "");
  const scale = digits.length - all.length - exponent;
  if (Math.abs(scale) > MOST_PLAIN_ZEROS) return `${sign}${digits}E${-scale}`;
  return sign + scaledText(digits, scale);
}
