// The options that several commands share.

import { type Command, Option } from "commander";
import { type DialectName, dialects } from "../compiler/dialects.ts";
import type { SourceFormat } from "../compiler/source/options.ts";

export interface SourceFlags {
  readonly include?: readonly string[];
  readonly dialect?: DialectName;
  readonly format?: SourceFormat;
  readonly encoding?: string;
}

export interface CompileFlags extends SourceFlags {
  readonly boundsChecks?: boolean;
  readonly symbols?: boolean;
  readonly warnings?: boolean;
}

/** The parser of an option that may be repeated. */
export const collect = (value: string, values: readonly string[] = []): string[] => [...values, value];

export function addSourceOptions(command: Command): Command {
  return command
    .option(
      "-I, --include <folder>",
      "search a folder for copybooks, before COBCPY; may be repeated",
      collect,
    )
    .addOption(
      new Option("--dialect <name>", "whose COBOL it is; gnu by default").choices(Object.keys(dialects)),
    )
    .addOption(
      new Option("--format <name>", "the reference format, if not to be detected").choices([
        "fixed",
        "variable",
        "free",
      ]),
    )
    .option("--encoding <name>", "the encoding of the sources, such as shift_jis");
}

export function addCompileOptions(command: Command): Command {
  return addSourceOptions(command)
    .option("--no-bounds-checks", "do not check subscripts and reference modification")
    .option("-w, --no-warnings", "do not print the compiler's warnings");
}

/** The folders in an environment variable such as COBCPY. */
export function foldersIn(variable: string): string[] {
  const separator = process.platform === "win32" ? ";" : ":";
  return process.env[variable]?.split(separator).filter((folder) => folder !== "") ?? [];
}
