import { MAX_ARGUMENTS } from "../../../vm/bytecode/machine.ts";
import type { ServiceParameter } from "../../../vm/bytecode/module.ts";
import { packFormat } from "../../../vm/data/format.ts";
import { Invoked, THE_CLASS } from "../../../vm/data/invocation.ts";
import { loweringMessages } from "../../diagnostics/catalogue/lowering.ts";
import {
  categoryOf,
  type Expression,
  type InvokeStatement,
  isNumeric,
  isObjectReference,
  isOperand,
  type Operand,
} from "../../semantics/model/index.ts";
import { pushReference } from "../addresses.ts";
import { Label } from "../emitter.ts";
import { pushName } from "../exceptions/checking.ts";
import { catching } from "../exceptions/raising.ts";
import type { Generator } from "../generator.ts";
import { move } from "../move.ts";
import { receivingFormat } from "../numbers/formats.ts";
import { pushInteger } from "../numbers/integers.ts";
import { lowerOutcomes } from "../statements.ts";
import { pushText } from "../text.ts";
import { copyValue } from "./arguments.ts";

/** What ON EXCEPTION takes. */
const FAILURES = [
  "EC-OO-NULL",
  "EC-OO-METHOD",
  "EC-OO-EXCEPTION",
  "EC-OO-CONFORMANCE",
  "EC-PROGRAM-NOT-FOUND",
];

export function lowerInvoke(g: Generator, statement: InvokeStatement): void {
  const { onException, notOnException, using, span } = statement;
  const failed = new Label();
  if (using.length > MAX_ARGUMENTS)
    g.module.diagnostics.report(loweringMessages.tooManyArguments, span, MAX_ARGUMENTS);
  if (onException) catching(g, () => invoke(g, statement), { exceptions: FAILURES, label: failed });
  else invoke(g, statement);
  lowerOutcomes(g, failed, onException, notOnException);
}

/** The parameters are those of `InvokeParameter`. */
function invoke(g: Generator, { receiver, method, using, returning }: InvokeStatement): void {
  const passed = using.map((value) => value && inStorage(g, value));
  const isEdited = returning && categoryOf(returning) === "numeric-edited";
  const result = isEdited ? g.temporaries.scratch(receivingFormat(returning.item)) : returning;

  if (receiver.kind === "reference") pushInteger(g, receiver);
  else g.emit("Integer", THE_CLASS);
  pushName(g, receiver.kind === "text" ? receiver.text : classOf(receiver));
  pushText(g, method);
  g.emit("Integer", describe(result));
  pushName(g, classOf(result));
  if (result) pushReference(g, result, "receiving");
  else pushName(g, "");
  const pops: ServiceParameter[] = ["integer", "source", "source", "integer", "source", "target"];

  for (const operand of passed) {
    g.emit("Integer", describe(operand));
    if (operand) pushText(g, operand);
    else pushName(g, "");
    pops.push("integer", "source");
  }
  g.emit("Service", { library: "objects", name: "invoke", pops, pushes: [] });
  if (isEdited) move(g, result!, returning);
}

function inStorage(g: Generator, value: Expression): Operand | undefined {
  if (value.kind === "null") return undefined;
  if (value.kind === "reference" || (isOperand(value) && !isNumeric(value) && value.kind !== "addressOf"))
    return value;
  return copyValue(g, value);
}

const classOf = (operand: Operand | undefined): string =>
  (operand?.kind === "reference" && operand.item.objectClass) || "";

function describe(operand: Operand | undefined): number {
  if (!operand) return Invoked.omitted;
  if (operand.kind !== "reference" || operand.referenceModifier) return Invoked.text;
  if (isObjectReference(operand)) return Invoked.object;
  const { format, category } = operand.item;
  if (format) return packFormat(format);
  return category === "group" ? Invoked.bytes : Invoked.text;
}
