// The Report Writer's statements: control breaks and sums. Placing groups on pages is in presentation.ts.

import {
  asCharacters,
  type GenerateStatement,
  type InitiateStatement,
  type Reference,
  referenceTo,
  type SumAddend,
  type SuppressStatement,
} from "../../semantics/model/index.ts";
import type { Generator } from "../generator.ts";
import { move } from "../move.ts";
import { assign } from "../numbers/assign.ts";
import { setInteger } from "../numbers/integers.ts";
import { termOf } from "../numbers/operands.ts";
import { sum } from "../numbers/terms.ts";
import { is, isText, when } from "../structured.ts";
import { beginReport, endReport, present } from "./presentation.ts";
import { findGroup, PHASE, type ReportState, stateOf } from "./state.ts";

export function lowerInitiate(g: Generator, { reports }: InitiateStatement): void {
  for (const report of reports) {
    const state = stateOf(g, report);
    for (const item of [state.line, state.written, state.bodyOnPage, state.pageEnded, state.savedNextGroup])
      setInteger(g, item, 0);
    setInteger(g, state.page, 1);
    setInteger(g, state.phase, PHASE.initiated);
    resetSums(g, state);
    for (const flag of state.happened.values()) setInteger(g, flag, 1);
  }
}

export function lowerGenerate(g: Generator, { report, detail }: GenerateStatement): void {
  const state = stateOf(g, report);
  requireActive(g, state, "GENERATE");
  g.performShared("control break", report, () => {
    when(
      g,
      is(state.phase, "=", PHASE.initiated),
      () => start(g, state),
      () => detectBreak(g, state),
    );
  });
  addToSums(g, state, (addend) => (detail ? addend.details.includes(detail) : addend.inSummary));
  present(g, state, detail);
}

export function lowerTerminate(g: Generator, { reports }: InitiateStatement): void {
  for (const report of reports) {
    const state = stateOf(g, report);
    requireActive(g, state, "TERMINATE");
    when(g, is(state.phase, "=", PHASE.generating), () => {
      setInteger(g, state.breakLevel, 0);
      withPriorControls(g, state, () => {
        presentFootings(g, state);
        endReport(g, state);
      });
    });
    setInteger(g, state.phase, PHASE.inactive);
  }
}

export function lowerSuppress(g: Generator, { group }: SuppressStatement): void {
  setInteger(g, stateOf(g, group.report).suppressed, 1);
}

function requireActive(g: Generator, { phase, report }: ReportState, verb: string): void {
  when(g, is(phase, "=", PHASE.inactive), () => {
    g.emit("Fail", `${verb} needs the report ${report.name} to have been initiated`);
  });
}

/** The first GENERATE is a break at the FINAL level, with nothing to foot. */
function start(g: Generator, state: ReportState): void {
  setInteger(g, state.phase, PHASE.generating);
  setInteger(g, state.breakLevel, 0);
  beginReport(g, state);
  presentHeadings(g, state);
}

function detectBreak(g: Generator, state: ReportState): void {
  const { controls, breakLevel } = state;
  if (controls.length === 0) return;
  setInteger(g, breakLevel, 0);
  for (const [index, { item, prior }] of [...controls.entries()].reverse()) {
    const changed = prior.item.format ? is(item, "<>", prior) : isText(item, "<>", prior);
    when(g, changed, () => setInteger(g, breakLevel, index + 1));
  }
  when(g, is(breakLevel, ">", 0), () => {
    withPriorControls(g, state, () => presentFootings(g, state));
    for (const [{ level }, flag] of state.happened)
      when(g, is(breakLevel, "<=", level), () => setInteger(g, flag, 1));
    presentHeadings(g, state);
  });
}

function copy(g: Generator, source: Reference, target: Reference): void {
  move(g, asCharacters(source), asCharacters(target));
}

/** Footings speak of the group that has ended, so they see the controls as they were before the break. */
function withPriorControls(g: Generator, { controls }: ReportState, lower: () => void): void {
  for (const { item, held } of controls) copy(g, item, held);
  for (const { item, prior } of controls) copy(g, prior, item);
  lower();
  for (const { item, held } of controls) copy(g, held, item);
}

function presentHeadings(g: Generator, state: ReportState): void {
  g.performShared("control headings", state.report, () => {
    for (const { item, prior } of state.controls) copy(g, item, prior);
    for (let level = 0; level <= state.controls.length; level++) {
      const heading = findGroup(state.report, "controlHeading", level);
      if (heading) when(g, is(state.breakLevel, "<=", level), () => present(g, state, heading));
    }
  });
}

function presentFootings(g: Generator, state: ReportState): void {
  g.performShared("control footings", state.report, () => {
    for (let level = state.controls.length; level >= 0; level--) {
      when(g, is(state.breakLevel, "<=", level), () => foot(g, state, level));
    }
  });
}

/** Crossfoots within a footing, rolls its counters forward into the more major ones, and prints it. */
function foot(g: Generator, state: ReportState, level: number): void {
  const footing = findGroup(state.report, "controlFooting", level);
  if (footing) {
    addToSums(g, state, ({ summedIn }, at) => summedIn === footing && at === level);
    addToSums(g, state, ({ summedIn }, at) => summedIn === footing && at < level);
    present(g, state, footing);
  }
  // The final totals stay until the next INITIATE, for the report footing and the program to use.
  if (level > 0) resetSums(g, state, level);
}

function addToSums(
  g: Generator,
  { report }: ReportState,
  selects: (addend: SumAddend, level: number) => boolean,
): void {
  for (const { sums, level } of report.groups) {
    for (const { item, addends } of sums) {
      const counter = referenceTo(item, item.span);
      for (const { operand } of addends.filter((addend) => selects(addend, level))) {
        assign(g, sum(g, "Add", termOf(g, counter), termOf(g, operand)), counter);
      }
    }
  }
}

/** Sets to zero the counters that a level resets, or all of them. */
function resetSums(g: Generator, { report }: ReportState, level?: number): void {
  for (const { item, resetLevel } of report.groups.flatMap(({ sums }) => sums)) {
    if (level === undefined || resetLevel === level) move(g, item.value!, referenceTo(item, item.span));
  }
}
