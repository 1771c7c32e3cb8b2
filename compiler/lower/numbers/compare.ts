import type { RelationalOperator } from "../../semantics/model/index.ts";
import type { Label } from "../emitter.ts";
import type { Generator } from "../generator.ts";
import { eitherWay } from "./assign.ts";
import { aligned } from "./forms.ts";
import type { Term } from "./terms.ts";

export const JUMP_IF = {
  "=": "JumpIfEqual",
  "<>": "JumpIfNotEqual",
  "<": "JumpIfLess",
  ">=": "JumpIfNotLess",
  ">": "JumpIfGreater",
  "<=": "JumpIfNotGreater",
} as const satisfies Record<RelationalOperator, string>;

/** Pops an integer, and jumps if it stands in that relation to a constant. */
export function jumpIfInteger(
  g: Generator,
  operator: RelationalOperator,
  value: number,
  target: Label,
): void {
  g.emit("Integer", value);
  g.emit(JUMP_IF[operator], target);
}

export function jumpIfTerms(
  g: Generator,
  a: Term,
  operator: RelationalOperator,
  b: Term,
  target: Label,
): void {
  eitherWay(
    g,
    aligned(g, a.exact, b.exact),
    () => g.emit(JUMP_IF[operator], target),
    () => {
      a.pushDecimal();
      b.pushDecimal();
      g.emit("DecimalCompare");
      jumpIfInteger(g, operator, 0, target);
    },
  );
}
