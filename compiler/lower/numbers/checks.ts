import { nameOf, type Reference } from "../../semantics/model/index.ts";
import { pushAddress } from "../addresses.ts";
import { isChecked } from "../exceptions/checking.ts";
import type { Generator } from "../generator.ts";
import { isTemporary } from "../temporaries.ts";

export function checksDigits(g: Generator, { item }: Reference): boolean {
  const hasDigits = item.format?.usage === "zoned" || item.format?.usage === "packed";
  return (
    hasDigits &&
    isChecked(g, "EC-DATA-INCOMPATIBLE", undefined, g.options.numericChecks) &&
    !isTemporary(item)
  );
}

/** Pushes the address of an item whose value is about to be loaded. With numeric checks, it must be valid. */
export function pushValueAddress(g: Generator, reference: Reference): void {
  pushAddress(g, reference);
  if (!checksDigits(g, reference)) return;
  g.code.markItem(nameOf(reference.item));
  g.emit("CheckDigits", reference.item.format);
}
