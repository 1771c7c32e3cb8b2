import type { Charset } from "../../../vm/data/charset.ts";
import {
  encodeFileDescription,
  type FileDescription,
  type KeyDescription,
} from "../../../vm/data/file-description.ts";
import { storedRange } from "../../../vm/data/format.ts";
import {
  type Alphabet,
  allPrograms,
  type File,
  type RecordKey,
  walkProgram,
} from "../../semantics/model/index.ts";
import type { Generator } from "../generator.ts";
import { pushBytes } from "../text.ts";
import { codeSetExceptions } from "./code-set.ts";
import { isBuffered } from "./connector.ts";

export function pushDescription(g: Generator, file: File): void {
  pushBytes(
    g,
    g.module.memo("file description", file, () =>
      encodeFileDescription(describeFile(file, g.options.charset, isPrinted(g, file))),
    ),
  );
}

/** Pages and terminals are made of lines, whatever the ORGANIZATION clause says. */
export function holdsLines(file: File): boolean {
  const isText = file.linage !== undefined || file.assign.kind === "device";
  return file.organization === "lineSequential" || (isBuffered(file) && isText);
}

export function describeFile(file: File, charset: Charset, printed = false): FileDescription {
  const { assign, lockMode, relativeKey, sharing } = file;
  const collatingSequence = tableOf(file.collatingSequence);
  const codeSet = tableOf(file.codeSet);
  return {
    name: file.name,
    organization: holdsLines(file) ? "lineSequential" : file.organization,
    access: file.access,
    minimumLength: file.minimumLength,
    maximumLength: file.maximumLength,
    ...(assign.kind === "name" && { assignment: assign.name }),
    ...(assign.kind === "device" && { device: assign.device }),
    ...(file.optional && { optional: true }),
    ...(file.status && { statusItem: true }),
    ...(file.keys.length > 0 && { keys: file.keys.map(describeKey) }),
    ...(relativeKey && { greatestRecordNumber: Number(storedRange(relativeKey.item.format!)[1]) }),
    ...(sharing && { sharing }),
    ...(lockMode && { lockMode: lockMode.mode, multipleLocks: lockMode.multiple }),
    ...(file.linage && { linage: true }),
    ...(printed && { printed }),
    ...(collatingSequence && { collatingSequence }),
    ...(codeSet && { codeSet, ...codeSetExceptions(file, charset) }),
    ...(file.declaredVariable && file.minimumLength === file.maximumLength && { declaredVariable: true }),
  };
}

function describeKey({ parts, duplicates, suppress }: RecordKey): KeyDescription {
  return {
    parts: parts.map(({ offset, size }) => ({ offset, length: size })),
    ...(duplicates && { duplicates }),
    ...(suppress !== undefined && { suppress }),
  };
}

function tableOf(alphabet: Alphabet | undefined): number[] | undefined {
  return alphabet && !alphabet.native ? [...alphabet.ranks] : undefined;
}

function isPrinted(g: Generator, file: File): boolean {
  const printed = g.module.memo("printed files", file.program, () => {
    const files = new Set<File>();
    for (const program of allPrograms([file.program])) {
      walkProgram(program, (statement) => {
        if (statement.kind === "write" && statement.advancing) files.add(statement.file);
      });
    }
    return files;
  });
  return printed.has(file);
}
