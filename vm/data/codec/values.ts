/** What an item is in JavaScript. `null` is a numeric item that holds no number. */
export type Value = string | number | boolean | null | Uint8Array | Value[] | RecordValue;

/** A group: its items and condition-names, by name. */
export interface RecordValue {
  [name: string]: Value;
}

/** A value that does not fit its item, or storage that does not hold what its description says. */
export class DataError extends Error {
  override readonly name = "DataError";
  /** The way to the item, such as "ORDER.LINES[2].PRICE". Indexes count from 0. */
  readonly field: string;

  constructor(field: string, problem: string) {
    super(field === "" ? problem : `${field}: ${problem}`);
    this.field = field;
  }
}

/** Reads and writes one occurrence of an item that is a single value. */
export interface ItemCodec {
  read(bytes: Uint8Array, at: number): Value;
  /** Throws a `RangeError` that says why a value does not fit. */
  write(bytes: Uint8Array, at: number, value: unknown): void;
  /** What `read` would give after `write`. */
  normalize(value: unknown): Value;
}

/** Completes a codec whose `write` fills the whole item. */
export function itemCodec(size: number, { read, write }: Omit<ItemCodec, "normalize">): ItemCodec {
  return {
    read,
    write,
    normalize(value) {
      const scratch = new Uint8Array(size);
      write(scratch, 0, value);
      return read(scratch, 0);
    },
  };
}

export function isSameValue(a: Value, b: Value): boolean {
  if (!(a instanceof Uint8Array && b instanceof Uint8Array)) return a === b;
  return a.every((byte, index) => byte === b[index]);
}

const SHOWN_CHARACTERS = 40;

/** A value as an error message shows it. */
export function describeValue(value: unknown): string {
  if (Array.isArray(value)) return "an array";
  if (typeof value === "function") return "a function";
  if (value instanceof Promise) return "a promise";
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > SHOWN_CHARACTERS ? `${value.slice(0, SHOWN_CHARACTERS)}...` : value);
}
