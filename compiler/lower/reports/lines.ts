// Writing the lines of a report. As in GnuCOBOL, pages are filled out with empty lines, not ended by form feeds.

import {
  asCharacters,
  type Expression,
  integerConstant,
  type Reference,
  type ReportField,
  type ReportLine,
  referenceTo,
} from "../../semantics/model/index.ts";
import type { Generator } from "../generator.ts";
import { move } from "../move.ts";
import { addInteger } from "../numbers/integers.ts";
import { lowerStatements } from "../statements.ts";
import { is, whileTrue } from "../structured.ts";
import { type ReportState, whenPresent } from "./state.ts";

/** Prints a line of a group at the place on the page that LINE-COUNTER gives. */
export function printLine(g: Generator, state: ReportState, { fields }: ReportLine): void {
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
  for (const field of fields) {
    g.code.markLine(field.item.span);
    whenPresent(g, state, field.presence, () => fill(g, field));
  }
  write(g, state);
}

function fill(g: Generator, { item, source, rounding }: ReportField): void {
  const target = referenceTo(item, item.span);
  if (source.kind === "binary" || source.kind === "negate" || rounding) {
    const computations = [
      { expression: source, receivers: [{ target, rounding: rounding ?? "truncation" }] },
    ];
    lowerStatements(g, [{ kind: "compute", verb: "GENERATE", span: item.span, computations }]);
  } else {
    // A VALUE of characters is printed as it is written, whatever the picture.
    move(g, source, source.kind === "text" && source === item.value ? asCharacters(target) : target);
  }
}

export function skipToEndOfPage(g: Generator, state: ReportState, overflowed = false): void {
  const { page, span } = state.report;
  if (!page) return;
  const isShort = overflowed && g.options.dialect.shortReportPages && page.lastDetail < page.limit;
  fillTo(g, state, integerConstant(page.limit - Number(isShort), span));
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
