import { ASCII, type Charset } from "../vm/data/charset.ts";
import { findCharset } from "../vm/data/code-pages.ts";
import { type Dialect, type DialectName, defaultDialect, dialects } from "./dialects.ts";

export interface SettingNames {
  readonly dialect?: DialectName | undefined;
  /** The character set of storage: "ascii", "ebcdic", or an EBCDIC code page such as "cp273". */
  readonly charset?: string | undefined;
}

/** What decides the meaning of a source and the bytes of its items. */
export interface Settings {
  readonly dialect: Dialect;
  readonly charset: Charset;
}

/** EBCDIC records come from a mainframe, so unless a dialect is named their binary items have IBM's sizes. */
export function settingsOf(names: SettingNames): Settings {
  const charset = names.charset === undefined ? ASCII : findCharset(names.charset)!;
  if (names.dialect) return { dialect: dialects[names.dialect], charset };
  const { binarySizes } = charset.family === "ebcdic" ? dialects.ibm : defaultDialect;
  return { dialect: { ...defaultDialect, binarySizes }, charset };
}
