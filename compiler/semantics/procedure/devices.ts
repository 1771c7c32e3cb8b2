import { ACCEPT_SOURCES, type AcceptSource } from "../../../vm/data/system-statements.ts";
import { procedureMessages } from "../../diagnostics/catalogue/procedure.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { categoryOf, type DisplayDestination } from "../model/index.ts";
import { bindOperand, bindReference, expect } from "../operands.ts";
import type { Scope } from "../scope.ts";
import { resolveSystemName } from "../special-names.ts";
import { type Body, bindPhrases, type Context } from "./context.ts";

export function bindAccept(context: Context, statement: ast.AcceptStatement): Body {
  const { scope } = context;
  const { from } = statement;
  const target = bindReference(scope, statement.target);
  return {
    kind: "accept",
    target: expect(scope, target, categoryOf(target) !== "pointer", "an item that can hold text or a number"),
    from: (typeof from === "object" ? resolveInputDevice(scope, from) : from) ?? "standardInput",
    variable: statement.variable && bindOperand(scope, statement.variable),
    ...bindPhrases(context, statement, "onException", "notOnException"),
  };
}

function resolveInputDevice(scope: Scope, name: ast.Name): AcceptSource | undefined {
  const meaning = resolveSystemName(scope, name);
  const device = meaning?.kind === "device" ? meaning.device : undefined;
  const source = device === "console" ? "standardInput" : ACCEPT_SOURCES.find((each) => each === device);
  return (
    source ??
    (meaning && scope.report(procedureMessages.wrongDevice, name.span, name.name, "an input device"))
  );
}

export function bindDisplay(context: Context, statement: ast.DisplayStatement): Body {
  const { scope } = context;
  const { upon = "standardOutput", noAdvancing } = statement;
  return {
    kind: "display",
    operands: statement.operands.map((operand) => bindOperand(scope, operand)),
    upon: typeof upon === "string" ? upon : (resolveOutputDevice(scope, upon) ?? "standardOutput"),
    noAdvancing,
    ...bindPhrases(context, statement, "onException", "notOnException"),
  };
}

function resolveOutputDevice(scope: Scope, name: ast.Name): DisplayDestination | undefined {
  const meaning = resolveSystemName(scope, name);
  if (
    meaning?.kind === "device" &&
    meaning.device !== "standardInput" &&
    meaning.device !== "argumentValue"
  ) {
    return meaning.device === "console" ? "standardOutput" : meaning.device;
  }
  return meaning && scope.report(procedureMessages.wrongDevice, name.span, name.name, "an output device");
}
