import { FileStatus } from "../../vm/data/file-status.ts";
import { FileError } from "./file-error.ts";
import { HEADER_FORMATS, type HeaderFormat } from "./sequential/headers.ts";

export interface Environment {
  get(name: string): string | undefined;
}

/** What the environment says of file formats, by the variables that GnuCOBOL reads. */
export interface FileSettings {
  /** COB_VARSEQ_FORMAT. Without it, a file's format is told from its content. */
  readonly headerFormat?: HeaderFormat | undefined;
  /** COB_LS_FIXED: lines keep their trailing spaces. */
  readonly fixedLines?: boolean;
  /** COB_LS_NULLS: in a line, a zero byte comes before each control character. */
  readonly escapedLines?: boolean;
  /** COB_SYNC: each statement that writes waits for the medium. */
  readonly sync?: boolean;
}

export function readSettings(environment: Environment): FileSettings {
  const isOn = (name: string): boolean => /^(1|y|yes|t|true|on)$/i.test(environment.get(name) ?? "");
  return {
    headerFormat: headerFormat(environment.get("COB_VARSEQ_FORMAT")),
    fixedLines: isOn("COB_LS_FIXED"),
    escapedLines: isOn("COB_LS_NULLS"),
    sync: isOn("COB_SYNC"),
  };
}

function headerFormat(name: string | undefined): HeaderFormat | undefined {
  if (!name) return undefined;
  const known = Object.entries(HEADER_FORMATS).find(([key]) => key === name.toLowerCase());
  if (known) return known[1];
  const names = Object.keys(HEADER_FORMATS).join(", ");
  throw new FileError(
    FileStatus.permanentError,
    `COB_VARSEQ_FORMAT is "${name}", but must be one of ${names}`,
  );
}
