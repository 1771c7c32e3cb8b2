import { MAX_UNSTRING_DELIMITERS, UnstringPart } from "../../vm/bytecode/text-operands.ts";
import { WIDE } from "../../vm/data/national.ts";
import { functionMessages } from "../diagnostics/catalogue/functions.ts";
import {
  categoryOf,
  integerConstant,
  isNumeric,
  maximumLength,
  type Reference,
  type UnstringStatement,
  type UnstringTarget,
  wideCodingOf,
} from "../semantics/model/index.ts";
import { pushAddress, pushReference } from "./addresses.ts";
import { addCount, lowerOverflow, pushPointer } from "./counters.ts";
import { takesAnyLength } from "./dynamic-length.ts";
import { Label } from "./emitter.ts";
import type { Generator } from "./generator.ts";
import { move } from "./move.ts";
import { jumpIfInteger } from "./numbers/compare.ts";
import { storeInteger } from "./numbers/integers.ts";
import { SMALL_INTEGER } from "./temporaries.ts";
import { pushText } from "./text.ts";

export function lowerUnstring(g: Generator, statement: UnstringStatement): void {
  const { source, delimiters, into, pointer, tallying, span } = statement;
  if (delimiters.length > MAX_UNSTRING_DELIMITERS) {
    g.module.diagnostics.report(
      functionMessages.tooManyPhrases,
      span,
      "UNSTRING",
      "delimiters",
      MAX_UNSTRING_DELIMITERS,
    );
  }
  pushText(g, source);
  pushPointer(g, pointer);
  g.emit("UnstringStart");
  for (const { delimiter, all } of delimiters) {
    pushText(g, delimiter);
    g.emit("UnstringDelimiter", Number(all));
  }

  const exhausted = new Label();
  const mover = new PartMover(g, maximumLength(source));
  for (const target of into) lowerTarget(g, target, mover, exhausted);
  g.code.bind(exhausted);

  if (pointer) {
    g.emit("UnstringPointer");
    storeInteger(g, pointer);
  }
  if (tallying) addCount(g, tallying, () => g.emit("UnstringTally"));
  lowerOverflow(g, "UnstringOverflow", statement);
}

function lowerTarget(
  g: Generator,
  { target, delimiter, count }: UnstringTarget,
  mover: PartMover,
  exhausted: Label,
): void {
  if (isFilledFromLeft(target) && !delimiter && !count) {
    pushReference(g, target, "receiving");
    g.emit("UnstringInto");
    return;
  }
  pushPositions(g, target);
  g.emit("UnstringNext");
  jumpIfInteger(g, "=", 0, exhausted);
  mover.move(UnstringPart.field, target);
  if (delimiter) mover.move(UnstringPart.delimiter, delimiter);
  if (count) {
    g.emit("UnstringPartLength", UnstringPart.field);
    storeInteger(g, count);
  }
}

function isFilledFromLeft(target: Reference): boolean {
  const isJustified = target.item.justified && !target.referenceModifier;
  return (
    ["alphanumeric", "alphabetic", "group"].includes(categoryOf(target)) &&
    !isJustified &&
    !takesAnyLength(target)
  );
}

/** Moves the parts of the newest field by the rules of MOVE. */
class PartMover {
  #copy: { readonly text: Reference; readonly length: Reference } | undefined;

  constructor(
    private readonly g: Generator,
    private readonly longestPart: number,
  ) {}

  move(part: number, target: Reference): void {
    const { g } = this;
    if (isFilledFromLeft(target)) {
      this.#push(part);
      pushReference(g, target, "receiving");
      g.emit("MoveText");
    } else if (isNumeric(target) && target.item.format!.usage === "zoned") {
      this.#push(part);
      pushAddress(g, target);
      g.emit("MoveTextToZoned", target.item.format);
    } else {
      move(g, this.#asItem(part), target);
    }
  }

  #push(part: number): void {
    this.g.emit("UnstringPart", part);
    this.g.emit("UnstringPartLength", part);
  }

  #asItem(part: number): Reference {
    const { g } = this;
    this.#copy ??= {
      text: g.temporaries.scratch(this.longestPart),
      length: g.temporaries.scratch(SMALL_INTEGER),
    };
    const { text, length } = this.#copy;
    const slice = { ...text, referenceModifier: { start: integerConstant(1, text.span), length } };
    g.emit("UnstringPartLength", part);
    storeInteger(g, length);
    this.#push(part);
    pushReference(g, slice, "receiving");
    g.emit("MoveText");
    return slice;
  }
}

/** With no delimiters a field is as long as its receiver, in which a separate sign does not count. */
export function pushPositions(g: Generator, target: Reference): void {
  if (isNumeric(target)) {
    g.emit("Integer", target.item.format!.digits);
    return;
  }
  pushReference(g, target, "receiving");
  g.emit("Length");
  if (!wideCodingOf(target)) return;
  g.emit("Integer", WIDE);
  g.emit("Divide", "truncation");
}
