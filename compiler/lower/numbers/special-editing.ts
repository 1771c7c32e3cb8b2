// Edited numbers that are national, or that have an exponent. Each is made from plain edited items.

import { ROUNDING_MODES, type RoundingMode } from "../../../vm/bytecode/machine.ts";
import { type DataItem, inCoding, type Picture, type Reference } from "../../semantics/model/index.ts";
import { moveCoded } from "../coded/move.ts";
import { emitService } from "../functions/calls.ts";
import type { Generator } from "../generator.ts";
import { moveCharacters } from "../move.ts";
import { type AssignOptions, assign } from "./assign.ts";
import { deEditedTerm } from "./edited.ts";
import type { Term } from "./terms.ts";

export function isSpeciallyEdited({ category, coding, picture }: DataItem): boolean {
  return category === "numeric-edited" && (coding !== undefined || picture!.floatingPoint !== undefined);
}

/** The bytes of an item from an offset on, as an edited item with that picture. */
function editedPart(whole: Reference, offset: number, picture: Picture): Reference {
  const { item } = whole;
  return {
    ...whole,
    item: { ...item, category: "numeric-edited", offset: item.offset + offset, size: picture.size, picture },
  };
}

function narrowTwin(g: Generator, { picture, blankWhenZero }: DataItem): Reference {
  const scratch = g.temporaries.scratch(picture!.size);
  return editedPart({ ...scratch, item: { ...scratch.item, blankWhenZero } }, 0, picture!);
}

function partsOf(whole: Reference) {
  const { significand, exponent } = whole.item.picture!.floatingPoint!;
  return {
    significand: editedPart(whole, 0, significand),
    exponent: editedPart(whole, significand.size + 1, exponent),
  };
}

/** A number rounded to its leading digits. */
export function significantTerm(g: Generator, term: Term, digits: number, rounding: RoundingMode): Term {
  return {
    pushDecimal() {
      term.pushDecimal();
      g.emit("Integer", digits);
      g.emit("Integer", ROUNDING_MODES.indexOf(rounding));
      emitService(g, "roundSignificant", ["decimal", "integer", "integer"], "decimal");
    },
  };
}

export function assignSpeciallyEdited(
  g: Generator,
  term: Term,
  target: Reference,
  options: AssignOptions,
): void {
  if (target.item.coding) {
    const twin = narrowTwin(g, target.item);
    assign(g, term, twin, options);
    moveCoded(g, twin, target);
    return;
  }
  const { significand, exponent } = partsOf(target);
  const { digits, scale, size } = significand.item.picture!;
  const split = (): void => {
    significantTerm(g, term, digits, options.rounding ?? "truncation").pushDecimal();
    g.emit("Integer", digits - scale);
    g.emit("Integer", exponent.item.picture!.digits);
    emitService(g, "splitExponent", ["decimal", "integer", "integer"], "decimal");
  };
  // Both parts are undefined, and so not stored, if the exponent does not fit.
  assign(g, { pushDecimal: split }, exponent, options);
  assign(g, { pushDecimal: () => emitService(g, "significand", [], "decimal") }, significand, {
    anywhere: true,
  });
  const letter = { kind: "text", span: target.span, text: "E", bytes: Uint8Array.of(g.byteOf("E")) } as const;
  moveCharacters(g, letter, {
    ...target,
    item: { ...target.item, offset: target.item.offset + size, size: 1 },
  });
}

export function deEditSpecially(g: Generator, source: Reference): Term {
  if (source.item.coding) {
    const twin = narrowTwin(g, source.item);
    moveCharacters(g, inCoding(source, undefined, g.options), twin);
    return deEditedTerm(g, twin);
  }
  const { significand, exponent } = partsOf(source);
  return {
    pushDecimal() {
      deEditedTerm(g, significand).pushDecimal();
      deEditedTerm(g, exponent).pushDecimal();
      emitService(g, "joinExponent", ["decimal", "decimal"], "decimal");
    },
  };
}
