// The encodings of items whose characters take two bytes each.

import { type Encoding, storageEncoding } from "../../vm/data/encoding.ts";
import {
  decodeUnits,
  encodeDoubleBytes,
  encodeUnits,
  type TextStorage,
  WIDE,
} from "../../vm/data/national.ts";

export const NATIONAL: Encoding = { decode: decodeUnits, encode: encodeUnits };

/** ASCII characters are stored in their wide forms. */
export function doubleByteEncoding(storage: TextStorage): Encoding {
  const encoding = storageEncoding(storage.encoding, storage.charset);
  return {
    decode: (bytes) => encoding.decode(bytes),
    encode(text) {
      const wide = text.replace(/\p{ASCII}/gu, "");
      if (encoding.encode(wide).length !== WIDE * wide.length)
        throw new RangeError("a character of one byte");
      return encodeDoubleBytes(text, storage);
    },
  };
}
