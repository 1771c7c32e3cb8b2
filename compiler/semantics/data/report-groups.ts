import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import type { Span } from "../../diagnostics/index.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { bindConstant } from "../constants.ts";
import { type Draft, draft, isDefined } from "../draft.ts";
import {
  type DataItem,
  isNumeric,
  nameOf,
  type Report,
  type ReportField,
  type ReportGroup,
  type ReportLine,
  referenceTo,
  type SumAddend,
  type SumCounter,
} from "../model/index.ts";
import { bindOperand, bindReference, bindReferenceTo, expect, placeholder } from "../operands.ts";
import { checkMove } from "../procedure/moves.ts";
import type { Scope } from "../scope.ts";
import type { Declaration } from "../symbols.ts";
import { describeElementary } from "./formats.ts";
import { newCounter, newItem } from "./items.ts";

/** The widest line of a report. */
const MAX_COLUMN = 9999;

/** Declares a report group from its level-01 entry and those subordinate to it. */
export function declareReportGroup(
  scope: Scope,
  entries: readonly ast.ReportEntry[],
  owner: Declaration,
): ReportGroup {
  const report = owner.entity as Report;
  const { name, span, type, nextGroup } = entries[0]!;
  if (!type) scope.report(dataMessages.reportTypeNeeded, span);
  const group: Draft<ReportGroup> = {
    kind: "reportGroup",
    name: name?.name,
    span: name?.span ?? span,
    report,
    type: type?.type ?? "detail",
    level: type?.control ? controlLevel(scope, report, type.control) : 0,
    onNextPage: entries.find(({ line }) => line)?.line?.nextPage ?? false,
    lines: [],
    nextGroup: nextGroup && (nextGroup.nextPage ? "nextPage" : linePosition(nextGroup)),
    sums: [],
  };

  const open = [{ level: 1, declaration: scope.declare(group, owner), groupIndicate: false }];
  for (const [index, entry] of entries.entries()) {
    while (open.length > 1 && open.at(-1)!.level >= entry.level) open.pop();
    const parent = open.at(-1)!;
    const groupIndicate = entry.groupIndicate ?? parent.groupIndicate;
    if (index > 0 && (entry.type || entry.nextGroup)) {
      scope.report(
        dataMessages.clauseNeeds,
        entry.span,
        entry.type ? "TYPE" : "NEXT GROUP",
        "an entry of level 01",
      );
    }
    // LINE PLUS 0 adds to the line before it.
    const sameLine = entry.line?.relative && entry.line.number === 0 && group.lines.length > 0;
    if (entry.line && !sameLine) group.lines.push({ ...linePosition(entry.line), fields: [] });
    const isGroup = (entries[index + 1]?.level ?? 0) > entry.level;
    if (!isGroup)
      declareField(scope, { ...entry, groupIndicate: groupIndicate || undefined }, group, parent.declaration);
    const named = index > 0 && entry.name && entry.sums.length === 0;
    const declaration = named
      ? scope.declare({ ...entry.name!, kind: "reportEntry" }, parent.declaration)
      : parent.declaration;
    open.push({ level: entry.level, declaration, groupIndicate });
  }
  return group;
}

/** LINE NEXT PAGE alone is the first line that the group may have there. */
function linePosition({ number, relative }: ast.ReportPosition): Omit<ReportLine, "fields"> {
  return number === undefined ? { number: 1, relative: true } : { number, relative };
}

function controlLevel(scope: Scope, report: Report, control: ast.Control): number {
  if (control === "final") return 0;
  const { item } = bindReference(scope, control);
  const level = report.controls.findIndex((other) => other.item === item) + 1;
  if (level === 0 && !scope.analysis.faulty.has(item)) {
    scope.report(dataMessages.notAControl, control.span, control.name, report.name);
  }
  return level;
}

