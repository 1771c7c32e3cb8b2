// Calls to the library of national, double-byte and boolean characters.

import type { ServiceParameter, ServiceResult } from "../../../vm/bytecode/module.ts";
import {
  characterBytes,
  constantInteger,
  extentOf,
  inCoding,
  integerConstant,
  nameOf,
  type Operand,
  type Reference,
  type WideCoding,
} from "../../semantics/model/index.ts";
import { pushAddress } from "../addresses.ts";
import type { Generator } from "../generator.ts";
import { pushInteger } from "../numbers/integers.ts";
import { asAlphanumeric, pushBytes } from "../text.ts";

export function emitCharacters(
  g: Generator,
  name: string,
  pops: readonly ServiceParameter[],
  result?: ServiceResult,
): void {
  g.emit("Service", { library: "characters", name, pops, pushes: result ? [result] : [] });
}

/** An operand as an item of that coding would hold it. For a number, code may be emitted now. */
export function asCoded(g: Generator, operand: Operand, coding: WideCoding | undefined): Operand {
  const isNumber = operand.kind === "reference" && operand.item.format && !operand.referenceModifier;
  return inCoding(isNumber ? asAlphanumeric(g, operand) : operand, coding, g.options);
}

export function pushCharacter(g: Generator, character: string, coding: WideCoding | undefined): void {
  pushBytes(g, characterBytes(character, coding, g.options));
}

/** Pushes the bytes that hold some bits, the place of the first among them from 0, and how many there are. */
export function pushBits(g: Generator, reference: Reference): void {
  const { item, subscripts, bitRange, span } = reference;
  const { offset, length } = item.bits!;
  const pushChecked = (value: Parameters<typeof pushInteger>[1], greatest: number): void => {
    pushInteger(g, value);
    if (constantInteger(value) !== undefined) return;
    g.code.markItem(nameOf(item));
    g.emit("CheckRange", 1, greatest);
  };
  const addFromOne = (value: Parameters<typeof pushInteger>[1], greatest: number, stride: number): void => {
    pushChecked(value, greatest);
    g.emit("Integer", 1);
    g.emit("Subtract");
    g.emit("Integer", stride);
    g.emit("Multiply");
    g.emit("Add");
  };

  // The occurrences of a bit item follow one another by the bit, so its own subscript is part of the place.
  const own = item.occurs && subscripts.at(-1)!;
  pushAddress(
    g,
    own ? { ...reference, subscripts: subscripts.with(-1, integerConstant(1, span)) } : reference,
  );
  g.emit("Integer", extentOf(item));
  g.emit("Integer", offset);
  if (own && own.kind !== "allSubscript") addFromOne(own, item.occurs!.max, length);
  if (!bitRange) {
    g.emit("Integer", length);
    return;
  }
  addFromOne(bitRange.start, length, 1);
  const rest = {
    kind: "binary",
    span,
    operator: "-",
    left: integerConstant(length + 1, span),
    right: bitRange.start,
  } as const;
  if (!bitRange.length) {
    pushInteger(g, rest);
    return;
  }
  // The length is checked by the number of bits that it leaves, plus one.
  pushChecked(
    { ...rest, left: { ...rest, left: integerConstant(length + 2, span) }, right: bitRange.length },
    length,
  );
  g.emit("Drop");
  pushChecked(bitRange.length, length);
}
