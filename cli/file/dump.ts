import fs from "node:fs";
import tty from "node:tty";
import { stringify } from "csv-stringify/sync";
import { writeAll } from "../../api/node/terminal.ts";
import { defaultHeaderFormat, encodeHeader } from "../../stdlib/files/sequential/headers.ts";
import { readSettings } from "../../stdlib/files/settings.ts";
import { checkOutputFile } from "../output.ts";
import { type Column, Table } from "./columns.ts";
import { chosenSeparator, spellCell } from "./csv-cells.ts";
import { about, type DataRecord, RecordError, replaceFile } from "./data-file.ts";
import { type Described, describeFile, forForm, isVariable } from "./describe.ts";
import { type FileFlags, type Form, formOf } from "./flags.ts";
import { jsonLine } from "./json-lines.ts";
import { forEachRecord, showsProgress } from "./progress.ts";
import { dataSource, refuseLines } from "./sources.ts";
import { warn } from "./warnings.ts";

const STANDARD_OUTPUT = 1;
const OUTPUT_BLOCK_SIZE = 64 * 1024;

/** What a dump starts with, and what it has for each record. */
interface Spelling {
  readonly heading?: string;
  spell(record: DataRecord): string | Uint8Array;
}

export async function dump(name: string, output: string | undefined, flags: FileFlags): Promise<void> {
  await about(name, () => fs.accessSync(name));
  const described = await describeFile(name, flags);
  const { description, record } = described;
  if (description.organization === "sequential" && !flags.organization && !flags.program) {
    await refuseLines(name, "--organization line-sequential or --organization sequential");
  }
  if (output !== undefined) checkOutputFile(output, [name, flags.copybook ?? name, flags.program ?? name]);
  const form = output === undefined ? (flags.as ?? (record ? "csv" : "lines")) : formOf(output, flags);
  const spelling = await spellingOf(form, name, described, {
    ...flags,
    separator: flags.separator ?? (/\.tsv$/i.test(output ?? "") ? "tab" : ","),
  });

  let renumbered = false;
  const writeTo = async (descriptor: number): Promise<void> => {
    const blocks = new BlockWriter(descriptor);
    let count = 0;
    blocks.write(spelling.heading ?? "");
    const write = (next: DataRecord): void => {
      renumbered ||= next.number !== undefined && next.number !== ++count;
      blocks.write(spelling.spell(next));
    };
    await forEachRecord(
      await dataSource(name, forForm(description, form)),
      write,
      showsProgress() && !tty.isatty(descriptor),
    );
    blocks.flush();
  };
  if (output === undefined) await about("standard output", () => writeTo(STANDARD_OUTPUT));
  else {
    await replaceFile(output, async (draft) => {
      const descriptor = fs.openSync(draft, "w");
      await writeTo(descriptor).finally(() => fs.closeSync(descriptor));
    });
  }
  if (renumbered && (form === "flat" || form === "lines")) {
    warn(`${name} has gaps between its record numbers, which only CSV and JSON Lines keep`);
  }
}

async function spellingOf(
  form: Form,
  name: string,
  described: Described,
  flags: FileFlags,
): Promise<Spelling> {
  if (form === "flat") return flatSpelling(described);
  if (form === "lines") return { spell: lineOf };
  const table = new Table(described);
  if (form === "jsonl") return { spell: (record) => jsonLine(table, record) };

  // FILLER gets a column only if some record has something there.
  const empty = new Set(table.columns.filter(({ filler }) => filler));
  if (empty.size > 0 && fs.statSync(name).isFile()) {
    await forEachRecord(await dataSource(name, described.description, false), (record) => {
      for (const column of empty) if (table.isFilled(record, column)) empty.delete(column);
    });
  } else empty.clear();
  const shown = [...table.columns.entries()].filter(([, column]) => !empty.has(column));
  return csvSpelling(table, shown.length > 0 ? shown : [...table.columns.entries()], flags);
}

function csvSpelling(table: Table, shown: [number, Column][], flags: FileFlags): Spelling {
  const options = { delimiter: chosenSeparator(flags), quoted_match: /^\s|\s$/ };
  const row = (cells: readonly string[]): string => stringify([cells], options);
  return {
    heading: flags.header === false ? "" : row(shown.map(([, { name }]) => name)),
    spell(record) {
      const cells = table.cellsOf(record);
      const texts = shown.map(([index, column]) => spellCell(cells[index], column));
      if (texts.some((text) => text !== "")) return row(texts);
      // Loading passes over an empty row, so a blank record shows one of its items as bytes.
      const [, column] = shown[0]!;
      const { offset = 0, size = 0 } = column.item ?? {};
      return row(texts.with(0, spellCell(record.bytes.subarray(offset, offset + size), column)));
    },
  };
}

/** Records as a sequential file has them: after a header if they vary in length. */
function flatSpelling({ description }: Described): Spelling {
  if (!isVariable(description)) return { spell: ({ bytes }) => bytes };
  const { headerFormat } = readSettings({ get: (variable) => process.env[variable] });
  const format = headerFormat ?? defaultHeaderFormat(description.maximumLength);
  return {
    spell({ bytes }) {
      const block = format.blocked ? [encodeHeader(format, format.size + bytes.length)] : [];
      return Buffer.concat([...block, encodeHeader(format, bytes.length), bytes]);
    },
  };
}

function lineOf({ bytes }: DataRecord): Uint8Array {
  if (bytes.some((byte) => byte < 0x20 && byte !== 0x09)) {
    throw new RecordError("it is not text; dump the file --as flat, or with a --copybook");
  }
  return Buffer.concat([
    bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0x20) + 1),
    Buffer.of(0x0a),
  ]);
}

class BlockWriter {
  private readonly descriptor: number;
  private parts: Buffer[] = [];
  private size = 0;

  constructor(descriptor: number) {
    this.descriptor = descriptor;
  }

  write(content: string | Uint8Array): void {
    this.parts.push(Buffer.from(content));
    this.size += content.length;
    if (this.size >= OUTPUT_BLOCK_SIZE) this.flush();
  }

  flush(): void {
    writeAll(this.descriptor, Buffer.concat(this.parts));
    this.parts = [];
    this.size = 0;
  }
}
