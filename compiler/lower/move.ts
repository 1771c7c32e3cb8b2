import { MAX_DIGITS, type NumericFormat, packFormat } from "../../vm/data/format.ts";
import {
  categoryOf,
  codingOf,
  integerConstant,
  isCoded,
  isNumeric,
  type MoveStatement,
  maximumLength,
  type Operand,
  type Reference,
} from "../semantics/model/index.ts";
import { identifyOnce, pushAddress, pushReference } from "./addresses.ts";
import { pushConversion } from "./byte-tables.ts";
import { moveCoded, moveNationalEdited } from "./coded/move.ts";
import { moveDynamic, takesAnyLength } from "./dynamic-length.ts";
import type { Generator } from "./generator.ts";
import { assign, hold } from "./numbers/assign.ts";
import { deEditedTerm, editText } from "./numbers/edited.ts";
import { receivingFormat, zonedFormat } from "./numbers/formats.ts";
import { storeInteger } from "./numbers/integers.ts";
import { termOf } from "./numbers/operands.ts";
import { SMALL_INTEGER } from "./temporaries.ts";
import {
  asAlphanumeric,
  fitsShortText,
  pushBytes,
  pushShortText,
  pushText,
  shortLength,
  storeShortText,
} from "./text.ts";

export function lowerMove(g: Generator, { moves }: MoveStatement): void {
  for (const { source, targets } of moves) {
    if (
      targets.length > 1 &&
      source.kind === "function" &&
      isNumeric(source) &&
      targets.every(receivesNumbers)
    ) {
      const value = hold(g, termOf(g, source), 0);
      for (const target of targets) assign(g, value, target);
    } else {
      const once = targets.length > 1 ? evaluateOnce(g, source) : source;
      for (const target of targets) move(g, once, target);
    }
  }
}

function evaluateOnce(g: Generator, source: Operand): Operand {
  if (source.kind === "reference") return identifyOnce(g, source);
  if (source.kind !== "function" || isNumeric(source)) return source;
  const held = g.temporaries.scratch(maximumLength(source));
  const length = g.temporaries.scratch(SMALL_INTEGER);
  // A translation that changes nothing copies the result, and tells how long it was.
  pushText(g, source);
  const rows = pushConversion(g, [], []);
  pushReference(g, held, "receiving");
  g.emit("Translate", rows);
  storeInteger(g, length);
  const { coding, isBoolean } = source.result;
  return {
    ...held,
    referenceModifier: { start: integerConstant(1, source.span), length, coding, isBoolean },
  };
}

function receivesNumbers(target: Reference): boolean {
  return ["numeric", "numeric-edited", "index", "pointer"].includes(categoryOf(target));
}

/** Moves an operand to an item by the rules of MOVE. The stacks must be empty. */
export function move(g: Generator, source: Operand, target: Reference): void {
  const from = categoryOf(source);
  const to = categoryOf(target);
  const isNumber = isNumeric(source) || from === "pointer";
  if (takesAnyLength(target)) {
    moveDynamic(g, source, target);
  } else if (to === "national-edited" && from !== "group") {
    moveNationalEdited(g, source, target);
  } else if (isCoded(target) && (!receivesNumbers(target) || isNonNumericPattern(g, source))) {
    moveCoded(g, source, target);
  } else if (from === "group" || to === "group") {
    moveCharacters(
      g,
      source.kind === "reference" && isWithinByte(source) ? asAlphanumeric(g, source) : source,
      target,
    );
  } else if (to === "alphanumeric-edited") {
    pushText(
      g,
      source.kind === "figurative"
        ? repeated(g, asAlphanumeric(g, source), target.item.size)
        : asAlphanumeric(g, source),
    );
    editText(g, target);
  } else if (!receivesNumbers(target)) {
    moveCharacters(g, asAlphanumeric(g, source), target);
  } else if (isSameZoned(source, target)) {
    moveCharacters(g, source, target);
  } else if (isNumber) {
    assign(g, termOf(g, source), target);
  } else if (from === "numeric-edited") {
    assign(g, deEditedTerm(g, source as Reference), target);
  } else if (codingOf(source) === "national") {
    move(g, asAlphanumeric(g, source), target);
  } else if (source.kind !== "figurative") {
    moveTextToNumber(g, source, target);
  } else if (source.bytes.every((byte) => isDigit(g, byte))) {
    // A floating-point item has no digit positions to fill, and takes the pattern once.
    const { usage, digits, scale } = receivingFormat(target.item);
    const filled = usage === "float" ? Math.min(source.bytes.length, MAX_DIGITS) : digits;
    const number = g.temporaries.scratch(zonedFormat(filled, scale));
    moveCharacters(g, source, number);
    move(g, number, target);
  } else {
    moveCharacters(g, source, target);
  }
}

