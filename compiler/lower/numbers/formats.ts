import { decimalFloat, MAX_INTEGER_DIGITS, type NumericFormat } from "../../../vm/data/format.ts";
import type { DataItem } from "../../semantics/model/index.ts";

export const LOAD = { zoned: "LoadZoned", packed: "LoadPacked", binary: "LoadBinary" } as const;
export const STORE = { zoned: "StoreZoned", packed: "StorePacked", binary: "StoreBinary" } as const;

export type IntegerFormat = NumericFormat & { readonly usage: keyof typeof LOAD };

/** Whether the integer instructions can load and store it. */
export function isIntegerFormat(format: NumericFormat): format is IntegerFormat {
  if (format.usage === "binary" && (format.fullRange || format.size > 8)) return format.size <= 8;
  return format.usage !== "float" && format.usage !== "national" && format.digits <= MAX_INTEGER_DIGITS;
}

export function zonedFormat(digits: number, scale: number, signed = false): NumericFormat {
  return { usage: "zoned", size: digits, digits, scale, signed };
}

/** The digits and scale that a numeric or numeric-edited item receives a value with. */
export function receivingFormat({ format, picture, category }: DataItem): NumericFormat {
  if (picture?.floatingPoint) return { ...decimalFloat(16), digits: picture.digits };
  return category === "numeric-edited" ? zonedFormat(picture!.digits, picture!.scale, true) : format!;
}
