// The functions that take any number of arguments, which the library gathers in a list.

import type { ServiceParameter } from "../../../vm/bytecode/module.ts";
import { NO_FORMAT, packFormat } from "../../../vm/data/format.ts";
import { hasAllSubscript } from "../../semantics/functions.ts";
import { type DataItem, isNumeric, type Reference } from "../../semantics/model/index.ts";
import { pushOccurrences, pushReference } from "../addresses.ts";
import type { Generator } from "../generator.ts";
import { pushBytes } from "../text.ts";
import { type Call, emitService, numberOf, pushTextArgument } from "./calls.ts";

export const GREATEST = 1;
export const LEAST = -1;

export function gatherList(g: Generator, call: Call, kind: "numbers" | "texts"): void {
  emitService(g, "openList", []);
  call.args.forEach((argument, index) => {
    if (hasAllSubscript(argument)) {
      addTable(g, argument as Reference);
    } else if (kind === "numbers") {
      numberOf(g, call, index).pushDecimal();
      emitService(g, "addNumber", ["decimal"]);
    } else {
      pushTextArgument(g, call, index);
      emitService(g, "addText", ["source"]);
    }
  });
}

function addTable(g: Generator, reference: Reference): void {
  const { item, subscripts } = reference;
  const tables = item.dimensions.filter((_, index) => subscripts[index]!.kind === "allSubscript");
  // The source runs from the first element to the end of the last.
  pushReference(g, reference);
  for (const table of tables) {
    pushLastOffset(g, table);
    g.emit("Add");
  }
  g.emit("Integer", isNumeric(reference) ? packFormat(item.format!) : NO_FORMAT);
  for (const table of tables) {
    pushOccurrences(g, table);
    g.emit("Integer", table.size);
  }
  const dimensions = tables.flatMap((): ServiceParameter[] => ["integer", "integer"]);
  emitService(g, "addTable", ["source", "integer", ...dimensions]);
}

function pushLastOffset(g: Generator, table: DataItem): void {
  pushOccurrences(g, table);
  g.emit("Integer", 1);
  g.emit("Subtract");
  g.emit("Integer", 0);
  g.emit("Maximum");
  g.emit("Integer", table.size);
  g.emit("Multiply");
}

/** Gathers the list of MAX and its like, and pushes the two parameters that say how to choose from it. */
export function pushChoice(g: Generator, call: Call, direction: number): void {
  gatherList(g, call, call.args.every(isNumeric) ? "numbers" : "texts");
  g.emit("Integer", direction);
  pushBytes(g, g.program.specialNames.collatingSequence?.ranks ?? new Uint8Array(0));
}
