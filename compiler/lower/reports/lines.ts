// Writing the lines of a report. As in GnuCOBOL, pages are filled out with empty lines, not ended by form feeds.

import {
  asCharacters,
  type Expression,
  integerConstant,
  type Reference,
  type ReportField,
  type ReportGroup,
  type ReportLine,
  referenceTo,
} from "../../semantics/model/index.ts";
import type { Generator } from "../generator.ts";
import { move } from "../move.ts";
import { addInteger } from "../numbers/integers.ts";
import { lowerStatements } from "../statements.ts";
import { is, when, whileTrue } from "../structured.ts";
import type { ReportState } from "./state.ts";

/** Prints a line of a group at the place on the page that LINE-COUNTER gives. */
export function printLine(
  g: Generator,
  state: ReportState,
  group: ReportGroup,
  { fields }: ReportLine,
): void {
  const { code, span } = state.report;
  g.performShared("report spacing", state.report, () => {
    fillTo(g, state, {
      kind: "binary",
      span,
      operator: "-",
      left: state.line,
      right: integerConstant(1, span),
    });
  });
  if (code) move(g, code, recordOf(state));
  else clear(g, state);
  for (const { item, source, groupIndicate } of fields) {
    g.code.markLine(item.span);
    const put = () => move(g, source, targetOf(item, source));
    if (groupIndicate) when(g, is(state.indicate.get(group)!, "<>", 0), put);
    else put();
  }
  write(g, state);
}

/** A VALUE of characters is printed as it is written, whatever the picture. */
function targetOf(item: ReportField["item"], source: ReportField["source"]): Reference {
  const target = referenceTo(item, item.span);
  return source.kind === "text" && source === item.value ? asCharacters(target) : target;
}

export function skipToEndOfPage(g: Generator, state: ReportState): void {
  const { page, span } = state.report;
  if (page) fillTo(g, state, integerConstant(page.limit, span));
}

function fillTo(g: Generator, state: ReportState, lastLine: Expression): void {
  whileTrue(g, is(state.written, "<", lastLine), () => {
    clear(g, state);
    write(g, state);
  });
}

function recordOf({ report }: ReportState): Reference {
  return referenceTo(report.file.records.at(-1)!, report.span);
}

function clear(g: Generator, state: ReportState): void {
  const record = recordOf(state);
  move(
    g,
    { kind: "figurative", span: record.span, figurative: "space", bytes: Uint8Array.of(g.byteOf(" ")) },
    record,
  );
}

function write(g: Generator, state: ReportState): void {
  const { file, span } = state.report;
  g.performShared("report line", file, () => {
    lowerStatements(g, [{ kind: "write", verb: "GENERATE", span, file, record: recordOf(state) }]);
  });
  addInteger(g, state.written, 1);
}
