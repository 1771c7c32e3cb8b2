import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import type { Span } from "../../diagnostics/index.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { type Draft, isDefined } from "../draft.ts";
import {
  type DataItem,
  isNumeric,
  nameOf,
  type Report,
  type ReportGroup,
  type SumAddend,
  type SumCounter,
} from "../model/index.ts";
import { bindReference, expect } from "../operands.ts";
import type { Scope } from "../scope.ts";
import type { Declaration } from "../symbols.ts";
import { newCounter } from "./items.ts";

export function controlLevel(scope: Scope, report: Report, control: ast.Control): number {
  if (control === "final") return 0;
  const { item } = bindReference(scope, control);
  const level = report.controls.findIndex((other) => other.item === item) + 1;
  if (level === 0 && !scope.analysis.faulty.has(item)) {
    scope.report(dataMessages.notAControl, control.span, control.name, report.name);
  }
  return level;
}

/** A sum counter is signed, and has the digits of the picture that it is printed with. */
export function declareSumCounter(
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
