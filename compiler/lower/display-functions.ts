// The numeric functions whose results GnuCOBOL shows in another form than the usual one.

import type { FunctionCall, Operand } from "../semantics/model/index.ts";
import { Label } from "./emitter.ts";
import type { Generator } from "./generator.ts";
import { move } from "./move.ts";
import { jumpIfTerms } from "./numbers/compare.ts";
import { zonedFormat } from "./numbers/formats.ts";
import { termOf } from "./numbers/operands.ts";
import type { Shape } from "./temporaries.ts";

const DIGITS: Readonly<Record<string, number>> = { "DATE-OF-INTEGER": 8, "DAY-OF-INTEGER": 7 };

/** Each argument is compared with the result, so the code grows with the square of their number. */
const MOST_COMPARED = 8;

/** Has `show` emit the display of an operand that stands for the result. False if the usual form applies. */
export function showAsOperand(g: Generator, call: FunctionCall, show: (operand: Operand) => void): boolean {
  const { name, args } = call;
  const shape = shapeOfResult(call);
  if (shape) {
    const result = g.temporaries.scratch(shape);
    move(g, call, result);
    show(result);
    return true;
  }
  const operands = args.filter(
    (argument): argument is Operand =>
      argument.kind === "number" ||
      (argument.kind === "reference" && argument.subscripts.every(({ kind }) => kind !== "allSubscript")),
  );
  if ((name !== "MAX" && name !== "MIN") || operands.length < args.length || args.length > MOST_COMPARED)
    return false;

  // MAX and MIN are shown as the argument that they choose.
  const done = new Label();
  for (const operand of operands.slice(0, -1)) {
    const other = new Label();
    jumpIfTerms(g, termOf(g, call), "<>", termOf(g, operand), other);
    show(operand);
    g.emit("Jump", done);
    g.code.bind(other);
  }
  show(operands.at(-1)!);
  g.code.bind(done);
  return true;
}

function shapeOfResult({ name, args: [first] }: FunctionCall): Shape | undefined {
  if (Object.hasOwn(DIGITS, name)) return zonedFormat(DIGITS[name]!, 0);
  const format = name === "ABS" && first?.kind === "reference" ? first.item.format : undefined;
  // The least value of a binary item has no positive counterpart there.
  return format?.fullRange ? undefined : format;
}
