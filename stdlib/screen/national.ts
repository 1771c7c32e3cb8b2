import type { Encoding } from "../../vm/data/encoding.ts";

/** National characters are UTF-16, with the high byte first. */
export const NATIONAL: Encoding = {
  decode: (bytes) => new TextDecoder("utf-16be").decode(bytes),
  encode: (text) =>
    Uint8Array.from(
      { length: 2 * text.length },
      (_, index) => text.charCodeAt(index >> 1) >> (index & 1 ? 0 : 8),
    ),
};
