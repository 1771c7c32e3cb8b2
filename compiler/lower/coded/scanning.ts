// INSPECT, STRING and UNSTRING on characters of two bytes. Their operands all have one coding.

import { Phrase, UnstringPart } from "../../../vm/bytecode/text-operands.ts";
import {
  type InspectBounds,
  type InspectStatement,
  maximumLength,
  type Operand,
  type OverflowPhrases,
  type Reference,
  type StringStatement,
  type UnstringStatement,
  wideCodingOf,
} from "../../semantics/model/index.ts";
import { identifyOnce, pushReference } from "../addresses.ts";
import { addCount, pushPointer } from "../counters.ts";
import { Label } from "../emitter.ts";
import type { Generator } from "../generator.ts";
import { move } from "../move.ts";
import { jumpIfInteger } from "../numbers/compare.ts";
import { storeInteger } from "../numbers/integers.ts";
import { lowerOutcomes } from "../statements.ts";
import { SMALL_INTEGER } from "../temporaries.ts";
import { pushBytes, pushText } from "../text.ts";
import { pushPositions } from "../unstring.ts";
import { codedScratch } from "./move.ts";
import { emitCharacters } from "./services.ts";

function pushOptional(g: Generator, operand: Operand | undefined): void {
  if (operand) pushText(g, operand);
  else pushBytes(g, new Uint8Array(0));
}

interface AnyPhrase extends InspectBounds {
  readonly mode: "characters" | "all" | "leading" | "trailing" | "first";
  readonly pattern?: Operand | undefined;
  readonly by?: Operand;
}

function listPhrases(g: Generator, phrases: readonly AnyPhrase[]): void {
  for (const [index, { mode, pattern, by, before, after }] of phrases.entries()) {
    g.emit("Integer", index);
    g.emit("Integer", Phrase[mode]);
    for (const operand of [pattern, by, before, after]) pushOptional(g, operand);
    emitCharacters(g, "inspectPhrase", ["integer", "integer", "source", "source", "source", "source"]);
  }
}

export function lowerWideInspect(
  g: Generator,
  { subject: written, tallying, replacing, converting }: InspectStatement,
): void {
  const subject = written.kind === "reference" ? identifyOnce(g, written) : written;
  if (tallying.length > 0) {
    listPhrases(g, tallying);
    pushText(g, subject);
    emitCharacters(g, "tally", ["source"]);
  }
  if (replacing.length > 0 || converting) {
    listPhrases(
      g,
      converting ? [{ ...converting, mode: "all", pattern: converting.from, by: converting.to }] : replacing,
    );
    pushText(g, subject);
    emitCharacters(g, converting ? "convert" : "replace", ["target"]);
  }
  // The counters change last, since the other operands may have them as subscripts.
  for (const [index, { counter }] of tallying.entries()) {
    addCount(g, counter, () => {
      g.emit("Integer", index);
      emitCharacters(g, "phraseCount", ["integer"], "integer");
    });
  }
}

function finish(
  g: Generator,
  statement: OverflowPhrases & { readonly pointer?: Reference },
  verb: string,
): void {
  const { pointer, onOverflow, notOnOverflow } = statement;
  if (pointer) {
    emitCharacters(g, `${verb}Pointer`, [], "integer");
    storeInteger(g, pointer);
  }
  const overflowed = new Label();
  emitCharacters(g, `${verb}Overflow`, [], "integer");
  jumpIfInteger(g, "<>", 0, overflowed);
  lowerOutcomes(g, overflowed, onOverflow, notOnOverflow);
}

export function lowerWideString(g: Generator, statement: StringStatement): void {
  const into = identifyOnce(g, statement.into);
  pushPointer(g, statement.pointer);
  pushReference(g, into, "receiving");
  emitCharacters(g, "stringStart", ["integer", "source"]);
  for (const { source, delimiter } of statement.sources) {
    pushText(g, source);
    pushOptional(g, delimiter);
    pushReference(g, into, "receiving");
    emitCharacters(g, "stringAppend", ["source", "source", "target"]);
  }
  finish(g, statement, "string");
}

export function lowerWideUnstring(g: Generator, statement: UnstringStatement): void {
  const { source, delimiters, into, pointer, tallying } = statement;
  pushText(g, source);
  pushPointer(g, pointer);
  emitCharacters(g, "unstringStart", ["source", "integer"]);
  for (const { delimiter, all } of delimiters) {
    pushText(g, delimiter);
    g.emit("Integer", Number(all));
    emitCharacters(g, "unstringDelimiter", ["source", "integer"]);
  }

  const copy = codedScratch(g, maximumLength(source), wideCodingOf(source));
  const length = g.temporaries.scratch(SMALL_INTEGER);
  const movePart = (part: number, target: Reference): void => {
    g.emit("Integer", part);
    pushReference(g, copy, "receiving");
    emitCharacters(g, "unstringPart", ["integer", "target"], "integer");
    storeInteger(g, length);
    move(g, { ...copy, referenceModifier: { ...copy.referenceModifier!, length } }, target);
  };

  const exhausted = new Label();
  for (const { target, delimiter, count } of into) {
    pushPositions(g, target);
    emitCharacters(g, "unstringNext", ["integer"], "integer");
    jumpIfInteger(g, "=", 0, exhausted);
    movePart(UnstringPart.field, target);
    if (delimiter) movePart(UnstringPart.delimiter, delimiter);
    if (!count) continue;
    emitCharacters(g, "unstringCount", [], "integer");
    storeInteger(g, count);
  }
  g.code.bind(exhausted);
  if (tallying) addCount(g, tallying, () => emitCharacters(g, "unstringTally", [], "integer"));
  finish(g, statement, "unstring");
}
