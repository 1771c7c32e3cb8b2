/** How a numeric item keeps its value in storage. */
export interface NumericFormat {
  readonly usage: Usage;
  /** Bytes of storage. */
  readonly size: number;
  /** Stored digit positions; those written P are not counted. Binary floating point has none. */
  readonly digits: number;
  /** The value is the stored integer divided by 10^scale. P can make it negative, or larger than `digits`. */
  readonly scale: number;
  readonly signed: boolean;
  /** Zoned: SIGN LEADING. */
  readonly signLeading?: boolean;
  /** Zoned: SIGN SEPARATE. */
  readonly signSeparate?: boolean;
  /** Binary and float: the least significant byte comes first. */
  readonly littleEndian?: boolean;
  /** Binary: the range is that of the bytes rather than of the digits, as for COMP-5. */
  readonly fullRange?: boolean;
  /** Packed: there is no sign nibble, as for COMP-6. */
  readonly signless?: boolean;
}

export const USAGES = { zoned: 1, packed: 2, binary: 3, float: 4, national: 5 } as const;
export type Usage = keyof typeof USAGES;

/** Bytecode and the core carry a format as one 32-bit word. These are its fields, as [first bit, bits]. */
export const FORMAT_FIELDS = {
  usage: [0, 3],
  size: [3, 6],
  digits: [9, 6],
  signed: [15, 1],
  signLeading: [16, 1],
  signSeparate: [17, 1],
  littleEndian: [18, 1],
  fullRange: [19, 1],
  signless: [20, 1],
  scale: [24, 8],
} as const;

type FormatField = keyof typeof FORMAT_FIELDS;

/** The word that stands for an item that is not numeric. */
export const NO_FORMAT = 0;

/** The most digits of an item. */
export const MAX_DIGITS = 38;

/** The most digits that always fit a 64-bit integer. */
export const MAX_INTEGER_DIGITS = 18;

const inField = (name: FormatField, value: number | boolean = 0): number =>
  (Number(value) & ((1 << FORMAT_FIELDS[name][1]) - 1)) << FORMAT_FIELDS[name][0];

const FIELDS_BUT_USAGE = (Object.keys(FORMAT_FIELDS) as FormatField[]).filter((name) => name !== "usage");

export function packFormat(format: NumericFormat): number {
  const usage = inField("usage", USAGES[format.usage]);
  return FIELDS_BUT_USAGE.reduce((word, name) => word | inField(name, format[name]), usage);
}

/** Each call of a routine asks for the formats of its arguments, and working one out takes a microsecond. */
const unpacked = new Map<number, NumericFormat>();
const MOST_REMEMBERED = 4096;

/** The format in a word, or undefined for `NO_FORMAT` and for a word that describes no possible item. */
export function unpackFormat(word: number): NumericFormat | undefined {
  const format = unpacked.get(word) ?? formatIn(word);
  if (format && unpacked.size < MOST_REMEMBERED) unpacked.set(word, format);
  return format;
}

function formatIn(word: number): NumericFormat | undefined {
  const field = (name: FormatField): number => {
    const [shift, bits] = FORMAT_FIELDS[name];
    return (word >>> shift) & ((1 << bits) - 1);
  };
  const usage = (Object.keys(USAGES) as Usage[]).find((name) => USAGES[name] === field("usage"));
  if (usage === undefined) return undefined;
  const format: NumericFormat = {
    usage,
    size: field("size"),
    digits: field("digits"),
    scale: word >> FORMAT_FIELDS.scale[0],
    signed: field("signed") === 1,
    signLeading: field("signLeading") === 1,
    signSeparate: field("signSeparate") === 1,
    littleEndian: field("littleEndian") === 1,
    fullRange: field("fullRange") === 1,
    signless: field("signless") === 1,
  };
  return isPossible(format) && packFormat(format) === word ? format : undefined;
}

/** The digits of decimal floating point of each size. */
const DECIMAL_FLOAT_DIGITS: Readonly<Record<number, number>> = { 8: 16, 16: 34 };

export function decimalFloat(size: 8 | 16): NumericFormat {
  return {
    usage: "float",
    size,
    digits: DECIMAL_FLOAT_DIGITS[size]!,
    scale: 0,
    signed: true,
    littleEndian: true,
  };
}

export function isDecimalFloat(format: NumericFormat | undefined): boolean {
  return format?.usage === "float" && format.digits > 0;
}

/** The zoned format that a number of USAGE NATIONAL has once each of its characters is one byte. */
export function narrowFormat(format: NumericFormat): NumericFormat {
  return { ...format, usage: "zoned", size: format.size / 2 };
}

function isPossible({ usage, size, digits, signSeparate, signless }: NumericFormat): boolean {
  if (usage === "float")
    return digits === 0 ? size === 4 || size === 8 : digits === DECIMAL_FLOAT_DIGITS[size];
  if (digits < 1 || digits > MAX_DIGITS) return false;
  if (usage === "zoned") return size === digits + (signSeparate ? 1 : 0);
  if (usage === "national") return size === 2 * (digits + (signSeparate ? 1 : 0));
  if (usage === "packed") return size === Math.ceil((digits + (signless ? 0 : 1)) / 2);
  return size >= 1 && size <= 16;
}

/** The least and the greatest stored integer that an item can be given. Not for floating point. */
export function storedRange(format: NumericFormat): readonly [bigint, bigint] {
  const bits = BigInt(format.size * 8);
  if (!format.fullRange) {
    const greatest = 10n ** BigInt(format.digits) - 1n;
    return [format.signed ? -greatest : 0n, greatest];
  }
  return format.signed ? [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n] : [0n, (1n << bits) - 1n];
}

/** A little-endian integer of the machine's own: an index, a pointer, a counter. */
export function machineInteger(size: 1 | 2 | 4 | 8, signed = true): NumericFormat {
  const digits = { 1: 3, 2: 5, 4: 9, 8: 18 }[size];
  return { usage: "binary", size, digits, scale: 0, signed, littleEndian: true, fullRange: true };
}
