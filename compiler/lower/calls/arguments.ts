// The calling side of passing arguments.

import { MAX_ARGUMENTS, PASSING_MODES, POINTER_BY_VALUE } from "../../../vm/bytecode/machine.ts";
import { machineInteger, type NumericFormat } from "../../../vm/data/format.ts";
import { loweringMessages } from "../../diagnostics/catalogue/lowering.ts";
import type { Span } from "../../diagnostics/index.ts";
import {
  type Argument,
  categoryOf,
  type Expression,
  isInteger,
  isNumeric,
  isOperand,
  maximumLength,
  type Operand,
  type Reference,
  staticLength,
} from "../../semantics/model/index.ts";
import { pushEscapingAddress, pushLength } from "../addresses.ts";
import type { Generator } from "../generator.ts";
import { move, moveCharacters } from "../move.ts";
import { assign } from "../numbers/assign.ts";
import { zonedFormat } from "../numbers/formats.ts";
import { pushInteger, storeInteger } from "../numbers/integers.ts";
import { termOf } from "../numbers/operands.ts";
import { itemAt, SMALL_INTEGER } from "../temporaries.ts";
import { pushText } from "../text.ts";

/** Room for a computed number that nothing describes. */
const ANY_NUMBER = zonedFormat(38, 18, true);

export function setArguments(g: Generator, using: readonly Argument[], span: Span): void {
  if (using.length > MAX_ARGUMENTS) {
    g.module.diagnostics.report(loweringMessages.tooManyArguments, span, MAX_ARGUMENTS);
    return;
  }
  // Making a copy may take jumps, and the native tier follows arguments within one block only.
  const passed = using.map((argument) => itemToPass(g, argument));
  using.forEach((argument, position) => {
    setArgument(g, position, argument, passed[position]);
  });
}

/** Has the host compare the mode and greatest length of each argument with what the program receives. */
export function checkArguments(g: Generator, pushProgram: () => void, using: readonly Argument[]): void {
  const described = using.slice(0, MAX_ARGUMENTS);
  pushProgram();
  for (const { mode, value, copy } of described) {
    const passed = copy ?? value;
    g.emit("Integer", PASSING_MODES.indexOf(passed ? mode : "omitted"));
    g.emit("Integer", passed ? lengthPassed(g, passed) : 0);
  }
  const pops = Array.from({ length: 1 + 2 * described.length }, () => "integer" as const);
  g.emit("Service", { library: "calls", name: "checkArguments", pops, pushes: [] });
}

function lengthPassed(g: Generator, value: Expression): number {
  return isOperand(value) && !isNumber(value) ? maximumLength(value) : formatOfCopy(g, value).size;
}

function itemToPass(g: Generator, { mode, value, copy }: Argument): Reference | undefined {
  if (!value || (mode === "reference" && value.kind === "reference")) return value;
  return !copy && isOperand(value) && !isNumber(value) ? copyText(g, value) : copyValue(g, value, copy);
}

/** Puts a value in an item, or else a number in one that suits it. */
export function copyValue(g: Generator, value: Expression, copy?: Reference): Reference {
  const target = copy ?? g.temporaries.local(formatOfCopy(g, value));
  if (!isOperand(value)) assign(g, termOf(g, value), target);
  else if (!copy && value.kind === "reference") moveCharacters(g, value, target);
  else move(g, value, target);
  return target;
}

const isNumber = (value: Operand): boolean => isNumeric(value) || categoryOf(value) === "pointer";

/** A copy of text is as long as the text is now. */
function copyText(g: Generator, value: Operand): Reference {
  const whole = g.temporaries.local(maximumLength(value));
  if (staticLength(value) !== undefined) {
    moveCharacters(g, value, whole);
    return whole;
  }
  const length = g.temporaries.local(SMALL_INTEGER);
  pushText(g, value);
  g.emit("Length");
  storeInteger(g, length);
  const copy = itemAt(whole.item.area, 0, whole.item.size, length.item);
  moveCharacters(g, value, copy);
  return copy;
}

/** As in GnuCOBOL, an integer that is not an item is passed as a binary item of 4 bytes, or of 8 if need be. */
function formatOfCopy(g: Generator, value: Expression): NumericFormat {
  const { binaryByteOrder, nativeIntegerArguments, pointerSize } = g.options.dialect;
  if (categoryOf(value) === "pointer") return machineInteger(pointerSize, false);
  if (value.kind === "reference") return value.item.format!;
  const binary = (size: 4 | 8): NumericFormat => ({
    ...machineInteger(size),
    littleEndian:
      binaryByteOrder === "little" || (nativeIntegerArguments && g.options.charset.family === "ascii"),
  });
  if (value.kind === "lengthOf" || value.kind === "figurative") return binary(4);
  if (value.kind !== "number") return value.kind === "function" && isInteger(value) ? binary(4) : ANY_NUMBER;
  const { digits, scale, signed } = value;
  if (scale > 0 || digits.length > 18) return zonedFormat(digits.length, scale, signed);
  return binary(BigInt.asIntN(32, value.value) === value.value ? 4 : 8);
}

function setArgument(
  g: Generator,
  position: number,
  { mode, value }: Argument,
  item: Reference | undefined,
): void {
  if (!item) {
    g.emit("GetBase", g.storage.nullBase);
    g.emit("Integer", 0);
    g.emit("Argument", position, PASSING_MODES.indexOf("omitted"), undefined);
    return;
  }
  const format = item.referenceModifier ? undefined : item.item.format;
  if (mode === "value" && categoryOf(value!) === "pointer") {
    pushInteger(g, item);
    g.emit("SetBase", g.storage.spareBase);
    g.emit("GetBase", g.storage.spareBase);
    pushEscapingAddress(g, item);
    g.emit("Pointer");
    g.emit("Argument", position, POINTER_BY_VALUE, format);
    return;
  }
  pushEscapingAddress(g, item);
  pushLength(g, item);
  g.emit("Argument", position, PASSING_MODES.indexOf(mode), format);
}
