import { machineInteger } from "../../../vm/data/format.ts";
import { LENGTH_PREFIX } from "../../../vm/data/layout.ts";
import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import { limits } from "../../limits.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { bindCount } from "../constants.ts";
import { type Draft, draft } from "../draft.ts";
import type { DataItem } from "../model/index.ts";
import type { Scope } from "../scope.ts";

/** A dynamic-length item has room for its limit, and keeps its length in the bytes just before that. */
export function describeDynamicLength(
  scope: Scope,
  item: Draft<DataItem>,
  { limit, structure }: ast.DynamicLengthClause,
  value: ast.Constant | undefined,
): void {
  const needed = scope.analysis.faulty.has(item) ? "" : findUnmetNeed(item);
  if (needed) scope.report(dataMessages.clauseNeeds, item.span, "DYNAMIC LENGTH", needed);
  if (needed !== undefined) return;

  const format = machineInteger(LENGTH_PREFIX);
  const asLength = {
    category: "numeric",
    format,
    size: format.size,
    picture: undefined,
    coding: undefined,
  } as const;
  item.lengthItem = { ...item, ...asLength, role: "register" };
  item.dynamicLength = limit ? "limited" : "unlimited";
  item.offset += LENGTH_PREFIX;
  const room = item.parent ? limits.subordinateDynamicLengthBytes : limits.dynamicLengthBytes;
  item.size = limit ? item.size * (bindCount(scope, limit) ?? 1) : room;
  if (structure && scope.resolve(structure, "lengthStructure")) describeCString(scope, item, value);
}

/** In Hitachi's COBOL, a C string with a VALUE and no LIMIT is a constant, and so needs no more room. */
function describeCString(scope: Scope, item: Draft<DataItem>, value: ast.Constant | undefined): void {
  if (item.parent || item.coding) {
    scope.report(
      dataMessages.clauseNeeds,
      item.span,
      "C-STATIC-STRUCTURE",
      "an item of level 01 or 77 with PICTURE X",
    );
    return;
  }
  if (item.dynamicLength === "unlimited" && value?.kind === "alphanumeric") item.size = value.bytes.length;
  item.isCString = true;
  draft(item.area).size = item.offset + item.size + 1;
}

function findUnmetNeed({
  picture,
  area,
  parent,
  occurs,
  redefines,
  justified,
}: DataItem): string | undefined {
  if (!/^[XN](\(0*1\))?$/i.test(picture?.text ?? "") || justified)
    return "PICTURE X or N, and no JUSTIFIED clause";
  if (occurs || redefines) return "an entry with no OCCURS or REDEFINES clause";
  if (!parent && area.kind === "linkage") return "storage of its own; for a parameter, use ANY LENGTH";
  return undefined;
}
