import fs from "node:fs";
import { checkOutputFile, print, UsageError } from "../output.ts";
import { Table } from "./columns.ts";
import { readCsv } from "./csv-input.ts";
import { about, FILES, replaceFile, writeRecords } from "./data-file.ts";
import { type Described, describeFile, forForm, isVariable } from "./describe.ts";
import { type FileFlags, formOf } from "./flags.ts";
import { readJsonLines } from "./json-lines.ts";
import { countOf, forEachRecord, type Source } from "./progress.ts";
import { dataSource, flatDescription, refuseLines } from "./sources.ts";
import { TextInput } from "./text-input.ts";

export async function load(input: string, name: string, flags: FileFlags): Promise<void> {
  await about(input, () => fs.accessSync(input));
  checkOutputFile(name, [input, flags.copybook ?? input, flags.program ?? input]);
  const exists = await about(name, () => FILES.kind(name) === "file" && fs.statSync(name).size > 0);
  if (exists && !flags.replace && !flags.append) {
    throw new UsageError(`${name} exists; give --replace to replace it, or --append to add to it`);
  }
  const described = await describeFile(name, flags);
  const adds = exists && flags.append === true;
  if (adds && described.description.organization === "sequential" && !flags.organization && !flags.program) {
    await refuseLines(name, "--organization line-sequential or --organization sequential");
  }
  const source = await sourceOf(input, described, flags);

  let count = 0;
  await replaceFile(name, async (draft) => {
    if (adds) fs.copyFileSync(name, draft, fs.constants.COPYFILE_FICLONE);
    const sink = await writeRecords(draft, forForm(described.description, formOf(input, flags)), adds);
    try {
      count = await forEachRecord(source, (record) => sink.write(record));
    } finally {
      await sink.close();
    }
  });
  print(`${countOf(count)} loaded into ${name}\n`);
}

async function sourceOf(name: string, described: Described, flags: FileFlags): Promise<Source> {
  const form = formOf(name, flags);
  if (form === "flat" || form === "lines") {
    if (form === "flat" && !flags.as && !isVariable(described.description)) {
      await refuseLines(name, "--as lines, --as csv, --as jsonl or --as flat");
    }
    return dataSource(name, flatDescription(described.description, form));
  }
  const table = new Table(described);
  const input = new TextInput(name, flags.textEncoding);
  const records = form === "csv" ? readCsv(input, table, flags) : readJsonLines(input, table);
  return { name, records, fraction: () => input.fraction };
}
