import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ROUNDING_MODES } from "../../vm/bytecode/machine.ts";
import { ASCII } from "../../vm/data/charset.ts";
import { packFormat } from "../../vm/data/format.ts";
import { readStored, writeStored } from "../../vm/data/numbers.ts";
import { between, formats, holds, integers, items } from "./arbitraries.ts";
import { createCore, SHIFTED } from "./core.ts";
import { Big, fits, quotient, scaled, stored, toBigInt } from "./oracle.ts";

const KINDS = { zoned: "Zoned", packed: "Packed", binary: "Binary" };
const hex = (text) => Uint8Array.from(Buffer.from(text, "hex"));
const zoned = (digits, more) => ({ usage: "zoned", size: digits, digits, scale: 0, signed: true, ...more });
const packed = (digits, more) => zoned(digits, { usage: "packed", size: (digits >> 1) + 1, ...more });
const binary = (size, more) => zoned(4, { usage: "binary", size, ...more });

describe.each([ASCII, SHIFTED])("in $name storage", (charset) => {
  const core = createCore(charset);

  test("the core and the host write the same bytes, and read them back", () => {
    holds(items(18), ({ format, value }) => {
      const [word, kind] = [packFormat(format), KINDS[format.usage]];
      const bytes = new Uint8Array(format.size);
      writeStored(bytes, format, charset, value);
      expect(core.written(format.size, (at) => core.kernels[`store${kind}`](value, at, word))).toEqual(bytes);
      expect(core.kernels[`load${kind}`](core.place(bytes), word)).toBe(BigInt.asIntN(64, value));
      expect(readStored(bytes, format, charset)).toBe(value);
      expect(core.kernels.isNumeric(core.place(bytes), word)).toBe(1);
    });
  });

  test("a damaged zoned item is NUMERIC just when the host can read it", () => {
    holds(items(38), fc.nat(), between(0, 255), ({ format, value }, position, byte) => {
      fc.pre(format.usage === "zoned");
      const bytes = new Uint8Array(format.size);
      writeStored(bytes, format, charset, value);
      bytes[position % format.size] = byte;
      const valid = readStored(bytes, format, charset) !== undefined;
      expect(core.kernels.isNumeric(core.place(bytes), packFormat(format))).toBe(Number(valid));
    });
  });
});

const core = createCore();

test.each([
  ["313273", zoned(3), -123n],
  ["713233", zoned(3, { signLeading: true }), -123n],
  ["3132332d", zoned(3, { signSeparate: true, size: 4 }), -123n],
  ["2b313233", zoned(3, { signSeparate: true, signLeading: true, size: 4 }), 123n],
  ["01234d", packed(4), -1234n],
  ["123c", packed(3), 123n],
  ["123f", packed(3, { signed: false }), 123n],
  ["0123", packed(3, { signed: false, signless: true }), 123n],
  ["fffffe", binary(3), -2n],
  ["0201", binary(2, { littleEndian: true }), 258n],
])("%s is how %o stores %d", (bytes, format, value) => {
  const store = core.kernels[`store${KINDS[format.usage]}`];
  expect(core.written(format.size, (at) => store(value, at, packFormat(format)))).toEqual(hex(bytes));
});

test.each([
  ["202031", zoned(3), 1n],
  ["41423f", zoned(3, { signed: false }), 135n],
  ["1a3c", packed(3), 203n],
  ["123b", packed(3), -123n],
  ["123f", packed(3), 123n],
  ["123d", packed(3, { signed: false }), 123n],
  ["12ac", packed(3), 130n],
])("the invalid item %s, of %o, counts as %d", (bytes, format, value) => {
  const [address, word] = [core.place(hex(bytes)), packFormat(format)];
  expect(core.kernels[`load${KINDS[format.usage]}`](address, word)).toBe(value);
  expect(core.kernels.isNumeric(address, word)).toBe(0);
});

test("the host refuses to store what an item cannot hold", () => {
  expect(() => writeStored(new Uint8Array(3), zoned(3), ASCII, 1000n)).toThrow(RangeError);
  expect(() => writeStored(new Uint8Array(3), zoned(3, { signed: false }), ASCII, -1n)).toThrow(RangeError);
});

test("fit and fits follow the rules of truncation and size error", () => {
  holds(formats(18), integers(18), (format, value) => {
    const number = scaled(value, format.scale);
    expect(core.kernels.fit(value, packFormat(format))).toBe(stored(number, format));
    expect(core.kernels.fits(value, packFormat(format))).toBe(Number(fits(number, format)));
  });
});

test("division rounds in every mode", () => {
  holds(integers(18), fc.oneof(integers(18), integers(1)), between(0, 7), (a, b, mode) => {
    fc.pre(b !== 0n);
    const expected = quotient(new Big(`${a}`), new Big(`${b}`), 0, ROUNDING_MODES[mode]);
    expect(core.kernels.divideRounded(a, b, mode)).toBe(toBigInt(expected));
  });
});

test("dividing the least integer by -1 does not trap", () => {
  expect(core.kernels.divideRounded(-(2n ** 63n), -1n, 0)).toBe(-(2n ** 63n));
});
