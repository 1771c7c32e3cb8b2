import { callMessages } from "../diagnostics/catalogue/calls.ts";
import { dataMessages } from "../diagnostics/catalogue/data.ts";
import { procedureMessages } from "../diagnostics/catalogue/procedure.ts";
import type { Span } from "../diagnostics/index.ts";
import type * as ast from "../syntax/ast/index.ts";
import {
  BOOLEAN_OPERATORS,
  bindBooleanOperator,
  callInCoding,
  countCharacters,
  inBytes,
  positionsIn,
} from "./coded-operands.ts";
import { bindConstant, bitsAsNumber, foldInteger, zeroAsNumber } from "./constants.ts";
import { newItem } from "./data/items.ts";
import { declareRegisterIfUsed } from "./data/registers.ts";
import { resolveFunction } from "./functions.ts";
import {
  categoryOf,
  codingOf,
  constantInteger,
  type DataItem,
  decimalText,
  type Expression,
  integerConstant,
  isInteger,
  isNumeric,
  isObjectReference,
  nameOf,
  type Operand,
  type Reference,
  type ReferenceModifier,
  referenceTo,
  type Subscript,
  staticLength,
} from "./model/index.ts";
import type { Scope } from "./scope.ts";
import { bindUserFunction, namesUserFunction } from "./user-functions.ts";

/*
 * Binding always gives an operand. After an error it is a reference to a faulty item, which passes
 * every check, so that the rest of the statement is still looked at and no error causes another.
 */
export function placeholder(scope: Scope, span: Span): Reference {
  const item = newItem({ level: 77 }, scope.program.returnCode.area, span);
  scope.analysis.faulty.add(item);
  return referenceTo(item, span);
}

export function isFaulty(scope: Scope, expression: Expression): boolean {
  return expression.kind === "reference" && scope.analysis.faulty.has(expression.item);
}

/** How a message speaks of an operand. */
export function describe(expression: Expression): string {
  switch (expression.kind) {
    case "reference":
      return `${nameOf(expression.item)}${expression.referenceModifier ? "(:)" : ""}`;
    case "number":
      return decimalText(expression);
    case "text":
      return "the literal";
    case "figurative":
      return expression.figurative === "all"
        ? "the literal"
        : expression.figurative.replace("V", "-V").toUpperCase();
    case "null":
      return "NULL";
    case "function":
      return `FUNCTION ${expression.name}`;
    case "lengthOf":
      return `LENGTH OF ${describe(expression.operand)}`;
    case "addressOf":
      return `ADDRESS OF ${describe(expression.operand)}`;
    default:
      return "the expression";
  }
}

/** Such as "a group" or "numeric-edited". */
export function describeCategory(expression: Expression): string {
  const category = categoryOf(expression);
  if (category === "numeric") return isInteger(expression) ? "an integer" : "numeric with a fraction";
  if (isObjectReference(expression)) return "an object reference";
  if (category === "index") return "an index";
  return category === "group" || category === "pointer" ? `a ${category}` : category;
}

/** Reports an operand that is not what its place needs. */
export function expect<Bound extends Expression>(
  scope: Scope,
  operand: Bound,
  fits: boolean,
  needed: string,
): Bound {
  if (!fits && !isFaulty(scope, operand)) {
    scope.report(
      procedureMessages.wrongOperand,
      operand.span,
      describe(operand),
      describeCategory(operand),
      needed,
    );
  }
  return operand;
}

/** A strongly typed group is moved to, and compared with, only a group of its own type. */
export function checkStrongType(scope: Scope, strict: Expression, other: Expression): void {
  const typeOf = (side: Expression) =>
    side.kind === "reference" && categoryOf(side) === "group" ? side.item.strongType : undefined;
  const type = typeOf(strict);
  if (!type || type === typeOf(other) || isFaulty(scope, other)) return;
  scope.report(dataMessages.strongTypeMismatch, strict.span, describe(strict), nameOf(type));
}

export function bindExpression(scope: Scope, expression: ast.Expression): Expression {
  const { span } = expression;
  if (expression.kind === "negate")
    return { kind: "negate", span, operand: bindNumeric(scope, expression.operand) };
  if (expression.kind !== "binary") return bindOperand(scope, expression);
  const left = bindNumeric(scope, expression.left);
  const right = bindNumeric(scope, expression.right);
  return { kind: "binary", span, operator: expression.operator, left, right };
}

