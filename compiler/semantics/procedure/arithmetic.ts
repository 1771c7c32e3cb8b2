import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import { procedureMessages } from "../../diagnostics/catalogue/procedure.ts";
import type * as ast from "../../syntax/ast/index.ts";
import {
  type Computation,
  categoryOf,
  type Expression,
  isNumeric,
  isOperand,
  type Receiver,
  type Reference,
  referenceTo,
} from "../model/index.ts";

import { bindExpression, bindNumeric, bindReference, expect } from "../operands.ts";
import { computedFor } from "../precision.ts";

import type { Scope } from "../scope.ts";
import { type Body, bindPhrases, type Context } from "./context.ts";
import { bindGroup, correspondingPairs } from "./corresponding.ts";
import { bindPointerArithmetic, computesPointer } from "./pointer-arithmetic.ts";

export function bindArithmetic(context: Context, statement: ast.ArithmeticStatement): Body {
  const { scope } = context;
  if (statement.kind === "compute" && namesBoolean(scope, statement.targets[0]!.item))
    return bindBooleanCompute(scope, statement);
  if (statement.kind === "compute" && computesPointer(scope, statement))
    return bindPointerArithmetic(scope, statement);
  const computations =
    "target" in statement ? bindCorresponding(scope, statement) : [bindComputation(scope, statement)];
  return {
    kind: "compute",
    computations,
    ...bindPhrases(context, statement, "onSizeError", "notOnSizeError"),
  };
}

function namesBoolean(scope: Scope, name: ast.Identifier): boolean {
  return scope
    .find(name)
    .some(({ entity }) => entity.kind === "item" && categoryOf(referenceTo(entity, name.span)) === "boolean");
}

function bindBooleanCompute(scope: Scope, statement: ast.ComputeStatement): Body {
  const boolean = <Bound extends Expression>(bound: Bound) =>
    expect(scope, bound, categoryOf(bound) === "boolean", "a boolean operand");
  const source = boolean(bindExpression(scope, statement.expression));
  const targets = statement.targets.map(({ item }) => boolean(bindReference(scope, item)));
  if (statement.onSizeError || statement.notOnSizeError)
    scope.report(dataMessages.clauseNeeds, statement.span, "SIZE ERROR", "numeric results");
  return isOperand(source) ? { kind: "move", moves: [{ source, targets }] } : undefined;
}

function bindComputation(
  scope: Scope,
  statement: Exclude<ast.ArithmeticStatement, ast.CorrespondingArithmetic>,
): Computation {
  const number = (operand: ast.Expression) => bindNumeric(scope, operand);
  const receivers = (edited: boolean) =>
    statement.targets.map((target) => bindReceiver(scope, target, edited));
  /** With GIVING the left operand is written; without it, each receiver is its own. */
  const apply = (
    left: ast.Operand | undefined,
    operator: NonNullable<Computation["operator"]>,
    right: Expression,
  ): Computation =>
    left
      ? { expression: binary(number(left), operator, right), receivers: receivers(true) }
      : { expression: right, operator, receivers: receivers(false) };

  switch (statement.kind) {
    case "compute": {
      const [expression, results] = [number(statement.expression), receivers(true)];
      return { expression: computedFor(scope, expression, results), receivers: results };
    }
    case "add": {
      const expression = sum(statement.operands.map(number));
      return statement.giving
        ? { expression, receivers: receivers(true) }
        : apply(undefined, "+", expression);
    }
    case "subtract":
      return apply(statement.from, "-", sum(statement.operands.map(number)));
    case "multiply":
      return apply(statement.by, "*", number(statement.operand));
    case "divide": {
      const division = apply(statement.dividend, "/", number(statement.divisor));
      if (!statement.remainder) return division;
      if (!statement.dividend || statement.targets.length !== 1) {
        scope.report(procedureMessages.remainderNeedsQuotient, statement.remainder.span);
      }
      return { ...division, remainder: bindResult(scope, statement.remainder, true) };
    }
  }
}

function binary(left: Expression, operator: ast.ArithmeticOperator, right: Expression): Expression {
  return { kind: "binary", span: left.span, operator, left, right };
}

/** Sums are exact, so the tree may be balanced. That keeps a long list of operands shallow. */
function sum(terms: readonly Expression[]): Expression {
  const half = Math.ceil(terms.length / 2);
  return terms.length === 1 ? terms[0]! : binary(sum(terms.slice(0, half)), "+", sum(terms.slice(half)));
}

function bindReceiver(scope: Scope, { item, rounded }: ast.ArithmeticTarget, edited: boolean): Receiver {
  return { target: bindResult(scope, item, edited), rounding: roundingOf(scope, rounded) };
}

function roundingOf(scope: Scope, rounded: ast.ArithmeticTarget["rounded"]): Receiver["rounding"] {
  return rounded === "default" ? scope.defaultRounding : (rounded ?? "truncation");
}

function bindResult(scope: Scope, identifier: ast.Identifier, edited: boolean): Reference {
  const target = bindReference(scope, identifier);
  const fits = isNumeric(target) || (edited && categoryOf(target) === "numeric-edited");
  return expect(scope, target, fits, edited ? "a numeric or numeric-edited item" : "a numeric item");
}

function bindCorresponding(scope: Scope, statement: ast.CorrespondingArithmetic): Computation[] {
  const operator = statement.kind === "addCorresponding" ? "+" : "-";
  const rounding = roundingOf(scope, statement.target.rounded);
  const groups = [bindGroup(scope, statement.source), bindGroup(scope, statement.target.item)] as const;
  return correspondingPairs(scope, ...groups, ({ category }) => category === "numeric").map(
    ({ source, target }) => ({
      expression: source,
      operator,
      receivers: [{ target, rounding }],
    }),
  );
}
