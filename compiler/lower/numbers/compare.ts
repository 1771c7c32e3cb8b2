import type { RelationalOperator } from "../../semantics/model/index.ts";
import type { Label } from "../emitter.ts";
import type { Generator } from "../generator.ts";
import { eitherWay } from "./assign.ts";
import { aligned } from "./forms.ts";
import { floatSizeOf, pushAsFloat, sufficientFor, type Term } from "./terms.ts";

export const JUMP_IF = {
  "=": "JumpIfEqual",
  "<>": "JumpIfNotEqual",
  "<": "JumpIfLess",
  ">=": "JumpIfNotLess",
  ">": "JumpIfGreater",
  "<=": "JumpIfNotGreater",
} as const satisfies Record<RelationalOperator, string>;

/** Floats that agree to this many digits are equal, so that an item equals the literal that was moved to it. */
const SINGLE_DIGITS_COMPARED = 7;
const DOUBLE_DIGITS_COMPARED = 14;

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
  const floatSize = floatSizeOf(a, b);
  if (floatSize) {
    pushAsFloat(g, a);
    pushAsFloat(g, b);
    g.emit("FloatCompare", floatSize === 4 ? SINGLE_DIGITS_COMPARED : DOUBLE_DIGITS_COMPARED);
    jumpIfInteger(g, operator, 0, target);
    return;
  }
  const [left, right] = [sufficientFor(g, a, b.scale), sufficientFor(g, b, a.scale)];
  eitherWay(
    g,
    aligned(g, left.exact, right.exact),
    () => g.emit(JUMP_IF[operator], target),
    () => {
      left.pushDecimal();
      right.pushDecimal();
      g.emit("DecimalCompare");
      jumpIfInteger(g, operator, 0, target);
    },
  );
}
