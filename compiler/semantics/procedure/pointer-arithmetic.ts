// Hitachi's COMPUTE on pointers, in which an address is a number.

import type * as ast from "../../syntax/ast/index.ts";
import { zeroAsNumber } from "../constants.ts";
import { categoryOf, type Expression, isNumeric } from "../model/index.ts";
import { bindExpression, bindReference, expect } from "../operands.ts";
import type { Scope } from "../scope.ts";
import { expectDataPointer } from "./allocation.ts";
import type { Body } from "./context.ts";

export function computesPointer(scope: Scope, { targets }: ast.ComputeStatement): boolean {
  return scope
    .find(targets[0]!.item)
    .some(({ entity }) => entity.kind === "item" && entity.usage === "pointer");
}

export function bindPointerArithmetic(scope: Scope, { targets, expression }: ast.ComputeStatement): Body {
  const receivers = targets.map(({ item }) => {
    const target = bindReference(scope, item);
    expectDataPointer(scope, target);
    return { target, rounding: "truncation" } as const;
  });
  return { kind: "compute", computations: [{ expression: bindAddress(scope, expression), receivers }] };
}

function bindAddress(scope: Scope, written: ast.Expression): Expression {
  if (written.kind === "binary" && (written.operator === "+" || written.operator === "-")) {
    return { ...written, left: bindAddress(scope, written.left), right: bindAddress(scope, written.right) };
  }
  const bound = zeroAsNumber(bindExpression(scope, written));
  return expect(scope, bound, isNumeric(bound) || categoryOf(bound) === "pointer", "a pointer or a number");
}
