import { procedureMessages } from "../../diagnostics/catalogue/procedure.ts";
import type * as ast from "../../syntax/ast/index.ts";
import type { Branch, Condition, Expression } from "../model/index.ts";
import { bindExpression } from "../operands.ts";
import type { Scope } from "../scope.ts";
import { bindCondition, combine, inRange, namesCondition, negate, truth } from "./conditions.ts";
import { type Body, bindNested, type Context } from "./context.ts";

type Subject = { readonly value: Expression } | { readonly condition: Condition };

/** Each WHEN becomes the condition under which its objects match the subjects. */
export function bindEvaluate(context: Context, statement: ast.EvaluateStatement): Body {
  const { scope } = context;
  const subjects = statement.subjects.map((subject) => bindSubject(scope, subject));
  const branches = statement.branches.map(({ span, alternatives, statements }): Branch => {
    const matches = alternatives.map((objects) => {
      if (objects.length === subjects.length) {
        return combine(
          "and",
          objects.map((object, index) => match(scope, subjects[index]!, object)),
          span,
        );
      }
      scope.report(procedureMessages.objectCount, objects[0]?.span ?? span, subjects.length, objects.length);
      return truth(true, span);
    });
    return {
      kind: "branch",
      span,
      condition: combine("or", matches, span),
      statements: bindNested(context, statements),
    };
  });
  return { kind: "if", branches, otherwise: bindNested(context, statement.other ?? []) };
}

function bindSubject(scope: Scope, subject: ast.EvaluateSubject): Subject {
  if (subject.kind === "truth") return { condition: subject };
  if (subject.kind === "bare" && !namesCondition(scope, subject.operand)) {
    return { value: bindExpression(scope, subject.operand) };
  }
  return { condition: bindCondition(scope, subject) };
}

function match(scope: Scope, subject: Subject, object: ast.EvaluateObject): Condition {
  const { span } = object;
  if (object.kind === "any") return truth(true, span);
  if ("value" in subject && object.kind === "range") {
    const ends = [bindExpression(scope, object.from), bindExpression(scope, object.through)] as const;
    return negate(inRange(scope, subject.value, ...ends, span), object.negated);
  }
  if ("value" in subject && object.kind !== "truth" && object.kind !== "range") {
    return bindCondition(scope, object, { subject: subject.value, operator: "=" });
  }
  if ("condition" in subject && object.kind !== "range") {
    return equivalence(subject.condition, object.kind === "truth" ? object : bindCondition(scope, object));
  }
  scope.report(procedureMessages.objectKind, span, "value" in subject ? "a value" : "a condition");
  return truth(true, span);
}

function equivalence(left: Condition, right: Condition): Condition {
  if (left.kind === "truth") return negate(right, !left.value);
  if (right.kind === "truth") return negate(left, !right.value);
  const { span } = right;
  return combine(
    "or",
    [combine("and", [left, right], span), combine("and", [negate(left), negate(right)], span)],
    span,
  );
}
