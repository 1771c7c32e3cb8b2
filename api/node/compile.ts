import fs from "node:fs";
import { isBytecode } from "../../vm/bytecode/file.ts";
import { type CompileOptions, type CompileResult, compile } from "../compile.ts";
import { copybooksIn, findProgramFile } from "./search.ts";

export interface CompileFileOptions extends Omit<CompileOptions, "copybooks"> {
  /** An array names folders to search. By default copybooks are sought beside the file that copies them. */
  readonly copybooks?: CompileOptions["copybooks"] | readonly string[];
}

/** Compiles one file, or several into one `.cbo`. */
export function compileFile(
  files: string | readonly string[],
  options: CompileFileOptions = {},
): CompileResult {
  const sources = [files].flat().map((name) => ({ name, content: fs.readFileSync(name) }));
  const { copybooks = [] } = options;
  return compile(sources, {
    ...options,
    copybooks: isList(copybooks) ? copybooksIn(...copybooks) : copybooks,
  });
}

/** For the `findProgram` option: finds NAME.cbo in the folders, or else compiles NAME.cbl. */
export function programsIn(folders: string | readonly string[], options: CompileFileOptions = {}) {
  return (name: string): Uint8Array | undefined => {
    const file = findProgramFile([folders].flat(), name);
    if (file === undefined) return undefined;
    const content = fs.readFileSync(file);
    return isBytecode(content) || file.endsWith(".cbo") ? content : compileFile(file, options).bytecode;
  };
}

const isList = (value: unknown): value is readonly string[] => Array.isArray(value);
