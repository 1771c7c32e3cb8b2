import { procedureMessages } from "../../diagnostics/catalogue/procedure.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { draft, isDefined } from "../draft.ts";
import {
  integerConstant,
  isNumeric,
  type Paragraph,
  type PerformLoop,
  type Procedure,
  type VaryingPhrase,
} from "../model/index.ts";
import { bindInteger, bindIntegerItem, bindNumeric, bindReference, expect } from "../operands.ts";
import type { Scope } from "../scope.ts";
import { bindReturning } from "./calls.ts";
import { bindCondition } from "./conditions.ts";
import { type Body, bindNested, type Context } from "./context.ts";

export function bindIf(context: Context, statement: ast.IfStatement): Body {
  const condition = bindCondition(context.scope, statement.condition);
  const statements = bindNested(context, statement.whenTrue);
  return {
    kind: "if",
    branches: [{ kind: "branch", span: statement.span, condition, statements }],
    otherwise: bindNested(context, statement.whenFalse),
  };
}

export function bindPerform(context: Context, statement: ast.PerformStatement): Body {
  const loop = bindLoop(context.scope, statement.loop);
  if (!statement.range)
    return { kind: "perform", loop, body: bindNested({ ...context, inLoop: true }, statement.body ?? []) };
  const range = context.procedures.resolveRange(statement.range, context.section);
  return range && { kind: "perform", loop, range };
}

function bindLoop(scope: Scope, loop: ast.PerformLoop): PerformLoop {
  switch (loop.kind) {
    case "times":
      return { kind: "times", count: bindInteger(scope, loop.count) };
    case "until":
      return { ...loop, until: bindCondition(scope, loop.until) };
    case "varying":
      return { ...loop, phrases: loop.phrases.map((phrase) => bindVarying(scope, phrase)) };
    default:
      return loop;
  }
}

function bindVarying(scope: Scope, phrase: ast.VaryingPhrase): VaryingPhrase {
  const target = bindReference(scope, phrase.item);
  expect(scope, target, isNumeric(target), "a numeric item or an index");
  const from = bindNumeric(scope, phrase.from);
  const by = phrase.by ? bindNumeric(scope, phrase.by) : integerConstant(1, target.span);
  if (by.kind === "number" && by.value === 0n) scope.report(procedureMessages.zeroStep, by.span);
  return { target, from, by, until: bindCondition(scope, phrase.until) };
}

export function bindGoTo({ scope, procedures, section }: Context, statement: ast.GoToStatement): Body {
  if (statement.targets.length > 1 && !statement.dependingOn)
    scope.report(procedureMessages.dependingNeeded, statement.span);
  return {
    kind: "goTo",
    targets: statement.targets.map((name) => procedures.resolve(name, section)).filter(isDefined),
    dependingOn: statement.dependingOn && bindIntegerItem(scope, statement.dependingOn),
  };
}

export function bindAlter(context: Context, statement: ast.AlterStatement): Body {
  const { scope, procedures, section } = context;
  const changes = statement.changes.map((change) => {
    const paragraph = procedures.resolve(change.paragraph, section);
    const target = procedures.resolve(change.target, section);
    if (!paragraph || !target) return undefined;
    if (!isAlterable(context, paragraph)) {
      return scope.report(procedureMessages.notAlterable, change.paragraph.span, change.paragraph.name);
    }
    if (!paragraph.alteredTo.includes(target)) draft(paragraph).alteredTo.push(target);
    return { paragraph, target };
  });
  return { kind: "alter", changes: changes.filter(isDefined) };
}

function isAlterable({ procedures }: Context, procedure: Procedure): procedure is Paragraph {
  const first =
    procedure.kind === "paragraph" && procedures.sources.get(procedure)?.sentences[0]?.statements[0];
  return typeof first === "object" && first.kind === "goTo" && !first.dependingOn;
}

export function bindExit({ scope, inLoop }: Context, { from, returning, span }: ast.ExitStatement): Body {
  if ((from === "perform" || from === "performCycle") && !inLoop)
    scope.report(procedureMessages.exitOutsideLoop, span);
  return { kind: "exit", from, returning: bindReturning(scope, returning) };
}
