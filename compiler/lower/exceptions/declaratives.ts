// Running the declarative for an exception condition, and coming back from it by RESUME.

import type { File, Reference, ResumeStatement, Section } from "../../semantics/model/index.ts";
import { Label } from "../emitter.ts";
import type { Generator } from "../generator.ts";
import { jumpIfInteger } from "../numbers/compare.ts";
import { pushInteger, setInteger } from "../numbers/integers.ts";
import { FLAG, SMALL_INTEGER } from "../temporaries.ts";
import { performRange } from "../transfers.ts";
import { declarativeFor, declarativesOf, emitService, isChecked, pushName } from "./checking.ts";

/** A condition that is checked for, and its declarative. */
export interface Choice {
  readonly exception: string;
  readonly section: Section;
}

export function choicesFor(g: Generator, exceptions: readonly string[], file?: File): Choice[] {
  if (!g.statement?.turns) return [];
  return exceptions.flatMap((exception) => {
    const section = isChecked(g, exception, file) && declarativeFor(g.program, exception, file);
    return section ? [{ exception, section }] : [];
  });
}

/** Pushes which of some conditions the last exception is, counted from 1, or else 0. */
export function pushChoice(g: Generator, exceptions: readonly string[]): void {
  pushName(g, exceptions.join(" "));
  emitService(g, "choose", ["source"], ["integer"]);
}

/** Performs the declarative for the last exception, if that is among the choices. */
export function dispatch(g: Generator, choices: readonly Choice[], otherwise?: () => void): void {
  const done = new Label();
  const labels = new Map(choices.map(({ section }) => [section, new Label()]));
  if (choices.length > 0) {
    pushChoice(
      g,
      choices.map(({ exception }) => exception),
    );
    g.emit(
      "Switch",
      choices.map(({ section }) => labels.get(section)!),
    );
  }
  otherwise?.();
  for (const [section, label] of labels) {
    g.emit("Jump", done);
    g.code.bind(label);
    performDeclarative(g, section);
  }
  g.code.bind(done);
}

/** The item that is 1 while a declarative is dealing with an exception. Its program makes it on entry. */
function activeFlag(g: Generator, section: Section): Reference {
  return g.module.memo("active declarative", section, () => g.temporaries.local(FLAG));
}

/** Notes that no declarative is dealing with an exception: the program starts, or GO TO has left them. */
export function leaveDeclaratives(g: Generator): void {
  for (const section of declarativesOf(g.program)) {
    if (section.use!.kind === "afterException") setInteger(g, activeFlag(g, section), 0);
  }
}

export function performDeclarative(g: Generator, section: Section): void {
  const active = activeFlag(g, section);
  const idle = new Label();
  pushInteger(g, active);
  jumpIfInteger(g, "=", 0, idle);
  pushName(g, "EC-FLOW-USE");
  emitService(g, "fail", ["source"]);
  g.code.bind(idle);
  setInteger(g, active, 1);
  performRange(g, { from: section, through: section });
  setInteger(g, active, 0);
}

/** Which of the program's `resumeTargets` a RESUME has asked for, counted from 1. */
function resumption(g: Generator): Reference {
  return g.module.memo("resumption", g.program, () => g.temporaries.variable(SMALL_INTEGER));
}

export function lowerResume(g: Generator, { target }: ResumeStatement): void {
  setInteger(g, resumption(g), g.program.resumeTargets.indexOf(target) + 1);
  g.emit("Unwind", g.module.rangeOf(g.section).end);
}

/** Emits code that may perform a declarative, and then goes where a RESUME in that has said. */
export function withResumption(g: Generator, perform: () => void): void {
  const { resumeTargets } = g.program;
  const next = g.exits.statement;
  if (resumeTargets.length === 0 || !next) {
    perform();
    return;
  }
  const asked = resumption(g);
  setInteger(g, asked, 0);
  perform();
  pushInteger(g, asked);
  setInteger(g, asked, 0);
  g.emit(
    "Switch",
    resumeTargets.map((target) => (target ? g.module.rangeOf(target).start : next)),
  );
}
