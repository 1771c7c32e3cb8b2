import type { FileDescription, KeyDescription } from "../../../vm/data/file-description.ts";
import { FileStatus } from "../../../vm/data/file-status.ts";
import { FileError } from "../file-error.ts";
import { notIndexed, tooNew } from "./refusals.ts";
import type { Entry, OrderedStore } from "./store.ts";

/** The version of the entries that `Records` keeps in a store. */
const FORMAT_VERSION = 1;
const FORMAT_NAME = "cbo indexed file";
const LAYOUT_KEY = Uint8Array.of(0, 0);

/** lmdb's keys end at 1,978 bytes. The store in memory has the same limit, so that programs run alike. */
export const MAX_KEY_LENGTH = 1960;
export const MAX_KEYS = 254;

/** The fixed attributes of an indexed file, which are kept in it. */
export interface IndexedLayout {
  readonly minimumLength: number;
  readonly maximumLength: number;
  readonly keys: readonly KeyDescription[];
  readonly collatingSequence?: readonly number[];
}

export const keyLength = ({ parts }: KeyDescription): number =>
  parts.reduce((sum, part) => sum + part.length, 0);

/** The layout that a program describes. One that no file can have is refused. */
export function layoutOf(description: FileDescription): IndexedLayout {
  const { minimumLength, maximumLength, keys = [], collatingSequence } = description;
  const refuse = (message: string): never => {
    throw new FileError(FileStatus.notAvailable, message);
  };
  const longest = Math.max(...keys.map(keyLength));
  if (keys.length === 0) refuse("an indexed file needs a prime key");
  if (keys.length > MAX_KEYS) refuse(`it has ${keys.length} keys, and the limit is ${MAX_KEYS}`);
  if (longest > MAX_KEY_LENGTH)
    refuse(`it has a key of ${longest} bytes, and the limit is ${MAX_KEY_LENGTH}`);
  if (keys[0]!.duplicates) refuse("a prime key WITH DUPLICATES is not supported");
  return { minimumLength, maximumLength, keys, collatingSequence };
}

/** The one entry of a file with no records. */
export function layoutEntry(layout: IndexedLayout): Entry {
  const text = JSON.stringify({ format: FORMAT_NAME, version: FORMAT_VERSION, ...layout });
  return { key: LAYOUT_KEY, value: new TextEncoder().encode(text) };
}

function parse(bytes: Uint8Array | undefined): IndexedLayout & { format?: string; version: number } {
  try {
    return { ...JSON.parse(new TextDecoder().decode(bytes)) };
  } catch {
    throw notIndexed();
  }
}

export function readLayout(store: OrderedStore): IndexedLayout {
  const { format, version, ...layout } = store.read(() => parse(store.get(LAYOUT_KEY)));
  if (format !== FORMAT_NAME) throw notIndexed();
  if (version !== FORMAT_VERSION) throw tooNew(version);
  return layout;
}

/** A key as POSITION:LENGTH, counted from 1 as in reference modification. Parts that touch are joined. */
export function describeKey({ parts, duplicates, suppress }: KeyDescription): string {
  const spans: { offset: number; length: number }[] = [];
  for (const part of parts) {
    const last = spans.at(-1);
    if (last && last.offset + last.length === part.offset) last.length += part.length;
    else spans.push({ ...part });
  }
  const words = [spans.map(({ offset, length }) => `${offset + 1}:${length}`).join("+")];
  if (duplicates) words.push("with duplicates");
  if (suppress !== undefined) words.push(`suppressed when all X"${suppress.toString(16).padStart(2, "0")}"`);
  return words.join(" ");
}

function collationOf({ collatingSequence = [] }: IndexedLayout): string {
  return collatingSequence.every((rank, byte) => rank === byte) ? "native" : collatingSequence.join();
}

/**
 * The file's number for each of the program's keys: alternate keys may be declared in any order.
 * Any other difference between the two layouts is a conflict, with status 39.
 */
export function matchKeys(file: IndexedLayout, program: IndexedLayout): number[] {
  const expectSame = (what: string, inFile: string, inProgram: string): void => {
    if (inFile === inProgram) return;
    const message = `${what}: the file has ${inFile}, but the program ${inProgram}`;
    throw new FileError(FileStatus.attributeConflict, message);
  };
  const fileKeys = file.keys.map(describeKey);
  const programKeys = program.keys.map(describeKey);
  const alternates = (keys: string[]): string => keys.slice(1).sort().join(", ") || "none";
  expectSame("the record lengths differ", `${file.maximumLength} bytes`, `${program.maximumLength} bytes`);
  expectSame("the prime keys differ", fileKeys[0]!, programKeys[0]!);
  expectSame("the alternate keys differ", alternates(fileKeys), alternates(programKeys));
  if (collationOf(file) !== collationOf(program)) {
    throw new FileError(FileStatus.attributeConflict, "its keys are in another collating sequence");
  }
  return programKeys.map((key, number) => (number === 0 ? 0 : fileKeys.indexOf(key, 1)));
}
