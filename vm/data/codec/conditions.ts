import { encodeLatin1 } from "../charset.ts";
import type { Layout, LayoutCondition } from "../layout.ts";
import { compareDecimals, parseDecimal } from "./decimals.ts";
import { elementaryCodec, type StorageStyle } from "./items.ts";
import { describeValue, type ItemCodec } from "./values.ts";

interface Test {
  holds(bytes: Uint8Array, at: number): boolean;
  /** As SET TO TRUE does. */
  set(bytes: Uint8Array, at: number): void;
}

/** A condition-name as a boolean. False writes nothing: it only has to be so when all is written. */
export function conditionCodec(layout: Layout, condition: LayoutCondition, style: StorageStyle): ItemCodec {
  const isNumeric = layout.format !== 0 && condition.ranges.every(({ from }) => /^-?[\d.]+$/.test(from));
  const isCoded = layout.coding !== undefined || layout.category === "boolean";
  const test = (isNumeric ? numericTest : isCoded ? codedTest : textTest)(layout, condition, style);
  return {
    read: test.holds,
    write(bytes, at, value) {
      if (value) test.set(bytes, at);
    },
    normalize(value) {
      if (typeof value === "boolean") return value;
      throw new RangeError(`a condition-name is true or false, not ${describeValue(value)}`);
    },
  };
}

function numericTest(layout: Layout, { ranges }: LayoutCondition, style: StorageStyle): Test {
  const item = elementaryCodec(layout, style);
  const bounds = ranges.map(({ from, through }) => [parseDecimal(from), parseDecimal(through)] as const);
  return {
    holds(bytes, at) {
      const value = item.read(bytes, at);
      if (value === null) return false;
      const number = parseDecimal(String(value));
      return bounds.some(
        ([from, through]) => compareDecimals(from, number) <= 0 && compareDecimals(number, through) <= 0,
      );
    },
    set: (bytes, at) => item.write(bytes, at, ranges[0]?.from),
  };
}

function codedTest(layout: Layout, { ranges }: LayoutCondition, style: StorageStyle): Test {
  const item = elementaryCodec(layout, style);
  const padded = (text: string) => text.padEnd(layout.size);
  return {
    holds(bytes, at) {
      const value = padded(String(item.read(bytes, at)));
      return ranges.some(({ from, through }) => padded(from) <= value && value <= padded(through));
    },
    set: (bytes, at) => item.write(bytes, at, ranges[0]?.from),
  };
}

function textTest({ size }: Layout, { ranges }: LayoutCondition, { charset }: StorageStyle): Test {
  const space = charset.fromLatin1[0x20]!;
  const bounds = ranges.map(({ from, through }) => [
    encodeLatin1(from, charset),
    encodeLatin1(through, charset),
  ]);
  const compare = (bytes: Uint8Array, at: number, bound: Uint8Array): number => {
    for (let index = 0; index < Math.max(size, bound.length); index++) {
      const difference = (index < size ? bytes[at + index]! : space) - (bound[index] ?? space);
      if (difference !== 0) return difference;
    }
    return 0;
  };
  return {
    holds: (bytes, at) =>
      bounds.some(([from, through]) => compare(bytes, at, from!) >= 0 && compare(bytes, at, through!) <= 0),
    set: (bytes, at) => bytes.fill(space, at, at + size).set(bounds[0]?.[0]?.subarray(0, size) ?? [], at),
  };
}
