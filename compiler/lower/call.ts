// CALL and CANCEL, and the pointers that programs pass to one another.

import { MAX_ARGUMENTS, PASSING_MODES } from "../../vm/bytecode/machine.ts";
import { machineInteger, type NumericFormat } from "../../vm/data/format.ts";
import { loweringMessages } from "../diagnostics/catalogue/lowering.ts";
import {
  type AddressOf,
  type Argument,
  type CallStatement,
  type CancelStatement,
  categoryOf,
  isInteger,
  isNumeric,
  maximumLength,
  type Operand,
  type Reference,
  referenceTo,
  type SetPointerStatement,
} from "../semantics/model/index.ts";
import { pushEscapingAddress, pushLength } from "./addresses.ts";
import { Label } from "./emitter.ts";
import type { Generator } from "./generator.ts";
import { move, moveCharacters } from "./move.ts";
import { zonedFormat } from "./numbers/formats.ts";
import { pushInteger, storeInteger } from "./numbers/integers.ts";
import { lowerOutcomes } from "./statements.ts";
import type { Shape } from "./temporaries.ts";
import { pushText } from "./text.ts";

export function lowerCall(g: Generator, statement: CallStatement): void {
  const { program, using, returning, onException, notOnException, span } = statement;
  if (using.length > MAX_ARGUMENTS) {
    g.module.diagnostics.report(loweringMessages.tooManyArguments, span, MAX_ARGUMENTS);
    return;
  }
  // Every copy is made before any argument is set, since making one may call a function.
  const passed = using.map((argument) => itemToPass(g, argument));
  using.forEach(({ mode }, position) => {
    setArgument(g, position, passed[position], mode);
  });

  if (program.kind === "text") {
    g.emit("Program", program.text.trim());
  } else {
    pushText(g, program);
    g.emit("FindProgram");
  }
  const missing = new Label();
  if (onException) g.emit("GuardNonZero", missing);
  g.emit("Call", using.length);
  g.emit("Result");
  storePointerOrInteger(g, returning ?? referenceTo(g.program.returnCode, span));
  lowerOutcomes(g, missing, onException, notOnException);
}

function itemToPass(g: Generator, { mode, value }: Argument): Reference | undefined {
  if (!value || (mode === "reference" && value.kind === "reference")) return value;
  const shape = shapeOfCopy(g, value);
  const copy = g.temporaries.local(shape);
  if (value.kind === "reference" || typeof shape === "number") moveCharacters(g, value, copy);
  else move(g, value, copy);
  return copy;
}

/** As in GnuCOBOL, an integer that is not an item is passed as a binary item of 4 bytes, or of 8 if need be. */
function shapeOfCopy(g: Generator, value: Operand): Shape {
  const { binaryByteOrder, pointerSize } = g.options.dialect;
  if (categoryOf(value) === "pointer") return machineInteger(pointerSize, false);
  if (!isNumeric(value) || value.kind === "figurative") return maximumLength(value);
  if (value.kind === "reference") return value.item.format!;
  const binary = (size: 4 | 8): NumericFormat => ({
    ...machineInteger(size),
    littleEndian: binaryByteOrder === "little",
  });
  if (value.kind !== "number") return isInteger(value) ? binary(4) : zonedFormat(38, 18, true);
  const { digits, scale, signed } = value;
  if (scale > 0 || digits.length > 18) return zonedFormat(digits.length, scale, signed);
  return binary(BigInt.asIntN(32, value.value) === value.value ? 4 : 8);
}

function setArgument(
  g: Generator,
  position: number,
  item: Reference | undefined,
  mode: Argument["mode"],
): void {
  if (!item) {
    g.emit("GetBase", g.storage.nullBase);
    g.emit("Integer", 0);
    g.emit("Argument", position, PASSING_MODES.indexOf("omitted"), undefined);
    return;
  }
  pushEscapingAddress(g, item);
  pushLength(g, item);
  g.emit(
    "Argument",
    position,
    PASSING_MODES.indexOf(mode),
    item.referenceModifier ? undefined : item.item.format,
  );
}

export function lowerCancel(g: Generator, { programs }: CancelStatement): void {
  for (const program of programs) {
    pushText(g, program);
    g.emit("Cancel");
  }
}

function storePointerOrInteger(g: Generator, target: Reference | AddressOf): void {
  if (target.kind === "reference") storeInteger(g, target);
  else g.emit("SetBase", g.storage.baseOf(target.operand.item.area));
}

export function lowerSetPointer(g: Generator, { targets, value }: SetPointerStatement): void {
  for (const target of targets) {
    pushInteger(g, value);
    storePointerOrInteger(g, target);
  }
}
