// Into and out of edited items.

import type { Reference } from "../../semantics/model/index.ts";
import { pushReference } from "../addresses.ts";
import { numericPattern, textPattern } from "../editing.ts";
import type { Generator } from "../generator.ts";
import { pushBytes } from "../text.ts";
import { deEditSpecially, isSpeciallyEdited } from "./special-editing.ts";
import { readTerm, type Term } from "./terms.ts";

function pushNumericPattern(g: Generator, { item }: Reference): void {
  pushBytes(
    g,
    g.module.memo("numeric pattern", item, () => numericPattern(item, g.options.charset)),
  );
}

/** Pops a number into a numeric-edited item. An integer has the scale of the item's picture. */
export function edit(g: Generator, name: "EditInteger" | "EditDecimal", target: Reference): void {
  pushNumericPattern(g, target);
  pushReference(g, target);
  g.emit(name);
}

/** Pops an address and a length into an alphanumeric-edited item. */
export function editText(g: Generator, target: Reference): void {
  pushBytes(g, textPattern(target.item, g.options.charset));
  pushReference(g, target);
  g.emit("EditText");
}

export function deEditedTerm(g: Generator, source: Reference): Term {
  if (isSpeciallyEdited(source.item)) return deEditSpecially(g, source);
  const term = readTerm(g, () => {
    pushReference(g, source);
    pushNumericPattern(g, source);
    g.emit("DeEdit");
  });
  return { ...term, scale: source.item.picture!.scale };
}
