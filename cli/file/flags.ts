import type { Organization } from "../../vm/data/file-description.ts";
import type { SourceFlags } from "../options.ts";

export const ORGANIZATION_NAMES: Readonly<Record<Organization, string>> = {
  sequential: "sequential",
  lineSequential: "line-sequential",
  relative: "relative",
  indexed: "indexed",
};

/** What a data file is dumped to and loaded from. */
export const FORMS = ["flat", "lines", "csv", "jsonl"] as const;
export type Form = (typeof FORMS)[number];

export const DECIMAL_MARKS = ["point", "comma"] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

export interface FileFlags extends SourceFlags {
  readonly copybook?: string;
  readonly program?: string;
  readonly select?: string;
  readonly record?: string;
  readonly codePage?: string;
  readonly organization?: string;
  readonly recordLength?: string;
  readonly key?: string;
  readonly alternateKey?: readonly string[];
  readonly as?: Form;
  readonly separator?: string;
  readonly header?: boolean;
  readonly textEncoding?: string;
  readonly ignoreColumn?: readonly string[];
  readonly decimal?: DecimalMark;
  readonly replace?: boolean;
  readonly append?: boolean;
}

const EXTENSIONS: Readonly<Record<string, Form>> = {
  csv: "csv",
  tsv: "csv",
  jsonl: "jsonl",
  ndjson: "jsonl",
  json: "jsonl",
  txt: "lines",
};

export function formOf(name: string, flags: FileFlags): Form {
  return flags.as ?? EXTENSIONS[/\.([a-z]+)$/.exec(name.toLowerCase())?.[1] ?? ""] ?? "flat";
}
