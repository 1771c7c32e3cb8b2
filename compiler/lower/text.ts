// Operands as characters.

import { encodeLatin1 } from "../../vm/data/charset.ts";
import type { NumericFormat } from "../../vm/data/format.ts";
import { inCoding, isNumeric, type Operand, type Reference, staticLength } from "../semantics/model/index.ts";
import { knownLength, modify, pushReference, pushStart, type Role } from "./addresses.ts";
import { pushFunctionText } from "./functions/index.ts";
import type { Generator } from "./generator.ts";
import { assign } from "./numbers/assign.ts";
import { zonedFormat } from "./numbers/formats.ts";
import { termOf } from "./numbers/operands.ts";

/** The digits that a length or an address is shown with. */
const LENGTH_DIGITS = 9;
const POINTER_DIGITS = 10;

/** Pushes the address and length of constant bytes. */
export function pushBytes(g: Generator, bytes: Uint8Array): void {
  g.emit("Constant", g.storage.constant(bytes));
  g.emit("Integer", bytes.length);
}

/** The characters of a constant: the digits of a number, or one repeat of a figurative constant. */
export function constantBytes(g: Generator, operand: Operand): Uint8Array | undefined {
  if (operand.kind === "number") return encodeLatin1(operand.digits, g.options.charset);
  if (operand.kind === "null") return Uint8Array.of(0);
  return "bytes" in operand ? operand.bytes : undefined;
}

/** Pushes the address and length of an operand as it lies in storage, whatever its category. */
export function pushText(g: Generator, operand: Operand): void {
  const bytes = constantBytes(g, operand);
  if (bytes) {
    pushBytes(g, bytes);
  } else if (operand.kind === "reference") {
    pushReference(g, operand);
  } else if (operand.kind === "function") {
    pushFunctionText(g, operand);
    if (operand.referenceModifier) modify(g, operand.referenceModifier, `FUNCTION ${operand.name}`);
  } else {
    const digits = operand.kind === "lengthOf" ? LENGTH_DIGITS : POINTER_DIGITS;
    pushReference(g, heldAs(g, operand, zonedFormat(digits, 0)));
  }
}

function heldAs(g: Generator, operand: Operand, format: NumericFormat): Reference {
  const held = g.temporaries.scratch(format);
  assign(g, termOf(g, operand), held, { anywhere: true });
  return held;
}

/**
 * An operand as an alphanumeric item would hold it. For a numeric item that is its digits, with a zero
 * for each P and no sign, and code is emitted now to work them out.
 */
export function asAlphanumeric(g: Generator, operand: Operand): Operand {
  if (operand.kind !== "reference" || !isNumeric(operand)) return inCoding(operand, undefined, g.options);
  const { usage, digits, scale, signed } = operand.item.format!;
  if (usage === "zoned" && !signed && scale >= 0) return operand;
  if (usage === "float") return heldAs(g, operand, zonedFormat(18, 0));
  return heldAs(g, operand, zonedFormat(digits + Math.max(-scale, 0), Math.max(scale, 0)));
}

/**
 * Short text is moved and compared as a big-endian integer, which keeps its order, needs no kernel, and
 * lets the native tier hold a flag or a code in a register.
 */
const LONGEST_SHORT_TEXT = 7;

const SHORT_TEXT_FORMATS = Array.from({ length: LONGEST_SHORT_TEXT + 1 }, (_, size): NumericFormat => {
  return { usage: "binary", size, digits: 2 * size, scale: 0, signed: false, fullRange: true };
});

/** The length of a reference, if it is short text. */
export function shortLength(operand: Operand, role: Role): number | undefined {
  const length = operand.kind === "reference" ? knownLength(operand, role) : undefined;
  return length !== undefined && length > 0 && length <= LONGEST_SHORT_TEXT ? length : undefined;
}

/** Whether an operand can be had as short text of a length: a reference of that length, or a constant within it. */
export function fitsShortText(operand: Operand, length: number): boolean {
  if (operand.kind === "reference") return staticLength(operand) === length;
  if (operand.kind === "figurative") return true;
  return (operand.kind === "text" || operand.kind === "number") && staticLength(operand)! <= length;
}

/** Pushes an operand that `fitsShortText`, as an integer. */
export function pushShortText(g: Generator, operand: Operand, length: number): void {
  if (operand.kind === "reference") {
    pushStart(g, operand);
    g.emit("LoadBinary", SHORT_TEXT_FORMATS[length]);
    return;
  }
  const bytes = constantBytes(g, operand)!;
  let value = 0n;
  for (let index = 0; index < length; index++) {
    const byte = bytes[operand.kind === "figurative" ? index % bytes.length : index] ?? g.byteOf(" ");
    value = (value << 8n) | BigInt(byte);
  }
  g.emit("Integer", value);
}

export function storeShortText(g: Generator, target: Reference, length: number): void {
  pushStart(g, target);
  g.emit("StoreBinary", SHORT_TEXT_FORMATS[length]);
}
