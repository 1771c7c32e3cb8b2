// Operands whose characters are national, double-byte or bits, and the conversions between them.

import { encodeLatin1 } from "../../../vm/data/charset.ts";
import { storageEncoding } from "../../../vm/data/encoding.ts";
import {
  type Coding,
  decodeUnits,
  doubleByteOf,
  encodeLeniently,
  encodeUnits,
  type TextStorage,
  WIDE,
} from "../../../vm/data/national.ts";
import type {
  Expression,
  FigurativeConstant,
  FunctionCall,
  FunctionResult,
  Operand,
  Reference,
} from "./expressions.ts";
import { categoryOf, constantInteger, maximumLength } from "./operands.ts";

export type { Coding };

/** A coding of two bytes for each character. */
export type WideCoding = Exclude<Coding, "bit">;

/** The most bytes that one national character becomes, which it does in UTF-8. */
export const LONGEST_NARROWED = 3;

export function codingOf(expression: Expression): Coding | undefined {
  if (expression.kind === "reference") return (expression.referenceModifier ?? expression.item).coding;
  if (expression.kind === "function") return expression.result.coding;
  return expression.kind === "text" || expression.kind === "figurative" ? expression.coding : undefined;
}

export function wideCodingOf(expression: Expression): WideCoding | undefined {
  const coding = codingOf(expression);
  return coding === "bit" ? undefined : coding;
}

/** The coding in which operands meet: national if any is, since that can hold all the others. */
export function commonCoding(operands: readonly Expression[]): WideCoding | undefined {
  const codings = operands.map(wideCodingOf);
  return codings.includes("national") ? "national" : codings.find((coding) => coding !== undefined);
}

/** Whether the rules for alphanumeric text are not enough for an operand. */
export function isCoded(expression: Expression): boolean {
  return codingOf(expression) !== undefined || categoryOf(expression) === "boolean";
}

export function textCall(
  name: string,
  args: readonly Operand[],
  result: Omit<FunctionResult, "category">,
): FunctionCall {
  return {
    kind: "function",
    span: args[0]!.span,
    name,
    args,
    result: { category: "alphanumeric", ...result },
  };
}

/** The characters of an operand in a wide coding or, with none, as alphanumeric. */
export function inCoding(operand: Operand, coding: WideCoding | undefined, storage: TextStorage): Operand {
  const own = codingOf(operand);
  if (own === coding) return operand;
  if (own === "bit") return inCoding(bitsAsCharacters(operand as Reference), coding, storage);
  const isBoolean = categoryOf(operand) === "boolean" || undefined;
  switch (operand.kind) {
    case "figurative":
      return { ...operand, coding, bytes: figurativeBytes(operand, coding, storage) };
    case "number": {
      const bytes = encodeLatin1(operand.digits, storage.charset);
      return inCoding({ kind: "text", span: operand.span, text: operand.digits, bytes }, coding, storage);
    }
    case "text":
      return { ...operand, coding, bytes: recode(operand.bytes, own, coding, storage) };
  }
  const length = maximumLength(operand);
  if (coding === "national")
    return textCall("NATIONAL-OF", [operand], { maximumLength: length * WIDE, coding, isBoolean });
  // Double-byte characters are alphanumeric text as they stand.
  if (own !== "national") return operand;
  return textCall("DISPLAY-OF", [operand], {
    maximumLength: Math.ceil(length / WIDE) * LONGEST_NARROWED,
    isBoolean,
  });
}

function recode(
  bytes: Uint8Array,
  from: Coding | undefined,
  to: Coding | undefined,
  storage: TextStorage,
): Uint8Array {
  if (to === "national") return encodeUnits(storageEncoding(storage.encoding, storage.charset).decode(bytes));
  return from === "national" ? encodeLeniently(decodeUnits(bytes), storage) : bytes;
}

const CHARACTERS = { space: " ", zero: "0", quote: '"' } as const;

function figurativeBytes(
  constant: FigurativeConstant,
  coding: WideCoding | undefined,
  storage: TextStorage,
): Uint8Array {
  const { figurative, bytes } = constant;
  if (figurative === "all") return recode(bytes, constant.coding, coding, storage);
  if (figurative !== "lowValue" && figurative !== "highValue")
    return characterBytes(CHARACTERS[figurative], coding, storage);
  return new Uint8Array(coding ? WIDE : 1).fill(figurative === "lowValue" ? 0x00 : 0xff);
}

/** One ASCII character in a coding. */
export function characterBytes(
  character: string,
  coding: WideCoding | undefined,
  storage: TextStorage,
): Uint8Array {
  if (coding === "dbcs") return doubleByteOf(character, storage);
  return coding ? encodeUnits(character) : encodeLatin1(character, storage.charset);
}

/** How many bits a reference to a bit item names, if that is known now. */
export function bitCount({ item, bitRange }: Reference): number | undefined {
  if (bitRange?.length) return constantInteger(bitRange.length);
  const start = bitRange ? constantInteger(bitRange.start) : 1;
  return start && item.bits!.length - start + 1;
}

function bitsAsCharacters(reference: Reference): FunctionCall {
  const count = bitCount(reference);
  const maximumLength = count ?? reference.item.bits!.length;
  return textCall("bits", [reference], { maximumLength, fixedLength: count !== undefined, isBoolean: true });
}
