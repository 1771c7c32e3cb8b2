// RAISE, RESUME and USE AFTER EXCEPTION CONDITION.

import { covers, findException } from "../../../vm/data/exception-names.ts";
import { exceptionMessages as messages } from "../../diagnostics/catalogue/exceptions.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { checkExceptionName } from "../exception-names.ts";
import type { UseAfterException } from "../model/index.ts";
import { bindIntegerItem } from "../operands.ts";
import type { Scope } from "../scope.ts";
import type { Body, Context } from "./context.ts";

export function bindExceptionStatement(context: Context, statement: ast.ExceptionStatement): Body {
  const { scope } = context;
  switch (statement.kind) {
    case "raise": {
      const { name, span } = statement.exception;
      if (!checkExceptionName(name, span, scope.analysis.diagnostics)) return undefined;
      return findException(name)
        ? { kind: "raise", exception: name }
        : scope.report(messages.raiseNeedsMember, span, name);
    }
    case "resume":
      return bindResume(context, statement);
    case "setLastException":
      return { kind: "setLastException" };
    case "acceptExceptionStatus":
      scope.program.readsExceptions = true;
      return { kind: "acceptExceptionStatus", target: bindIntegerItem(scope, statement.target) };
  }
}

function bindResume({ scope, procedures, section }: Context, statement: ast.ResumeStatement): Body {
  const { use } = section;
  if ((use?.kind !== "afterException" && use?.kind !== "afterError") || use.global)
    return scope.report(messages.misplacedResume, statement.span);
  const target = statement.target && procedures.resolve(statement.target, section);
  if ((target?.kind === "paragraph" ? target.section : target)?.use)
    return scope.report(messages.resumeInDeclaratives, statement.span);
  const { resumeTargets } = scope.program;
  if (!resumeTargets.includes(target)) resumeTargets.push(target);
  return { kind: "resume", target };
}

export function bindUseAfterException(scope: Scope, use: ast.UseAfterException): UseAfterException {
  const subjects = use.subjects.flatMap(({ exception: { name, span }, files }) => {
    checkExceptionName(name, span, scope.analysis.diagnostics);
    if (files.length === 0) return [{ exception: name }];
    if (!covers("EC-I-O", name)) scope.report(messages.fileNeedsInputOutput, span, name);
    return files.map((file) => ({ exception: name, file: scope.resolve(file, "file") }));
  });
  return { kind: "afterException", global: use.global, subjects };
}
