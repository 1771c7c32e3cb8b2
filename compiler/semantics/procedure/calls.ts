import type * as ast from "../../syntax/ast/index.ts";
import { zeroAsNumber } from "../constants.ts";
import { type Argument, categoryOf, isNumeric, type Operand } from "../model/index.ts";
import { bindOperand, expect } from "../operands.ts";
import type { Scope } from "../scope.ts";
import { type Body, bindPhrases, type Context } from "./context.ts";
import { bindSettable } from "./set.ts";

export function bindCall(context: Context, statement: ast.CallStatement): Body {
  const { scope } = context;
  const onException = statement.onException ?? statement.onOverflow;
  return {
    kind: "call",
    program: bindProgramName(scope, statement.program),
    using: statement.using.map((argument) => bindArgument(scope, argument)),
    returning: statement.returning && bindSettable(scope, statement.returning),
    ...bindPhrases(context, { ...statement, onException }, "onException", "notOnException"),
  };
}

export function bindCancel(scope: Scope, statement: ast.CancelStatement): Body {
  return { kind: "cancel", programs: statement.programs.map((program) => bindProgramName(scope, program)) };
}

function bindProgramName(scope: Scope, written: ast.Operand): Operand {
  const name = bindOperand(scope, written);
  const isText = !isNumeric(name) && categoryOf(name) !== "pointer" && name.kind !== "figurative";
  return expect(scope, name, isText, "the name of a program");
}

function bindArgument(scope: Scope, { mode, value: written }: ast.Argument): Argument {
  if (!written) return { mode };
  const value = bindOperand(scope, written);
  return { mode: mode === "reference" && value.kind !== "reference" ? "content" : mode, value };
}

/** The operand of GOBACK, EXIT PROGRAM or STOP RUN, which becomes the return code. */
export function bindReturning(scope: Scope, written: ast.Operand | undefined): Operand | undefined {
  if (!written) return undefined;
  const operand = zeroAsNumber(bindOperand(scope, written));
  return expect(scope, operand, isNumeric(operand), "a number");
}
