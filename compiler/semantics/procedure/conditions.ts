import { procedureMessages } from "../../diagnostics/catalogue/procedure.ts";
import type { Span } from "../../diagnostics/index.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { bitsAsNumber, figurative, isZero, zeroAsNumber } from "../constants.ts";
import {
  type CallStatement,
  type Condition,
  type ConditionName,
  categoryOf,
  type Expression,
  inCoding,
  isNumeric,
  isOperand,
  type Reference,
  type Relation,
  type RelationalOperator,
  staticLength,
} from "../model/index.ts";
import {
  bindExpression,
  bindReferenceTo,
  checkStrongType,
  describe,
  describeCategory,
  expect,
  isFaulty,
} from "../operands.ts";
import { compared } from "../precision.ts";
import type { Scope } from "../scope.ts";
import { withFunctionCalls } from "../user-functions.ts";

/** What an abbreviated relation leaves out: the last subject and operator that were written. */
export interface Abbreviation {
  subject?: Expression;
  /** The user-defined functions in the subject. */
  subjectCalls?: readonly CallStatement[];
  operator?: RelationalOperator;
}

export function truth(value: boolean, span: Span): Condition {
  return { kind: "truth", span, value };
}

export function negate(condition: Condition, when = true): Condition {
  if (!when) return condition;
  if (condition.kind === "truth") return truth(!condition.value, condition.span);
  return condition.kind === "not" ? condition.condition : { kind: "not", span: condition.span, condition };
}

/** Joins conditions into one flat AND or OR, leaving out those that cannot affect it. */
export function combine(kind: "and" | "or", parts: readonly Condition[], span: Span): Condition {
  const neutral = kind === "and";
  const conditions = parts
    .flatMap((part) => (part.kind === kind ? part.conditions : [part]))
    .filter((part) => part.kind !== "truth" || part.value !== neutral);
  return conditions.length > 1 ? { kind, span, conditions } : (conditions[0] ?? truth(neutral, span));
}

export function relate(
  scope: Scope,
  left: Expression,
  operator: RelationalOperator,
  right: Expression,
  span: Span,
): Relation {
  const asNumber = isNumeric(left) && !isZero(left) ? bitsAsNumber(right) : right;
  if (asNumber !== right) return relate(scope, left, operator, asNumber, span);
  const relation = { kind: "relation", span, left, operator, right } as const;
  if (isNumeric(left) && isNumeric(right)) {
    const [subject, object] = compared(scope, zeroAsNumber(left), zeroAsNumber(right));
    return { ...relation, left: subject, right: object, comparison: "numeric" };
  }
  checkStrongType(scope, left, right);
  checkStrongType(scope, right, left);
  const sides = [left, right];
  const pointers = sides.some(isPointer);
  const comparable = sides.every(pointers ? (side) => isPointer(side) || isZero(side) : hasCharacters);
  if (!comparable && !sides.some((side) => isFaulty(scope, side))) {
    const [first, second] = sides.map((side) => `${describe(side)} (${describeCategory(side)})`);
    scope.report(procedureMessages.notComparable, span, first!, second!);
  }
  if (!pointers) return { ...relation, comparison: "text" };
  const zeroAsNull = (side: Expression): Expression =>
    isZero(side) ? { kind: "null", span: side.span } : side;
  return { ...relation, left: zeroAsNull(left), right: zeroAsNull(right), comparison: "pointer" };
}

const isPointer = (expression: Expression): boolean => categoryOf(expression) === "pointer";

/** A computed number has a value, but no characters to compare. */
function hasCharacters(expression: Expression): boolean {
  if (expression.kind === "function") return !isNumeric(expression);
  return isOperand(expression) && expression.kind !== "lengthOf";
}

export function inRange(
  scope: Scope,
  subject: Expression,
  from: Expression,
  through: Expression,
  span: Span,
): Condition {
  return combine(
    "and",
    [{ ...relate(scope, subject, ">=", from, span), through }, relate(scope, subject, "<=", through, span)],
    span,
  );
}

/** Whether an operand that stands alone is a condition, rather than a value. */
export function namesCondition(scope: Scope, operand: ast.Expression): operand is ast.Identifier {
  if (operand.kind !== "identifier") return false;
  return scope
    .find(operand)
    .some(({ entity }) => entity.kind === "conditionName" || entity.kind === "switchStatus");
}

export function bindCondition(scope: Scope, condition: ast.Condition, last: Abbreviation = {}): Condition {
  const { span } = condition;
  switch (condition.kind) {
    case "and":
    case "or": {
      const left = bindCondition(scope, condition.left, last);
      return combine(condition.kind, [left, bindCondition(scope, condition.right, last)], span);
    }
    case "not":
      return negate(bindCondition(scope, condition.condition, last));
    default: {
      const [bound, calls] = withFunctionCalls(scope, () => bindSimple(scope, condition, last));
      return calls.length > 0 ? { kind: "calling", span, calls, condition: bound } : bound;
    }
  }
}

