import type { NumericFormat } from "../../../vm/data/format.ts";
import { machineInteger } from "../../../vm/data/format.ts";
import type { Span } from "../../diagnostics/index.ts";
import type { DataItem } from "../model/index.ts";
import type { NameUse, Scope } from "../scope.ts";
import { newCounter } from "./items.ts";

/** The special registers that belong to no file or report. */
const REGISTERS = new Map<string, NumericFormat>([
  ["RETURN-CODE", machineInteger(4)],
  ["COB-CRT-STATUS", { usage: "zoned", size: 4, digits: 4, scale: 0, signed: false }],
  ["NUMBER-OF-CALL-PARAMETERS", machineInteger(4)],
  ["SORT-RETURN", machineInteger(4)],
  ["TALLY", { usage: "binary", size: 4, digits: 5, scale: 0, signed: false }],
]);

/** Declares the special register that a name means, unless the program has its own use for the name. */
export function declareRegisterIfUsed(scope: Scope, use: NameUse): void {
  if (REGISTERS.has(use.name) && scope.find(use).length === 0 && !use.qualifiers?.length) {
    scope.declare(registerNamed(scope, use.name, use.span));
  }
}

/** The register of the outermost program, which is made when it is first asked for. */
export function registerNamed(scope: Scope, name: string, span: Span): DataItem {
  const { program } = scope.outermost;
  const registers = program.registers as Map<string, DataItem>;
  if (!registers.has(name)) {
    const register = newCounter(program, name, span, { format: REGISTERS.get(name) });
    register.global = true;
    registers.set(name, register);
  }
  return registers.get(name)!;
}
