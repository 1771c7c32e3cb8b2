// Branches and integer expressions, for lowering that writes small programs of its own.

import {
  type Condition,
  type Expression,
  integerConstant,
  type RelationalOperator,
} from "../semantics/model/index.ts";
import { jumpIf } from "./conditions.ts";
import { Label } from "./emitter.ts";
import type { Generator } from "./generator.ts";

export function when(g: Generator, condition: Condition, then: () => void, otherwise?: () => void): void {
  const skip = new Label();
  const done = new Label();
  jumpIf(g, condition, false, skip);
  then();
  if (otherwise) g.emit("Jump", done);
  g.code.bind(skip);
  otherwise?.();
  g.code.bind(done);
}

export function whileTrue(g: Generator, condition: Condition, body: () => void): void {
  const again = g.code.tick();
  when(g, condition, () => {
    body();
    g.emit("Jump", again);
  });
}

export function is(left: Expression, operator: RelationalOperator, right: Expression | number): Condition {
  const { span } = left;
  const value = typeof right === "number" ? integerConstant(right, span) : right;
  return { kind: "relation", span, left, operator, right: value, comparison: "numeric" };
}

export function isText(left: Expression, operator: RelationalOperator, right: Expression): Condition {
  return { kind: "relation", span: left.span, left, operator, right, comparison: "text" };
}

export function all(first: Condition, ...rest: Condition[]): Condition {
  return rest.length === 0 ? first : { kind: "and", span: first.span, conditions: [first, ...rest] };
}
