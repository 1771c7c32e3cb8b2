// Reading and writing data files of any organisation, a record at a time.

import fs from "node:fs";
import path from "node:path";
import { describeSystemError, errorCode } from "../../api/node/system-errors.ts";
import { Converter } from "../../stdlib/files/code-set.ts";
import { FileError } from "../../stdlib/files/file-error.ts";
import { removeLmdbIndexed } from "../../stdlib/files/indexed/node/index.ts";
import { canonicalPath } from "../../stdlib/files/locks/node/index.ts";
import { realFileSystem } from "../../stdlib/files/node/index.ts";
import { openFile } from "../../stdlib/files/open.ts";
import type { OpenFile } from "../../stdlib/files/open-file.ts";
import { readSettings } from "../../stdlib/files/settings.ts";
import { describeStatus } from "../../stdlib/files/status-text.ts";
import type { FileDescription } from "../../vm/data/file-description.ts";
import type { OpenMode } from "../../vm/data/file-statements.ts";
import { FIRST_FAILURE, FileStatus } from "../../vm/data/file-status.ts";
import { CommandError } from "../output.ts";

export const FILES = realFileSystem();

export interface DataRecord {
  /** Good until the next record is read. */
  readonly bytes: Uint8Array;
  /** Its place in a relative file. */
  readonly number?: number | undefined;
  /** Where it came from, such as "line 12". */
  readonly place: string;
}

/** A fault of one record or row. Whoever knows the place adds it. */
export class RecordError extends Error {
  override readonly name = "RecordError";
}

/** An error that names the file, and the place in it, that a failure is about. */
export function failureOf(subject: string, cause: unknown): unknown {
  const isSystemError = cause instanceof Error && "syscall" in cause;
  if (!isSystemError && !(cause instanceof FileError || cause instanceof RecordError)) return cause;
  return new CommandError(`${subject}: ${isSystemError ? describeSystemError(cause) : cause.message}`, {
    cause,
  });
}

export async function about<T>(subject: string, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (cause) {
    throw failureOf(subject, cause);
  }
}

function open(name: string, description: FileDescription, mode: OpenMode): Promise<OpenFile> {
  const request = { path: FILES.resolve(name), description: { ...description, statusItem: false }, mode };
  return openFile(FILES, request, {
    settings: readSettings({ get: (variable) => process.env[variable] }),
    // What a program is only warned of would be data lost here.
    warn(problem) {
      throw new RecordError(problem);
    },
  });
}

const converterOf = (description: FileDescription): Converter | undefined =>
  description.codeSet && new Converter(description.codeSet, description);

/** The records of a file, in the order of its prime key if it has one. */
export async function* readRecords(name: string, description: FileDescription): AsyncGenerator<DataRecord> {
  const file = await about(name, () => open(name, description, "input"));
  const area = new Uint8Array(description.maximumLength);
  const isText = description.organization === "lineSequential";
  const converter = converterOf(description);
  let place = "";
  try {
    for (let count = 1; ; count++) {
      place = `${isText ? "line" : "record"} ${count}`;
      const status = file.readNext(area, "ignore");
      if (status === FileStatus.atEnd) return;
      if (status >= FIRST_FAILURE) throw new RecordError(describeStatus(status));
      const length = isText ? Math.max(file.recordLength, description.minimumLength) : file.recordLength;
      converter?.fromFile(area, length);
      yield { bytes: area.subarray(0, length), number: file.recordNumber, place };
    }
  } catch (cause) {
    throw failureOf(`${name}, ${place}`, cause);
  } finally {
    await file.close();
  }
}

/** Takes records. A record that the file cannot hold is refused with a `RecordError`. */
export interface RecordSink {
  write(record: DataRecord): void;
  close(): void | Promise<void>;
}

const LINE_BREAKS = [0x0a, 0x0d];

