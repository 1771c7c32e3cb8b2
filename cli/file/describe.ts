// Works out what a data file is, from the options, a copybook or a program, and the file itself.

import fs from "node:fs";
import { isIndexedFile, readIndexedLayout } from "../../stdlib/files/indexed/node/index.ts";
import type { StorageStyle } from "../../vm/data/codec/index.ts";
import type {
  FileDescription,
  KeyDescription,
  KeyPart,
  Organization,
} from "../../vm/data/file-description.ts";
import type { Layout } from "../../vm/data/layout.ts";
import { UsageError } from "../output.ts";
import { about, FILES } from "./data-file.ts";
import { type FileFlags, type Form, ORGANIZATION_NAMES } from "./flags.ts";

const LONGEST_RECORD = 64 * 1024 * 1024;

/** A record's items, and how they are stored. */
export interface RecordLayout {
  readonly layout: Layout;
  readonly style: StorageStyle;
}

/** What COBOL source says of a file. Only a program gives the description. */
export interface Declared {
  readonly record?: RecordLayout;
  readonly description?: FileDescription;
}

export interface Described {
  readonly description: FileDescription;
  readonly record: RecordLayout | undefined;
}

type Lengths = Pick<FileDescription, "minimumLength" | "maximumLength">;

export const isVariable = (lengths: Lengths): boolean => lengths.minimumLength !== lengths.maximumLength;

export function describeLengths(lengths: Lengths): string {
  const { minimumLength, maximumLength } = lengths;
  return `${isVariable(lengths) ? `${minimumLength} to ` : ""}${maximumLength} bytes`;
}

export async function describeFile(name: string, flags: FileFlags): Promise<Described> {
  const declared = await readDeclarations(flags);
  const record = declared?.record;
  if (declared?.description) return { description: plain(declared.description), record };

  const stored = await storedDescription(name);
  const keys = keysOf(flags, record?.layout) ?? stored?.keys;
  const organization = organizationOf(flags) ?? (keys ? "indexed" : "sequential");
  const keepsLayout = stored && organization === "indexed" && flags.key === undefined;
  const lengths = parseLengths(flags) ?? (keepsLayout ? stored : record && lengthsOf(record.layout));
  if (!lengths) {
    throw new UsageError(
      `give the length of the records of ${name}, by --copybook, --program or --record-length`,
    );
  }
  const description = {
    ...(keepsLayout ? stored : {}),
    ...lengths,
    name,
    organization,
    access: "sequential",
  } as const;
  if (organization !== "indexed") {
    if (flags.key !== undefined) throw new UsageError("only an indexed file has keys");
    return { description, record };
  }
  if (!keys) throw new UsageError(`${name} is not yet an indexed file of cbo's; to load one, give its --key`);
  if (keys.some(({ parts }) => parts.some(({ offset, length }) => offset + length > lengths.maximumLength))) {
    throw new UsageError(`a key lies outside the record of ${describeLengths(lengths)}`);
  }
  return { description: { ...description, keys }, record };
}

/** A flat file has the bytes of the data file, whatever its CODE-SET. */
export function forForm(description: FileDescription, form: Form): FileDescription {
  return form === "flat" ? { ...description, codeSet: undefined } : description;
}

async function readDeclarations(flags: FileFlags): Promise<Declared | undefined> {
  const { copybook, program } = flags;
  if (program !== undefined) return (await import("./declarations.ts")).readProgram(program, flags);
  if (copybook !== undefined) return (await import("./declarations.ts")).readCopybook(copybook, flags);
  if (flags.codePage !== undefined) throw new UsageError("--code-page needs a --copybook or a --program");
  return undefined;
}

/** How a program shares and reaches its file is no concern of a conversion. */
function plain({
  sharing,
  lockMode,
  greatestRecordNumber,
  device,
  ...rest
}: FileDescription): FileDescription {
  return { ...rest, access: "sequential" };
}

/** The description that an indexed file keeps of itself. */
export function storedDescription(name: string): Promise<FileDescription | undefined> {
  return about(name, async () => {
    if (!fs.existsSync(name) || !fs.statSync(name).isFile() || !isIndexedFile(name)) return undefined;
    const path = FILES.resolve(name);
    const claim = FILES.claim(path, { writes: false, sharing: "readOnly" });
    try {
      return {
        ...(await readIndexedLayout(path, claim)),
        name,
        organization: "indexed",
        access: "sequential",
      };
    } finally {
      claim.release();
    }
  });
}

function organizationOf({ organization }: FileFlags): Organization | undefined {
  const organizations = Object.keys(ORGANIZATION_NAMES) as Organization[];
  return organizations.find((name) => ORGANIZATION_NAMES[name] === organization);
}

function parseLengths({ recordLength }: FileFlags): Lengths | undefined {
  if (recordLength === undefined) return undefined;
  const [, least, most = least] = /^(\d+)(?:-(\d+))?$/.exec(recordLength) ?? [];
  const [minimumLength, maximumLength] = [Number(least), Number(most)];
  if (minimumLength <= maximumLength && maximumLength >= 1 && maximumLength <= LONGEST_RECORD) {
    return { minimumLength, maximumLength };
  }
  throw new UsageError(`--record-length takes a length such as 80 or 10-200, up to ${LONGEST_RECORD}`);
}

/** The table with DEPENDING ON that ends a record, if one does. */
export function variableTable(layout: Layout): Layout | undefined {
  if (layout.occurs) return layout.occurs.min < layout.occurs.max ? layout : undefined;
  const last = layout.children.at(-1);
  return last && !last.redefines ? variableTable(last) : undefined;
}

function lengthsOf(layout: Layout): Lengths {
  const table = variableTable(layout);
  const optional = table ? (table.occurs!.max - table.occurs!.min) * table.size : 0;
  return { minimumLength: layout.size - optional, maximumLength: layout.size };
}

function keysOf(
  { key, alternateKey = [] }: FileFlags,
  layout: Layout | undefined,
): KeyDescription[] | undefined {
  if (key === undefined) {
    if (alternateKey.length > 0) throw new UsageError("--alternate-key needs --key");
    return undefined;
  }
  return [key, ...alternateKey].map((text) => {
    const names = text.replace(/,\s*duplicates$/i, "");
    return {
      parts: names.split("+").map((part) => keyPart(part.trim(), layout)),
      duplicates: names !== text,
    };
  });
}

function keyPart(text: string, layout: Layout | undefined): KeyPart {
  const [, position, length] = /^([1-9]\d*):([1-9]\d*)$/.exec(text) ?? [];
  if (position) return { offset: Number(position) - 1, length: Number(length) };
  const found = layout ? itemsNamed(text.toUpperCase(), layout, 0) : [];
  if (found.length === 1) return found[0]!;
  if (found.length > 1)
    throw new UsageError(`several items are named ${text}; give the key as POSITION:LENGTH`);
  throw new UsageError(`the key "${text}" is neither POSITION:LENGTH nor an item of the --copybook`);
}

function itemsNamed(name: string, layout: Layout, offset: number): KeyPart[] {
  if (layout.occurs) return [];
  if (layout.name.toUpperCase() === name) return [{ offset, length: layout.size }];
  return layout.children.flatMap((child) => itemsNamed(name, child, offset + child.offset));
}
