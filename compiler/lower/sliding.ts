// Records in which items follow a table of varying length, and slide with its end.

import { type DataItem, extentOf, type Reference, recordOf } from "../semantics/model/index.ts";
import { pushOccurrences } from "./addresses.ts";
import type { Generator } from "./generator.ts";
import { pushInteger } from "./numbers/integers.ts";

/** The same item where it lies, and as long as it is, when every table is at its longest. */
export function atGreatest(item: DataItem): DataItem {
  if (!item.sliding) return item;
  return { ...item, sliding: false, variableTable: undefined, children: item.children.map(atGreatest) };
}

const varies = (item: DataItem): boolean =>
  item.occurs?.dependingOn !== undefined || item.children.some(varies);

/** Turns the size or offset on the stack, which holds when these items are at their longest, into what it is now. */
function shrinkBy(g: Generator, items: readonly DataItem[]): void {
  for (const item of items.filter((each) => !each.redefines && varies(each))) {
    pushCurrentSize(g, item);
    if (item.occurs) {
      pushOccurrences(g, item);
      g.emit("Multiply");
    }
    g.emit("Add");
    g.emit("Integer", extentOf(item));
    g.emit("Subtract");
  }
}

/** Pushes the bytes of one occurrence. */
export function pushCurrentSize(g: Generator, item: DataItem): void {
  g.emit("Integer", item.size);
  shrinkBy(g, item.children);
}

/** Adds to the address of a record how far into it a reference now lies. */
export function slide(g: Generator, { item, subscripts }: Reference, displacement: number): void {
  // Like a subscript, the position counts from 1.
  g.emit("Integer", item.offset + displacement + 1);
  for (let part = item; part.parent; part = part.parent) {
    const siblings = part.parent.children;
    const { offset } = part;
    shrinkBy(
      g,
      siblings.filter((sibling) => sibling.offset < offset),
    );
  }
  for (const [index, table] of item.dimensions.entries()) {
    const subscript = subscripts[index];
    if (!subscript || subscript.kind === "allSubscript") continue;
    pushInteger(g, subscript);
    g.code.markItem(item.name ?? "FILLER");
    g.emit("CheckRange", 1, table.occurs!.max);
    g.emit("Integer", 1);
    g.emit("Subtract");
    pushCurrentSize(g, table);
    g.emit("Multiply");
    g.emit("Add");
  }
  g.emit("Subscript", 1, extentOf(recordOf(item)));
}
