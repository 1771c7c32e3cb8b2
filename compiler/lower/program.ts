// The frame of a program: what happens when it is called, when it returns and when it is cancelled.

import {
  type Area,
  type EntryStatement,
  type Parameter,
  type Program,
  type Reference,
  referenceTo,
} from "../semantics/model/index.ts";
import { Activations } from "./calls/activation.ts";
import { bindParameters, publishResult, receiveArguments } from "./calls/receive.ts";
import { Debugging } from "./debugging/index.ts";
import { Label } from "./emitter.ts";
import { leaveDeclaratives } from "./exceptions/declaratives.ts";
import { closeProgramFiles } from "./files/index.ts";
import { Generator, type ModuleContext } from "./generator.ts";
import { initializeArea } from "./initialize.ts";
import { jumpIfInteger } from "./numbers/compare.ts";
import { pushInteger, setInteger } from "./numbers/integers.ts";
import { lowerSections } from "./procedures.ts";
import { lowerStatements } from "./statements.ts";
import { FLAG } from "./temporaries.ts";
import { restoreAlterations } from "./transfers.ts";

export interface LoweredProgram {
  readonly program: Program;
  /** Where it is called: by its own name, and then by that of each ENTRY statement. */
  readonly entries: readonly { readonly label: Label; readonly statement?: EntryStatement }[];
  readonly cancel: Label;
  /** Where in storage it leaves its RETURNING item. */
  readonly result: number | undefined;
}

export function lowerProgram(module: ModuleContext, program: Program): LoweredProgram {
  const g = new Generator(module, program);
  // Areas lie in the order of the source, as programs that run past the end of a table expect.
  for (const area of program.areas) g.storage.placementOf(area);
  const initialized = g.temporaries.variable(FLAG);
  const activations = program.recursive ? new Activations(g) : undefined;
  const enter = (parameters: readonly Parameter[]): Label => {
    const label = g.code.tick();
    activations?.begin();
    bindParameters(g, parameters);
    initializeOnce(g, initialized);
    initializeAreas(g, "local");
    receiveArguments(g, parameters);
    leaveDeclaratives(g);
    return label;
  };

  g.code.markLine(program.span);
  const entry = enter(program.parameters);
  lowerStartOfRun(g);
  g.debugging = program.debugItem && new Debugging(g);
  g.debugging?.startProgram();

  const declaratives = program.sections.filter(({ use }) => use !== undefined);
  lowerSections(g, program.sections.slice(declaratives.length));
  g.emit("Jump", g.exitProgram);
  lowerSections(g, declaratives);

  g.code.tick(g.exitProgram);
  const result = program.returning && publishResult(g, program.returning);
  if (program.initial) performReset(g, program);
  activations?.end();
  pushInteger(g, referenceTo(program.returnCode, program.span));
  g.emit("Return");

  g.code.markLine(program.span);
  const cancel = g.code.tick();
  g.emitRange(module.rangeOf(program), () => reset(g, initialized));
  g.emit("Integer", 0);
  g.emit("Return");

  g.emitDeferred();
  // Shared code is only ever performed, so control does not come here.
  g.emit("Jump", g.exitProgram);

  const others = program.entries.map((statement) => {
    g.code.markLine(statement.span);
    const label = enter(statement.parameters);
    g.emit("Jump", module.rangeOf(statement).start);
    return { label, statement };
  });
  return { program, entries: [{ label: entry }, ...others], cancel, result };
}

function lowerStartOfRun(g: Generator): void {
  const { startOfRun } = g.program;
  if (startOfRun.length === 0) return;
  const called = new Label();
  g.emit("IsCalled");
  jumpIfInteger(g, "<>", 0, called);
  lowerStatements(g, startOfRun);
  g.code.bind(called);
}

function initializeAreas(g: Generator, kind: Area["kind"]): void {
  for (const area of g.program.areas) {
    if (area.kind === kind) initializeArea(g, area);
  }
  const { workingStorage, localStorage } = g.program.records;
  for (const { based, area } of kind === "working" ? workingStorage : localStorage) {
    if (!based) continue;
    g.emit("Integer", 0);
    g.emit("SetBase", g.storage.baseOf(area));
  }
}

/** Storage starts as zeros, so a clear flag stands for the initial state until the first call sets it up. */
function initializeOnce(g: Generator, initialized: Reference): void {
  const ready = new Label();
  pushInteger(g, initialized);
  jumpIfInteger(g, "<>", 0, ready);
  // With a tick of its own, the native tier can see that this code is cold.
  g.code.tick();
  const initialize = (): void => {
    initializeAreas(g, "working");
    restoreAlterations(g);
    setInteger(g, initialized, 1);
  };
  if (g.program.entries.length > 0) g.performShared("initial state", undefined, initialize);
  else initialize();
  g.code.bind(ready);
}

function performReset(g: Generator, program: Program): void {
  const { start, end } = g.module.rangeOf(program);
  g.emit("Perform", start, end);
}

/** Returns a program, and those that it contains, to the initial state. */
function reset(g: Generator, initialized: Reference): void {
  closeProgramFiles(g);
  setInteger(g, initialized, 0);
  for (const contained of g.program.contained) performReset(g, contained);
}
