import { ASCII, type Charset } from "../vm/data/charset.ts";
import { findCharset } from "../vm/data/code-pages.ts";
import { type Dialect, type DialectName, defaultDialect, dialects } from "./dialects.ts";
import { withVendorOptions } from "./vendor-options.ts";

export interface SettingNames {
  readonly dialect?: DialectName | undefined;
  /** The character set of storage: "ascii", "ebcdic", or an EBCDIC code page such as "cp273". */
  readonly charset?: string | undefined;
  readonly vendorOptions?: readonly string[] | undefined;
}

/** What decides the meaning of a source and the bytes of its items. */
export interface Settings {
  readonly dialect: Dialect;
  readonly charset: Charset;
}

/** EBCDIC records come from a mainframe, so unless a dialect is named their binary items have IBM's sizes. */
export function settingsOf(names: SettingNames): Settings {
  const charset = names.charset === undefined ? ASCII : findCharset(names.charset)!;
  const { binarySizes } = charset.family === "ebcdic" ? dialects.ibm : defaultDialect;
  const dialect = names.dialect ? dialects[names.dialect] : { ...defaultDialect, binarySizes };
  return { dialect: withVendorOptions(dialect, names.vendorOptions ?? []), charset };
}