export async function writeRecords(
  name: string,
  description: FileDescription,
  adds = false,
): Promise<RecordSink> {
  const { organization, minimumLength, maximumLength } = description;
  const byKey = organization === "indexed" || organization === "relative";
  const mode = !adds ? "output" : byKey ? "inputOutput" : "extend";
  const file = await open(name, { ...description, access: byKey ? "dynamic" : "sequential" }, mode);
  let lastNumber = adds && organization === "relative" ? highestNumber(file, maximumLength) : 0;
  const converter = converterOf(description);
  return {
    write({ bytes, number = lastNumber + 1 }) {
      if (bytes.length < minimumLength || bytes.length > maximumLength) {
        throw new RecordError(`the file cannot have a record of ${bytes.length} bytes`);
      }
      if (organization === "lineSequential" && LINE_BREAKS.some((byte) => bytes.includes(byte))) {
        throw new RecordError("it holds the byte of a line break, so it cannot be a line of text");
      }
      if (organization === "relative") file.recordNumber = number;
      lastNumber = Math.max(lastNumber, number);
      const status = file.write(converter?.toFile(bytes) ?? bytes, "ignore");
      if (status >= FIRST_FAILURE) throw new RecordError(describeStatus(status));
    },
    close: () => file.close(),
  };
}

function highestNumber(file: OpenFile, maximumLength: number): number {
  const area = new Uint8Array(maximumLength);
  if (file.start(area, "last", 0, 0) !== FileStatus.success) return 0;
  file.readNext(area, "ignore");
  return file.recordNumber ?? 0;
}

const INTERRUPTIONS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Has a draft written beside a file, and puts it in the file's place only once it is whole. */
export async function replaceFile(name: string, write: (draft: string) => Promise<void>): Promise<void> {
  if (await about(name, () => FILES.kind(name) === "stream")) return about(name, () => write(name));
  const file = canonicalPath(path.resolve(name));
  const draft = path.join(path.dirname(file), `.${path.basename(file)}.cbo-draft`);
  const claim = await about(name, () => FILES.claim(file, { writes: true, sharing: "noOther" }));
  const cleanUp = (): void => {
    for (const signal of INTERRUPTIONS) process.off(signal, interrupt);
    claim.release();
    if (fs.existsSync(draft)) removeLmdbIndexed(draft);
    fs.rmSync(`${draft}-lock`, { force: true });
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of INTERRUPTIONS) process.on(signal, interrupt);
  await about(name, async () => {
    try {
      startDraft(draft, file);
      await write(draft);
      flush(draft);
      fs.renameSync(draft, file);
    } finally {
      cleanUp();
    }
  });
}

/** The draft is no more open to others than the file that it replaces. */
function startDraft(draft: string, file: string): void {
  const former = fs.statSync(file, { throwIfNoEntry: false });
  if (former?.isDirectory()) throw new RecordError("it is a folder");
  if (former) fs.accessSync(file, fs.constants.W_OK);
  try {
    fs.rmSync(draft, { force: true });
    fs.writeFileSync(draft, "", { flag: "wx" });
  } catch (error) {
    throw errorCode(error) === "ENOENT" ? new RecordError("its folder does not exist") : error;
  }
  if (former) fs.chmodSync(draft, former.mode);
}

function flush(file: string): void {
  const descriptor = fs.openSync(file, "r+");
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The first bytes of a regular file, and nothing of a pipe, which can be read only once. */
export function sampleOf(name: string, size: number): Buffer {
  if (!fs.statSync(name).isFile()) return Buffer.alloc(0);
  const sample = Buffer.alloc(size);
  const descriptor = fs.openSync(name, "r");
  try {
    return sample.subarray(0, fs.readSync(descriptor, sample, 0, size, 0));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Whether bytes are lines of text. Read as records of a fixed length they would be garbled, and no one told. */
export function looksLikeLines(sample: Uint8Array): boolean {
  const isTextual = (byte: number): boolean => byte >= 0x20 || [0x09, 0x0a, 0x0c, 0x0d, 0x1a].includes(byte);
  return sample.includes(0x0a) && sample.every(isTextual);
}
