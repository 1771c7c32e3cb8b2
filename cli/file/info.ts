import fs from "node:fs";
import { describeKey } from "../../stdlib/files/indexed/layout.ts";
import { detectHeaderFormat } from "../../stdlib/files/sequential/headers.ts";
import { isBytecode } from "../../vm/bytecode/file.ts";
import type { FileDescription } from "../../vm/data/file-description.ts";
import { readBuilt, readInput } from "../inputs.ts";
import { print } from "../output.ts";
import { about, looksLikeLines, RecordError, sampleOf } from "./data-file.ts";
import { describeFile, describeLengths, isVariable, storedDescription } from "./describe.ts";
import { type FileFlags, ORGANIZATION_NAMES } from "./flags.ts";
import { forEachRecord } from "./progress.ts";
import { dataSource, refuseLines, SAMPLE_SIZE } from "./sources.ts";

type Fact = readonly [name: string, value: string | number];

/** The longest record that is looked for in a file that nothing describes. */
const GUESSED_LENGTH = 65_535;
const RELATIVE_HEADER_SIZE = 8;

export async function info(name: string, flags: FileFlags): Promise<void> {
  const sample = await about(name, () => {
    if (!fs.statSync(name).isFile()) throw new RecordError("it is not a regular file");
    return sampleOf(name, SAMPLE_SIZE);
  });
  const isBuilt = isBytecode(sample) || /\.cbo$/i.test(name);
  const facts = isBuilt ? bytecodeFacts(name) : await dataFacts(name, sample, flags);
  facts.push(["Size", `${fs.statSync(name).size} bytes`]);
  const width = Math.max(...facts.map(([label]) => label.length)) + 2;
  print(facts.map(([label, value]) => `${`${label}:`.padEnd(width)}${value}\n`).join(""));
}

function bytecodeFacts(name: string): Fact[] {
  const { options, programs, symbols } = readBuilt(readInput(name));
  return [
    ["Compiler", `cbo ${options.compilerVersion}`],
    ["Programs", programs.map((program) => program.name).join(", ")],
    ["Dialect", options.dialect],
    ["Character set", options.charset],
    ["Encoding", options.encoding],
    ["Binary items", options.binaryLittleEndian ? "little-endian" : "big-endian"],
    ["Pointers", `${options.pointerSize} bytes`],
    ["Bounds checks", options.boundsChecks ? "on" : "off"],
    ["Symbols", symbols ? "kept" : "left out"],
  ];
}

async function dataFacts(name: string, sample: Buffer, flags: FileFlags): Promise<Fact[]> {
  const isDescribed = [flags.copybook, flags.program, flags.recordLength].some((flag) => flag !== undefined);
  const known = isDescribed ? (await describeFile(name, flags)).description : await storedDescription(name);
  if (known?.organization === "sequential" && !flags.organization && !flags.program) {
    await refuseLines(name, "--organization line-sequential or --organization sequential");
  }
  const description = known ?? guess(name, sample);
  if (!description) {
    return [
      ["Organisation", "not recorded in the file; describe it by --copybook, --program or --record-length"],
    ];
  }

  const found = { minimumLength: Number.POSITIVE_INFINITY, maximumLength: 0 };
  const count = await forEachRecord(await dataSource(name, description, false), ({ bytes }) => {
    found.minimumLength = Math.min(found.minimumLength, bytes.length);
    found.maximumLength = Math.max(found.maximumLength, bytes.length);
  });
  const organization = ORGANIZATION_NAMES[description.organization];
  const facts: Fact[] = [["Organisation", known ? organization : `${organization}, judging by its content`]];
  if (known) facts.push(["Record length", describeLengths(known)]);
  if (count > 0 && isVariable(description)) facts.push(["Lengths found", describeLengths(found)]);
  for (const [number, key] of description.keys?.entries() ?? []) {
    facts.push([number === 0 ? "Prime key" : "Alternate key", describeKey(key)]);
  }
  return [...facts, ["Records", count]];
}

/** Only an indexed file says what it is. Text, record headers and relative slots can still be recognised. */
function guess(name: string, sample: Buffer): FileDescription | undefined {
  const { size } = fs.statSync(name);
  const base = { name, access: "sequential", minimumLength: 0, maximumLength: GUESSED_LENGTH } as const;
  if (looksLikeLines(sample)) return { ...base, organization: "lineSequential" };
  const slot = sample.length > RELATIVE_HEADER_SIZE ? Number(sample.readBigUInt64LE()) : 0;
  if (slot > 0 && size % (slot + RELATIVE_HEADER_SIZE) === 0) {
    return { ...base, organization: "relative", maximumLength: slot };
  }
  const hasHeaders = sample[2] === 0 && sample[3] === 0 && sample.readUInt16BE() > 0;
  const format = hasHeaders && detectHeaderFormat(sample, sample.length === size, GUESSED_LENGTH);
  return format ? { ...base, organization: "sequential" } : undefined;
}
