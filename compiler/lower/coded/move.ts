// Moving to, and comparing, national, double-byte and boolean operands.

import { WIDE } from "../../../vm/data/national.ts";
import {
  categoryOf,
  characterBytes,
  codingOf,
  commonCoding,
  integerConstant,
  maximumLength,
  type Operand,
  type Reference,
  staticLength,
  type WideCoding,
  wideCodingOf,
} from "../../semantics/model/index.ts";
import { knownLength, pushReference } from "../addresses.ts";
import type { Generator } from "../generator.ts";
import { fill, isWithinByte, moveCharacters } from "../move.ts";
import { pushBytes, pushText } from "../text.ts";
import { asCoded, emitCharacters, pushBits, pushCharacter } from "./services.ts";

const isBoolean = (operand: Operand): boolean => categoryOf(operand) === "boolean";

/** A scratch item of `size` bytes that holds characters of a coding. */
export function codedScratch(g: Generator, size: number, coding: WideCoding | undefined): Reference {
  const scratch = g.temporaries.scratch(size);
  return { ...scratch, referenceModifier: { start: integerConstant(1, scratch.span), coding } };
}

/** A constant at a length that is no less than its own, which needs no padding at run time. */
function padded(operand: Operand, length: number | undefined, pad: Uint8Array): Operand {
  const repeats = operand.kind === "figurative";
  if ((operand.kind !== "text" && !repeats) || length === undefined || length > LONGEST_PADDED)
    return operand;
  const own = repeats ? new Uint8Array(0) : operand.bytes;
  const pattern = repeats ? operand.bytes : pad;
  const bytes = Uint8Array.from(
    { length: Math.max(length, own.length) },
    (_, at) => own[at] ?? pattern[at % pattern.length]!,
  );
  return { kind: "text", span: operand.span, text: "", bytes };
}

const LONGEST_PADDED = 256;

/** Moves to an item for which `isCoded` holds, as to one that is not edited. */
export function moveCoded(g: Generator, operand: Operand, target: Reference): void {
  const coding = wideCodingOf(target);
  // A group is moved as the bytes that it has.
  const source = coding && categoryOf(operand) === "group" ? operand : asCoded(g, operand, coding);
  const pad = characterBytes(isBoolean(target) ? "0" : " ", coding, g.options);
  const justified = target.item.justified && !target.referenceModifier && !target.bitRange;

  if (codingOf(target) === "bit" && categoryOf(operand) === "group" && !isWithinByte(target)) {
    moveCharacters(g, operand, target);
    return;
  }
  if (codingOf(target) === "bit") {
    pushText(g, source);
    pushBits(g, target);
    g.emit("Integer", Number(justified));
    const service = source.kind === "figurative" ? "fillBits" : "storeBits";
    emitCharacters(g, service, ["source", "target", "integer", "integer", "integer"]);
    return;
  }
  if (source.kind === "figurative") {
    fill(g, source.bytes, () => pushReference(g, target, "receiving"));
    return;
  }
  const length = knownLength(target, "receiving");
  const whole = justified ? source : padded(source, length, pad);
  if (length !== undefined && (staticLength(whole) ?? -1) >= length) {
    moveCharacters(g, whole, target);
    return;
  }
  pushText(g, whole);
  pushBytes(g, pad);
  pushReference(g, target, "receiving");
  g.emit("Integer", Number(justified));
  emitCharacters(g, "move", ["source", "source", "target", "integer"]);
}

const INSERTIONS: Readonly<Record<string, string>> = { B: " ", "0": "0", "/": "/" };

export function moveNationalEdited(g: Generator, source: Operand, target: Reference): void {
  const coding = wideCodingOf(target);
  const characters = codedScratch(g, maximumLength(target), coding);
  const part = (of: Reference, start: number, count: number): Reference => {
    const [first, length] = [start * WIDE + 1, count * WIDE].map((value) => integerConstant(value, of.span));
    return { ...of, referenceModifier: { start: first!, length } };
  };
  moveCoded(g, source, characters);
  let [taken, position] = [0, 0];
  for (const { symbol, count } of target.item.picture!.runs) {
    const insertion = INSERTIONS[symbol];
    const into = part(target, position, count);
    if (insertion)
      fill(g, characterBytes(insertion, coding, g.options), () => pushReference(g, into, "receiving"));
    else moveCharacters(g, part(characters, taken, count), into);
    position += count;
    taken += insertion ? 0 : count;
  }
}

/** Pushes a number that is negative, zero or positive as a is less than, equal to or greater than b. */
export function compareCoded(g: Generator, left: Operand, right: Operand): void {
  const coding = commonCoding([left, right]);
  const padding = isBoolean(left) || isBoolean(right) ? "0" : " ";
  const pad = characterBytes(padding, coding, g.options);
  const [a, b] = [asCoded(g, left, coding), asCoded(g, right, coding)];
  const [first, second] = [padded(a, staticLength(b), pad), padded(b, staticLength(a), pad)];
  const length = staticLength(first);

  // What is left of a figurative constant is nothing, padded with its pattern.
  const figurative = [first, second].find((side) => side.kind === "figurative");
  for (const side of [first, second]) {
    if (side === figurative) pushBytes(g, new Uint8Array(0));
    else pushText(g, side);
  }
  if (!figurative && length !== undefined && length === staticLength(second)) {
    g.emit("CompareText");
    return;
  }
  if (figurative) pushText(g, figurative);
  else pushCharacter(g, padding, coding);
  emitCharacters(g, "compare", ["source", "source", "source"], "integer");
}
