// Exact decimals as the text that JavaScript sees.

import { describeValue } from "./values.ts";

/** The number `digits` / 10^`scale`. There are no zeros at either end of `digits`, so zero has none. */
export interface Decimal {
  readonly negative: boolean;
  readonly digits: string;
  readonly scale: number;
}

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,9}))?$/i;

/** Throws a `RangeError` for anything but an exact number. */
export function parseDecimal(value: unknown): Decimal {
  if (typeof value === "number" && Number.isInteger(value) && !Number.isSafeInteger(value)) {
    throw new RangeError(`${value} is too large to be exact as a number; give it as a string or a bigint`);
  }
  const isScalar = typeof value === "string" || typeof value === "number" || typeof value === "bigint";
  const match = isScalar ? DECIMAL.exec(String(value)) : null;
  if (!match) throw new RangeError(`expected a number, not ${describeValue(value)}`);

  const fraction = match[3] ?? "";
  const all = match[2] + fraction;
  let start = 0;
  let end = all.length;
  while (start < end && all[start] === "0") start++;
  while (end > start && all[end - 1] === "0") end--;
  const scale = fraction.length - (all.length - end) - Number(match[4] ?? 0);
  if (start === end) return { negative: false, digits: "", scale: 0 };
  return { negative: match[1] === "-", digits: all.slice(start, end), scale };
}

/** The value times 10^`scale`, which must be a whole number. */
export function scaled({ negative, digits, scale: own }: Decimal, scale: number): bigint {
  if (digits === "") return 0n;
  const magnitude = BigInt(digits + "0".repeat(scale - own));
  return negative ? -magnitude : magnitude;
}

/** The text of `stored` / 10^`scale`, with all its decimal places. */
export function decimalText(stored: bigint, scale: number): string {
  if (scale <= 0) return stored === 0n ? "0" : stored + "0".repeat(-scale);
  const digits = String(stored < 0n ? -stored : stored).padStart(scale + 1, "0");
  return `${stored < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

export function compareDecimals(a: Decimal, b: Decimal): number {
  const scale = Math.max(a.scale, b.scale);
  return Math.sign(Number(scaled(a, scale) - scaled(b, scale)));
}
