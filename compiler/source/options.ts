import type { Charset } from "../../vm/data/charset.ts";
import type { Dialect } from "../dialects.ts";

export interface SourceFile {
  readonly name: string;
  /** Bytes are decoded by what they look like, unless an encoding is given. */
  readonly content: string | Uint8Array;
}

/** In fixed format, code ends at column 72. Variable format is the same with no right margin. */
export type SourceFormat = "fixed" | "variable" | "free";

/** Finds the copybook that the file `fromFile` asks for. When there is none, it may say where it looked. */
export type CopybookFinder = (
  name: string,
  library: string | undefined,
  fromFile: string,
) => SourceFile | { readonly searched: readonly string[] } | undefined;

export interface SourceOptions {
  /** The character set of storage, in which literals are given. ASCII by default. */
  readonly charset?: Charset | undefined;
  /** Detected for each file when it is not given. A directive in the file overrides both. */
  readonly format?: SourceFormat | undefined;
  /** A WHATWG label such as "shift_jis", or an EBCDIC code page. Detected for each file when it is not given. */
  readonly encoding?: string | undefined;
  /** Compilation variables, as if a >>DEFINE directive for each came first. */
  readonly defines?: Readonly<Record<string, string | number>> | undefined;
  readonly dialect?: Dialect;
  /** The encoding in which an earlier file of the compilation keeps its literals. */
  readonly literalEncoding?: string | undefined;
  readonly findCopybook?: CopybookFinder | undefined;
}
