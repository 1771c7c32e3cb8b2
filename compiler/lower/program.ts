// The frame of a program: what happens when it is called, when it returns and when it is cancelled.

import { MAX_ARGUMENTS } from "../../vm/bytecode/machine.ts";
import { loweringMessages } from "../diagnostics/catalogue/lowering.ts";
import { type Area, type Program, type Reference, referenceTo } from "../semantics/model/index.ts";
import { beginActivation } from "./activation.ts";
import { Debugging } from "./debugging/index.ts";
import { Label } from "./emitter.ts";
import { closeProgramFiles } from "./files/index.ts";
import { Generator, type ModuleContext } from "./generator.ts";
import { initializeArea } from "./initialize.ts";
import { jumpIfInteger } from "./numbers/compare.ts";
import { pushInteger, setInteger } from "./numbers/integers.ts";
import { lowerSections } from "./procedures.ts";
import { FLAG } from "./temporaries.ts";
import { restoreAlterations } from "./transfers.ts";

export interface EntryPoints {
  readonly entry: Label;
  readonly cancel: Label;
}

export function lowerProgram(module: ModuleContext, program: Program): EntryPoints {
  const g = new Generator(module, program);
  // Areas lie in the order of the source, as programs that run past the end of a table expect.
  for (const area of program.areas) g.storage.placementOf(area);
  const initialized = g.temporaries.variable(FLAG);

  g.code.markLine(program.span);
  const entry = g.code.tick();
  const endActivation = program.recursive ? beginActivation(g) : undefined;
  bindParameters(g);
  initializeOnce(g, initialized);
  initializeAreas(g, "local");
  g.debugging = program.debugItem && new Debugging(g);
  g.debugging?.startProgram();

  const declaratives = program.sections.filter(({ use }) => use !== undefined);
  lowerSections(g, program.sections.slice(declaratives.length));
  g.emit("Jump", g.exitProgram);
  lowerSections(g, declaratives);

  g.code.tick(g.exitProgram);
  if (program.initial) performReset(g, program);
  endActivation?.();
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
  return { entry, cancel };
}

function bindParameters(g: Generator): void {
  const { parameters, returning, span } = g.program;
  if (parameters.length > MAX_ARGUMENTS)
    g.module.diagnostics.report(loweringMessages.tooManyArguments, span, MAX_ARGUMENTS);
  if (returning) g.unsupported(returning.span, "PROCEDURE DIVISION RETURNING");
  parameters.forEach(({ item, mode }, position) => {
    if (mode === "value") g.unsupported(item.span, "a parameter that is received BY VALUE");
    g.emit("Parameter", position, g.storage.baseOf(item.area));
  });
}

function initializeAreas(g: Generator, kind: Area["kind"]): void {
  for (const area of g.program.areas) {
    if (area.kind === kind) initializeArea(g, area);
  }
}

/** Storage starts as zeros, so a clear flag stands for the initial state until the first call sets it up. */
function initializeOnce(g: Generator, initialized: Reference): void {
  const ready = new Label();
  pushInteger(g, initialized);
  jumpIfInteger(g, "<>", 0, ready);
  // With a tick of its own, the native tier can see that this code is cold.
  g.code.tick();
  initializeAreas(g, "working");
  restoreAlterations(g);
  setInteger(g, initialized, 1);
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
