// How a main program receives the command line without asking for it.

import type * as ast from "../../syntax/ast/index.ts";
import { impliedEntry } from "../data/items.ts";
import { buildRecords } from "../data/records.ts";
import { type DataItem, itemsIn, type Statements } from "../model/index.ts";
import type { Scope } from "../scope.ts";
import type { Context } from "./context.ts";
import { integer, named } from "./vendor.ts";

/** The longest parameter of a job step, which its halfword length allows. */
const LONGEST_PARAMETER = 32_760;
/** A job step's PARM can have this many characters, however the program describes it. */
const USUAL_PARAMETER = 100;

/** What the program does first when no other program has called it. */
export function bindStartOfRun(context: Context, division: ast.ProcedureDivision): Statements {
  const { scope } = context;
  const statements = division.chaining ? takeArguments(division.chaining) : takeParameter(scope);
  return context.bindStatements(context, statements);
}

/** CHAINING gives each item one argument. An item with none keeps its initial value. */
function takeArguments(items: readonly ast.Identifier[]): ast.Statement[] {
  const { span } = items[0]!;
  return [
    ...items.map((target) => ({ kind: "accept", target, from: "argumentValue", span }) as const),
    { kind: "display", operands: [integer(1, span)], upon: "argumentNumber", noAdvancing: false, span },
  ];
}

/** A lone parameter that begins with a halfword is given the command line and its length, as PARM is on z/OS. */
function takeParameter(scope: Scope): ast.Statement[] {
  const { parameters, container, isFunction } = scope.program;
  const record =
    parameters.length === 1 && parameters[0]!.mode === "reference" ? parameters[0]!.item : undefined;
  if (container || isFunction || !record?.name || !startsWithHalfword(record)) return [];

  const { span } = record;
  const [block, length, characters] = ["the parameter", "its length", "its text"] as const;
  const room = Math.min(Math.max(record.size - 2, USUAL_PARAMETER), LONGEST_PARAMETER);
  const usage = {
    kind: "usage",
    usage: itemsIn(record).find(isElementary)!.usage,
    unsigned: false,
    span,
  } as const;
  const entries = [
    impliedEntry(span, 1, block),
    { ...impliedEntry(span, 2, length, "9(4)"), usage },
    impliedEntry(span, 2, characters, `X(${room})`),
  ];
  buildRecords(scope, entries, { kind: "working" });
  scope.runDeferred();

  const line = named(characters, span);
  const trimmed = { kind: "function", name: "TRIM", args: [line], side: "trailing", span } as const;
  const addressOf = (name: string) => ({ kind: "addressOf", operand: named(name, span), span }) as const;
  return [
    { kind: "accept", target: line, from: "commandLine", span },
    {
      kind: "compute",
      targets: [{ item: named(length, span) }],
      expression: { kind: "lengthOf", operand: trimmed, span },
      span,
    },
    { kind: "setTo", targets: [addressOf(record.name)], value: addressOf(block), span },
  ];
}

const isElementary = (item: DataItem): boolean => item.children.length === 0;

function startsWithHalfword(record: DataItem): boolean {
  const { format } = itemsIn(record).find(isElementary)!;
  return record.size > 2 && format?.usage === "binary" && format.size === 2;
}
