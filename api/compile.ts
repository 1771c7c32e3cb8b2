import { type CompileOptions as CompilerOptions, checkSources, compileSources } from "../compiler/compile.ts";
import type { Diagnostic } from "../compiler/diagnostics/index.ts";
import { type DialectName, dialects } from "../compiler/dialects.ts";
import type { CopybookFinder, SourceFile, SourceFormat } from "../compiler/source/options.ts";
import { writeModule } from "../vm/bytecode/writing.ts";
import { CHARSET_NAMES, findCharset } from "../vm/data/code-pages.ts";
import { withBuiltInCopybooks } from "./copybooks.ts";
import { copybookFileNames } from "./file-names.ts";
import { checkChoice, checkNames } from "./options.ts";

export type { CopybookFinder, SourceFile };

/** One source text, or several that are compiled into one `.cbo`. */
export type Source = SourceFile["content"] | SourceFile | readonly (SourceFile["content"] | SourceFile)[];

export interface SourceOptions {
  /** By name or by file name: "SALE", "SALE.cpy", or "LIB/SALE.cpy" for COPY SALE OF LIB. */
  readonly copybooks?: Readonly<Record<string, SourceFile["content"]>> | CopybookFinder;
  readonly dialect?: DialectName;
  /** Options of other compilers, as on a CBL card or in $SET, such as "TRUNC(STD)". */
  readonly vendorOptions?: readonly string[];
  /** The character set of storage: "ascii", which is the default, "ebcdic", or a code page such as "cp273". */
  readonly charset?: string;
  /** The reference format. By default it is found from the text. */
  readonly format?: SourceFormat;
  /** The encoding of sources that are given as bytes, and of the text in storage. */
  readonly encoding?: string;
  /** Compilation variables for >>IF and its like, such as `{ REGION: "EU", LEVEL: 2 }`. */
  readonly defines?: Readonly<Record<string, string | number>>;
}

export interface CompileOptions extends SourceOptions {
  /** False leaves subscripts and reference modification unchecked. */
  readonly boundsChecks?: boolean;
  /** True makes it a run-time error to use the value of an item that holds invalid digits. */
  readonly numericChecks?: boolean;
  /** False leaves out the lines and names that run-time errors show. */
  readonly symbols?: boolean;
}

export interface CompileResult {
  /** The bytes of a `.cbo`. */
  readonly bytecode: Uint8Array;
  readonly warnings: readonly Diagnostic[];
}

/** Throws a `CompileError`, which has all the diagnostics, if the source has errors. */
export function compile(source: Source, options: CompileOptions = {}): CompileResult {
  const { module, warnings } = compileSources(sourceFilesOf(source), compilerOptionsOf(options));
  return { bytecode: writeModule(module), warnings };
}

/** The errors and warnings of a source, which is not compiled. */
export function check(source: Source, options: CompileOptions = {}): readonly Diagnostic[] {
  return checkSources(sourceFilesOf(source), compilerOptionsOf(options));
}

const isContent = (value: unknown): value is SourceFile["content"] =>
  typeof value === "string" || value instanceof Uint8Array;

export function sourceFilesOf(source: Source, stem = "source"): SourceFile[] {
  const sources: readonly unknown[] = Array.isArray(source) ? source : [source];
  if (sources.length === 0) throw new TypeError("there is no source to compile");
  return sources.map((one, index) => {
    if (isContent(one))
      return { name: sources.length > 1 ? `${stem}${index + 1}.cbl` : `${stem}.cbl`, content: one };
    const { name, content } = (one ?? {}) as Partial<SourceFile>;
    if (typeof name === "string" && isContent(content)) return { name, content };
    throw new TypeError("a source is a string, a Uint8Array, or an object with a name and a content");
  });
}

export function compilerOptionsOf(options: CompileOptions): CompilerOptions {
  checkNames("option", options, {
    copybooks: true,
    dialect: true,
    vendorOptions: true,
    charset: true,
    format: true,
    encoding: true,
    defines: true,
    boundsChecks: true,
    numericChecks: true,
    symbols: true,
  });
  const { copybooks = {}, ...rest } = options;
  checkChoice("dialect", rest.dialect, Object.keys(dialects));
  if (!findCharset(String(rest.charset))) checkChoice("charset", rest.charset, CHARSET_NAMES);
  checkDefines(rest.defines);
  checkChoice("format", rest.format, ["fixed", "variable", "free"]);
  const findOwn = typeof copybooks === "function" ? copybooks : finderAmong(copybooks);
  return { ...rest, findCopybook: withBuiltInCopybooks(findOwn) };
}

function checkDefines(defines: SourceOptions["defines"] = {}): void {
  if (typeof defines !== "object" || defines === null) throw new TypeError("defines must be an object");
  for (const [name, value] of Object.entries(defines)) {
    if (typeof value === "string" || (typeof value === "number" && /^[-.\d]+$/.test(String(value)))) continue;
    throw new TypeError(`defines.${name} must be a string, or a number that has no exponent`);
  }
}

function finderAmong(copybooks: Readonly<Record<string, SourceFile["content"]>>): CopybookFinder {
  const names = new Map(Object.keys(copybooks).map((name) => [name.toUpperCase(), name]));
  return (name, library) => {
    for (const candidate of copybookFileNames(name, library).flat()) {
      const found = Object.hasOwn(copybooks, candidate) ? candidate : names.get(candidate.toUpperCase());
      if (found !== undefined) return { name: found, content: copybooks[found]! };
    }
    return { searched: ["the copybooks option"] };
  };
}
