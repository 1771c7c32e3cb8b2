// Arguments, and calls to the library of intrinsic functions.

import type { ServiceParameter, ServiceResult } from "../../../vm/bytecode/module.ts";
import { NumberText } from "../../../vm/bytecode/text-operands.ts";
import {
  type Expression,
  type FunctionCall,
  isNumeric,
  maximumLength,
  type Operand,
} from "../../semantics/model/index.ts";
import { pushAddress, pushReference } from "../addresses.ts";
import type { Generator } from "../generator.ts";
import { pushInteger } from "../numbers/integers.ts";
import { termOf } from "../numbers/operands.ts";
import type { Term } from "../numbers/terms.ts";
import { pushBytes, pushText } from "../text.ts";

/** A call that is being lowered. `depth` is as for `termOf`. */
export interface Call extends FunctionCall {
  readonly depth: number;
}

export function numberOf(g: Generator, { args, depth }: Call, index: number): Term {
  const argument = args[index]!;
  if (isNumeric(argument)) return termOf(g, argument, depth + Math.min(index, 1));
  return { pushDecimal: () => readNumber(g, "Numval", NumberText.currency, [argument]) };
}

export function pushWholeNumber(g: Generator, call: Call, index: number): void {
  const argument = call.args[index]!;
  if (isNumeric(argument)) {
    pushInteger(g, argument);
    return;
  }
  numberOf(g, call, index).pushDecimal();
  g.emit("DecimalToInteger", 0);
}

export function pushTextArgument(g: Generator, { args }: Call, index: number): void {
  pushText(g, args[index] as Operand);
}

/** Reads or tests text of a `NumberText` form, which may come with its currency string. */
export function readNumber(
  g: Generator,
  kernel: "Numval" | "TestNumval",
  form: number,
  [text, currency]: readonly Expression[],
): void {
  const { specialNames } = g.program;
  pushText(g, text as Operand);
  if (form & NumberText.currency) {
    if (currency) pushText(g, currency as Operand);
    else pushBytes(g, specialNames.currency);
    g.emit("NumvalCurrency");
  }
  g.emit(kernel, form | (specialNames.decimalPointIsComma ? NumberText.decimalComma : 0));
}

export function emitService(
  g: Generator,
  name: string,
  pops: readonly ServiceParameter[],
  result?: ServiceResult,
): void {
  g.emit("Service", { library: "intrinsics", name, pops, pushes: result ? [result] : [] });
}

/** A function's service has its name in camel case. */
export function serviceName({ name }: Call): string {
  return name.toLowerCase().replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** Pushes the arguments that a call has, each as its parameter asks, and gives those parameters. */
export function pushArguments(
  g: Generator,
  call: Call,
  parameters: readonly ServiceParameter[],
): ServiceParameter[] {
  const used = parameters.slice(0, call.args.length);
  used.forEach((parameter, index) => {
    if (parameter === "decimal") numberOf(g, call, index).pushDecimal();
    else if (parameter === "integer") pushWholeNumber(g, call, index);
    else pushTextArgument(g, call, index);
  });
  return used;
}

/**
 * Pushes the address and length of a result that is built in a temporary item. `build` calls
 * `pushTarget` for the whole of that item, and leaves the length of the result.
 */
export function pushBuiltText(
  g: Generator,
  call: FunctionCall,
  build: (pushTarget: () => void) => void,
): void {
  const result = g.temporaries.scratch(maximumLength({ ...call, referenceModifier: undefined }));
  pushAddress(g, result);
  build(() => pushReference(g, result, "receiving"));
}
