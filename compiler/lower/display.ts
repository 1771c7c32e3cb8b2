// DISPLAY, and the statements that are made of it. The system library gathers operands, then sends them.

import type { ServiceDeclaration } from "../../vm/bytecode/module.ts";
import { encodeLatin1 } from "../../vm/data/charset.ts";
import { MAX_DIGITS, type NumericFormat, packFormat } from "../../vm/data/format.ts";
import {
  ACCEPT_SOURCES,
  DISPLAY_DESTINATIONS,
  type DisplayDestination,
} from "../../vm/data/system-statements.ts";
import {
  asCharacters,
  categoryOf,
  type DataItem,
  type DisplayStatement,
  type ExceptionPhrases,
  inCoding,
  isNumeric,
  type NumericConstant,
  type Operand,
  type Reference,
  type SetEnvironmentStatement,
  type StopLiteralStatement,
} from "../semantics/model/index.ts";
import { showAsOperand } from "./display-functions.ts";
import { Label } from "./emitter.ts";
import { isDetected } from "./exceptions/checking.ts";
import type { Generator } from "./generator.ts";
import { assign } from "./numbers/assign.ts";
import { jumpIfInteger } from "./numbers/compare.ts";
import { zonedFormat } from "./numbers/formats.ts";
import { pushInteger } from "./numbers/integers.ts";
import { termOf } from "./numbers/operands.ts";
import { lowerOutcomes } from "./statements.ts";
import { pushBytes, pushText } from "./text.ts";

export function systemService(
  name: string,
  pops: ServiceDeclaration["pops"],
  pushes: ServiceDeclaration["pushes"] = [],
): ServiceDeclaration {
  return { library: "system", name, pops, pushes };
}

const GATHER = systemService("gather", ["source"]);
const GATHER_ITEM = systemService("gatherItem", ["source", "integer", "integer"]);
const GATHER_RESULT = systemService("gatherResult", ["decimal", "integer"]);
const GATHER_POINTER = systemService("gatherPointer", ["integer", "integer"]);
const DISPLAY = systemService("display", ["integer", "integer"], ["integer"]);
export const ACCEPT = systemService("accept", ["integer"], ["integer"]);

export function lowerDisplay(g: Generator, statement: DisplayStatement): void {
  display(g, statement.operands, statement.upon, !statement.noAdvancing);
  lowerExceptionPhrases(g, statement);
}

export function lowerSetEnvironment(g: Generator, statement: SetEnvironmentStatement): void {
  display(g, [statement.name], "environmentName");
  g.emit("Drop");
  display(g, [statement.value], "environmentValue");
  lowerExceptionPhrases(g, statement);
}

/** Shows the literal, and goes on when the operator answers with a line. */
export function lowerStopLiteral(g: Generator, { literal }: StopLiteralStatement): void {
  display(g, [literal], "standardOutput");
  g.emit("Drop");
  g.emit("Integer", ACCEPT_SOURCES.indexOf("standardInput"));
  g.emit("Service", ACCEPT);
  g.emit("Drop");
}

/** Pushes 1, or 0 for the exception condition. */
function display(
  g: Generator,
  operands: readonly Operand[],
  upon: DisplayDestination,
  advancing = true,
): void {
  for (const operand of operands) gather(g, operand);
  g.emit("Integer", DISPLAY_DESTINATIONS.indexOf(upon));
  g.emit("Integer", Number(advancing));
  g.emit("Service", DISPLAY);
}

function lowerExceptionPhrases(g: Generator, { onException, notOnException }: ExceptionPhrases): void {
  const exception = "EC-IMP-DISPLAY";
  if (!onException && !notOnException && !isDetected(g, exception)) {
    g.emit("Drop");
    return;
  }
  const failed = new Label();
  jumpIfInteger(g, "=", 0, failed);
  lowerOutcomes(g, failed, onException, notOnException, exception);
}

export function gather(g: Generator, operand: Operand): void {
  const { decimalPointIsComma } = g.program.specialNames;
  if (categoryOf(operand) === "pointer") {
    pushInteger(g, operand);
    g.emit("Integer", 2 * g.options.dialect.pointerSize);
    g.emit("Service", GATHER_POINTER);
  } else if (operand.kind === "number") {
    pushBytes(g, encodeLatin1(asWritten(operand, decimalPointIsComma ? "," : "."), g.options.charset));
    g.emit("Service", GATHER);
  } else if (!isNumeric(operand) || operand.kind === "figurative" || isShownAsStored(operand)) {
    pushText(g, inCoding(operand, undefined, g.options));
    g.emit("Service", GATHER);
  } else if (
    operand.kind === "reference" &&
    !g.options.dialect.displaysDecimalPoint &&
    hasDigits(operand.item)
  ) {
    gatherDigits(g, operand);
  } else if (operand.kind === "reference") {
    pushText(g, operand);
    g.emit("Integer", packFormat(shownFormat(operand.item)));
    g.emit("Integer", Number(decimalPointIsComma));
    g.emit("Service", GATHER_ITEM);
  } else if (operand.kind !== "function" || !showAsOperand(g, operand, (shown) => gather(g, shown))) {
    termOf(g, operand).pushDecimal();
    g.emit("Integer", Number(decimalPointIsComma));
    g.emit("Service", GATHER_RESULT);
  }
}

const hasDigits = ({ format, role, category }: DataItem): boolean =>
  format!.usage !== "float" && role === "data" && category !== "index";

/** Digits with no decimal point. The sign leads, unless it trails in a zoned item. */
function gatherDigits(g: Generator, operand: Reference): void {
  const { usage, size, digits: declared, scale, signed, signLeading, fullRange } = operand.item.format!;
  const digits = fullRange ? digitsOfBytes(size) : declared;
  const shown = g.temporaries.scratch({
    ...zonedFormat(digits, scale, signed),
    size: digits + Number(signed),
    signSeparate: signed,
    signLeading: signed && (usage !== "zoned" || signLeading === true),
  });
  assign(g, termOf(g, operand), shown);
  pushText(g, asCharacters(shown));
  g.emit("Service", GATHER);
}

const digitsOfBytes = (size: number): number => Math.min(Math.ceil(size * Math.log10(256)), MAX_DIGITS);

function asWritten({ value, digits, scale, signed }: NumericConstant, point: string): string {
  const sign = value < 0n ? "-" : signed ? "+" : "";
  const padded = digits.padStart(scale, "0");
  return sign + (scale === 0 ? padded : padded.slice(0, -scale) + point + padded.slice(-scale));
}

function isShownAsStored(operand: Operand): boolean {
  const format = operand.kind === "reference" ? operand.item.format : undefined;
  return format?.usage === "zoned" && !format.signed && format.scale === 0;
}

/** GnuCOBOL shows a native binary item as its stored integer, with as many digits as its bytes can need. */
function shownFormat({ format, usage, role, category }: DataItem): NumericFormat {
  const { size, fullRange, littleEndian } = format!;
  const hasNativeOrder = littleEndian || usage === "comp5";
  const isNative =
    fullRange && hasNativeOrder && usage !== "compX" && role === "data" && category !== "index";
  if (!isNative) return format!;
  return { ...format!, digits: digitsOfBytes(size), scale: 0 };
}
