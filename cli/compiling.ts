// The commands' way to the compiler. It is imported lazily, so that running a `.cbo` does not load it.

import { type CompileOptions, compilerOptionsOf } from "../api/compile.ts";
import { copybookFinder } from "../api/node/search.ts";
import { checkSources, compileSources } from "../compiler/compile.ts";
import { CompileError, type Diagnostic, formatDiagnostics } from "../compiler/diagnostics/index.ts";
import type { Module } from "../vm/bytecode/module.ts";
import { foldersIn, type InputFile } from "./inputs.ts";
import type { CompileFlags } from "./options.ts";
import { printError } from "./output.ts";

export function compileInputs(sources: readonly InputFile[], flags: CompileFlags): Module {
  const showsWarnings = flags.warnings !== false;
  try {
    const { module, warnings } = compileSources(sources, compilerOptionsOf(optionsOf(flags)));
    if (showsWarnings) printDiagnostics(warnings);
    return module;
  } catch (error) {
    // A warning, such as that of code past column 72, is often the cause of the errors.
    if (error instanceof CompileError && showsWarnings) error.message = formatDiagnostics(error.diagnostics);
    throw error;
  }
}

export function checkInputs(sources: readonly InputFile[], flags: CompileFlags): readonly Diagnostic[] {
  return checkSources(sources, compilerOptionsOf(optionsOf(flags)));
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length > 0) printError(`${formatDiagnostics(diagnostics)}\n`);
}

export function optionsOf(flags: CompileFlags): CompileOptions {
  const { include = [], dialect, charset, format, encoding, boundsChecks, numericChecks, symbols } = flags;
  const copybooks = copybookFinder([...include, ...foldersIn("COBCPY")], ["."]);
  return {
    copybooks,
    defines: flags.define,
    vendorOptions: flags.set,
    dialect,
    charset,
    format,
    encoding,
    boundsChecks,
    numericChecks,
    symbols,
  };
}
