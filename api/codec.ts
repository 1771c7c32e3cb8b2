import { defaultDialect, dialects } from "../compiler/dialects.ts";
import { describeCopybook } from "../compiler/generate/copybook.ts";
import { ASCII } from "../vm/data/charset.ts";
import { findCharset } from "../vm/data/code-pages.ts";
import { type DecodeOptions, RecordCodec as LayoutCodec } from "../vm/data/codec/index.ts";
import type { Layout } from "../vm/data/layout.ts";
import { compilerOptionsOf, type SourceFile, type SourceOptions, sourceFilesOf } from "./compile.ts";
import { checkChoice } from "./options.ts";
import type { RecordCodec, Untyped } from "./types.ts";

export interface CodecOptions extends SourceOptions, DecodeOptions {
  /** Which record, if the copybook has several. */
  readonly record?: string;
}

/**
 * The codec of the record that a copybook describes. Throws a `CompileError` if the copybook has errors.
 * EBCDIC data is taken to be a mainframe's: floating point is hexadecimal, and the dialect "ibm" by default.
 */
export function createCodec<Shape = Untyped>(
  copybook: SourceFile | SourceFile["content"],
  options: CodecOptions = {},
): RecordCodec<Shape> {
  return codecOfCopybook<Shape>(copybook, options);
}

/** As `createCodec`, with the layout in view. */
export function codecOfCopybook<Shape>(copybook: SourceFile | SourceFile["content"], options: CodecOptions) {
  const { record, invalidData, ...sourceOptions } = options;
  checkChoice("invalidData", invalidData, ["throw", "null"]);
  const compilerOptions = compilerOptionsOf(sourceOptions);
  const charset = findCharset(options.charset ?? ASCII.name)!;
  const isMainframe = charset.family === "ebcdic";
  const dialect = dialects[options.dialect ?? (isMainframe ? "ibm" : defaultDialect.name)];

  const [source] = sourceFilesOf(copybook, "record");
  const { records, encoding } = describeCopybook(source!, { ...compilerOptions, dialect, charset });
  const layout = chooseRecord(records, record);
  const style = { charset, encoding, hexadecimalFloats: isMainframe };
  return new LayoutCodec<Shape>(layout, style, { invalidData });
}

function chooseRecord(records: readonly Layout[], name: string | undefined): Layout {
  const matches = records.filter((record) => name === undefined || record.name === name.toUpperCase());
  if (matches.length === 1) return matches[0]!;
  if (records.length === 0) throw new RangeError("the copybook describes no record");
  const names = records.map((record) => record.name || "FILLER").join(", ");
  throw new RangeError(`the record option must name one of the copybook's records: ${names}`);
}
