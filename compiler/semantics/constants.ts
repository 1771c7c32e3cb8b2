import { MAX_DIGITS } from "../../vm/data/format.ts";
import { encodeDoubleBytes } from "../../vm/data/national.ts";
import { dataMessages } from "../diagnostics/catalogue/data.ts";
import type { Span } from "../diagnostics/index.ts";
import type * as ast from "../syntax/ast/index.ts";
import { codingOfSymbol } from "./data/codings.ts";
import {
  type Constant,
  constantInteger,
  type Expression,
  type FigurativeConstant,
  integerConstant,
  type NumericConstant,
  type TextClass,
  type TextConstant,
} from "./model/index.ts";
import type { Scope } from "./scope.ts";

/** The power of ten of a floating-point literal stays within this, either way. */
const MAX_EXPONENT = 6144;

/** A literal, or the value of a named constant. Undefined after an error. */
export function bindConstant(scope: Scope, constant: ast.Constant): Constant | undefined {
  const { span } = constant;
  switch (constant.kind) {
    case "numeric":
      return bindNumber(scope, constant);
    case "alphanumeric":
      if (constant.symbol) return bindCodedLiteral(scope, constant, constant.symbol);
      // An empty literal is one space, as in GnuCOBOL.
      if (constant.bytes.length === 0) return { kind: "text", span, bytes: scope.encode(" "), text: " " };
      return { kind: "text", span, bytes: constant.bytes, text: constant.text, isEmpty: constant.isEmpty };
    case "figurative":
      return constant.value === "null" ? { kind: "null", span } : figurative(scope, constant.value, span);
    case "all": {
      const pattern = bindConstant(scope, constant.literal);
      if (pattern?.kind !== "text" && pattern?.kind !== "number") return pattern;
      const { coding, isBoolean } = pattern.kind === "text" ? pattern : ({} as TextClass);
      return {
        kind: "figurative",
        span,
        figurative: "all",
        bytes: constantBytes(scope, pattern),
        coding,
        isBoolean,
      };
    }
    case "identifier": {
      const named = scope.resolve(constant, "constant");
      return named && { ...named.value, span };
    }
  }
}

function bindCodedLiteral(
  { analysis }: Scope,
  literal: ast.AlphanumericLiteral,
  symbol: "N" | "G" | "B",
): TextConstant {
  const { span, text, bytes } = literal;
  if (symbol === "B") return { kind: "text", span, text, bytes, isBoolean: true };
  const coding = codingOfSymbol(analysis, symbol);
  const isStoredSo = coding === "national" || literal.hexadecimal;
  return { kind: "text", span, text, bytes: isStoredSo ? bytes : encodeDoubleBytes(text, analysis), coding };
}

function bindNumber(scope: Scope, literal: ast.NumericLiteral): NumericConstant | undefined {
  const { span, sign, exponent = 0 } = literal;
  if (literal.digits.length > MAX_DIGITS) return scope.report(dataMessages.literalTooLong, span, MAX_DIGITS);
  if (Math.abs(exponent) > MAX_EXPONENT)
    return scope.report(dataMessages.exponentTooLarge, span, MAX_EXPONENT);
  const shifted = literal.scale - exponent;
  const scale = Math.max(0, shifted);
  const digits = literal.digits.padStart(scale, "0") + "0".repeat(scale - shifted);
  return { kind: "number", span, value: BigInt(sign + digits), scale, digits, signed: sign !== "" };
}

export function figurative(
  scope: Scope,
  name: Exclude<ast.Figurative, "null">,
  span: Span,
): FigurativeConstant {
  const { lowValue = 0x00, highValue = 0xff } = scope.program.specialNames.collatingSequence ?? {};
  const bytes =
    name === "lowValue" || name === "highValue"
      ? Uint8Array.of(name === "lowValue" ? lowValue : highValue)
      : scope.encode({ zero: "0", space: " ", quote: scope.analysis.dialect.quote }[name]);
  return { kind: "figurative", span, figurative: name, bytes };
}

/** A constant as characters. */
export function constantBytes(scope: Scope, constant: Constant): Uint8Array {
  if (constant.kind === "null") return Uint8Array.of(0);
  return constant.kind === "number" ? scope.encode(constant.digits) : constant.bytes;
}

export function isZero(expression: Expression): boolean {
  return expression.kind === "figurative" && expression.figurative === "zero";
}

/** Turns ZERO into the number that it is in arithmetic. */
export function zeroAsNumber<Bound extends Expression>(expression: Bound): Bound | NumericConstant {
  return isZero(expression) ? integerConstant(0, expression.span) : expression;
}

/** Where a number is needed, a boolean literal is one in base 2, as in GnuCOBOL and Micro Focus COBOL. */
export function bitsAsNumber<Bound extends Expression>(expression: Bound): Bound | NumericConstant {
  const value = expression.kind === "text" && expression.isBoolean && BigInt(`0b0${expression.text}`);
  return value === false || value === undefined || value >= LIMIT
    ? expression
    : integerConstant(value, expression.span);
}

/** A count in a clause: an integer that is not negative, or a constant that stands for one. */
export function bindCount(scope: Scope, count: ast.Count): number | undefined {
  const constant = bindConstant(scope, count);
  if (!constant) return undefined;
  const value = constantInteger(constant);
  return value !== undefined && value >= 0 ? value : scope.report(dataMessages.countNeeded, count.span);
}

/**
 * The value of an expression of integer constants. A division with a remainder has none, unless
 * `truncating` asks for the integer arithmetic of a level-78 entry.
 */
export function foldInteger(expression: Expression, truncating = false): bigint | undefined {
  if (expression.kind === "number") {
    return expression.scale === 0 || truncating
      ? expression.value / 10n ** BigInt(expression.scale)
      : undefined;
  }
  if (expression.kind === "negate") {
    const operand = foldInteger(expression.operand, truncating);
    return operand === undefined ? undefined : -operand;
  }
  if (expression.kind !== "binary") return undefined;
  const left = foldInteger(expression.left, truncating);
  const right = foldInteger(expression.right, truncating);
  if (left === undefined || right === undefined) return undefined;
  const result = operate(left, expression.operator, right, truncating);
  return result !== undefined && result < LIMIT && result > -LIMIT ? result : undefined;
}

const LIMIT = 10n ** BigInt(MAX_DIGITS);

function operate(left: bigint, operator: ast.ArithmeticOperator, right: bigint, truncating: boolean) {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return right !== 0n && (truncating || left % right === 0n) ? left / right : undefined;
    case "**":
      return right > 0n && right < 128n ? left ** right : undefined;
  }
}
