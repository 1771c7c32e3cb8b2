// The compiler from end to end: source text, syntax tree, checked model, bytecode.

import packageJson from "../package.json" with { type: "json" };
import type { Module } from "../vm/bytecode/module.ts";
import { callMessages } from "./diagnostics/catalogue/calls.ts";
import { syntaxMessages } from "./diagnostics/catalogue/syntax.ts";
import { type Diagnostic, Diagnostics } from "./diagnostics/index.ts";
import { lowerModule } from "./lower/module.ts";
import { analyse } from "./semantics/analyse.ts";
import { type SettingNames, settingsOf } from "./settings.ts";
import { parse } from "./syntax/parse.ts";

type Source = Parameters<typeof parse>[0];
type ParseOptions = Parameters<typeof parse>[1];

export interface CompileOptions
  extends SettingNames,
    Pick<ParseOptions, "format" | "encoding" | "findCopybook" | "defines"> {
  readonly boundsChecks?: boolean;
  readonly numericChecks?: boolean;
  readonly symbols?: boolean;
  /** For WHEN-COMPILED, in milliseconds since 1970. */
  readonly compiledAt?: number;
}

export interface Compilation {
  readonly module: Module;
  readonly warnings: readonly Diagnostic[];
}

function check(sources: readonly Source[], options: CompileOptions, diagnostics: Diagnostics) {
  const settings = settingsOf(options);
  let literalEncoding: string | undefined;
  const groups = sources.map((source) => {
    const group = parse(source, { ...options, ...settings, literalEncoding }, diagnostics);
    if (group.isEncodingSettled) literalEncoding ??= group.encoding;
    return group;
  });
  const trees = groups.flatMap((group) => group.programs);
  const encoding = literalEncoding ?? groups[0]!.encoding;
  return {
    ...settings,
    trees,
    programs: analyse(trees, { ...settings, encoding, compiledAt: options.compiledAt }, diagnostics),
    encoding,
  };
}

/** The errors and warnings of sources, which are not lowered. */
export function checkSources(
  sources: readonly Source[],
  options: CompileOptions = {},
): readonly Diagnostic[] {
  const diagnostics = new Diagnostics();
  check(sources, options, diagnostics);
  return diagnostics.all;
}

/** Compiles sources into one module. Throws a `CompileError` if they have errors. */
export function compileSources(sources: readonly Source[], options: CompileOptions = {}): Compilation {
  const { boundsChecks = true, numericChecks = false, symbols = true, compiledAt = Date.now() } = options;
  const diagnostics = new Diagnostics();
  const { trees, programs, dialect, charset, encoding } = check(
    sources,
    { ...options, compiledAt },
    diagnostics,
  );
  for (const { embedded: [block] = [] } of trees) {
    if (block) diagnostics.report(syntaxMessages.embeddedBlock, block.span, block.language);
  }
  if (programs.length === 0 && trees[0]) diagnostics.report(callMessages.onlyPrototypes, trees[0].span);
  diagnostics.throwIfErrors();
  const lowering = { dialect, charset, encoding, boundsChecks, numericChecks, compiledAt };
  const lowered = lowerModule(programs, lowering, diagnostics);
  diagnostics.throwIfErrors();

  const module: Module = {
    ...lowered,
    symbols: symbols ? lowered.symbols : undefined,
    options: {
      compilerVersion: packageJson.version,
      dialect: dialect.name,
      charset: charset.name,
      encoding,
      binaryLittleEndian: dialect.binaryByteOrder === "little",
      pointerSize: dialect.pointerSize,
      boundsChecks,
    },
  };
  return { module, warnings: diagnostics.warnings };
}
