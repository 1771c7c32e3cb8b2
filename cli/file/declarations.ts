// What a copybook or a program says of a data file. This loads the compiler, so it is imported lazily.

import { codecOfCopybook } from "../../api/codec.ts";
import { compilerOptionsOf } from "../../api/compile.ts";
import { Diagnostics } from "../../compiler/diagnostics/index.ts";
import { describeFile } from "../../compiler/lower/files/description.ts";
import { analyse } from "../../compiler/semantics/analyse.ts";
import { allPrograms, layoutOf } from "../../compiler/semantics/model/index.ts";
import { settingsOf } from "../../compiler/settings.ts";
import { parse } from "../../compiler/syntax/parse.ts";
import { EBCDIC_CODE_PAGES, findCodePage } from "../../vm/data/code-pages.ts";
import { optionsOf } from "../compiling.ts";
import { readInput } from "../inputs.ts";
import { UsageError } from "../output.ts";
import type { Declared } from "./describe.ts";
import type { FileFlags } from "./flags.ts";

export function readCopybook(name: string, flags: FileFlags): Declared {
  const { record, codePage } = flags;
  try {
    const { layout, style } = codecOfCopybook(readInput(name), {
      ...sourceOptionsOf(flags),
      record,
      charset: codePage,
    });
    return { record: { layout, style } };
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new UsageError(
      cause.message.replace("the record option", "--record").replace("charset", "--code-page"),
    );
  }
}

export function readProgram(name: string, flags: FileFlags): Declared {
  const diagnostics = new Diagnostics();
  if (flags.codePage !== undefined && !findCodePage(flags.codePage))
    throw new UsageError(`--code-page must be one of ${EBCDIC_CODE_PAGES.join(", ")}`);
  const { dialect, charset } = settingsOf({ dialect: flags.dialect, charset: flags.codePage });
  const options = { ...compilerOptionsOf(optionsOf(flags)), dialect, charset };
  const { programs: trees, encoding } = parse(readInput(name), options, diagnostics);
  const programs = analyse(trees, { ...options, encoding }, diagnostics);
  diagnostics.throwIfErrors();
  const files = allPrograms(programs).flatMap((program) => program.files.filter(({ sort }) => !sort));
  const file = choose(files, flags.select, "--select", `file of ${name}`);
  const description = describeFile(file, charset);
  if (description.organization === "lineSequential" && (description.codeSet || charset.family === "ebcdic"))
    throw new UsageError(
      `${file.name} is a line file that is converted as it is used; describe it with --copybook`,
    );
  // Whole records can be copied with no word of their items, so several are a fault only if items are needed.
  if (file.records.length > 1 && flags.record === undefined) return { description };
  const record = choose(file.records, flags.record, "--record", `record of ${file.name}`);
  return { description, record: { layout: layoutOf(record, charset), style: { charset, encoding } } };
}

function sourceOptionsOf(flags: FileFlags) {
  const { copybooks, dialect, format, encoding } = optionsOf(flags);
  return { copybooks, dialect, format, encoding };
}

function choose<T extends { readonly name?: string }>(
  candidates: readonly T[],
  wanted: string | undefined,
  option: string,
  what: string,
): T {
  const matches = candidates.filter(({ name }) => wanted === undefined || name === wanted.toUpperCase());
  if (matches.length === 1 || (wanted !== undefined && matches.length > 1)) return matches[0]!;
  if (candidates.length === 0) throw new UsageError(`there is no ${what}`);
  throw new UsageError(`${option} must name a ${what}: ${candidates.map(({ name }) => name).join(", ")}`);
}
