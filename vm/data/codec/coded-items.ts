// National, double-byte and boolean items, which all cross as strings.

import { decodeLatin1, encodeLatin1 } from "../charset.ts";
import { storageEncoding } from "../encoding.ts";
import type { Layout } from "../layout.ts";
import { decodeUnits, doubleByteOf, encodeUnits, readBits, WIDE, writeBits } from "../national.ts";
import type { StorageStyle } from "./items.ts";
import { describeValue, type ItemCodec, itemCodec } from "./values.ts";

/** A string of 0 and 1, with one for each position. */
export function booleanCodec(layout: Layout, { charset }: StorageStyle): ItemCodec {
  const { size, coding, bits } = layout;
  const length = bits?.length ?? (coding ? size / WIDE : size);
  const read = (bytes: Uint8Array, at: number): string => {
    const item = bytes.subarray(at, at + size);
    if (bits) return readBits(item, bits.offset, length);
    return coding ? decodeUnits(item) : decodeLatin1(item, charset);
  };
  return itemCodec(size, {
    read,
    write(bytes, at, value) {
      if (typeof value !== "string" || value.length !== length || /[^01]/.test(value)) {
        throw new RangeError(
          `expected a string of ${length} characters 0 and 1, not ${describeValue(value)}`,
        );
      }
      if (bits) writeBits(bytes.subarray(at, at + size), bits.offset, value);
      else bytes.set(coding ? encodeUnits(value) : encodeLatin1(value, charset), at);
    },
  });
}

/** Text of two bytes a character, without the spaces that pad it, unless it is an edited number. */
export function wideTextCodec({ size, coding, justified, category }: Layout, style: StorageStyle): ItemCodec {
  const isNational = coding === "national";
  const encoding = isNational
    ? { decode: decodeUnits, encode: encodeUnits }
    : storageEncoding(style.encoding, style.charset);
  const space = isNational ? " " : decodeUnits(doubleByteOf(" ", style));
  const length = size / WIDE;
  return itemCodec(size, {
    read(bytes, at) {
      const units = decodeUnits(bytes.subarray(at, at + size));
      let [start, end] = [0, length];
      while (justified && start < end && units[start] === space) start++;
      while (!justified && category !== "numeric-edited" && end > start && units[end - 1] === space) end--;
      return encoding.decode(bytes.subarray(at + start * WIDE, at + end * WIDE));
    },
    write(bytes, at, value) {
      if (typeof value !== "string") throw new RangeError(`expected a string, not ${describeValue(value)}`);
      const text = encoding.encode(value);
      if (text.length > size || text.length % WIDE !== 0) {
        throw new RangeError(
          `${describeValue(value)} takes ${text.length} bytes, but the item has ${length} pairs of them`,
        );
      }
      const units = decodeUnits(text);
      bytes.set(encodeUnits(justified ? units.padStart(length, space) : units.padEnd(length, space)), at);
    },
  });
}
