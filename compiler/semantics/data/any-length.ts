import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import { limits } from "../../limits.ts";
import type { Draft } from "../draft.ts";
import { type DataItem, nameOf } from "../model/index.ts";
import type { Scope } from "../scope.ts";
import { newCounter } from "./items.ts";

/** An ANY LENGTH item is as long as the argument that is passed for it. */
export function describeAnyLength(scope: Scope, item: Draft<DataItem>): void {
  const isRecord = !item.parent && !item.occurs && item.area.kind === "linkage" && !item.based;
  const isOneCharacter = item.picture?.runs.length === 1 && item.picture.runs[0]!.count === 1 && !item.format;
  if (!isRecord || !isOneCharacter) {
    const needed = "a level-01 item of the LINKAGE SECTION with a PICTURE of one character, such as X";
    if (!scope.analysis.faulty.has(item))
      scope.report(dataMessages.clauseNeeds, item.span, "ANY LENGTH", needed);
    return;
  }
  item.size = limits.anyLengthBytes;
  item.lengthItem = newCounter(scope.program, `the length of ${nameOf(item)}`, item.span, { kind: "local" });
}
