// The text kernels against plain JavaScript, in ASCII and with every byte renamed.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Region } from "../../vm/bytecode/machine.ts";
import { NumberText, TrimSide } from "../../vm/bytecode/text-operands.ts";
import { popDecimal } from "../../vm/data/decimal-text.ts";
import { CORE_BASE64 } from "../../vm/generated/core.ts";

const core = new WebAssembly.Module(Buffer.from(CORE_BASE64, "base64"));
const A = Region.code + 0x1000;
const B = Region.code + 0x2000;
const check = (property) => fc.assert(property, { seed: 1, numRuns: 500 });

function machine(rename) {
  const memory = new WebAssembly.Memory({ initial: 64 });
  const env = { memory, table: new WebAssembly.Table({ initial: 16, element: "anyfunc" }) };
  for (const { name, kind } of WebAssembly.Module.imports(core)) {
    if (kind === "function") env[name] = () => expect.unreachable();
  }
  const kernels = new WebAssembly.Instance(core, { env }).exports;
  const bytes = new Uint8Array(memory.buffer);
  for (let character = 0; character < 256; character++) {
    bytes[Region.fromLatin1 + character] = rename(character);
    bytes[Region.toLatin1 + rename(character)] = character;
  }
  const put = (address, text) => {
    bytes.set([...Buffer.from(text, "latin1")].map(rename), address);
    return [address, text.length];
  };
  const get = (address, length) =>
    String.fromCharCode(
      ...bytes.slice(address, address + length).map((byte) => bytes[Region.toLatin1 + byte]),
    );
  return { kernels, bytes, put, get };
}

const textOf = (characters, maxLength) =>
  fc.string({ unit: fc.constantFrom(...characters), maxLength, size: "max" });
const shortOrLong = fc.oneof(fc.nat(40), fc.nat(400));
const BACKGROUND = Array.from({ length: 1000 }, (_, index) => String.fromCharCode(33 + (index % 89))).join(
  "",
);
const spliced = (at, text) => BACKGROUND.slice(0, at) + text + BACKGROUND.slice(at + text.length);

