import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import { procedureMessages } from "../../diagnostics/catalogue/procedure.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { isDefined } from "../draft.ts";
import type { Body, Context } from "./context.ts";

export function bindReportStatement({ scope, section }: Context, statement: ast.ReportStatement): Body {
  const { use } = section;
  if (statement.kind === "suppress") {
    if (use?.kind === "beforeReporting") return { kind: "suppress", group: use.group };
    return scope.report(procedureMessages.suppressOutsideUse, statement.span);
  }
  if (use?.kind === "beforeReporting") return scope.report(procedureMessages.reportingInUse, statement.span);
  if (statement.kind !== "generate") {
    const reports = statement.reports.map((name) => scope.resolve(name, "report"));
    return { kind: statement.kind, reports: reports.filter(isDefined) };
  }
  const { subject } = statement;
  const named = scope.resolve(subject, "reportGroup", "report");
  if (named?.kind !== "reportGroup") return named && { kind: "generate", report: named };
  if (named.type !== "detail") return scope.report(dataMessages.notADetail, subject.span, subject.name);
  return { kind: "generate", report: named.report, detail: named };
}
