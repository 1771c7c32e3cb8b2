import { defaultDialect, dialects } from "../compiler/dialects.ts";
import { describeCopybook } from "../compiler/generate/copybook.ts";
import { ASCII, type Charset } from "../vm/data/charset.ts";
import { EBCDIC_CODE_PAGES, findCodePage } from "../vm/data/code-pages.ts";
import { type DecodeOptions, RecordCodec } from "../vm/data/codec/index.ts";
import type { Layout } from "../vm/data/layout.ts";
import { compilerOptionsOf, type SourceFile, type SourceOptions, sourceFilesOf } from "./compile.ts";
import { checkChoice } from "./options.ts";
import type { Input, Untyped } from "./types.ts";

export interface CodecOptions extends Omit<SourceOptions, "charset">, DecodeOptions {
  /** Which record, if the copybook has several. */
  readonly record?: string;
  /** The EBCDIC code page of data from a mainframe, such as "cp037". The dialect is then "ibm" by default. */
  readonly codePage?: string;
}

/** The codec of the record that a copybook describes. Throws a `CompileError` if the copybook has errors. */
export function createCodec<Shape = Untyped>(
  copybook: SourceFile | SourceFile["content"],
  options: CodecOptions = {},
): RecordCodec<Shape, Input<Shape>> {
  const { record, codePage, invalidData, ...sourceOptions } = options;
  checkChoice("invalidData", invalidData, ["throw", "null"]);
  const compilerOptions = compilerOptionsOf(sourceOptions);
  const charset = codePage === undefined ? ASCII : codePageNamed(codePage);
  const isMainframe = charset.family === "ebcdic";
  const dialect = dialects[options.dialect ?? (isMainframe ? "ibm" : defaultDialect.name)];

  const [source] = sourceFilesOf(copybook, "record");
  const { records, encoding } = describeCopybook(source!, { ...compilerOptions, dialect, charset });
  const layout = chooseRecord(records, record);
  const style = { charset, encoding, hexadecimalFloats: isMainframe };
  return new RecordCodec(layout, style, { invalidData });
}

function codePageNamed(name: string): Charset {
  const charset = findCodePage(name);
  if (charset) return charset;
  throw new RangeError(`codePage must be one of ${EBCDIC_CODE_PAGES.join(", ")}, not "${name}"`);
}

function chooseRecord(records: readonly Layout[], name: string | undefined): Layout {
  const matches = records.filter((record) => name === undefined || record.name === name.toUpperCase());
  if (matches.length === 1) return matches[0]!;
  if (records.length === 0) throw new RangeError("the copybook describes no record");
  const names = records.map((record) => record.name || "FILLER").join(", ");
  throw new RangeError(`the record option must name one of the copybook's records: ${names}`);
}
