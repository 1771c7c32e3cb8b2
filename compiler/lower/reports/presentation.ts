// Where each type of report group goes on the page: the standard's presentation rules.

import type {
  LinePosition,
  PageRegions,
  Program,
  ReportGroup,
  Section,
} from "../../semantics/model/index.ts";
import type { Generator } from "../generator.ts";
import { move } from "../move.ts";
import { addInteger, setInteger } from "../numbers/integers.ts";
import { all, is, when } from "../structured.ts";
import { performRange } from "../transfers.ts";
import { printLine, skipToEndOfPage } from "./lines.ts";
import { findGroup, type ReportState } from "./state.ts";

export function beginReport(g: Generator, state: ReportState): void {
  present(g, state, findGroup(state.report, "reportHeading"));
  present(g, state, findGroup(state.report, "pageHeading"));
}

export function endReport(g: Generator, state: ReportState): void {
  present(g, state, findGroup(state.report, "pageFooting"));
  present(g, state, findGroup(state.report, "reportFooting"));
  skipToEndOfPage(g, state);
}

/** GROUP INDICATE items are printed again after a control break and on a new page. */
export function restartIndication(g: Generator, { indicate }: ReportState): void {
  for (const flag of indicate.values()) setInteger(g, flag, 1);
}

/** Runs a group's USE BEFORE REPORTING section, and prints the group unless that suppresses it. */
export function present(g: Generator, state: ReportState, group: ReportGroup | undefined): void {
  if (!group) return;
  g.performShared("report group", group, () => {
    const declarative = findDeclarative(g.program, group, false);
    if (!declarative) {
      print(g, state, group);
      return;
    }
    setInteger(g, state.suppressed, 0);
    performRange(g, { from: declarative, through: declarative });
    when(g, is(state.suppressed, "=", 0), () => print(g, state, group));
  });
}

function findDeclarative(program: Program, group: ReportGroup, globalOnly: boolean): Section | undefined {
  const own = program.sections.find(
    ({ use }) => use?.kind === "beforeReporting" && use.group === group && (use.global || !globalOnly),
  );
  return own ?? (program.container && findDeclarative(program.container, group, true));
}

const isBody = ({ type }: ReportGroup): boolean =>
  type === "controlHeading" || type === "detail" || type === "controlFooting";

function print(g: Generator, state: ReportState, group: ReportGroup): void {
  const { page } = state.report;
  g.code.markLine(group.span);
  for (const [index, line] of group.lines.entries()) {
    if (index > 0 || !page) advance(g, state, line);
    else if (isBody(group)) placeBodyGroup(g, state, group, page);
    else placeOtherGroup(g, state, group, page);
    printLine(g, state, group, line);
  }
  const indicate = state.indicate.get(group);
  if (indicate) setInteger(g, indicate, 0);

  // Of the footings of one break, only the last has its NEXT GROUP clause applied.
  const next = () => applyNextGroup(g, state, group);
  if (group.type !== "controlFooting") next();
  else if (group.nextGroup) when(g, is(state.breakLevel, "=", group.level), next);
}

function advance(g: Generator, { line }: ReportState, { number, relative }: LinePosition): void {
  (relative ? addInteger : setInteger)(g, line, number);
}

/** Moves LINE-COUNTER to the first line of a report or page heading or footing. */
function placeOtherGroup(g: Generator, state: ReportState, group: ReportGroup, page: PageRegions): void {
  const first = group.lines[0]!;
  const isHeading = group.type === "reportHeading" || group.type === "pageHeading";
  const alone = group.type === "reportFooting" && group.onNextPage;
  if (alone) {
    turnPage(g, state);
  } else if (group.type === "reportFooting" && !first.relative) {
    when(g, is(state.line, ">=", first.number), () => turnPage(g, state));
  }
  if (first.relative) {
    const above = isHeading || alone ? page.heading - 1 : page.footing;
    when(g, is(state.line, "<", above), () => setInteger(g, state.line, above));
  }
  advance(g, state, first);
}

/** Moves LINE-COUNTER to the first line of a body group, on a new page if it does not fit on this one. */
function placeBodyGroup(g: Generator, state: ReportState, group: ReportGroup, page: PageRegions): void {
  const { line, bodyOnPage, savedNextGroup } = state;
  const first = group.lines[0]!;
  const lowest = group.type === "controlFooting" ? page.footing : page.lastDetail;
  const depth = group.lines.slice(1).reduce((lines, { number }) => lines + number, 0);
  const overflows = (step: number) =>
    first.relative ? is(line, ">", lowest - depth - step) : is(line, ">=", first.number);
  const hasBody = is(bodyOnPage, "<>", 0);
  const newPage = () => advancePage(g, state);

  when(g, group.onNextPage ? hasBody : all(hasBody, overflows(first.number)), newPage);
  when(g, is(savedNextGroup, ">", 0), () => {
    move(g, savedNextGroup, line);
    setInteger(g, savedNextGroup, 0);
    when(g, overflows(1), newPage);
  });

  if (first.relative) {
    // The first body group of a page takes the first free line, whatever its own spacing.
    const spaced = () => advance(g, state, first);
    const below = () => when(g, hasBody, spaced, () => addInteger(g, line, 1));
    when(g, is(line, "<", page.firstDetail), () => setInteger(g, line, page.firstDetail), below);
  } else {
    advance(g, state, first);
  }
  setInteger(g, bodyOnPage, 1);
}

function applyNextGroup(g: Generator, state: ReportState, group: ReportGroup): void {
  const { nextGroup } = group;
  const { line } = state;
  const { page } = state.report;
  if (!nextGroup) return;
  if (!page || !isBody(group)) {
    if (nextGroup !== "nextPage") advance(g, state, nextGroup);
    else if (group.type === "reportHeading") turnPage(g, state);
    return;
  }
  // No body group fits below the FOOTING line, so going there ends the page.
  const endPage = () => setInteger(g, line, page.footing);
  if (nextGroup === "nextPage") {
    when(g, is(state.bodyOnPage, "<>", 0), endPage);
  } else if (nextGroup.relative) {
    advance(g, state, nextGroup);
    when(g, is(line, ">", page.footing), endPage);
  } else {
    const waitForNextPage = () => {
      setInteger(g, state.savedNextGroup, nextGroup.number);
      endPage();
    };
    when(g, is(line, "<", nextGroup.number), () => advance(g, state, nextGroup), waitForNextPage);
  }
}

function advancePage(g: Generator, state: ReportState): void {
  g.performShared("page advance", state.report, () => {
    present(g, state, findGroup(state.report, "pageFooting"));
    turnPage(g, state);
    present(g, state, findGroup(state.report, "pageHeading"));
    restartIndication(g, state);
  });
}

function turnPage(g: Generator, state: ReportState): void {
  skipToEndOfPage(g, state);
  addInteger(g, state.page, 1);
  for (const item of [state.line, state.written, state.bodyOnPage]) setInteger(g, item, 0);
}