describe.each([
  ["ASCII", (character) => character],
  ["another character set", (character) => (character + 0xa0) & 0xff],
])("in %s", (_, rename) => {
  const { kernels, bytes, put, get } = machine(rename);

  test("moves are right for any overlap, and write nothing else", () => {
    check(
      fc.property(shortOrLong, shortOrLong, shortOrLong, shortOrLong, (from, fromLength, to, toLength) => {
        const sent = BACKGROUND.slice(from, from + fromLength);
        put(A, BACKGROUND);
        kernels.moveText(A + from, fromLength, A + to, toLength);
        expect(get(A, 1000)).toBe(spliced(to, sent.padEnd(toLength).slice(0, toLength)));
        put(A, BACKGROUND);
        kernels.moveJustified(A + from, fromLength, A + to, toLength);
        const padded = sent.padStart(toLength);
        expect(get(A, 1000)).toBe(spliced(to, padded.slice(padded.length - toLength)));
      }),
    );
  });

  test("a pattern fills a target that it may start", () => {
    check(
      fc.property(
        fc.integer({ min: 1, max: 40 }),
        shortOrLong,
        fc.constantFrom(0, 500),
        (size, length, to) => {
          put(A, BACKGROUND);
          kernels.fillPattern(A, size, A + to, length);
          expect(get(A, 1000)).toBe(spliced(to, "".padEnd(length, BACKGROUND.slice(0, size))));
        },
      ),
    );
  });

  test("comparison pads with spaces, or repeats a pattern", () => {
    const order = (a, b) => {
      const stored = (text) => Buffer.from([...Buffer.from(text, "latin1")].map(rename));
      return Buffer.compare(stored(a), stored(b));
    };
    const tail = textOf("     \ta", 20);
    check(
      fc.property(textOf("ab", 40), tail, tail, (prefix, aTail, bTail) => {
        const [a, b] = [prefix + aTail, prefix + bTail];
        const found = kernels.compareText(...put(A, a), ...put(B, b));
        expect(Math.sign(found)).toBe(order(a.padEnd(b.length), b.padEnd(a.length)));
      }),
    );
    check(
      fc.property(fc.constantFrom("a", "ab", " ba"), fc.nat(40), textOf("ab", 3), (pattern, length, end) => {
        const a = "".padEnd(length, pattern) + end;
        const found = kernels.comparePattern(...put(A, a), ...put(B, pattern));
        expect(Math.sign(found)).toBe(order(a, "".padEnd(a.length, pattern)));
      }),
    );
  });

  test("a class holds exactly its members", () => {
    check(
      fc.property(fc.uint8Array({ minLength: 1, maxLength: 40 }), fc.nat(255), (text, outsider) => {
        bytes.fill(0xff, B, B + 32);
        bytes[B + (outsider >> 3)] ^= 1 << (outsider & 7);
        bytes.set([...text, outsider], A);
        expect(kernels.isInClass(A, text.length, B, 32)).toBe(text.includes(outsider) ? 0 : 1);
        expect(kernels.isInClass(A, text.length + 1, B, 32)).toBe(0);
      }),
    );
  });

  test("TRIM and REVERSE", () => {
    check(
      fc.property(fc.nat(40), textOf("abc ", 40), fc.nat(40), (before, middle, after) => {
        const text = " ".repeat(before) + middle + " ".repeat(after);
        const trim = (sides) => get(kernels.trim(...put(A, text), sides), kernels.trimmedLength());
        expect(trim(TrimSide.leading)).toBe(text.trimStart());
        expect(trim(TrimSide.trailing)).toBe(text.trimEnd());
        expect(trim(TrimSide.leading | TrimSide.trailing)).toBe(text.trim());
        expect(get(B, kernels.reverse(A, text.length, B, 200))).toBe([...text].reverse().join(""));
      }),
    );
  });

  test.each([
    ["  12.50 ", 0, "12.50", 0],
    ["- 12", 0, "-12", 0],
    ["12 DB", 0, "-12", 0],
    [".5cr", 0, "-0.5", 0],
    ["1,5", NumberText.decimalComma, "1.5", 0],
    ["-1234567890123456789012.3456789", 0, "-1234567890123456789012.3456789", 0],
    ["- $ 1,234.5", NumberText.currency, "-1234.5", 0],
    ["$-12", NumberText.currency, "-12", 0],
    ["1.5 E -2", NumberText.exponent, "0.015", 0],
    ["1 2", 0, "0", 3],
    ["+12-", 0, "0", 4],
    ["1,234", 0, "0", 2],
    ["1.2,3", NumberText.currency, "0", 4],
    ["12 CX", 0, "0", 5],
    ["   ", 0, "0", 4],
    ["1E2", NumberText.exponent, "0", 3],
    ["1".repeat(39), 0, "0", 39],
  ])("NUMVAL of %j", (text, form, value, position) => {
    kernels.numvalCurrency(...put(B, "$"));
    kernels.numval(...put(A, text), form);
    expect(popDecimal(kernels, bytes)).toBe(value);
    expect(kernels.testNumval(A, text.length, form)).toBe(position);
  });
});

test("every day of a 400-year cycle, and the last ones, convert both ways", () => {
  const { kernels } = machine((character) => character);
  const wrong = [];
  for (const [first, last] of [
    [1, 146_100],
    [3_067_000, 3_067_671],
  ]) {
    for (let day = first; day <= last; day++) {
      const date = new Date(Date.UTC(1601, 0, day));
      const year = date.getUTCFullYear();
      const calendarDate = BigInt(year * 10_000 + (date.getUTCMonth() + 1) * 100 + date.getUTCDate());
      const ordinalDate = BigInt(year * 1000 + (date - Date.UTC(year, 0, 0)) / 86_400_000);
      const number = BigInt(day);
      const right =
        kernels.dateOfInteger(number) === calendarDate &&
        kernels.dayOfInteger(number) === ordinalDate &&
        kernels.integerOfDate(calendarDate) === number &&
        kernels.integerOfDay(ordinalDate) === number;
      if (!right) wrong.push(day);
    }
  }
  expect(wrong).toEqual([]);
  expect([0n, 3_067_672n].map(kernels.dateOfInteger)).toEqual([0n, 0n]);
  expect([16_001_231n, 20_231_301n, 19_000_229n, 20_000_229n].map(kernels.testDate)).toEqual([
    1n,
    2n,
    3n,
    0n,
  ]);
});
