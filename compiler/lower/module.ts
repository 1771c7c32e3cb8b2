import type { Module } from "../../vm/bytecode/module.ts";
import type { Charset } from "../../vm/data/charset.ts";
import { loweringMessages } from "../diagnostics/catalogue/lowering.ts";
import { CompileError, type Diagnostics } from "../diagnostics/index.ts";
import { limits } from "../limits.ts";
import { allPrograms, layoutOf, type Program } from "../semantics/model/index.ts";
import { type Label, TooMuchCode } from "./emitter.ts";
import { type LoweringOptions, ModuleContext } from "./generator.ts";
import { type LoweredProgram, lowerProgram } from "./program.ts";

/** Linear memory ends at 2 GB, and the machine needs some of it. */
const MAX_STORAGE_SIZE = 2_000_000_000;

/** Lowers checked programs, with all that they contain, to one module. */
export function lowerModule(
  outermost: readonly Program[],
  options: LoweringOptions,
  diagnostics: Diagnostics,
): Omit<Module, "options"> {
  const context = new ModuleContext(options, diagnostics);
  // The main program comes first.
  const main = outermost.find(({ isFunction }) => !isFunction) ?? outermost[0]!;
  const programs = allPrograms([main, ...outermost.filter((program) => program !== main)]);
  context.readsExceptions = programs.some((program) => program.readsExceptions);
  const lowered = programs.map((program) => lowerWithinLimit(context, program));
  const { code, handlers, names, services, symbols, indexOf } = context.code.finish();
  const { constants, records, externals, size } = context.storage;
  if (size > MAX_STORAGE_SIZE)
    diagnostics.report(loweringMessages.storageTooLarge, programs[0]!.span, MAX_STORAGE_SIZE);
  return {
    programs: describePrograms(lowered, indexOf, options.charset),
    code,
    handlers,
    constants,
    records,
    externals,
    services,
    names,
    symbols,
  };
}

function lowerWithinLimit(context: ModuleContext, program: Program): LoweredProgram {
  try {
    return lowerProgram(context, program);
  } catch (error) {
    if (!(error instanceof TooMuchCode)) throw error;
    context.diagnostics.report(loweringMessages.tooMuchCode, error.span ?? program.span, limits.instructions);
    throw new CompileError(context.diagnostics.all);
  }
}

/** Each ENTRY statement is described as a program of its own, which follows the one that it is in. */
function describePrograms(
  lowered: readonly LoweredProgram[],
  indexOf: (label: Label) => number,
  charset: Charset,
): Module["programs"] {
  const rows = lowered.flatMap((each) => each.entries.map((entry) => ({ ...each, ...entry })));
  return rows.map(({ program, statement, label, cancel, result }) => {
    const { parameters } = statement ?? program;
    return {
      name: statement?.name ?? program.externalName,
      role: statement ? "entry" : program.isFunction ? "function" : "program",
      container: program.container && rows.findIndex((row) => row.program === program.container),
      common: program.common,
      recursive: program.recursive,
      entry: indexOf(label),
      cancel: indexOf(cancel),
      parameters: parameters.map(({ item }) => layoutOf(item, charset)),
      passing: parameters.map(({ item, mode, optional }) => ({
        byValue: mode === "value",
        optional,
        anyLength: item.lengthItem !== undefined,
      })),
      result: program.returning && { offset: result!, layout: layoutOf(program.returning, charset) },
    };
  });
}
