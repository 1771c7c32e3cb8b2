import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { type DataItem, isWithin, nameOf } from "../model/index.ts";
import type { Scope } from "../scope.ts";
import type { Declaration } from "../symbols.ts";
import { newItem } from "./items.ts";

/** Declares a level-66 item of a record that is complete. */
export function declareRenames(scope: Scope, entry: ast.RenamesEntry, owner: Declaration): Declaration {
  const record = owner.entity as DataItem;
  const item = newItem({ level: 66, name: entry.name }, record.area, entry.name.span);
  item.parent = record;
  item.global = record.global;

  const from = findRenamed(scope, entry.from, record);
  const through = entry.through && findRenamed(scope, entry.through, record);
  if (!from || (entry.through && !through)) {
    scope.analysis.faulty.add(item);
  } else if (through) {
    const end = through.offset + through.size;
    if (through.offset < from.offset || end <= from.offset + from.size) {
      scope.report(dataMessages.renamesBackwards, entry.through!.span, nameOf(through), nameOf(from));
    }
    Object.assign(item, { offset: from.offset, size: end - from.offset, renames: { from, through } });
  } else {
    const { offset, size, category, usage, format, picture, justified, blankWhenZero } = from;
    Object.assign(item, { offset, size, category, usage, format, picture, justified, blankWhenZero });
    item.renames = { from };
  }
  return scope.declare(item, owner);
}

function findRenamed(scope: Scope, name: ast.Identifier, record: DataItem): DataItem | undefined {
  const inRecord = scope
    .find(name)
    .filter(({ entity }) => entity.kind === "item" && isWithin(entity, record));
  const item = inRecord.length === 1 ? (inRecord[0]!.entity as DataItem) : scope.resolve(name, "item");
  if (!item) return undefined;
  if (isWithin(item, record) && item.dimensions.length === 0 && !item.variableTable && !item.sliding)
    return item;
  return scope.report(dataMessages.cannotRename, name.span, name.name, nameOf(record));
}
