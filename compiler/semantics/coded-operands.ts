// National, double-byte and boolean operands: their reference modification, functions and operators.

import { WIDE } from "../../vm/data/national.ts";
import type { Span } from "../diagnostics/index.ts";
import { hasAllSubscript } from "./functions.ts";
import {
  categoryOf,
  codingOf,
  commonCoding,
  constantInteger,
  type DataItem,
  type Expression,
  type FunctionCall,
  inCoding,
  integerConstant,
  isNumeric,
  isOperand,
  maximumLength,
  type Operand,
  type ReferenceModifier,
  staticLength,
  type TextClass,
  textCall,
  wideCodingOf,
} from "./model/index.ts";
import { expect } from "./operands.ts";
import type { Scope } from "./scope.ts";

/** How many character positions an item has, or a function's result at most. */
export function positionsIn(size: number, { coding, bits }: TextClass & Pick<DataItem, "bits">): number {
  return bits?.length ?? (coding ? Math.floor(size / WIDE) : size);
}

/** A reference modifier that counts characters, as one that counts their bytes. */
export function inBytes(
  { start, length }: ReferenceModifier,
  { coding, isBoolean }: TextClass,
): ReferenceModifier {
  if (!coding) return isBoolean ? { start, length, isBoolean } : { start, length };
  return { start: doubled(start, 1), length: length && doubled(length, 0), coding, isBoolean };
}

function doubled(count: Expression, less: number): Expression {
  const { span } = count;
  const known = constantInteger(count);
  if (known !== undefined) return integerConstant(known * WIDE - less, span);
  const whole: Operand = {
    kind: "function",
    span,
    name: "INTEGER-PART",
    args: [count],
    result: { category: "integer" },
  };
  const bytes = {
    kind: "binary",
    span,
    operator: "*",
    left: whole,
    right: integerConstant(WIDE, span),
  } as const;
  return { kind: "binary", span, operator: "-", left: bytes, right: integerConstant(less, span) };
}

/** The functions that take an argument as the bytes or characters that it has, whatever its coding. */
const UNCONVERTED = new Set(["BIT-OF", "BYTE-LENGTH", "DISPLAY-OF", "HEX-OF", "LENGTH-AN", "NATIONAL-OF"]);

/** The functions that work on wide characters themselves. Any other sees them as alphanumeric. */
const WIDE_FUNCTIONS = new Set([
  "CONCAT",
  "CONCATENATE",
  "LOWER-CASE",
  "ORD",
  "REVERSE",
  "STANDARD-COMPARE",
  "TRIM",
  "UPPER-CASE",
]);

const isText = (argument: Expression): argument is Operand => isOperand(argument) && !isNumeric(argument);

/** Makes a call through `resolve`, with its arguments in the coding that the function works in. */
export function callInCoding(
  { analysis }: Scope,
  name: string,
  args: readonly Expression[],
  resolve: (args: readonly Expression[]) => FunctionCall | undefined,
): FunctionCall | undefined {
  const texts = args.filter(isText);
  if (UNCONVERTED.has(name) || (!texts.some(codingOf) && name !== "STANDARD-COMPARE")) return resolve(args);
  const coding = name === "STANDARD-COMPARE" ? "national" : commonCoding(texts);
  const isWide = WIDE_FUNCTIONS.has(name) || texts.some(hasAllSubscript);
  const converts = (arg: Expression): arg is Operand =>
    isText(arg) || (name.startsWith("CONCAT") && isOperand(arg));
  const call = resolve(
    args.map((arg) => (converts(arg) ? inCoding(arg, isWide ? coding : undefined, analysis) : arg)),
  );
  if (call?.result.category !== "alphanumeric" || name.endsWith("-COMPARE") || call.result.coding)
    return call;
  return isWide
    ? { ...call, result: { ...call.result, coding } }
    : (inCoding(call, coding, analysis) as FunctionCall);
}

/** FUNCTION LENGTH of an operand that has a coding. */
export function countCharacters({ analysis }: Scope, operand: Operand, span: Span): Operand {
  const characters = inCoding(operand, wideCodingOf(operand), analysis);
  const length = staticLength(characters);
  if (length === undefined)
    return { kind: "function", span, name: "LENGTH", args: [characters], result: { category: "integer" } };
  return integerConstant(codingOf(characters) ? Math.ceil(length / WIDE) : length, span);
}

export const BOOLEAN_OPERATORS: ReadonlySet<string> = new Set(["B-AND", "B-OR", "B-XOR", "B-NOT"]);

/** The result is as long as the longest operand, to which a figurative constant is repeated. */
export function bindBooleanOperator(
  scope: Scope,
  name: string,
  operands: readonly Expression[],
): FunctionCall | undefined {
  const fits = (operand: Expression) =>
    categoryOf(operand) === "boolean" || (operand.kind === "figurative" && operand.figurative === "zero");
  for (const operand of operands) expect(scope, operand, fits(operand), `for ${name}, a boolean operand`);
  if (!operands.every(fits)) return undefined;

  const args = operands.map((operand) => inCoding(operand as Operand, undefined, scope.analysis));
  const longest = Math.max(...args.map(maximumLength));
  const repeated = args.map((arg): Operand => {
    if (arg.kind !== "figurative") return arg;
    const bytes = Uint8Array.from({ length: longest }, (_, index) => arg.bytes[index % arg.bytes.length]!);
    return { kind: "text", span: arg.span, text: "", bytes, isBoolean: true };
  });
  const fixedLength = args.every((arg) => staticLength(arg) !== undefined);
  return textCall(name, repeated, { maximumLength: longest, fixedLength, isBoolean: true });
}
