import { nameOf, type Reference } from "../../semantics/model/index.ts";
import { pushAddress } from "../addresses.ts";
import { isChecked } from "../exceptions/checking.ts";
import type { Generator } from "../generator.ts";
import { isTemporary } from "../temporaries.ts";

/** Pushes the address of an item whose value is about to be loaded. With numeric checks, it must be valid. */
export function pushValueAddress(g: Generator, reference: Reference): void {
  pushAddress(g, reference);
  const { item } = reference;
  const hasDigits = item.format?.usage === "zoned" || item.format?.usage === "packed";
  if (
    !hasDigits ||
    !isChecked(g, "EC-DATA-INCOMPATIBLE", undefined, g.options.numericChecks) ||
    isTemporary(item)
  )
    return;
  g.code.markItem(nameOf(item));
  g.emit("CheckDigits", item.format);
}
