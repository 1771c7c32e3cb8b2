import { findEncoding } from "../../vm/data/encoding.ts";
import type { Diagnostics } from "../diagnostics/index.ts";
import type { SourceFile } from "./options.ts";

export interface DecodedFile {
  readonly lines: readonly string[];
  /** The encoding in which the author counted the bytes of literals. Missing when the text is all ASCII. */
  readonly encoding: string | undefined;
}

export function decode(file: SourceFile, encoding = "utf-8", _diagnostics: Diagnostics): DecodedFile {
  const text = typeof file.content === "string" ? file.content : findEncoding(encoding).decode(file.content);
  return { lines: text.replace(/^\ufeff/, "").split(/\r\n?|\n/), encoding };
}