export function bindNumeric(scope: Scope, expression: ast.Expression): Expression {
  const bound = bitsAsNumber(zeroAsNumber(bindExpression(scope, expression)));
  return expect(scope, bound, isNumeric(bound), "a number");
}

/** A count or a position. An item or a literal must be an integer; a computed value is truncated. */
export function bindInteger(scope: Scope, expression: ast.Expression): Expression {
  const bound = zeroAsNumber(bindExpression(scope, expression));
  const computed = bound.kind === "binary" || bound.kind === "negate" || bound.kind === "function";
  const folded = computed ? foldInteger(bound) : undefined;
  if (folded !== undefined) return integerConstant(folded, bound.span);
  return expect(scope, bound, computed ? isNumeric(bound) : isInteger(bound), "an integer");
}

export function bindIntegerItem(scope: Scope, identifier: ast.Identifier): Reference {
  const reference = bindReference(scope, identifier);
  return expect(scope, reference, isInteger(reference), "an integer item");
}

export function bindOperand(scope: Scope, operand: ast.Operand, allowAll = false): Operand {
  switch (operand.kind) {
    case "identifier":
      if (operand.name === "SYSTEM-OFFSET" && scope.find(operand).length === 0) {
        return bindFunction(scope, { kind: "function", name: operand.name, args: [], span: operand.span });
      }
      if (!scope.names(operand, "constant")) return bindReference(scope, operand, allowAll);
      if (operand.subscripts.length > 0 || operand.referenceModifier) {
        scope.report(procedureMessages.modifiedConstant, operand.span, operand.name);
      }
      break;
    case "function":
      return bindFunction(scope, operand);
    case "lengthOf":
      return bindLength(scope, operand.operand, operand.span);
    case "addressOf":
      return { kind: "addressOf", span: operand.span, operand: bindReference(scope, operand.operand) };
  }
  return bindConstant(scope, operand) ?? placeholder(scope, operand.span);
}

export function resolveItem(scope: Scope, identifier: ast.Identifier): DataItem | undefined {
  declareRegisterIfUsed(scope, identifier);
  if (scope.impliedItems.has(identifier.name) && scope.find(identifier).length === 0) {
    scope.impliedItems.get(identifier.name)!();
  }
  return scope.resolve(identifier, "item");
}

export function bindReference(scope: Scope, identifier: ast.Identifier, allowAll = false): Reference {
  const item = resolveItem(scope, identifier);
  return item ? bindReferenceTo(scope, item, identifier, allowAll) : placeholder(scope, identifier.span);
}

/** Applies an identifier's subscripts and reference modifier to the item that it was found to mean. */
export function bindReferenceTo(
  scope: Scope,
  item: DataItem,
  identifier: ast.Identifier,
  allowAll = false,
): Reference {
  const { span, name } = identifier;
  if (identifier.subscripts.length !== item.dimensions.length) {
    const counts = [item.dimensions.length, identifier.subscripts.length] as const;
    const tolerated = scope.analysis.dialect.lenient && counts[0] > counts[1];
    const hint = tolerated ? "1 is taken for each that is missing" : undefined;
    scope.reportWith({ tolerated, hint }, procedureMessages.subscriptCount, span, name, ...counts);
    if (!tolerated) return placeholder(scope, span);
  }
  const subscripts = bindSubscripts(scope, item, identifier, allowAll);
  while (subscripts.length < item.dimensions.length) subscripts.push(integerConstant(1, span));
  const whole: Reference = { kind: "reference", span, item, subscripts };
  return identifier.referenceModifier ? modified(scope, whole, identifier.referenceModifier, name) : whole;
}

function modified<Whole extends Reference>(
  scope: Scope,
  whole: Whole,
  written: ast.ReferenceModifier,
  name: string,
): Whole {
  const { item } = whole;
  const size = scope.analysis.faulty.has(item) ? undefined : positionsIn(item.size, item);
  const modifier = bindModifier(scope, written, name, size);
  if (item.bits) return { ...whole, bitRange: modifier };
  const characters = { coding: item.coding, isBoolean: item.category === "boolean" || undefined };
  return { ...whole, referenceModifier: inBytes(modifier, characters) };
}

