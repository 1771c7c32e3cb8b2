import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import { limits } from "../../limits.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { bindCount } from "../constants.ts";
import { type Draft, draft, isDefined } from "../draft.ts";
import { type DataItem, isWithin, nameOf, type Occurs, type TableKey } from "../model/index.ts";
import { bindIntegerItem } from "../operands.ts";
import type { Scope } from "../scope.ts";
import type { Declaration } from "../symbols.ts";
import { newCounter } from "./items.ts";

/** Makes an item a table, and declares its index-names. */
export function declareOccurs(scope: Scope, clause: ast.OccursClause, declaration: Declaration): void {
  const table = draft(declaration.entity as DataItem);
  const occurs: Draft<Occurs> = { ...bindBounds(scope, clause, table), keys: [], indexes: [] };
  table.occurs = occurs;
  table.dimensions = [...table.dimensions, table];
  if (table.dimensions.length === limits.dimensions + 1) {
    scope.report(dataMessages.tooManyDimensions, clause.span, limits.dimensions);
  }

  for (const { name, span } of clause.indexes) {
    const kind = table.area.kind === "local" ? "local" : "working";
    const index = newCounter(scope.program, name, span, { kind, initial: 1 });
    index.role = "indexName";
    index.category = "index";
    index.usage = "index";
    index.global = table.global;
    occurs.indexes.push(index);
    scope.declare(index, declaration);
  }

  scope.defer(() => {
    occurs.keys = clause.keys.map((key) => bindTableKey(scope, key, table)).filter(isDefined);
    if (!clause.dependingOn) return;
    occurs.dependingOn = bindIntegerItem(scope, clause.dependingOn).item;
    if (isWithin(occurs.dependingOn, table)) {
      scope.report(dataMessages.dependsOnItself, clause.dependingOn.span, nameOf(table));
    }
  });
}

function bindBounds(
  scope: Scope,
  clause: ast.OccursClause,
  table: DataItem,
): Pick<Occurs, "min" | "max" | "unbounded"> {
  const { maximum, minimum, dependingOn } = clause;
  if (
    dependingOn &&
    maximum.kind === "identifier" &&
    maximum.name === "UNBOUNDED" &&
    !scope.names(maximum, "constant")
  ) {
    return { min: (minimum && bindCount(scope, minimum)) ?? 1, max: 1, unbounded: true };
  }
  const max = bindCount(scope, clause.maximum);
  const min = clause.minimum ? bindCount(scope, clause.minimum) : 1;
  if (max !== undefined && min !== undefined) {
    if (max >= Math.max(min, 1)) return { min: clause.dependingOn ? min : max, max };
    scope.report(dataMessages.badOccursBounds, clause.span);
  }
  scope.analysis.faulty.add(table);
  return { min: 1, max: 1 };
}

/** An UNBOUNDED table may fill half of the largest record, which leaves room for the items around it. */
export function boundTable(scope: Scope, table: DataItem): void {
  if (table.area.kind === "linkage") {
    draft(table.occurs!).max = Math.max(1, Math.floor(limits.recordBytes / 2 / table.size));
  } else {
    scope.report(
      dataMessages.clauseNeeds,
      table.span,
      "UNBOUNDED",
      "a record that is BASED or in the LINKAGE SECTION",
    );
  }
}

/** A key is looked for in its table first, so it needs no qualifier there. */
export function bindTableKey(
  scope: Scope,
  { order, key }: ast.SortKey,
  table: DataItem,
): TableKey | undefined {
  const inside = { ...key, qualifiers: table.name ? [...key.qualifiers, table.name] : key.qualifiers };
  const found = key.name === table.name ? [table] : scope.find(inside).map(({ entity }) => entity);
  const within = found.filter((entity) => entity.kind === "item" && isWithin(entity, table)) as DataItem[];
  const item = within.length === 1 ? within[0] : scope.resolve(key, "item");
  if (!item) return undefined;
  if (isWithin(item, table) && item.dimensions.length === table.dimensions.length) return { order, item };
  return scope.report(dataMessages.keyOutsideTable, key.span, key.name, nameOf(table));
}