const isDigit = (g: Generator, byte: number): boolean => byte >= g.byteOf("0") && byte <= g.byteOf("9");

function isNonNumericPattern(g: Generator, source: Operand): boolean {
  const pattern = source.kind === "figurative" && asAlphanumeric(g, source);
  return pattern && "bytes" in pattern && !pattern.bytes.every((byte) => isDigit(g, byte));
}

/** Bits that are not whole bytes have no bytes of their own to give a group. */
export function isWithinByte({ item: { bits }, bitRange }: Reference): boolean {
  return bits !== undefined && (bitRange !== undefined || bits.offset > 0 || bits.length % 8 > 0);
}

/** Between zoned items of one description the bytes are copied, so that spaces and the like survive. */
function isSameZoned(source: Operand, target: Reference): boolean {
  if (source.kind !== "reference" || !isNumeric(source) || !isNumeric(target)) return false;
  const format = source.item.format!;
  return format.usage === "zoned" && packFormat(format) === packFormat(target.item.format!);
}

function repeated(g: Generator, figurative: Operand, length: number): Reference {
  const filled = g.temporaries.scratch(length);
  moveCharacters(g, figurative, filled);
  return filled;
}

/** A zoned format with room for all that an item of another usage can hold. */
function zonedEquivalent({ usage, size, digits, scale, fullRange }: NumericFormat): NumericFormat {
  if (usage === "float") return zonedFormat(MAX_DIGITS, MAX_DIGITS / 2, true);
  return zonedFormat(fullRange ? Math.ceil(size * Math.log10(256)) : digits, scale, true);
}

function moveTextToNumber(g: Generator, source: Operand, target: Reference): void {
  const format = receivingFormat(target.item);
  const isZoned = isNumeric(target) && format.usage === "zoned";
  const zoned = isZoned ? target : g.temporaries.scratch(zonedEquivalent(format));
  pushText(g, source);
  pushAddress(g, zoned);
  g.emit("MoveTextToZoned", zoned.item.format);
  if (!isZoned) assign(g, termOf(g, zoned), target);
}

/** Moves bytes as they are, cut or padded with spaces. */
export function moveCharacters(g: Generator, source: Operand, target: Reference): void {
  const justified = target.item.justified && !target.referenceModifier && source.kind !== "figurative";
  const length = shortLength(target, "receiving");
  if (length !== undefined && !justified && fitsShortText(source, length)) {
    pushShortText(g, source, length);
    storeShortText(g, target, length);
  } else if (source.kind === "figurative" || source.kind === "null") {
    fill(g, source.kind === "null" ? Uint8Array.of(0) : source.bytes, () =>
      pushReference(g, target, "receiving"),
    );
  } else {
    pushText(g, source);
    pushReference(g, target, "receiving");
    g.emit(justified ? "MoveJustified" : "MoveText");
  }
}

/** Fills with repeats of a pattern the bytes whose address and length `pushTarget` pushes. */
export function fill(g: Generator, pattern: Uint8Array, pushTarget: () => void): void {
  if (pattern.length > 1) pushBytes(g, pattern);
  pushTarget();
  if (pattern.length > 1) g.emit("FillPattern");
  else g.emit("Fill", pattern[0]!);
}
