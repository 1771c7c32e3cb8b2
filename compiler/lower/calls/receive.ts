// The called side of passing arguments, and the taking of a result. Neither side knows how the other
// describes an item, so what is passed by value is converted as it arrives.

import { MAX_ARGUMENTS, PASSING_MODES } from "../../../vm/bytecode/machine.ts";
import { loweringMessages } from "../../diagnostics/catalogue/lowering.ts";
import { limits } from "../../limits.ts";
import {
  type Area,
  asCharacters,
  categoryOf,
  type DataItem,
  integerConstant,
  nameOf,
  type Parameter,
  type Reference,
  referenceTo,
  wideCodingOf,
} from "../../semantics/model/index.ts";
import { pushAddress, pushEscapingAddress, pushReference } from "../addresses.ts";
import { Label } from "../emitter.ts";
import type { Generator } from "../generator.ts";
import { initializeArea } from "../initialize.ts";
import { move, moveCharacters } from "../move.ts";
import { jumpIfInteger } from "../numbers/compare.ts";
import { receivingFormat } from "../numbers/formats.ts";
import { pushInteger, storeInteger } from "../numbers/integers.ts";

/** Binds the parameters that are received BY REFERENCE. */
export function bindParameters(g: Generator, parameters: readonly Parameter[]): void {
  if (parameters.length > MAX_ARGUMENTS)
    g.module.diagnostics.report(loweringMessages.tooManyArguments, g.program.span, MAX_ARGUMENTS);
  parameters.forEach(({ item, mode }, position) => {
    if (mode === "reference") g.emit("Parameter", position, g.storage.baseOf(item.area));
  });
}

/** Takes in the rest of what was passed, once the program's storage has its initial values. */
export function receiveArguments(g: Generator, parameters: readonly Parameter[]): void {
  const count = g.program.registers.get("NUMBER-OF-CALL-PARAMETERS");
  if (count) {
    g.emit("ArgumentCount");
    storeInteger(g, referenceTo(count, count.span));
  }
  parameters.forEach(({ item, mode }, position) => {
    if (mode === "value") receiveValue(g, item, position);
    if (item.lengthItem) receiveLength(g, item, position);
    if (g.program.argumentLengths && parameters === g.program.parameters)
      noteLength(g, g.program.argumentLengths, position);
  });
  const result = g.program.returning?.area;
  if (result?.kind === "linkage" && !parameters.some(({ item }) => item.area === result))
    provideStorage(g, result);
}

function provideStorage(g: Generator, area: Area): void {
  pushEscapingAddress(g, g.temporaries.local(area.size));
  g.emit("Pointer");
  g.emit("SetBase", g.storage.baseOf(area));
  initializeArea(g, area);
}

function receiveValue(g: Generator, item: DataItem, position: number): void {
  const target = referenceTo(item, item.span);
  const isBased = item.area.kind === "linkage";
  const done = new Label();
  if (isBased) provideStorage(g, item.area);
  if (item.category === "pointer") {
    // As in C, to pass an item BY REFERENCE or BY CONTENT is to pass a pointer to it.
    g.emit("SelectArgument", position);
    storeInteger(g, target);
    g.emit("SelectedMode");
    jumpIfInteger(g, "<", PASSING_MODES.indexOf("value"), done);
  }
  g.emit("SelectArgument", position);
  receiveSelected(g, target, () => {
    if (!isBased) return;
    g.emit("Integer", 0);
    g.emit("SetBase", g.storage.baseOf(item.area));
  });
  g.code.bind(done);
}

function noteLength(g: Generator, lengths: DataItem, position: number): void {
  g.emit("SelectArgument", position);
  g.emit("Drop");
  g.emit("SelectedLength");
  storeInteger(g, referenceTo(lengths, lengths.span, [integerConstant(position + 1, lengths.span)]));
}

function receiveLength(g: Generator, item: DataItem, position: number): void {
  const length = referenceTo(item.lengthItem!, item.span);
  const fits = new Label();
  g.emit("SelectArgument", position);
  g.emit("Drop");
  g.emit("SelectedLength");
  storeInteger(g, length);
  pushInteger(g, length);
  jumpIfInteger(g, "<=", item.size, fits);
  g.emit(
    "Fail",
    `the argument for ${nameOf(item)} is longer than the ${limits.anyLengthBytes} bytes of ANY LENGTH`,
  );
  g.code.bind(fits);
}

/** Pops the address of the argument or result that has been selected, and moves its value to an item. */
export function receiveSelected(g: Generator, target: Reference, whenMissing: () => void): void {
  const [missing, done] = [new Label(), new Label()];
  const isEdited = categoryOf(target) === "numeric-edited";
  const isWide = wideCodingOf(target) !== undefined;
  const number = isEdited ? g.temporaries.scratch(receivingFormat(target.item)) : target;
  g.emit("GuardNonZero", missing);
  g.emit("SetBase", g.storage.spareBase);
  // Wide characters are padded with spaces of their own kind.
  if (isWide)
    move(
      g,
      { kind: "figurative", figurative: "space", bytes: Uint8Array.of(g.byteOf(" ")), span: target.span },
      target,
    );
  g.emit("Based", g.storage.spareBase, 0);
  g.emit("SelectedLength");
  if (number.item.format && !number.referenceModifier) {
    pushAddress(g, number);
    g.emit("ReceiveNumber", number.item.format);
  } else {
    pushReference(g, target, "receiving");
    if (isWide) {
      g.emit("SelectedLength");
      g.emit("Minimum");
    }
    g.emit("MoveText");
  }
  if (isEdited) move(g, number, target);
  g.emit("Jump", done);
  g.code.bind(missing);
  whenMissing();
  g.code.bind(done);
}

/** Copies the RETURNING item to where the caller will look for it, and gives that offset in storage. */
export function publishResult(g: Generator, item: DataItem): number {
  const published = g.temporaries.variable(item.size);
  moveCharacters(g, asCharacters(referenceTo(item, item.span)), published);
  g.storage.letEscape(published.item.area);
  return g.storage.offsetOf(published.item.area);
}
