// ADD, SUBTRACT, MULTIPLY, DIVIDE and COMPUTE.

import { isDecimalFloat } from "../../../vm/data/format.ts";
import type {
  BinaryExpression,
  Computation,
  ComputeStatement,
  Expression,
  Receiver,
  Reference,
} from "../../semantics/model/index.ts";
import { mayOverlap } from "../addresses.ts";
import { Label } from "../emitter.ts";
import { isChecked } from "../exceptions/checking.ts";
import { watchingSize } from "../exceptions/size-errors.ts";
import type { Generator } from "../generator.ts";
import { lowerOutcomes } from "../statements.ts";
import { FLAG } from "../temporaries.ts";
import { assign, hold } from "./assign.ts";
import { jumpIfInteger, jumpIfTerms } from "./compare.ts";
import { receivingFormat } from "./formats.ts";
import { remainderForm } from "./forms.ts";
import { pushInteger, setInteger } from "./integers.ts";
import { combine, termOf } from "./operands.ts";
import { significantTerm } from "./special-editing.ts";
import { product, quotient, rounded, simplified, sufficientFor, sum, type Term } from "./terms.ts";

/** Emits one store, telling it where to go on a size error. */
type Attempt = (store: (onSizeError: Label | undefined) => void) => void;

export function lowerCompute(g: Generator, statement: ComputeStatement): void {
  const { computations, onSizeError, notOnSizeError } = statement;
  const lowerAll = (attempt: Attempt): void => {
    g.detectsSizeError = Boolean(onSizeError ?? notOnSizeError) || isChecked(g, "EC-SIZE-EXPONENTIATION");
    for (const computation of computations) {
      lowerComputation(g, computation, (store) => attempt(watchingSize(g, statement, computation, store)));
    }
    g.detectsSizeError = false;
  };
  if (!onSizeError && !notOnSizeError) {
    lowerAll((store) => store(undefined));
    return;
  }
  const failed = new Label();
  if (computations.length === 1 && computations[0]!.receivers.length === 1) {
    lowerAll((store) => store(failed));
  } else {
    // A size error in one receiver does not keep the others from their results.
    const failures = g.temporaries.scratch(FLAG);
    setInteger(g, failures, 0);
    lowerAll((store) => {
      const [tooLarge, next] = [new Label(), new Label()];
      store(tooLarge);
      g.emit("Jump", next);
      g.code.bind(tooLarge);
      setInteger(g, failures, 1);
      g.code.bind(next);
    });
    pushInteger(g, failures);
    jumpIfInteger(g, "<>", 0, failed);
  }
  lowerOutcomes(g, failed, onSizeError, notOnSizeError);
}

function lowerComputation(g: Generator, computation: Computation, attempt: Attempt): void {
  const { expression, operator, receivers, remainder } = computation;
  if (remainder) {
    attempt((failed) =>
      divideWithRemainder(g, expression as BinaryExpression, receivers[0]!, remainder, failed),
    );
    return;
  }
  const earlier = receivers.slice(0, -1).map(({ target }) => target);
  const operand = stableTerm(g, expression, earlier, 0, operator ? undefined : finestScale(receivers));
  for (const receiver of receivers) {
    const value = operator ? combine(g, operator, termOf(g, receiver.target), operand) : operand;
    attempt((failed) => receive(g, value, receiver, failed));
  }
}

/** The most places that any receiver takes, unless one is floating point. */
function finestScale(receivers: readonly Receiver[]): number | undefined {
  const formats = receivers.map(({ target }) => receivingFormat(target.item));
  if (formats.some(({ usage }) => usage === "float")) return undefined;
  return formats.reduce((finest, { scale }) => Math.max(finest, scale), 0);
}

/** The term of an expression that is used again, at `scale` if known, after `stored` have been given values. */
function stableTerm(
  g: Generator,
  expression: Expression,
  stored: readonly Reference[],
  register: number,
  scale?: number,
): Term {
  const isUnaffected = (target: Reference): boolean =>
    expression.kind === "reference" && expression.subscripts.length === 0 && !mayOverlap(expression, target);
  const term = termOf(g, expression);
  return stored.every(isUnaffected) ? term : hold(g, sufficientFor(g, term, scale), register);
}

function receive(
  g: Generator,
  value: Term,
  { target, rounding }: Receiver,
  onSizeError: Label | undefined,
): void {
  if (rounding !== "prohibited") {
    assign(g, value, target, { rounding, onSizeError });
    return;
  }
  const format = receivingFormat(target.item);
  if (format.usage === "float" && !isDecimalFloat(format)) {
    assign(g, value, target, { onSizeError });
    return;
  }
  const done = new Label();
  const scale = isDecimalFloat(format) ? undefined : format.scale;
  const held = hold(g, sufficientFor(g, value, scale), 1);
  const truncated =
    scale === undefined
      ? significantTerm(g, held, format.digits, "truncation")
      : rounded(g, held, scale, "truncation");
  jumpIfTerms(g, held, "<>", truncated, onSizeError ?? done);
  assign(g, held, target, { onSizeError });
  g.code.bind(done);
}

/** The remainder is what is left by the quotient as truncated, even where the one stored is rounded. */
function divideWithRemainder(
  g: Generator,
  { left, right }: BinaryExpression,
  receiver: Receiver,
  remainder: Reference,
  onSizeError: Label | undefined,
): void {
  const dividend = stableTerm(g, left, [receiver.target], 2);
  const divisor = stableTerm(g, right, [receiver.target], 3);
  const { scale } = receivingFormat(receiver.target.item);
  const ratio = quotient(g, dividend, divisor);
  receive(g, ratio, receiver, onSizeError);

  const taken = product(g, rounded(g, ratio, scale, "truncation"), divisor);
  const step = divisor.exact && { ...divisor.exact, scale: divisor.exact.scale + scale };
  const exact = remainderForm(g, "Remainder", dividend.exact, step);
  assign(g, simplified(g, { ...sum(g, "Subtract", dividend, taken), exact }), remainder, { onSizeError });
}
