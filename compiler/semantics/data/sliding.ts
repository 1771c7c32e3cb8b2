// IBM's "complex OCCURS DEPENDING ON": a record that holds only the occurrences that its tables have now.

import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import { draft } from "../draft.ts";
import { type DataItem, extentOf, itemsIn, nameOf } from "../model/index.ts";
import type { Scope } from "../scope.ts";

/** Marks the items of a record whose place or length depends on more than a last table. */
export function markSliding(scope: Scope, record: DataItem, tables: ReadonlySet<DataItem>): void {
  if (tables.size === 1 && tables.has(record.variableTable ?? record)) return;
  markFrom(record, false, tables);
  // A count is bound only when the whole data division has been read, and this runs after that.
  scope.defer(() => {
    for (const table of tables) {
      const count = table.occurs!.dependingOn;
      if (!count?.sliding) continue;
      scope.report(dataMessages.slidingCount, table.span, nameOf(count), nameOf(table));
    }
  });
}

function markFrom(item: DataItem, isDisplaced: boolean, tables: ReadonlySet<DataItem>): void {
  const inner = itemsIn(item).findLast((part) => part !== item && tables.has(part));
  Object.assign(draft(item), { sliding: isDisplaced || inner !== undefined, variableTable: inner });
  // The occurrences of a table whose elements vary are a varying distance apart.
  const displacesAll = isDisplaced || (item.occurs !== undefined && inner !== undefined);
  const first = item.children.find((child) => itemsIn(child).some((part) => tables.has(part)));
  for (const child of item.children) {
    markFrom(child, displacesAll || (first !== undefined && child.offset > first.offset), tables);
  }
}

/** The bytes of one occurrence of an item when its tables are at their shortest. */
export function shortestLength(item: DataItem): number {
  const table = item.variableTable;
  if (!table) return item.size;
  if (!item.sliding) return item.size - extentOf(table) + table.size * table.occurs!.min;
  return item.children
    .filter((child) => !child.redefines)
    .reduce(
      (size, child) => size - extentOf(child) + shortestLength(child) * (child.occurs?.min ?? 1),
      item.size,
    );
}
