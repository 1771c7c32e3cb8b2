// The items of a screen, one by one.

import { encodeLatin1 } from "../../../vm/data/charset.ts";
import { type NumericFormat, packFormat } from "../../../vm/data/format.ts";
import {
  NOT_GIVEN,
  PLACINGS,
  packFlags,
  SCREEN_EFFECTS,
  SCREEN_FLAGS,
  type ScreenFlag,
} from "../../../vm/data/screen-statements.ts";
import {
  categoryOf,
  codingOf,
  type Expression,
  inCoding,
  isNumeric,
  type Operand,
  type Reference,
  type ScreenElement,
  staticLength,
} from "../../semantics/model/index.ts";
import { pushReference } from "../addresses.ts";
import type { Generator } from "../generator.ts";
import { move } from "../move.ts";
import { pushInteger } from "../numbers/integers.ts";
import { pushBytes, pushText } from "../text.ts";
import * as services from "./services.ts";

const NOTHING = new Uint8Array(0);

/** A floating-point item has no picture, so it is shown as if it had this one. */
const FLOAT_SHAPE = { digits: 15, scale: 6, signed: true };

export function pushOptional(g: Generator, value: Expression | undefined, otherwise = NOT_GIVEN): void {
  if (value) pushInteger(g, value);
  else g.emit("Integer", otherwise);
}

function place(g: Generator, { line, column }: ScreenElement): void {
  for (const coordinate of [line, column]) {
    g.emit("Integer", PLACINGS.indexOf(coordinate?.placing ?? "none"));
    pushOptional(g, coordinate?.value, 0);
  }
  g.emit("Service", services.PLACE);
}

function flagsOfContent(content: Operand | undefined): ScreenFlag[] {
  const item = content?.kind === "reference" && !content.referenceModifier ? content.item : undefined;
  const facts: Partial<Record<ScreenFlag, boolean>> = {
    repeated: content?.kind === "figurative",
    national: content && codingOf(content) === "national",
    doubleByte: content && codingOf(content) === "dbcs",
    justified: item?.justified,
    blankWhenZero: item?.blankWhenZero,
  };
  return SCREEN_FLAGS.filter((flag) => facts[flag]);
}

function describe(g: Generator, element: ScreenElement, withEffects: boolean): void {
  const flags = [...element.flags, ...flagsOfContent(element.content && holderOf(g, element))];
  if (g.program.specialNames.decimalPointIsComma) flags.push("decimalPointIsComma");
  place(g, element);
  g.emit(
    "Integer",
    packFlags(SCREEN_FLAGS, withEffects ? flags : flags.filter((flag) => !SCREEN_EFFECTS.includes(flag))),
  );
  pushOptional(g, element.foreground);
  pushOptional(g, element.background);
  pushOptional(g, element.size, 0);
  if (element.prompt) pushText(g, element.prompt);
  else pushBytes(g, NOTHING);
  g.emit("Service", services.DESCRIBE);
}

/** What holds an element's characters: its content, unless that is a number which is not kept in characters. */
function holderOf(g: Generator, element: ScreenElement): Operand {
  const content = element.content!;
  const format = content.kind === "reference" && isNumeric(content) ? content.item.format! : undefined;
  if (!format || format.usage === "zoned") return content;
  const { digits, scale, signed } = format.usage === "float" ? FLOAT_SHAPE : format;
  const size = digits + Number(signed);
  const zoned: NumericFormat = {
    usage: "zoned",
    size,
    digits,
    scale,
    signed,
    signLeading: signed,
    signSeparate: signed,
  };
  return g.module.memo("screen holder", element, () => g.temporaries.variable(zoned));
}

/** Brings the holder up to date, and gives it. */
function load(g: Generator, element: ScreenElement): Operand {
  const holder = holderOf(g, element);
  if (element.from) move(g, element.from, element.content as Reference);
  if (holder !== element.content) move(g, element.content!, holder as Reference);
  return holder;
}

const columnsOf = (holder: Operand): number => (holder.kind === "reference" && staticLength(holder)) || 0;

export function showElement(g: Generator, element: ScreenElement): void {
  const holder = element.content && load(g, element);
  describe(g, element, true);
  if (!holder) return;
  pushText(g, holder);
  g.emit("Integer", columnsOf(holder));
  g.emit("Service", services.SHOW);
}

/** An element that is not shown still decides where those after it go. */
export function skipElement(g: Generator, element: ScreenElement): void {
  place(g, element);
  if (!element.content) return;
  const holder = holderOf(g, element);
  if (holder.kind === "text" || holder.kind === "figurative")
    pushText(g, inCoding(holder, undefined, g.options));
  else pushBytes(g, NOTHING);
  pushOptional(g, element.size, columnsOf(holder));
  g.emit("Service", services.SKIP);
}

export function offerElement(g: Generator, element: ScreenElement, withEffects: boolean): void {
  const holder = load(g, element) as Reference;
  const { format, picture } = holder.item;
  const category = categoryOf(holder);
  const runs = holder.referenceModifier ? [] : (picture?.runs ?? []);
  const pictureText = runs.map(({ symbol, count }) => `${symbol}(${count})`).join("");
  describe(g, element, withEffects);
  pushReference(g, holder);
  if (isNumeric(holder)) {
    g.emit("Integer", packFormat(format!));
    g.emit("Service", services.ZONED_FIELD);
    return;
  }
  pushBytes(g, encodeLatin1(pictureText, g.options.charset));
  if (category === "numeric-edited") pushBytes(g, picture!.currency);
  g.emit("Service", category === "numeric-edited" ? services.EDITED_FIELD : services.TEXT_FIELD);
}

export function takeElement(g: Generator, element: ScreenElement): void {
  const holder = holderOf(g, element) as Reference;
  pushReference(g, holder);
  g.emit("Service", services.TAKE);
  if (holder !== element.content) move(g, holder, element.content as Reference);
  if (element.to) move(g, holder, element.to);
}
