// The exception conditions that are found by testing operands before a statement or a condition uses them.

import {
  type Condition,
  type Expression,
  expressionsIn,
  integerConstant,
  isNumeric,
  type Operand,
  operandsOf,
  type Reference,
  recordOf,
  referenceTo,
  type Statement,
  staticLength,
} from "../../semantics/model/index.ts";
import { jumpIf } from "../conditions.ts";
import { Label } from "../emitter.ts";
import type { Generator } from "../generator.ts";
import { is } from "../structured.ts";
import { isChecked, isDetected } from "./checking.ts";
import { badArguments, outside } from "./function-domains.ts";
import { type Circumstances, raise } from "./raising.ts";
import { undefinedResult } from "./size-errors.ts";

export interface Violation {
  readonly exception: string;
  readonly condition: Condition;
}

const GREATEST_POSITION = 2 ** 31 - 1;

/** Raises a condition if its test holds, and then goes on at `raised`, if that is given. */
export function raiseIf(
  g: Generator,
  violation: Violation,
  circumstances?: Circumstances,
  raised?: Label,
): void {
  const { exception, condition } = violation;
  // To test RANDOM would be to use up a number.
  const isRandom = expressionsIn(condition).some(
    (part) => part.kind === "function" && part.name === "RANDOM",
  );
  if (isRandom || (!raised && !isDetected(g, exception))) return;
  const { statement } = g;
  const passed = new Label();
  // The test is the compiler's own, and has no preconditions itself.
  g.statement = undefined;
  jumpIf(g, condition, false, passed);
  g.statement = statement;
  raise(g, exception, circumstances);
  if (raised) g.emit("Jump", raised);
  g.code.bind(passed);
}

export function checkStatement(g: Generator, statement: Statement): void {
  if (!statement.turns && !g.module.readsExceptions) return;
  // An omitted argument may be passed on. What a size error is for, the arithmetic finds by itself.
  const passed = statement.kind === "call" ? statement.using.filter(({ mode }) => mode === "reference") : [];
  const parts = operandsOf(statement).filter((operand) => !passed.some(({ value }) => value === operand));
  for (const part of parts) checkOperands(g, part, statement.kind !== "compute");
  for (const violation of violationsOf(g, statement)) {
    if (isChecked(g, violation.exception)) raiseIf(g, violation);
  }
}

/** The parts of a complex condition are checked as each is reached. */
export function checkCondition(g: Generator, condition: Condition): void {
  if (!g.statement || (!g.statement.turns && !g.module.readsExceptions)) return;
  if (condition.kind === "isNumeric" || condition.kind === "inClass") checkOperands(g, condition, true);
  if (condition.kind !== "relation") return;
  checkOperands(g, condition, true);
  const { right: from, through } = condition;
  if (!through || [from, through].some(({ kind }) => kind === "figurative")) return;
  const reversed = { ...condition, left: from, operator: ">", right: through } as const;
  const isComparable = condition.comparison === "text" || isNumeric(through);
  if (isComparable && isChecked(g, "EC-RANGE-INVALID"))
    raiseIf(g, { exception: "EC-RANGE-INVALID", condition: reversed });
}

function checkOperands(g: Generator, whole: Expression | Condition, checksArithmetic: boolean): void {
  for (const part of expressionsIn(whole)) {
    const violations = checksArithmetic ? undefinedResult(part) : [];
    if (part.kind === "reference") violations.push(...omission(g, part));
    if (part.kind === "function") violations.push(...badArguments(part));
    for (const violation of violations) raiseIf(g, violation);
  }
}

function omission(g: Generator, { item, span }: Reference): Violation[] {
  const exception = "EC-PROGRAM-ARG-OMITTED";
  if (item.area.kind !== "linkage" || !isChecked(g, exception)) return [];
  const { parameters, entries } = item.area.program;
  const all = [...parameters, ...entries.flatMap((entry) => entry.parameters)];
  if (!all.some((parameter) => parameter.item.area === item.area)) return [];
  return [{ exception, condition: { kind: "omitted", span, parameter: referenceTo(recordOf(item), span) } }];
}

function violationsOf(g: Generator, statement: Statement): Violation[] {
  const each = (exception: string, conditions: readonly Condition[]): Violation[] =>
    conditions.map((condition) => ({ exception, condition }));
  const { span } = statement;
  switch (statement.kind) {
    case "compute":
      if (statement.verb !== "SET") return [];
      return statement.computations.flatMap(({ expression: right, operator, receivers }) =>
        receivers.flatMap(({ target: left }) => {
          const value: Expression = operator ? { kind: "binary", span, operator, left, right } : right;
          if (left.item.category === "pointer")
            return each("EC-RANGE-PTR", outside(value, 0, GREATEST_POSITION));
          return left.item.category === "index"
            ? each("EC-RANGE-INDEX", outside(value, -GREATEST_POSITION, GREATEST_POSITION))
            : [];
        }),
      );
    case "perform": {
      const phrases = statement.loop.kind === "varying" ? statement.loop.phrases : [];
      const ofIndexes = phrases.filter(
        ({ target, from }) => target.item.role === "indexName" && from.kind === "reference",
      );
      return each(
        "EC-RANGE-PERFORM-VARYING",
        ofIndexes.slice(0, 1).map(({ from }) => is(from, "<=", 0)),
      );
    }
    case "inspect": {
      const { replacing, converting } = statement;
      const pairs = [
        ...replacing.map(({ pattern, by }) => [pattern, by]),
        [converting?.from, converting?.to],
      ];
      return each(
        "EC-RANGE-INSPECT-SIZE",
        pairs.flatMap(([from, to]) => differInLength(from, to)),
      );
    }
    case "goback":
    case "exit": {
      const leaves = statement.kind === "goback" || statement.from === "program";
      const use = g.section?.use;
      if (!leaves || !use || !("global" in use) || !use.global) return [];
      return each(`EC-FLOW-GLOBAL-${statement.kind.toUpperCase()}`, [{ kind: "truth", span, value: true }]);
    }
    default:
      return [];
  }
}

/** Lengths that are both known have been compared already. */
function differInLength(...sides: [Operand | undefined, Operand | undefined]): Condition[] {
  const [a, b] = sides.map((operand): Expression | undefined => {
    if (!operand || operand.kind === "figurative") return undefined;
    const length = staticLength(operand);
    if (length !== undefined) return integerConstant(length, operand.span);
    return operand.kind === "reference" || operand.kind === "function"
      ? { kind: "lengthOf", span: operand.span, operand }
      : undefined;
  });
  return a && b && (a.kind !== "number" || b.kind !== "number") ? [is(a, "<>", b)] : [];
}
