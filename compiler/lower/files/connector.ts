// A file as compiled code sees it: its control block, its record area and its description.

import { CONTROL_BLOCK_SIZE, ControlBlock } from "../../../vm/data/file-control-block.ts";
import { FILE_LIBRARY, FILE_SERVICES, type FileService } from "../../../vm/data/file-services.ts";
import type { Area, File, Reference } from "../../semantics/model/index.ts";
import { pushReference } from "../addresses.ts";
import type { Generator } from "../generator.ts";
import { INTEGER, itemAt, SMALL_INTEGER } from "../temporaries.ts";

function controlBlock(g: Generator, file: File): Area {
  return g.module.memo("control block", file, () => ({
    kind: file.external ? "external" : "working",
    // No data item can have this name.
    name: `file ${file.name}`,
    size: CONTROL_BLOCK_SIZE,
    program: file.program,
    records: [],
  }));
}

/** A field of a file's control block. */
export function controlField(g: Generator, file: File, name: keyof typeof ControlBlock): Reference {
  return itemAt(controlBlock(g, file), ControlBlock[name], name === "recordNumber" ? INTEGER : SMALL_INTEGER);
}

/** The record area, as characters. */
export function recordArea(file: File): Reference {
  return itemAt(file.area, 0, file.maximumLength);
}

export function pushControlBlock(g: Generator, file: File): void {
  pushReference(g, itemAt(controlBlock(g, file), 0, CONTROL_BLOCK_SIZE));
}

/** Pushes what the kernels and the services for records start with. */
export function pushBlockAndArea(g: Generator, file: File): void {
  pushControlBlock(g, file);
  pushReference(g, recordArea(file));
}

/** Pushes a phrase as its place in a list, or −1 for none. */
export function pushPhrase<T>(g: Generator, list: readonly T[], phrase: T | undefined): void {
  g.emit("Integer", phrase === undefined ? -1 : list.indexOf(phrase));
}

export function callService(g: Generator, name: FileService): void {
  g.emit("Service", { library: FILE_LIBRARY, name, pops: FILE_SERVICES[name], pushes: [] });
}

/** Whether its records pass through a block buffer, where the kernels may reach them. */
export function isBuffered({ organization }: File): boolean {
  return organization === "sequential" || organization === "lineSequential";
}
