// Telling the size errors apart. Arithmetic only finds that a result cannot be stored, and the cause is
// sought afterwards, so that statements which succeed pay nothing for it.

import {
  type Computation,
  type ComputeStatement,
  type Condition,
  type Expression,
  expressionsIn,
  isInteger,
} from "../../semantics/model/index.ts";
import { Label } from "../emitter.ts";
import type { Generator } from "../generator.ts";
import { all, is } from "../structured.ts";
import { isChecked, isDetected } from "./checking.ts";
import { raiseIf, type Violation } from "./preconditions.ts";
import { raise } from "./raising.ts";

const SIZE_ERRORS = [
  "EC-SIZE-TRUNCATION",
  "EC-SIZE-OVERFLOW",
  "EC-SIZE-ZERO-DIVIDE",
  "EC-SIZE-EXPONENTIATION",
];

/** Emits one store, which goes to the label on a size error if it is given one. */
type Store = (onSizeError: Label | undefined) => void;

/** The same store, which also raises the condition for a size error wherever that is wanted. */
export function watchingSize(
  g: Generator,
  statement: ComputeStatement,
  computation: Computation,
  store: Store,
): Store {
  if (statement.verb === "SET" || !SIZE_ERRORS.some((exception) => isDetected(g, exception))) return store;
  // Without a phrase, a store that fails is made again with no check. These would not come out the same.
  const isRepeatable =
    !computation.remainder &&
    computation.receivers.every(({ target }) => target.item.format?.usage !== "float");
  const mustCheck = SIZE_ERRORS.some((exception) => isChecked(g, exception));

  return (onSizeError) => {
    if (!onSizeError && !mustCheck && !isRepeatable) {
      store(undefined);
      return;
    }
    const [failed, raised, done] = [new Label(), new Label(), new Label()];
    const circumstances = { hasPhrase: statement.onSizeError !== undefined };
    store(failed);
    g.emit("Jump", done);
    g.code.bind(failed);
    for (const cause of causesIn(computation)) raiseIf(g, cause, circumstances, raised);
    // The standard's name is TRUNCATION. GnuCOBOL's, which programs with no >>TURN know, is OVERFLOW.
    raise(g, isChecked(g, "EC-SIZE-TRUNCATION") ? "EC-SIZE-TRUNCATION" : "EC-SIZE-OVERFLOW", circumstances);
    g.code.bind(raised);
    if (onSizeError) g.emit("Jump", onSizeError);
    else store(undefined);
    g.code.bind(done);
  };
}

function causesIn({ expression, operator }: Computation): Violation[] {
  const causes = expressionsIn(expression).flatMap(undefinedResult);
  return operator === "/" ? [...causes, zeroDivide(expression)] : causes;
}

const zeroDivide = (divisor: Expression): Violation => ({
  exception: "EC-SIZE-ZERO-DIVIDE",
  condition: is(divisor, "=", 0),
});

/** When an operator has no result. */
export function undefinedResult(expression: Expression): Violation[] {
  if (expression.kind !== "binary") return [];
  const { operator, left, right, span } = expression;
  if (operator !== "**") return operator === "/" ? [zeroDivide(right)] : [];
  const conditions: Condition[] = [all(is(left, "=", 0), is(right, "<", 0))];
  if (!isInteger(right)) {
    const result = { category: "numeric" } as const;
    const fraction = { kind: "function", span, name: "FRACTION-PART", args: [right], result } as const;
    conditions.push(all(is(left, "<", 0), is(fraction, "<>", 0)));
  }
  return conditions.map((condition) => ({ exception: "EC-SIZE-EXPONENTIATION", condition }));
}
