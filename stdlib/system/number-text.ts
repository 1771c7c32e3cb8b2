// How DISPLAY shows numbers. The standard leaves this open, so the forms are GnuCOBOL's.

import { type Charset, decodeLatin1, encodeLatin1, readSignedDigit } from "../../vm/data/charset.ts";
import { decimalFloatText, readDecimalFloat } from "../../vm/data/decimal-float.ts";
import { isDecimalFloat, type NumericFormat } from "../../vm/data/format.ts";
import { decodeUnits } from "../../vm/data/national.ts";

/** A sign and the characters of the digit positions, which need not be digits. */
interface Digits {
  readonly negative: boolean;
  readonly digits: string;
}

/** An item with every digit position, its decimal point and its sign. Invalid data is shown as it is. */
export function showItem(bytes: Uint8Array, format: NumericFormat, charset: Charset, point: string): string {
  if (isDecimalFloat(format)) {
    const number = readDecimalFloat(bytes, format);
    return number ? decimalFloatText(number).replace(".", point) : "NaN";
  }
  if (format.usage === "float") return showFloat(bytes, format);
  const { negative, digits } = digitsOf(bytes, format, charset);
  const text = placePoint(digits, format.scale, point);
  if (!format.signed) return text;
  const sign = negative ? "-" : "+";
  return format.signSeparate && !format.signLeading ? text + sign : sign + text;
}

function placePoint(digits: string, scale: number, point: string): string {
  if (scale <= 0) return digits + "0".repeat(-scale);
  const padded = digits.padStart(scale, "0");
  return padded.slice(0, -scale) + point + padded.slice(-scale);
}

function digitsOf(bytes: Uint8Array, format: NumericFormat, charset: Charset): Digits {
  if (format.usage === "national")
    return zonedDigits(encodeLatin1(decodeUnits(bytes), charset), format, charset);
  if (format.usage === "zoned") return zonedDigits(bytes, format, charset);
  return format.usage === "packed" ? packedDigits(bytes, format) : binaryDigits(bytes, format);
}

function zonedDigits(bytes: Uint8Array, format: NumericFormat, charset: Charset): Digits {
  const text = decodeLatin1(bytes, charset);
  if (!format.signed) return { negative: false, digits: text };
  const at = format.signLeading ? 0 : bytes.length - 1;
  const replaced = (digit: string): string => text.slice(0, at) + digit + text.slice(at + 1);
  if (format.signSeparate) return { negative: text[at] === "-", digits: replaced("") };
  const { negative = false, digit = 0 } = readSignedDigit(charset, bytes[at]!) ?? {};
  return { negative, digits: replaced(String(digit)) };
}

function packedDigits(bytes: Uint8Array, format: NumericFormat): Digits {
  let nibbles = "";
  for (const byte of bytes) nibbles += String.fromCharCode(0x30 + (byte >> 4), 0x30 + (byte & 0xf));
  const end = format.signless ? nibbles.length : nibbles.length - 1;
  const sign = bytes[bytes.length - 1]! & 0xf;
  return { negative: sign === 0xd || sign === 0xb, digits: nibbles.slice(end - format.digits, end) };
}

function binaryDigits(bytes: Uint8Array, format: NumericFormat): Digits {
  let value = 0n;
  for (const byte of format.littleEndian ? bytes.toReversed() : bytes) value = (value << 8n) | BigInt(byte);
  if (format.signed) value = BigInt.asIntN(8 * bytes.length, value);
  const digits = String(value < 0n ? -value : value).padStart(format.digits, "0");
  return { negative: value < 0n, digits: format.fullRange ? digits : digits.slice(-format.digits) };
}

/** As C's %.8G or %.16G would, but with no zeros that say nothing. */
function showFloat(bytes: Uint8Array, { size, littleEndian }: NumericFormat): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, size);
  const value = size === 4 ? view.getFloat32(0, littleEndian) : view.getFloat64(0, littleEndian);
  if (!Number.isFinite(value)) return String(value);
  const precision = size === 4 ? 8 : 16;
  const [mantissa, exponent] = value.toExponential(precision - 1).split("e") as [string, string];
  const trim = (text: string): string => (text.includes(".") ? text.replace(/\.?0*$/, "") : text);
  const power = Number(exponent);
  if (power < -4 || power >= precision) return `${trim(mantissa)}E${exponent}`;
  return trim(value.toFixed(precision - 1 - power));
}

/** The widths of a function's result: [digits shown, bits of an unsigned value, most decimal places]. */
const RESULT_WIDTHS = [
  [9, 32n, 9],
  [20, 64n, 18],
] as const;

/** A function's result, in the narrowest width that holds it. Unlike GnuCOBOL, this never drops a digit. */
export function showResult(decimal: string, point: string): string {
  const [, sign, whole, fraction = "", exponent = "0"] = /^(-?)(\d*)(?:\.(\d*))?(?:e(.+))?$/i.exec(decimal)!;
  let scale = fraction.length - Number(exponent);
  let value = BigInt(whole + fraction + "0".repeat(Math.max(0, -scale)));
  for (scale = Math.max(0, scale); scale > 0 && value % 10n === 0n; scale--) value /= 10n;

  const magnitude = sign ? 2n * value : value;
  const width = RESULT_WIDTHS.find(([, bits, places]) => magnitude >> bits === 0n && scale <= places);
  return (value === 0n ? "" : sign) + placePoint(String(value).padStart(width?.[0] ?? 0, "0"), scale, point);
}
