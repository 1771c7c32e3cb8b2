import fs from "node:fs";
import type { FileDescription } from "../../vm/data/file-description.ts";
import { CommandError } from "../output.ts";
import { about, looksLikeLines, readRecords, sampleOf } from "./data-file.ts";
import { isVariable } from "./describe.ts";
import { forEachRecord, type Source, showsProgress } from "./progress.ts";

export const SAMPLE_SIZE = 96 * 1024;

/** The bytes that a file has for each record besides its data. */
function overheadOf(description: FileDescription): number {
  if (description.organization === "relative") return 8;
  if (description.organization === "lineSequential") return 1;
  return isVariable(description) ? 4 : 0;
}

/** The records of a data file. Where a bar will show, those of an indexed file are counted first. */
export async function dataSource(name: string, description: FileDescription, counts = true): Promise<Source> {
  const records = readRecords(name, description);
  if (description.organization !== "indexed") {
    const { size } = await about(name, () => fs.statSync(name));
    return { name, records, fraction: (count, bytes) => (bytes + count * overheadOf(description)) / size };
  }
  if (!counts || !showsProgress()) return { name, records };
  const total = await forEachRecord({ name, records }, () => {});
  return { name, records: readRecords(name, description), fraction: (count) => count / total };
}

/** Refuses to read what looks like text as records of a fixed length, unless the user has said which it is. */
export async function refuseLines(name: string, advice: string): Promise<void> {
  if (looksLikeLines(await about(name, () => sampleOf(name, SAMPLE_SIZE)))) {
    throw new CommandError(`${name} looks like lines of text; say which it is, with ${advice}`);
  }
}

/** A flat file or lines of text, with the records of a data file. */
export function flatDescription(data: FileDescription, form: "flat" | "lines"): FileDescription {
  const { name, minimumLength, maximumLength } = data;
  const organization = form === "flat" ? "sequential" : "lineSequential";
  return { name, organization, access: "sequential", minimumLength, maximumLength };
}