function declareField(
  scope: Scope,
  entry: ast.ReportEntry,
  group: Draft<ReportGroup>,
  owner: Declaration,
): void {
  const { span, source, value, sums, column } = entry;
  const origins = [source, value, sums[0]].filter(isDefined).length;
  if (origins === 0 && !entry.picture && !column) return;
  if (origins !== 1) scope.report(dataMessages.reportFieldOrigin, span);

  const { report } = group;
  const item = newItem(entry, report.file.area, entry.name?.span ?? span);
  describeElementary(scope, item, { picture: entry.picture, sign: entry.sign, value });
  const counter = sums.length > 0 ? declareSumCounter(scope, entry, item, group, owner) : undefined;
  // An item with no COLUMN is not printed.
  if (!column) return;

  const line = group.lines.at(-1);
  if (!line) {
    scope.report(
      dataMessages.clauseNeeds,
      column.span,
      "COLUMN",
      "a LINE clause in this entry or one before it",
    );
    return;
  }
  const margin = report.code?.bytes.length ?? 0;
  const previous = line.fields.at(-1)?.item;
  const used = previous ? previous.offset + previous.size : margin;
  item.offset = (column.relative ? used : margin) + (column.number ?? 1) - 1;
  if (item.offset < margin || item.offset + item.size > MAX_COLUMN) {
    scope.report(dataMessages.badColumn, column.span, MAX_COLUMN);
    return;
  }
  if (item.offset < used) scope.report(dataMessages.overlappingColumns, column.span);

  const field: Draft<ReportField> = {
    item,
    source: counter ? referenceTo(counter, span) : placeholder(scope, span),
    groupIndicate: entry.groupIndicate ?? false,
  };
  draft(line).fields.push(field);
  scope.program.records.report.push(item);
  scope.defer(() => {
    if (value) {
      item.value = bindConstant(scope, value);
      field.source = item.value ?? field.source;
    } else if (source) {
      field.source = bindSource(scope, source, report);
      checkMove(scope, field.source, referenceTo(item, span));
    }
  });
}

/** Within a report, its own counters need no qualifier. */
function bindSource(scope: Scope, source: ast.Operand, report: Report) {
  if (source.kind === "identifier" && source.qualifiers.length === 0) {
    const counter = [report.lineCounter, report.pageCounter].find(({ name }) => name === source.name);
    if (counter) return bindReferenceTo(scope, counter, source);
  }
  return bindOperand(scope, source);
}

/** A sum counter is signed, and has the digits of the picture that it is printed with. */
function declareSumCounter(
  scope: Scope,
  entry: ast.ReportEntry,
  printed: DataItem,
  group: Draft<ReportGroup>,
  owner: Declaration,
): DataItem {
  const { span } = printed;
  const { digits = 0, scale = 0 } = printed.picture ?? {};
  if (group.type !== "controlFooting" || (printed.picture && digits === 0)) {
    scope.report(
      dataMessages.clauseNeeds,
      span,
      "SUM",
      "a numeric or numeric-edited item of a control footing",
    );
  }
  const format = {
    usage: "packed",
    size: (digits >> 1) + 1,
    digits: Math.max(digits, 1),
    scale,
    signed: true,
  } as const;
  const item = newCounter(scope.program, nameOf(printed), span, { format });
  item.name = printed.name;
  item.usage = "packedDecimal";
  item.global = owner.global;
  scope.declare(item, owner);
  scope.analysis.groupOfSumCounter.set(item, group);

  const resetLevel = entry.reset ? controlLevel(scope, group.report, entry.reset) : group.level;
  if (resetLevel > group.level) scope.report(dataMessages.minorReset, span);
  const counter: Draft<SumCounter> = { item, addends: [], resetLevel };
  group.sums.push(counter);
  scope.defer(() => {
    counter.addends = entry.sums.flatMap((phrase) => bindAddends(scope, phrase, group));
  });
  return item;
}

function bindAddends(scope: Scope, { addends, upon }: ast.SumPhrase, group: ReportGroup): SumAddend[] {
  const { report } = group;
  const everyDetail = report.groups.filter(({ type }) => type === "detail");
  const named = upon.map((name) => resolveDetail(scope, name, report)).filter(isDefined);
  const details = upon.length > 0 ? named : everyDetail;
  return addends.map((identifier) => {
    const operand = bindReference(scope, identifier);
    expect(scope, operand, isNumeric(operand), "a number");
    const summedIn = scope.analysis.groupOfSumCounter.get(operand.item);
    if (summedIn?.report !== report)
      return { operand, details, inSummary: details.length === everyDetail.length };
    checkRollsForward(scope, summedIn, group, identifier.span);
    return { operand, summedIn, details: [], inSummary: false };
  });
}

function checkRollsForward(scope: Scope, from: ReportGroup, to: ReportGroup, span: Span): void {
  if (from.level < to.level) scope.report(dataMessages.sumOfMajorCounter, span);
}

function resolveDetail(scope: Scope, name: ast.Identifier, report: Report): ReportGroup | undefined {
  const group = scope.resolve(name, "reportGroup");
  if (!group || (group.type === "detail" && group.report === report)) return group;
  return scope.report(dataMessages.notADetail, name.span, name.name);
}
