// National, double-byte, boolean and dynamic-length items, which all cross as strings.

import { decodeLatin1, encodeLatin1 } from "../charset.ts";
import { type Encoding, storageEncoding } from "../encoding.ts";
import { type Layout, LENGTH_PREFIX } from "../layout.ts";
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
  const encoding = encodingOf(coding, style);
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

/** Text of just the length that the item has, spaces and all. */
export function dynamicLengthCodec({ size, coding }: Layout, style: StorageStyle): ItemCodec {
  const encoding = encodingOf(coding, style);
  const room = size - LENGTH_PREFIX;
  const prefixAt = (bytes: Uint8Array, at: number) =>
    new DataView(bytes.buffer, bytes.byteOffset + at, LENGTH_PREFIX);
  return itemCodec(size, {
    read(bytes, at) {
      const length = Math.min(prefixAt(bytes, at).getUint32(0, true), room);
      return encoding.decode(bytes.subarray(at + LENGTH_PREFIX, at + LENGTH_PREFIX + length));
    },
    write(bytes, at, value) {
      const text = typeof value === "string" ? encoding.encode(value) : undefined;
      if (!text || text.length > room)
        throw new RangeError(`expected a string of up to ${room} bytes, not ${describeValue(value)}`);
      prefixAt(bytes, at).setUint32(0, text.length, true);
      bytes.set(text, at + LENGTH_PREFIX);
    },
  });
}

function encodingOf(coding: Layout["coding"], { encoding, charset }: StorageStyle): Encoding {
  return coding === "national"
    ? { decode: decodeUnits, encode: encodeUnits }
    : storageEncoding(encoding, charset);
}