type SimpleCondition = Extract<ast.Condition, { kind: "bare" | "relation" | "sign" | "class" }>;

function bindSimple(scope: Scope, condition: SimpleCondition, last: Abbreviation): Condition {
  const { span } = condition;
  switch (condition.kind) {
    case "bare":
      return bindBare(scope, condition.operand, last);
    case "relation": {
      const subject = subjectOf(scope, condition.left, last, span);
      last.operator = condition.operator;
      const object = bindExpression(scope, condition.right);
      return subject ? relate(scope, subject, condition.operator, object, span) : truth(true, span);
    }
    case "sign": {
      const subject = subjectOf(scope, condition.operand, last, span);
      if (!subject) return truth(true, span);
      // With no subject of its own, ZERO is the object of an abbreviated relation.
      const zero = condition.operand ? "=" : (last.operator ?? "=");
      const operator = ({ positive: ">", negative: "<", zero } as const)[condition.sign];
      return negate(
        relate(scope, subject, operator, figurative(scope, "zero", span), span),
        condition.negated,
      );
    }
    case "class": {
      const subject = subjectOf(scope, condition.operand, last, span);
      return subject
        ? negate(bindClass(scope, subject, condition.class, span), condition.negated)
        : truth(true, span);
    }
  }
}

function subjectOf(scope: Scope, written: ast.Expression | undefined, last: Abbreviation, span: Span) {
  if (written)
    [last.subject, last.subjectCalls] = withFunctionCalls(scope, () => bindExpression(scope, written));
  scope.functionCalls.push(...(last.subjectCalls ?? []));
  return last.subject ?? scope.report(procedureMessages.noSubject, span);
}

function bindBare(scope: Scope, operand: ast.Expression, last: Abbreviation): Condition {
  const { span } = operand;
  if (last.subject && operand.kind === "identifier" && scope.names(operand, "class")) {
    return bindClass(
      scope,
      subjectOf(scope, undefined, last, span)!,
      { kind: "name", name: operand.name, span },
      span,
    );
  }
  if (namesCondition(scope, operand)) {
    const named = scope.resolve(operand, "conditionName", "switchStatus");
    if (!named) return truth(true, span);
    if (named.kind === "switchStatus")
      return negate({ kind: "switch", span, switch: named.switch }, !named.on);
    return testConditionName(scope, named, bindReferenceTo(scope, named.variable, operand));
  }
  const object = bindExpression(scope, operand);
  const subject = last.subject && subjectOf(scope, undefined, last, span);
  if (subject && last.operator) return relate(scope, subject, last.operator, object, span);
  if (
    isOperand(object) &&
    categoryOf(object) === "boolean" &&
    staticLength(inCoding(object, undefined, scope.analysis)) === 1
  ) {
    return relate(scope, object, "<>", figurative(scope, "zero", span), span);
  }
  expect(scope, object, false, "a condition");
  return truth(true, span);
}

export function testConditionName(
  scope: Scope,
  { values }: Pick<ConditionName, "values">,
  variable: Reference,
): Condition {
  const { span } = variable;
  if (!scope.admitImplied(values.length, span)) return truth(true, span);
  const tests = values.map(({ from, through }) =>
    through ? inRange(scope, variable, from, through, span) : relate(scope, variable, "=", from, span),
  );
  return combine("or", tests, span);
}

const UPPER = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const LETTERS = {
  alphabetic: UPPER + UPPER.toLowerCase(),
  alphabeticUpper: UPPER,
  alphabeticLower: UPPER.toLowerCase(),
};

function bindClass(
  scope: Scope,
  operand: Expression,
  name: ast.ClassCondition["class"],
  span: Span,
): Condition {
  if (name === "omitted") {
    if (operand.kind === "reference" && operand.item.area.kind === "linkage") {
      scope.analysis.addressed.add(operand.item.area);
      return { kind: "omitted", span, parameter: operand };
    }
    expect(scope, operand, false, "a parameter of the program");
    return truth(true, span);
  }
  if (!isOperand(operand) || !hasCharacters(operand) || isPointer(operand)) {
    expect(scope, operand, false, "for a class test, a data item");
    return truth(true, span);
  }
  if (name === "numeric") return { kind: "isNumeric", span, operand };
  if (typeof name !== "string") {
    const members = scope.resolve(name, "class")?.members;
    return members ? { kind: "inClass", span, operand, members } : truth(true, span);
  }
  const members = new Uint8Array(256);
  for (const byte of scope.encode(name === "boolean" ? "01" : ` ${LETTERS[name]}`)) members[byte] = 1;
  return { kind: "inClass", span, operand, members };
}
