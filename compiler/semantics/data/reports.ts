import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import type { Span } from "../../diagnostics/index.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { bindConstant } from "../constants.ts";
import { type Draft, draft } from "../draft.ts";
import type { File, PageRegions, Report, ReportGroup, TextConstant } from "../model/index.ts";
import { bindReference } from "../operands.ts";
import type { Scope } from "../scope.ts";
import { newCounter } from "./items.ts";
import { checkPageFit } from "./report-fit.ts";
import { declareReportGroup } from "./report-groups.ts";
import { unrollReportEntries } from "./report-tables.ts";

/** Declares each RD, which the REPORT clause of one FD must name. */
export function declareReports(scope: Scope, data: ast.DataDivision): void {
  const fileOfReport = new Map<string, File>();
  for (const [index, { reports }] of data.files.entries()) {
    for (const { name } of reports) fileOfReport.set(name, scope.program.files[index]!);
  }
  for (const description of data.reports) {
    const { name, span } = description.name;
    const file = fileOfReport.get(name);
    if (file) declareReport(scope, description, file);
    else scope.report(dataMessages.reportWithoutFile, span, name);
  }
  for (const { reports } of data.files) for (const name of reports) scope.resolve(name, "report");
}

function declareReport(scope: Scope, description: ast.ReportDescription, file: File): void {
  const { name, span } = description.name;
  const controls = description.controls.filter((control) => control !== "final");
  const report: Draft<Report> = {
    kind: "report",
    name,
    span,
    file,
    code: description.code && (bindConstant(scope, description.code) as TextConstant),
    controls: controls.map((control) => bindReference(scope, control)),
    page: description.page && pageRegions(scope, description.page),
    groups: [],
    lineCounter: newCounter(scope.program, "LINE-COUNTER", span),
    pageCounter: newCounter(scope.program, "PAGE-COUNTER", span),
  };
  draft(file).reports.push(report);
  scope.program.reports.push(report);
  const owner = scope.declareUnique(report, description.global ?? false);
  scope.declare(report.lineCounter, owner);
  scope.declare(report.pageCounter, owner);

  const groups: ast.ReportEntry[][] = [];
  for (const entry of description.entries) {
    if (entry.level === 1) groups.push([]);
    if (groups.length === 0) scope.report(dataMessages.noRecord, entry.span, entry.level);
    groups.at(-1)?.push(entry);
  }
  for (const entries of groups)
    addGroup(scope, report, declareReportGroup(scope, unrollReportEntries(scope, entries), owner));
}

function addGroup(scope: Scope, report: Draft<Report>, group: ReportGroup): void {
  const rival = (other: ReportGroup) => other.type === group.type && other.level === group.level;
  if (group.type !== "detail" && report.groups.some(rival))
    scope.report(dataMessages.secondReportGroup, group.span);
  const fault = checkPageFit(group);
  if (fault) scope.report(dataMessages.reportGroupPlacement, group.span, fault);
  report.groups.push(group);
}

function pageRegions(scope: Scope, clause: ast.PageClause): PageRegions {
  const { limit, heading = 1, firstDetail = heading } = clause;
  const lastDetail = clause.lastDetail ?? clause.footing ?? limit;
  const footing = clause.footing ?? lastDetail;
  checkAscending(scope, [1, heading, firstDetail, lastDetail, footing, limit], clause.span);
  return { limit, heading, firstDetail, lastDetail, footing };
}

function checkAscending(scope: Scope, lines: readonly number[], span: Span): void {
  if (lines.some((line, index) => line < (lines[index - 1] ?? 0)))
    scope.report(dataMessages.pageRegions, span);
}
