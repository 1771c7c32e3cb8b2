// Going to a procedure and performing one; ALTER; and what independent segments ask of both.

import type {
  AlterStatement,
  GoToStatement,
  Paragraph,
  Procedure,
  ProcedureRange,
  Reference,
  Section,
} from "../semantics/model/index.ts";
import { Label } from "./emitter.ts";
import { leaveDeclaratives } from "./exceptions/declaratives.ts";
import type { Generator } from "./generator.ts";
import { pushInteger, setInteger } from "./numbers/integers.ts";
import { SMALL_INTEGER } from "./temporaries.ts";

const sectionOf = (procedure: Procedure): Section =>
  procedure.kind === "section" ? procedure : procedure.section;

/** Which of `alteredTo` a paragraph's GO TO leads to, counted from 1; or 0 while it is as written. */
function alterationOf(g: Generator, paragraph: Paragraph): Reference {
  return g.module.memo("alteration", paragraph, () => g.temporaries.variable(SMALL_INTEGER));
}

function alterableParagraphs(g: Generator): readonly Paragraph[] {
  return g.module.memo("alterable", g.program, () =>
    g.program.sections
      .flatMap(({ paragraphs }) => paragraphs)
      .filter(({ alteredTo }) => alteredTo.length > 0),
  );
}

/** Puts back the altered GO TOs of one segment, or of all. */
export function restoreAlterations(g: Generator, segment?: number): void {
  for (const paragraph of alterableParagraphs(g)) {
    if (segment === undefined || paragraph.section.segment === segment)
      setInteger(g, alterationOf(g, paragraph), 0);
  }
}

function resetsSegment(g: Generator, target: Procedure): boolean {
  const { independent, segment } = sectionOf(target);
  const hasState = alterableParagraphs(g).some(({ section }) => section.segment === segment);
  return independent && segment !== g.section?.segment && hasState;
}

/** An independent segment is in its initial state whenever control comes to it from another segment. */
export function enterSegmentOf(g: Generator, target: Procedure): void {
  if (resetsSegment(g, target)) restoreAlterations(g, sectionOf(target).segment);
}

/** Runs a range once. A statement that does so, once or many times, first enters its segment. */
export function runRange(g: Generator, range: ProcedureRange): void {
  g.debugging?.beforePerform(range);
  g.emit("Perform", g.module.rangeOf(range.from).start, g.module.rangeOf(range.through).end);
  g.debugging?.afterPerform();
}

/** Performs a range as a simple PERFORM does. It may be in a containing program. */
export function performRange(g: Generator, range: ProcedureRange): void {
  enterSegmentOf(g, range.from);
  runRange(g, range);
}

function goTo(g: Generator, target: Procedure): void {
  enterSegmentOf(g, target);
  g.emit("Jump", g.module.rangeOf(target).start);
}

/** Pops a number and goes to that target, counted from 1, if there is one. */
function goToOneOf(g: Generator, targets: readonly Procedure[]): void {
  const detours = new Map(
    targets.filter((each) => resetsSegment(g, each)).map((each) => [each, new Label()]),
  );
  const past = new Label();
  g.emit(
    "Switch",
    targets.map((target) => detours.get(target) ?? g.module.rangeOf(target).start),
  );
  g.emit("Jump", past);
  for (const [target, label] of detours) {
    g.code.bind(label);
    goTo(g, target);
  }
  g.code.bind(past);
}

export function lowerGoTo(g: Generator, { targets, dependingOn }: GoToStatement): void {
  if (g.section?.use && targets.some((target) => !sectionOf(target).use)) leaveDeclaratives(g);
  if (dependingOn) {
    pushInteger(g, dependingOn);
    goToOneOf(g, targets);
  } else if (targets[0]) {
    goTo(g, targets[0]);
  }
}

/** Comes first in a paragraph whose GO TO can be altered. */
export function followAlteration(g: Generator, paragraph: Paragraph): void {
  pushInteger(g, alterationOf(g, paragraph));
  goToOneOf(g, paragraph.alteredTo);
}

export function lowerAlter(g: Generator, { changes }: AlterStatement): void {
  for (const { paragraph, target } of changes) {
    setInteger(g, alterationOf(g, paragraph), paragraph.alteredTo.indexOf(target) + 1);
  }
}
