// Where each type of report group goes on the page: the standard's presentation rules.

import {
  type Expression,
  integerConstant,
  type LinePosition,
  type PageRegions,
  type Program,
  type ReportGroup,
  type ReportLine,
  type Section,
} from "../../semantics/model/index.ts";
import type { Generator } from "../generator.ts";
import { move } from "../move.ts";
import { addInteger, setInteger } from "../numbers/integers.ts";
import { all, is, when } from "../structured.ts";
import { FLAG, SMALL_INTEGER } from "../temporaries.ts";
import { performRange } from "../transfers.ts";
import { printLine, skipToEndOfPage } from "./lines.ts";
import { findGroup, type ReportState, whenPresent } from "./state.ts";

export function beginReport(g: Generator, state: ReportState): void {
  present(g, state, findGroup(state.report, "reportHeading"));
  present(g, state, findGroup(state.report, "pageHeading"));
}

export function endReport(g: Generator, state: ReportState): void {
  present(g, state, findGroup(state.report, "pageFooting"));
  present(g, state, findGroup(state.report, "reportFooting"));
  skipToEndOfPage(g, state);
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
  g.code.markLine(group.span);
  whenPresent(g, state, group.presence, () => {
    printLines(g, state, group);
    finishGroup(g, state, group);
  });
  for (const indication of group.indications) setInteger(g, state.happened.get(indication)!, 0);
}

/** The first line that is present places the group, and absent lines take no room. */
function printLines(g: Generator, state: ReportState, group: ReportGroup): void {
  const { page } = state.report;
  const { lines, span } = group;
  const placed = g.temporaries.variable(FLAG);
  const height = g.temporaries.variable(SMALL_INTEGER);
  const firstSure = lines.findIndex(({ presence }) => presence.length === 0);
  const varies = lines.some(({ presence }) => presence.length > 0);
  if (varies) {
    setInteger(g, placed, 0);
    setInteger(g, height, 0);
    for (const line of lines) whenPresent(g, state, line.presence, () => addInteger(g, height, line.number));
  }
  const fullHeight = lines.reduce((sum, { number }) => sum + number, 0);
  const place = (line: ReportLine, regions: PageRegions): void => {
    if (isBody(group))
      placeBodyGroup(g, state, group, line, varies ? height : integerConstant(fullHeight, span));
    else placeOtherGroup(g, state, group, line, regions);
    if (varies) setInteger(g, placed, 1);
  };
  for (const [index, line] of lines.entries()) {
    whenPresent(g, state, line.presence, () => {
      const follow = (): void => advance(g, state, line);
      if (!page || (firstSure >= 0 && index > firstSure)) follow();
      else if (index === 0) place(line, page);
      else when(g, is(placed, "=", 0), () => place(line, page), follow);
      printLine(g, state, line);
    });
  }
}

function finishGroup(g: Generator, state: ReportState, group: ReportGroup): void {
  // Of the footings of one break, only the last has its NEXT GROUP clause applied.
  const next = () => applyNextGroup(g, state, group);
  if (group.type !== "controlFooting") next();
  else if (group.nextGroup) when(g, is(state.breakLevel, "=", group.level), next);
}

function advance(g: Generator, { line }: ReportState, { number, relative }: LinePosition): void {
  (relative ? addInteger : setInteger)(g, line, number);
}

/** Moves LINE-COUNTER to the first line of a report or page heading or footing. */
function placeOtherGroup(
  g: Generator,
  state: ReportState,
  group: ReportGroup,
  first: ReportLine,
  page: PageRegions,
): void {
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

/**
 * Moves LINE-COUNTER to the first line of a body group, on a new page if it does not fit on this one.
 * `height` is the sum of the steps of its lines.
 */
function placeBodyGroup(
  g: Generator,
  state: ReportState,
  group: ReportGroup,
  first: ReportLine,
  height: Expression,
): void {
  const { line, bodyOnPage, savedNextGroup } = state;
  const page = state.report.page!;
  const lowest = group.type === "controlFooting" ? page.footing : page.lastDetail;
  const end = { kind: "binary", span: group.span, operator: "+", left: line, right: height } as const;
  const overflows = (step: number) =>
    first.relative ? is(end, ">", lowest + first.number - step) : is(line, ">=", first.number);
  const hasBody = is(bodyOnPage, "<>", 0);
  const newPage = () => advancePage(g, state);

  if (group.onNextPage) when(g, hasBody, () => setInteger(g, state.pageEnded, 1));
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
    when(g, is(state.bodyOnPage, "<>", 0), () => {
      endPage();
      setInteger(g, state.pageEnded, 1);
    });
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
    when(g, is(state.pageEnded, "<>", 0), () => skipToEndOfPage(g, state));
    turnPage(g, state, true);
    present(g, state, findGroup(state.report, "pageHeading"));
    for (const [{ page }, flag] of state.happened) if (page) setInteger(g, flag, 1);
  });
}

function turnPage(g: Generator, state: ReportState, overflowed = false): void {
  skipToEndOfPage(g, state, overflowed);
  addInteger(g, state.page, 1);
  for (const item of [state.line, state.written, state.bodyOnPage, state.pageEnded]) setInteger(g, item, 0);
}