export function bindSubscripts(
  scope: Scope,
  item: DataItem,
  identifier: ast.Identifier,
  allowAll = false,
): Subscript[] {
  return identifier.subscripts.map((written, dimension) => {
    if (written.kind === "allSubscript") {
      if (!allowAll) scope.report(procedureMessages.allSubscript, written.span);
      return written;
    }
    const subscript = bindInteger(scope, written);
    const table = item.dimensions[dimension]!;
    const { max } = table.occurs!;
    const value = constantInteger(subscript) ?? 1;
    if ((value < 1 || value > max) && !scope.analysis.faulty.has(table)) {
      scope.report(procedureMessages.subscriptRange, written.span, value, nameOf(table), max);
    }
    return subscript;
  });
}

function bindModifier(
  scope: Scope,
  written: ast.ReferenceModifier,
  name: string,
  size = Infinity,
): ReferenceModifier {
  const start = bindInteger(scope, written.start);
  const length = written.length && bindInteger(scope, written.length);
  const first = constantInteger(start) ?? 1;
  const count = constantInteger(length) ?? 1;
  if (first < 1 || count < 1)
    scope.report(procedureMessages.modifierNotPositive, (first < 1 ? start : length!).span);
  else if (first + count - 1 > size) scope.report(procedureMessages.modifierRange, start.span, name, size);
  return { start, length };
}

/** The length of a table's element needs no subscripts. */
function bindLength(scope: Scope, written: ast.Operand, span: Span, inCharacters = false): Operand {
  if (written.kind === "identifier" && written.subscripts.length === 0 && !written.referenceModifier) {
    if (scope.names(written, "type"))
      return integerConstant(scope.resolve(written, "type")?.template.size ?? 1, span);
    const item = scope.names(written, "item") ? resolveItem(scope, written) : undefined;
    if (item && item.dimensions.length > 0 && !item.dynamicLength)
      return integerConstant(inCharacters ? positionsIn(item.size, item) : item.size, span);
  }
  const operand = bindOperand(scope, written);
  if (isFaulty(scope, operand)) return operand;
  if (inCharacters && codingOf(operand)) return countCharacters(scope, operand, span);
  const length = staticLength(operand);
  if (length !== undefined) return integerConstant(length, span);
  if (operand.kind === "reference" || (operand.kind === "function" && !isNumeric(operand))) {
    return { kind: "lengthOf", span, operand };
  }
  expect(scope, operand, false, "a data item or text");
  return placeholder(scope, span);
}

const isOperand = (expression: ast.Expression): expression is ast.Operand =>
  expression.kind !== "binary" && expression.kind !== "negate";

function bindFunction(scope: Scope, written: ast.FunctionCall): Operand {
  const { name, span, side } = written;
  const [first] = written.args;
  if (written.omitted && !namesUserFunction(scope, written))
    scope.report(callMessages.omittedForIntrinsic, span, name);
  if ((name === "LENGTH" || name === "BYTE-LENGTH") && written.args.length === 1 && isOperand(first!)) {
    return bindLength(scope, first, span, name === "LENGTH");
  }
  if (
    name === "ADDR" &&
    written.args.length === 1 &&
    first!.kind === "identifier" &&
    !namesUserFunction(scope, written)
  ) {
    return bindOperand(scope, { kind: "addressOf", operand: first!, span });
  }
  const args = written.args.map((arg) =>
    isOperand(arg) ? bindOperand(scope, arg, true) : bindExpression(scope, arg),
  );
  if (args.some((arg) => isFaulty(scope, arg))) return placeholder(scope, span);
  if (namesUserFunction(scope, written)) {
    const result = bindUserFunction(scope, written, args);
    if (!result || !written.referenceModifier) return result ?? placeholder(scope, span);
    return modified(scope, result, written.referenceModifier, name);
  }
  if (BOOLEAN_OPERATORS.has(name)) return bindBooleanOperator(scope, name, args) ?? placeholder(scope, span);
  const call = callInCoding(scope, name, args, (args) => {
    const result = resolveFunction(name, args, span, scope.analysis.diagnostics);
    return result && { kind: "function", span, name, args, side, result };
  });
  if (!call) return placeholder(scope, span);

  if (name.startsWith("EXCEPTION-")) scope.program.readsExceptions = true;
  const { result } = call;
  if (!written.referenceModifier) return call;
  expect(scope, call, result.category === "alphanumeric", "for reference modification, text");
  const size = result.maximumLength && positionsIn(result.maximumLength, result);
  return {
    ...call,
    referenceModifier: inBytes(bindModifier(scope, written.referenceModifier, name, size), result),
  };
}
