import type { Charset } from "../../vm/data/charset.ts";
import type { Layout } from "../../vm/data/layout.ts";
import { CompileError, Diagnostics, type Span } from "../diagnostics/index.ts";
import type { Dialect } from "../dialects.ts";
import { analyse } from "../semantics/analyse.ts";
import { layoutOf } from "../semantics/model/index.ts";
import { Abandoned } from "../source/abandon.ts";
import type { CopybookFinder, SourceFile, SourceOptions } from "../source/options.ts";
import { preprocess } from "../source/preprocess.ts";
import { parse } from "../syntax/parse.ts";

export interface CopybookOptions extends SourceOptions {
  readonly dialect: Dialect;
  readonly charset: Charset;
}

export interface CopybookRecords {
  readonly records: readonly Layout[];
  /** The encoding of the text in them. */
  readonly encoding: string;
}

const HOLDER = "(copybook)";
const ADDED_RECORD = "CBO-ADDED-RECORD";
const CONSTANT_LEVEL = 78;

/** The level number of a source's first item, or undefined if it does not start with data, as a program does not. */
export function firstLevel(source: SourceFile, options: SourceOptions): number | undefined {
  try {
    const { words } = preprocess(source, options, new Diagnostics());
    const starts = words.filter((_, index) => index === 0 || words[index - 1]!.kind === "period");
    const first = starts.find(({ text }) => text !== `${CONSTANT_LEVEL}`)?.text ?? "";
    return /^\d\d?$/.test(first) ? Number(first) : undefined;
  } catch (error) {
    if (error instanceof Abandoned) return undefined;
    throw error;
  }
}

/** The records that a copybook describes. Items that come with no level 01 get one named after the file. */
export function describeCopybook(copybook: SourceFile, options: CopybookOptions): CopybookRecords {
  const level = firstLevel(copybook, options) ?? 1;
  const lines = [
    "IDENTIFICATION DIVISION. PROGRAM-ID. CBO-HOLDER.",
    "DATA DIVISION. WORKING-STORAGE SECTION.",
    level > 1 && level < 50 ? `01 ${ADDED_RECORD}.` : "",
    `COPY "${HOLDER}".`,
  ];
  // Code that starts in column 8 suits every reference format.
  const holder = { name: HOLDER, content: lines.map((line) => `       ${line}\n`).join("") };
  const findCopybook: CopybookFinder = (name, library, fromFile) =>
    fromFile === HOLDER ? copybook : options.findCopybook?.(name, library, fromFile);

  const diagnostics = new Diagnostics();
  const { programs, encoding } = parse(holder, { ...options, findCopybook }, diagnostics);
  throwIfErrors(diagnostics);
  const [program] = analyse(programs, { ...options, encoding }, diagnostics);
  throwIfErrors(diagnostics);

  const fileName = copybook.name.replace(/^.*[/\\]|\.\w+$/g, "").toUpperCase();
  const records = program!.records.workingStorage.map((record) => layoutOf(record, options.charset));
  return {
    records: records.map((record) => (record.name === ADDED_RECORD ? { ...record, name: fileName } : record)),
    encoding,
  };
}

/** The reader never wrote the program that holds the copybook, so errors do not mention it. */
function throwIfErrors(diagnostics: Diagnostics): void {
  if (!diagnostics.hasErrors) return;
  throw new CompileError(diagnostics.all.map((found) => ({ ...found, span: withoutHolder(found.span) })));
}

function withoutHolder({ copiedFrom, ...span }: Span): Span {
  return copiedFrom && copiedFrom.file !== HOLDER ? { ...span, copiedFrom: withoutHolder(copiedFrom) } : span;
}
