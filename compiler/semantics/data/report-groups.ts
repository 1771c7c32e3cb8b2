import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { bindConstant } from "../constants.ts";
import { type Draft, draft, isDefined } from "../draft.ts";
import {
  type Indication,
  isNumeric,
  type LinePosition,
  type Presence,
  type Report,
  type ReportField,
  type ReportGroup,
  referenceTo,
} from "../model/index.ts";
import { bindExpression, bindReferenceTo, expect, placeholder } from "../operands.ts";
import { bindCondition } from "../procedure/conditions.ts";
import { checkMove } from "../procedure/moves.ts";
import type { Scope } from "../scope.ts";
import type { Declaration } from "../symbols.ts";
import { describeElementary } from "./formats.ts";
import { newItem } from "./items.ts";
import { controlLevel, declareSumCounter } from "./report-sums.ts";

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
    onNextPage: entries.flatMap(({ lines }) => lines)[0]?.nextPage ?? false,
    lines: [],
    nextGroup: nextGroup && (nextGroup.nextPage ? "nextPage" : linePosition(nextGroup)),
    sums: [],
    indications: [],
    presence: [],
  };

  const open = [
    { level: 1, declaration: scope.declare(group, owner), ofLines: [] as Presence, ofItems: [] as Presence },
  ];
  for (const [index, entry] of entries.entries()) {
    while (open.length > 1 && open.at(-1)!.level >= entry.level) open.pop();
    const parent = open.at(-1)!;
    // GROUP INDICATE hides only items. Any other clause hides the group, line or item that it is on.
    const indicates = entry.presence.filter((each) => each.kind === "indication" && !each.after);
    const conditions = entry.presence.filter((each) => !indicates.includes(each));
    if (index === 0) group.presence = bindPresence(scope, conditions, group, []);
    const ofLines = bindPresence(scope, index === 0 ? [] : conditions, group, parent.ofLines);
    const ofItems = bindPresence(scope, indicates, group, parent.ofItems);
    if (index > 0 && (entry.type || entry.nextGroup)) {
      scope.report(
        dataMessages.clauseNeeds,
        entry.span,
        entry.type ? "TYPE" : "NEXT GROUP",
        "an entry of level 01",
      );
    }
    if (entry.lines[0]) addLine(group, entry.lines[0], ofLines);
    const isGroup = (entries[index + 1]?.level ?? 0) > entry.level;
    if (!isGroup)
      declareField(scope, entry, group, parent.declaration, bindPresence(scope, [], group, ofLines, ofItems));
    else if (entry.columns[0])
      scope.report(dataMessages.clauseNeeds, entry.columns[0].span, "COLUMN", "an elementary item");
    const named = index > 0 && entry.name && entry.sums.length === 0;
    const declaration = named
      ? scope.declare({ ...entry.name!, kind: "reportEntry" }, parent.declaration)
      : parent.declaration;
    open.push({ level: entry.level, declaration, ofLines, ofItems });
  }
  return group;
}

/** Conditions may name items that are declared later, so the list is filled in afterwards. */
function bindPresence(
  scope: Scope,
  written: ast.ReportEntry["presence"],
  group: Draft<ReportGroup>,
  ...outer: Presence[]
): Presence[number][] {
  const presence: Presence[number][] = [];
  scope.defer(() => {
    const bind = (each: ast.Condition | ast.Indication) =>
      each.kind === "indication" ? bindIndication(scope, each, group) : bindCondition(scope, each);
    presence.push(...outer.flat(), ...written.map(bind));
  });
  return presence;
}

function bindIndication(
  scope: Scope,
  { absent, after }: ast.Indication,
  group: Draft<ReportGroup>,
): Indication {
  const { report } = group;
  const levels = after?.map((event) => (event === "page" ? 0 : controlLevel(scope, report, event)));
  const level = levels ? Math.max(...levels) : report.controls.length;
  const indication = { kind: "indication", absent, page: after?.includes("page") ?? true, level } as const;
  group.indications.push(indication);
  return indication;
}

/** LINE PLUS 0, or the same number again, adds to the line before. */
function addLine({ lines }: Draft<ReportGroup>, position: ast.ReportPosition, presence: Presence): void {
  const { number, relative } = linePosition(position);
  const last = lines.at(-1);
  if (last && (relative ? number === 0 : !last.relative && number === last.number)) return;
  const passed = position.back ? lines.slice(lines.length - position.back + 1) : [];
  lines.push({
    number: passed.reduce((rest, line) => rest - line.number, number),
    relative,
    fields: [],
    presence,
  });
}

/** LINE NEXT PAGE alone is the first line that the group may have there. */
function linePosition({ number, relative }: ast.ReportPosition): LinePosition {
  return number === undefined ? { number: 1, relative: true } : { number, relative };
}

function declareField(
  scope: Scope,
  entry: ast.ReportEntry,
  group: Draft<ReportGroup>,
  owner: Declaration,
  presence: Presence[number][],
): void {
  const { span, source, value, sums, rounded, alignment } = entry;
  const [column] = entry.columns;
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
  const stepped = column.back && line.fields.at(-column.back)?.item;
  const before = { left: 0, center: (item.size - 1) >> 1, right: item.size - 1 }[alignment ?? "left"];
  if (stepped) item.offset = stepped.offset + column.number!;
  else item.offset = (column.relative ? used : margin - before) + column.number! - 1;
  if (item.offset < margin || item.offset + item.size > MAX_COLUMN) {
    scope.report(dataMessages.badColumn, column.span, MAX_COLUMN);
    return;
  }

  const field: Draft<ReportField> = {
    item,
    source: counter ? referenceTo(counter, span) : placeholder(scope, span),
    rounding: rounded === "default" ? scope.defaultRounding : rounded,
    presence,
  };
  draft(line).fields.push(field);
  scope.program.records.report.push(item);
  scope.defer(() => {
    // Items that are printed by turns may share their columns.
    if (item.offset < used && presence.length === 0)
      scope.report(dataMessages.overlappingColumns, column.span);
    if (value) {
      item.value = bindConstant(scope, value);
      field.source = item.value ?? field.source;
    } else if (source) {
      const sending = bindSource(scope, source, report);
      const target = referenceTo(item, span);
      field.source = sending;
      if (sending.kind === "binary" || sending.kind === "negate" || rounded) {
        expect(scope, sending, isNumeric(sending), "a number");
        expect(scope, target, item.category === "numeric" || item.category === "numeric-edited", "a number");
      } else {
        checkMove(scope, sending, target);
      }
    }
  });
}

/** Within a report, its own counters need no qualifier. */
function bindSource(scope: Scope, source: ast.Expression, report: Report) {
  if (source.kind === "identifier" && source.qualifiers.length === 0) {
    const counter = [report.lineCounter, report.pageCounter].find(({ name }) => name === source.name);
    if (counter) return bindReferenceTo(scope, counter, source);
  }
  return bindExpression(scope, source);
}
