import type { Module } from "../../vm/bytecode/module.ts";
import { loweringMessages } from "../diagnostics/catalogue/lowering.ts";
import type { Diagnostics } from "../diagnostics/index.ts";
import { allPrograms, layoutOf, type Program } from "../semantics/model/index.ts";
import { type LoweringOptions, ModuleContext } from "./generator.ts";
import { lowerProgram } from "./program.ts";

/** Linear memory ends at 2 GB, and the machine needs some of it. */
const MAX_STORAGE_SIZE = 2_000_000_000;

/** Lowers checked programs, with all that they contain, to one module. */
export function lowerModule(
  outermost: readonly Program[],
  options: LoweringOptions,
  diagnostics: Diagnostics,
): Omit<Module, "options"> {
  const context = new ModuleContext(options, diagnostics);
  const programs = allPrograms(outermost);
  const entryPoints = programs.map((program) => lowerProgram(context, program));
  const { code, names, services, symbols, indexOf } = context.code.finish();
  const { constants, records, externals, size } = context.storage;
  if (size > MAX_STORAGE_SIZE)
    diagnostics.report(loweringMessages.storageTooLarge, programs[0]!.span, MAX_STORAGE_SIZE);
  return {
    programs: programs.map((program, index) => ({
      name: program.externalName,
      container: program.container && programs.indexOf(program.container),
      common: program.common,
      recursive: program.recursive,
      entry: indexOf(entryPoints[index]!.entry),
      cancel: indexOf(entryPoints[index]!.cancel),
      parameters: program.parameters.map(({ item }) => layoutOf(item, options.charset)),
    })),
    code,
    constants,
    records,
    externals,
    services,
    names,
    symbols,
  };
}
