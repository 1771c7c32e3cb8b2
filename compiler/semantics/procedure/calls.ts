// CALL, CANCEL, ENTRY, and pointers to programs.

import { machineInteger } from "../../../vm/data/format.ts";
import { callMessages } from "../../diagnostics/catalogue/calls.ts";
import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { conformArguments, conformResult } from "../conformance.ts";
import { zeroAsNumber } from "../constants.ts";
import { newCounter } from "../data/items.ts";
import { bindConvention, bindParameters } from "../headers.ts";
import {
  type Argument,
  categoryOf,
  type EntryStatement,
  type Expression,
  isNumeric,
  isObjectReference,
  type Operand,
  referenceTo,
  type Signature,
} from "../model/index.ts";
import { bindExpression, bindOperand, expect } from "../operands.ts";
import type { Scope } from "../scope.ts";
import { nameConstant } from "../user-functions.ts";
import { type Body, bindPhrases, type Context } from "./context.ts";
import { bindSettable } from "./set.ts";

export function bindCall(context: Context, statement: ast.CallStatement): Body {
  const { scope } = context;
  const { span } = statement;
  const program = bindProgram(scope, statement.program, true);
  const signature = prototypeOf(scope, statement, program);
  const convention = bindConvention(scope, statement.convention);
  const returning = statement.returning && bindSettable(scope, statement.returning);
  const written = statement.using.map((argument) => ({
    ...argument,
    value: argument.value && bindExpression(scope, argument.value),
  }));
  if (signature) conformResult(scope, signature, { span, convention: convention.name, returning });
  const onException = statement.onException ?? statement.onOverflow;
  scope.makesCalls = true;
  return {
    kind: "call",
    program,
    using: signature
      ? conformArguments(scope, signature, written, span)
      : written.map((argument) => plainArgument(scope, argument)),
    returning,
    setsReturnCode: !returning && !statement.returnsNothing && !convention.keepsReturnCode,
    ...bindPhrases(context, { ...statement, onException }, "onException", "notOnException"),
  };
}

/** A call is checked if it has an AS phrase, or if the REPOSITORY paragraph specifies its program. */
function prototypeOf(scope: Scope, statement: ast.CallStatement, program: Operand): Signature | undefined {
  const { span, prototype } = statement;
  const literal = program.kind === "text" ? program.text.trim().toUpperCase() : "";
  const use =
    prototype ?? (statement.program.kind === "identifier" ? statement.program : { name: literal, span });
  const specified = prototype || scope.names(use, "program") ? scope.resolve(use, "program") : undefined;
  if (!specified) return undefined;
  const signature = scope.analysis.signatureOf(specified.externalName);
  if (signature && !signature.isFunction) return signature;
  return scope.report(callMessages.unknownPrototype, specified.span, specified.name);
}

const VALUE_SIZES = [1, 2, 4, 8] as const;

function plainArgument(
  scope: Scope,
  { mode = "reference", size, value, span }: Omit<ast.Argument, "value"> & { value?: Expression },
): Argument {
  if (!value) return { mode };
  if (size === undefined || !isNumeric(value))
    return { mode: mode === "reference" && value.kind !== "reference" ? "content" : mode, value };
  const bytes = VALUE_SIZES.find((each) => each === size);
  if (!bytes) scope.report(callMessages.valueSize, span);
  const copy = newCounter(scope.program, "an argument", span, {
    kind: "local",
    format: machineInteger(bytes ?? 4),
  });
  return {
    mode: mode === "value" ? mode : "content",
    value: zeroAsNumber(value),
    copy: referenceTo(copy, span),
  };
}

export function bindCancel(scope: Scope, statement: ast.CancelStatement): Body {
  return { kind: "cancel", programs: statement.programs.map((program) => bindProgram(scope, program)) };
}

function bindProgram(scope: Scope, written: ast.Operand, mayPoint = false): Operand {
  if (written.kind === "identifier" && scope.names(written, "program") && !scope.names(written, "item"))
    return nameConstant(scope, scope.resolve(written, "program")?.externalName ?? "", written.span);
  const program = bindOperand(scope, written);
  const fits =
    categoryOf(program) === "pointer"
      ? mayPoint && program.kind === "reference" && !isObjectReference(program)
      : !isNumeric(program) && program.kind !== "figurative";
  return expect(scope, program, fits, "the name of a program");
}

export function bindSetToEntry(scope: Scope, statement: ast.SetToEntry): Body {
  const targets = statement.targets.flatMap((written) => {
    const target = bindSettable(scope, written);
    const fits =
      target.kind === "reference" && categoryOf(target) === "pointer" && !isObjectReference(target);
    expect(scope, target, fits, "a program pointer");
    return target.kind === "reference" ? [target] : [];
  });
  return { kind: "setToEntry", targets, program: bindProgram(scope, statement.program) };
}

export function bindEntry({ scope, section, inLoop }: Context, statement: ast.EntryStatement): Body {
  const { program } = scope;
  const { span } = statement;
  const name = statement.name.text.trim();
  if (program.container || program.isFunction || section.use || inLoop)
    return scope.report(callMessages.misplacedEntry, span);
  const earlier = program.entries.find((entry) => entry.name === name);
  if (earlier || name === program.externalName) {
    const related = { message: "first declared here", span: (earlier ?? program).span };
    return scope.reportWith({ related }, dataMessages.alreadyDeclared, statement.name.span, name);
  }
  bindConvention(scope, statement.convention);
  const parameters = bindParameters(scope, statement.using);
  const entry: EntryStatement = { kind: "entry", verb: "ENTRY", span, name, parameters };
  program.entries.push(entry);
  return entry;
}

export function bindExitFunction(scope: Scope, { span }: ast.Statement): Body {
  return scope.program.isFunction ? { kind: "goback" } : scope.report(callMessages.exitOutsideFunction, span);
}

/** The operand of GOBACK, EXIT PROGRAM or STOP RUN, which becomes the return code. */
export function bindReturning(scope: Scope, written: ast.Operand | undefined): Operand | undefined {
  if (!written) return undefined;
  const operand = zeroAsNumber(bindOperand(scope, written));
  return expect(scope, operand, isNumeric(operand) || categoryOf(operand) === "pointer", "a number");
}
