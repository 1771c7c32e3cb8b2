// Repeating report entries are written out, so that each entry that is declared has one line and one column.

import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import type { Span } from "../../diagnostics/index.ts";
import type * as ast from "../../syntax/ast/index.ts";
import type { Scope } from "../scope.ts";

/** The most entries that a report group may have once it is written out. */
const MAX_ENTRIES = 10_000;

export function unrollReportEntries(scope: Scope, entries: readonly ast.ReportEntry[]): ast.ReportEntry[] {
  const unrolled: ast.ReportEntry[] = [];
  for (let start = 0, end = 1; start < entries.length; start = end++) {
    const head = entries[start]!;
    while ((entries[end]?.level ?? 0) > head.level) end++;
    const body = unrollReportEntries(scope, entries.slice(start + 1, end));
    const count = countOf(scope, head, body);
    if (unrolled.length + count * (1 + body.length) > MAX_ENTRIES) {
      scope.report(dataMessages.reportTable, head.span, `its group would have over ${MAX_ENTRIES} entries`);
      return [...unrolled, head];
    }
    for (let index = 0; index < count; index++) unrolled.push(...occurrence(head, body, index));
  }
  return unrolled;
}

function countOf(scope: Scope, head: ast.ReportEntry, body: readonly ast.ReportEntry[]): number {
  const { occurs, lines, columns, span } = head;
  const counts = [occurs?.count ?? 1, lines.length, columns.length].filter((count) => count > 1);
  if (counts.length === 0) return 1;
  const fault = (text: string): number => scope.report(dataMessages.reportTable, span, text) ?? 1;
  if (head.level === 1) return fault("it is a whole report group");
  if (counts.length > 1) return fault("only one of OCCURS, LINE and COLUMN may repeat it");
  if ([head, ...body].some(({ sums }) => sums.length > 0)) return fault("it has a SUM clause");
  const isFixed = positionsOf([head, ...body], axisOf([head, ...body])).some(({ relative }) => !relative);
  if (occurs && occurs.step === undefined && isFixed)
    return fault("it has a fixed place, so OCCURS needs STEP");
  return counts[0]!;
}

/** A table repeats down the page if it has lines of its own, and otherwise across it. */
const axisOf = (entries: readonly ast.ReportEntry[]) =>
  entries.some(({ lines }) => lines.length > 0) ? "lines" : "columns";

const positionsOf = (entries: readonly ast.ReportEntry[], axis: "lines" | "columns") =>
  entries.flatMap((entry) => entry[axis]);

function occurrence(
  head: ast.ReportEntry,
  body: readonly ast.ReportEntry[],
  index: number,
): ast.ReportEntry[] {
  const { occurs, lines, columns, varying = [], presence, span } = head;
  const own = (positions: readonly ast.ReportPosition[]) =>
    positions.length > 1 ? positions.slice(index, index + 1) : positions;
  const counted: ast.Condition[] = occurs?.dependingOn
    ? [{ kind: "relation", span, left: occurs.dependingOn, operator: ">", right: integer(index, span) }]
    : [];
  const first = { ...head, lines: own(lines), columns: own(columns), presence: [...presence, ...counted] };
  let entries = [first, ...body];
  if (index > 0) entries = entries.map((entry) => ({ ...entry, name: undefined }));
  if (index > 0 && occurs?.step !== undefined) entries = stepped(entries, occurs.step, index);
  for (const { name, from = integer(1, span), by = integer(1, span) } of varying) {
    const offset = { kind: "binary", span, operator: "*", left: integer(index, span), right: by } as const;
    entries = substitute(entries, name.name, {
      kind: "binary",
      span,
      operator: "+",
      left: from,
      right: offset,
    });
  }
  return entries;
}

/** Fixed places move by STEP. Where the first place is relative, it is counted from the occurrence before. */
function stepped(entries: ast.ReportEntry[], step: number, index: number): ast.ReportEntry[] {
  const axis = axisOf(entries);
  const positions = positionsOf(entries, axis);
  const moved = (position: ast.ReportPosition): ast.ReportPosition => {
    if (!position.relative) return { ...position, number: (position.number ?? 1) + step * index };
    return position === positions[0] ? { ...position, number: step, back: positions.length } : position;
  };
  return entries.map((entry) => ({ ...entry, [axis]: entry[axis].map(moved) }));
}

function integer(value: number, span: Span): ast.NumericLiteral {
  return { kind: "numeric", span, sign: "", digits: String(value), scale: 0 };
}

/** A copy of some syntax, with a value for each use of a VARYING counter. */
function substitute<Syntax>(syntax: Syntax, name: string, value: ast.Expression): Syntax {
  if (Array.isArray(syntax)) return syntax.map((each) => substitute(each, name, value)) as Syntax;
  if (typeof syntax !== "object" || syntax === null || syntax instanceof Uint8Array) return syntax;
  const node = syntax as Partial<ast.Identifier>;
  if (node.kind === "identifier" && node.name === name) return value as Syntax;
  const members = Object.entries(syntax).map(([key, member]) => [
    key,
    key === "span" ? member : substitute(member, name, value),
  ]);
  return Object.fromEntries(members);
}
