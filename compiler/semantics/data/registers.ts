import { machineInteger } from "../../../vm/data/format.ts";
import type { Span } from "../../diagnostics/index.ts";
import type { DataItem } from "../model/index.ts";
import type { NameUse, Scope } from "../scope.ts";
import { impliedEntry, newCounter } from "./items.ts";
import { buildRecords } from "./records.ts";

/** A number in some format, or text with an initial value. */
type Description = NonNullable<DataItem["format"]> | ((scope: Scope) => string);

/** The special registers that belong to no file or report. Those that tune a sort are there only to be set. */
const REGISTERS = new Map<string, Description>([
  ["RETURN-CODE", machineInteger(4)],
  ["COB-CRT-STATUS", { usage: "zoned", size: 4, digits: 4, scale: 0, signed: false }],
  ["NUMBER-OF-CALL-PARAMETERS", machineInteger(4)],
  ["SHIFT-IN", () => "\x0f"],
  ["SHIFT-OUT", () => "\x0e"],
  ["SORT-CONTROL", () => "IGZSRTCD"],
  ["SORT-CORE-SIZE", machineInteger(4)],
  ["SORT-FILE-SIZE", machineInteger(4)],
  ["SORT-MESSAGE", () => "SYSOUT  "],
  ["SORT-MODE-SIZE", machineInteger(4)],
  ["JSON-CODE", machineInteger(4)],
  ["JSON-STATUS", machineInteger(4)],
  ["XML-CODE", machineInteger(4)],
  ["SORT-RETURN", machineInteger(4)],
  ["TALLY", { usage: "binary", size: 4, digits: 5, scale: 0, signed: false }],
  ["WHEN-COMPILED", whenCompiled],
]);

/** MM/DD/YYhh.mm.ss, in UTC. */
function whenCompiled({ analysis }: Scope): string {
  const [year, month, day, ...time] = new Date(analysis.compiledAt ?? 0).toISOString().split(/\D/);
  return `${month}/${day}/${year!.slice(2)}${time.slice(0, 3).join(".")}`;
}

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
    const description = REGISTERS.get(name);
    const register =
      typeof description === "function"
        ? textRegister(scope, name, description(scope), span)
        : newCounter(program, name, span, { format: description });
    register.global = true;
    registers.set(name, register);
  }
  return registers.get(name)!;
}

function textRegister(scope: Scope, name: string, text: string, span: Span) {
  const size = text.length;
  const register = newCounter(scope.outermost.program, name, span, {
    format: { ...machineInteger(1), size },
  });
  const value = { kind: "text", text, bytes: scope.encode(text), span } as const;
  return Object.assign(register, {
    category: "alphanumeric",
    usage: "display",
    format: undefined,
    value,
  } as const);
}

export const ARGUMENT_LENGTHS = "the length of an argument";
const ARGUMENT_POSITION = "the position of an argument";

/** Declares the table that C$PARAMSIZE reads, and gives the name of an item to subscript it with. */
export function declareArgumentLengths(scope: Scope, span: Span): string {
  const { program } = scope;
  if (program.argumentLengths) return ARGUMENT_POSITION;
  const digits = String(Math.max(program.parameters.length, 1));
  const maximum = { kind: "numeric", sign: "", digits, scale: 0, span } as const;
  const occurs = { kind: "occurs", maximum, keys: [], indexes: [], span } as const;
  const entries = [
    { ...impliedEntry(span, 1, ARGUMENT_LENGTHS, "9(9)"), occurs },
    impliedEntry(span, 1, ARGUMENT_POSITION, "S9(9)"),
  ];
  [program.argumentLengths] = buildRecords(scope, entries, { kind: "local" });
  scope.runDeferred();
  return ARGUMENT_POSITION;
}
