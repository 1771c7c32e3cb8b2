import type { Charset } from "../charset.ts";
import { decimalFloatText, readDecimalFloat, writeDecimalFloat } from "../decimal-float.ts";
import { storageEncoding } from "../encoding.ts";
import { isDecimalFloat, MAX_DIGITS, type NumericFormat, storedRange, unpackFormat } from "../format.ts";
import type { Layout } from "../layout.ts";
import { readFloat, readStored, writeFloat, writeStored } from "../numbers.ts";
import { booleanCodec, dynamicLengthCodec, wideTextCodec } from "./coded-items.ts";
import { decimalText, parseDecimal, scaled } from "./decimals.ts";
import { readHexadecimalFloat, writeHexadecimalFloat } from "./hexadecimal-float.ts";
import { describeValue, type ItemCodec, itemCodec } from "./values.ts";

/** How text and zoned digits are stored. */
export interface StorageStyle {
  readonly charset: Charset;
  readonly encoding: string;
  /** Floating point is a mainframe's rather than IEEE 754. */
  readonly hexadecimalFloats?: boolean;
}

export function elementaryCodec(layout: Layout, style: StorageStyle): ItemCodec {
  const format = unpackFormat(layout.format);
  if (format) return numberCodec(format, style);
  if (layout.dynamicLength) return dynamicLengthCodec(layout, style);
  if (layout.category === "boolean") return booleanCodec(layout, style);
  if (layout.coding) return wideTextCodec(layout, style);
  if (layout.category === "numeric-edited") return editedCodec(layout, style);
  return textCodec(layout.size, layout.justified, style);
}

export function rawCodec(size: number): ItemCodec {
  return itemCodec(size, {
    read: (bytes, at) => new Uint8Array(bytes.subarray(at, at + size)),
    write(bytes, at, value) {
      if (!(value instanceof Uint8Array)) throw new RangeError(`expected bytes, not ${describeValue(value)}`);
      if (value.length !== size)
        throw new RangeError(`${value.length} bytes are given for an item of ${size}`);
      bytes.set(value, at);
    },
  });
}

/** Text without the spaces that pad it. */
export function textCodec(size: number, justified: boolean, style: StorageStyle): ItemCodec {
  const encoding = storageEncoding(style.encoding, style.charset);
  const space = style.charset.fromLatin1[0x20]!;
  return itemCodec(size, {
    read(bytes, at) {
      let start = at;
      let end = at + size;
      while (justified && start < end && bytes[start] === space) start++;
      while (!justified && end > start && bytes[end - 1] === space) end--;
      return encoding.decode(bytes.subarray(start, end));
    },
    write(bytes, at, value) {
      if (typeof value !== "string") throw new RangeError(`expected a string, not ${describeValue(value)}`);
      const text = encoding.encode(value);
      if (text.length > size) {
        throw new RangeError(`${describeValue(value)} takes ${text.length} bytes, but the item has ${size}`);
      }
      bytes.fill(space, at, at + size);
      bytes.set(text, justified ? at + size - text.length : at);
    },
  });
}

/** Every position of an edited number has a meaning, so its text is never trimmed or padded. */
function editedCodec({ size, picture }: Layout, style: StorageStyle): ItemCodec {
  const encoding = storageEncoding(style.encoding, style.charset);
  return itemCodec(size, {
    read: (bytes, at) => encoding.decode(bytes.subarray(at, at + size)),
    write(bytes, at, value) {
      const text = typeof value === "string" ? encoding.encode(value || " ".repeat(size)) : undefined;
      if (text?.length !== size) {
        throw new RangeError(
          `PIC ${picture} takes its edited text of ${size} bytes, not ${describeValue(value)}`,
        );
      }
      bytes.set(text, at);
    },
  });
}

/** Whether every value of an item is exact as a JavaScript number. Any other crosses as a string. */
export function isNumberExact(format: NumericFormat): boolean {
  if (format.usage === "float") return !isDecimalFloat(format);
  if (format.scale > 0) return false;
  return storedRange(format)[1] * 10n ** BigInt(-format.scale) <= Number.MAX_SAFE_INTEGER;
}

export function numberCodec(
  format: NumericFormat,
  { charset, hexadecimalFloats = false }: StorageStyle,
): ItemCodec {
  if (isDecimalFloat(format)) return decimalFloatCodec(format);
  if (format.usage === "float") return floatCodec(format, hexadecimalFloats);
  const { size, scale } = format;
  const [least, greatest] = storedRange(format);
  const asNumber = isNumberExact(format);
  const refuse = (value: unknown, problem: string) => new RangeError(`${describeValue(value)} ${problem}`);

  return itemCodec(size, {
    read(bytes, at) {
      const stored = readStored(bytes, format, charset, at);
      if (stored === undefined) return null;
      if (!asNumber) return decimalText(stored, scale);
      return Number(scale === 0 ? stored : decimalText(stored, scale));
    },
    write(bytes, at, value) {
      const decimal = parseDecimal(value);
      if (decimal.digits !== "" && decimal.scale > scale) {
        throw refuse(value, `is not a multiple of ${decimalText(1n, scale)}, so digits would be lost`);
      }
      const isHuge = decimal.digits !== "" && decimal.digits.length + scale - decimal.scale > MAX_DIGITS;
      const stored = isHuge ? undefined : scaled(decimal, scale);
      if (stored === undefined || stored < least || stored > greatest) {
        throw refuse(value, `is not within ${decimalText(least, scale)} to ${decimalText(greatest, scale)}`);
      }
      writeStored(bytes, format, charset, stored, at);
    },
  });
}

function floatCodec(format: NumericFormat, isHexadecimal: boolean): ItemCodec {
  const { size } = format;
  return itemCodec(size, {
    read(bytes, at) {
      const item = bytes.subarray(at, at + size);
      const value = isHexadecimal ? readHexadecimalFloat(item) : readFloat(item, format);
      return Number.isFinite(value) ? value : null;
    },
    write(bytes, at, value) {
      if (typeof value !== "number") parseDecimal(value);
      const item = bytes.subarray(at, at + size);
      const number = Number(value);
      if (!Number.isFinite(size === 4 && !isHexadecimal ? Math.fround(number) : number)) {
        throw new RangeError(`${describeValue(value)} is beyond floating point`);
      }
      if (isHexadecimal) writeHexadecimalFloat(item, number);
      else writeFloat(item, format, number);
    },
  });
}

function decimalFloatCodec(format: NumericFormat): ItemCodec {
  const { size, digits: precision } = format;
  return itemCodec(size, {
    read(bytes, at) {
      const number = readDecimalFloat(bytes.subarray(at, at + size), format);
      return number ? decimalFloatText(number) : null;
    },
    write(bytes, at, value) {
      const decimal = parseDecimal(value);
      const coefficient = decimal.digits.length <= precision ? scaled(decimal, decimal.scale) : undefined;
      const item = bytes.subarray(at, at + size);
      if (
        coefficient !== undefined &&
        writeDecimalFloat(item, format, { coefficient, exponent: -decimal.scale })
      )
        return;
      throw new RangeError(
        `${describeValue(value)} is not exact in decimal floating point of ${precision} digits`,
      );
    },
  });
}
