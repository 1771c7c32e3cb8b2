// The options that several commands share.

import { type Command, InvalidArgumentError, Option } from "commander";
import { type DialectName, dialects } from "../compiler/dialects.ts";
import type { SourceFormat } from "../compiler/source/options.ts";
import { CHARSET_NAMES, findCharset } from "../vm/data/code-pages.ts";

type Defines = Readonly<Record<string, string | number>>;

export interface SourceFlags {
  readonly include?: readonly string[];
  readonly dialect?: DialectName;
  readonly set?: readonly string[];
  readonly format?: SourceFormat;
  readonly encoding?: string;
  readonly define?: Defines;
}

export interface CompileFlags extends SourceFlags {
  readonly charset?: string;
  readonly boundsChecks?: boolean;
  readonly numericChecks?: boolean;
  readonly symbols?: boolean;
  readonly warnings?: boolean;
}

export interface SearchFlags {
  readonly library?: readonly string[];
  readonly file?: Readonly<Record<string, string>>;
}

/** The parser of an option that may be repeated. */
export const collect = (value: string, values: readonly string[] = []): string[] => [...values, value];

export function charsetOption(): Option {
  const description =
    "the character set of storage: ascii, ascii-overpunch, ebcdic, or a code page such as cp273";
  return new Option("--charset <name>", description).argParser((label) => {
    if (findCharset(label)) return label;
    throw new InvalidArgumentError(`Allowed choices are ${CHARSET_NAMES.join(", ")}.`);
  });
}

/** NAME alone is 1. A value is a number if it is written as one, and in quotes it is always text. */
function collectDefine(text: string, defines: Defines = {}): Defines {
  const [, name, value = "1"] = /^([\p{L}\d][\p{L}\d_-]*)(?:=(.*))?$/u.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("It must be NAME or NAME=VALUE.");
  if (!/^[+-]?\d*\.?\d+$/.test(value)) return { ...defines, [name]: value.replace(/^(["'])(.*)\1$/, "$2") };
  if (!/^.?\d{0,15}(\.\d{1,6})?$/.test(value) || value.replace(/\D/g, "").length > 15) {
    throw new InvalidArgumentError("A number can have 15 digits at most, 6 of them after the point.");
  }
  return { ...defines, [name]: Number(value) };
}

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
    .option(
      "--set <option>",
      "an option of IBM's, Micro Focus's or Hitachi's compiler, such as ODOSLIDE",
      collect,
    )
    .option("-D, --define <name[=value]>", "define a compilation variable; may be repeated", collectDefine)
    .option("--encoding <name>", "the encoding of the sources, such as shift_jis");
}

export function addCompileOptions(command: Command): Command {
  return addSourceOptions(command)
    .addOption(charsetOption())
    .option("--no-bounds-checks", "do not check subscripts and reference modification")
    .option("--numeric-checks", "stop when the value of an item with invalid digits is used")
    .option("-w, --no-warnings", "do not print the compiler's warnings");
}

export function addAssignment(text: string, assignments: SearchFlags["file"]): SearchFlags["file"] {
  const [, name, file] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (name === undefined || file === undefined) throw new InvalidArgumentError("Write it as NAME=PATH.");
  return { ...assignments, [name]: file };
}

export function addSearchOptions(command: Command): Command {
  return command
    .option("-L, --library <folder>", "search a folder for called programs; may be repeated", collect)
    .option("--file <name=path>", "say which file an ASSIGN name stands for; may be repeated", addAssignment);
}

/** The files, and the program's own command line. */
export function splitOperands(command: Command, operands: readonly string[]) {
  // Commander drops the "--" and gives all that follows it as further operands.
  const separator = process.argv.indexOf("--");
  const args = separator < 0 ? [] : process.argv.slice(separator + 1);
  const files = operands.slice(0, Math.max(0, operands.length - args.length));
  if (files.length === 0) command.error("error: missing required argument 'files'");
  return { files, args };
}
