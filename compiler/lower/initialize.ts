// The INITIALIZE statement, and the initial values of a program's data.

import {
  type Area,
  type Category,
  categoryOf,
  type DataItem,
  type Expression,
  extentOf,
  type InitializeCategory,
  type InitializeStatement,
  integerConstant,
  isCoded,
  isWithin,
  itemsIn,
  type Operand,
  type Reference,
  referenceTo,
  type Subscript,
} from "../semantics/model/index.ts";
import { identifyOnce, pushAddress, pushOccurrences, pushReference } from "./addresses.ts";
import { moveCoded } from "./coded/move.ts";
import { Label } from "./emitter.ts";
import type { Generator } from "./generator.ts";
import { fill, move, moveCharacters } from "./move.ts";
import { addInteger, pushInteger, setInteger } from "./numbers/integers.ts";
import { atGreatest } from "./sliding.ts";
import { itemAt, SMALL_INTEGER } from "./temporaries.ts";

/** What an item is given: a value by the rules of MOVE, the bytes of its VALUE clause, or spaces. */
type Filling = { readonly moved: Operand } | { readonly literal: Operand } | "spaces";

interface Plan {
  /** Undefined for an elementary item that is left alone, and for a group that is filled part by part. */
  fillingOf(item: DataItem): Filling | undefined;
  /** The whole area holds spaces already. */
  readonly blank: boolean;
  /** Whether only the occurrences that a table has now are to be filled. */
  followsCount(table: DataItem): boolean;
}

const CATEGORIES: Partial<Record<Category, InitializeCategory>> = {
  alphabetic: "alphabetic",
  alphanumeric: "alphanumeric",
  "alphanumeric-edited": "alphanumericEdited",
  numeric: "numeric",
  "numeric-edited": "numericEdited",
  national: "national",
  "national-edited": "nationalEdited",
  boolean: "boolean",
};

function initializeCategoryOf({ category, usage }: DataItem): InitializeCategory | undefined {
  if (category !== "pointer") return CATEGORIES[category];
  return usage === "pointer" ? "dataPointer" : "programPointer";
}

function spaces(g: Generator, { span }: { readonly span: DataItem["span"] }): Operand {
  return { kind: "figurative", figurative: "space", bytes: Uint8Array.of(g.byteOf(" ")), span };
}

function defaultFilling(g: Generator, item: DataItem): Filling {
  if (item.dynamicLength)
    return { moved: { kind: "text", span: item.span, text: "", bytes: new Uint8Array(0), isEmpty: true } };
  if (item.category === "alphanumeric" || item.category === "alphabetic") return "spaces";
  if (["alphanumeric-edited", "national", "national-edited"].includes(item.category))
    return { moved: spaces(g, item) };
  return { moved: integerConstant(item.role === "indexName" ? 1 : 0, item.span) };
}

/** An alphanumeric VALUE is neither edited nor justified. */
function valueFilling({ value, category, coding, dynamicLength }: DataItem): Filling | undefined {
  if (!value) return undefined;
  if (dynamicLength) return { moved: value };
  const isNumber = value.kind === "number" || (value.kind === "figurative" && value.figurative === "zero");
  if (isNumber && (category === "numeric" || category === "numeric-edited" || category === "index"))
    return { moved: value };
  return value.kind === "figurative" && value.figurative === "space" && !coding
    ? "spaces"
    : { literal: value };
}

export function lowerInitialize(g: Generator, statement: InitializeStatement): void {
  const { withFiller, toValue, replacing, toDefault } = statement;
  for (const target of statement.targets) {
    const fillingOf = (item: DataItem): Filling | undefined => {
      const isElementary = item.children.length === 0;
      if (isElementary && item.name === undefined && !withFiller && item !== target.item) return undefined;
      const category = initializeCategoryOf(item);
      if (item.value && (toValue === "all" || (category && toValue === category))) return valueFilling(item);
      if (!isElementary) return undefined;
      const replacement = replacing.find((phrase) => phrase.category === category);
      if (replacement) return { moved: replacement.by };
      if (!toDefault || (item.category === "index" && item !== target.item)) return undefined;
      return item.category === "group" ? "spaces" : defaultFilling(g, item);
    };
    if (target.referenceModifier || target.bitRange) {
      const category = CATEGORIES[categoryOf(target)];
      const by = replacing.find((phrase) => phrase.category === category)?.by;
      const blank = category === "boolean" ? integerConstant(0, target.span) : spaces(g, target);
      if (by || toDefault) move(g, by ?? blank, target);
      continue;
    }
    const followsCount = ({ occurs }: DataItem): boolean =>
      occurs?.dependingOn !== undefined &&
      (occurs.unbounded === true || !isWithin(occurs.dependingOn, target.item));
    const { item, subscripts } = target.item.children.length > 0 ? identifyOnce(g, target) : target;
    const holdsCounts =
      item.sliding && itemsIn(item).some((part) => part.occurs?.dependingOn && !followsCount(part));
    const plan = { fillingOf, blank: false, followsCount: holdsCounts ? () => false : followsCount };
    fillItem(g, plan, holdsCounts ? atGreatest(item) : item, subscripts);
  }
}

/** Gives an area the values that it has in the initial state of its program. */
export function initializeArea(g: Generator, area: Area): void {
  const [record] = area.records;
  if (!record) return;
  const blank =
    record.children.length > 0 || record.occurs !== undefined || record.offset + extentOf(record) < area.size;
  if (blank) moveCharacters(g, spaces(g, record), itemAt(area, 0, area.size));
  const fillingOf = (item: DataItem): Filling | undefined =>
    valueFilling(item) ?? (item.children.length > 0 ? undefined : defaultFilling(g, item));
  fillParts(g, { fillingOf, blank, followsCount: () => false }, [atGreatest(record)], []);
  // An item that slides gets its VALUE where the initial counts put it, too.
  for (const item of record.sliding ? itemsIn(record) : []) {
    const hasOwnValue =
      item.sliding && item.value && item.children.length === 0 && item.dimensions.length === 0;
    if (hasOwnValue) fillItem(g, { fillingOf, blank: false, followsCount: () => true }, item, []);
  }
  g.temporaries.releaseScratch();
}

function fillItem(g: Generator, plan: Plan, item: DataItem, subscripts: readonly Subscript[]): void {
  const filling = plan.fillingOf(item);
  const target = referenceTo(item, item.span, subscripts);
  if (filling === undefined) fillParts(g, plan, item.children, subscripts);
  else if (filling === "spaces") moveCharacters(g, spaces(g, item), target);
  else if ("moved" in filling) move(g, filling.moved, target);
  else
    (isCoded(target) ? moveCoded : moveCharacters)(g, filling.literal, {
      ...target,
      item: { ...item, justified: false },
    });
}

const describing = (items: readonly DataItem[]): DataItem[] => items.filter((item) => !item.redefines);

/** Whether every byte of an item is given a value for which `test` holds. */
function fillsWholly(plan: Plan, item: DataItem, test: (filling: Filling) => boolean): boolean {
  const filling = plan.fillingOf(item);
  if (plan.followsCount(item)) return false;
  if (filling !== undefined) return test(filling);
  const parts = describing(item.children);
  const covered = parts.reduce((size, part) => size + extentOf(part), 0);
  return (
    (plan.blank || covered === item.size) &&
    parts.length > 0 &&
    parts.every((part) => fillsWholly(plan, part, test))
  );
}

/** Neighbours that all become spaces are filled as one. */
function fillParts(
  g: Generator,
  plan: Plan,
  items: readonly DataItem[],
  subscripts: readonly Subscript[],
): void {
  let run: { readonly first: DataItem; end: number } | undefined;
  const endRun = (): void => {
    if (run && !plan.blank) moveCharacters(g, spaces(g, run.first), spanning(run.first, run.end, subscripts));
    run = undefined;
  };
  for (const item of describing(items)) {
    const isBlank = fillsWholly(plan, item, (filling) => filling === "spaces");
    if (!isBlank || run?.end !== item.offset) endRun();
    if (item.bits && plan.blank) clearBytesOf(g, item, subscripts);
    if (isBlank) run = { first: run?.first ?? item, end: item.offset + extentOf(item) };
    else if (item.occurs) fillTable(g, plan, item, subscripts);
    else fillItem(g, plan, item, subscripts);
  }
  endRun();
}

/** So that the unused bits after a bit item start as zeros. A byte that it shares has been cleared already. */
function clearBytesOf(g: Generator, item: DataItem, subscripts: readonly Subscript[]): void {
  const first = { ...item, offset: item.offset + Math.sign(item.bits!.offset) };
  const bytes = spanning(first, item.offset + extentOf(item), subscripts);
  fill(g, Uint8Array.of(0), () => pushReference(g, bytes));
}

/** The bytes from the first occurrence of an item up to an offset. */
function spanning(first: DataItem, end: number, subscripts: readonly Subscript[]): Reference {
  const { variableTable: _, ...fixed } = first;
  return referenceTo({ ...fixed, size: end - first.offset, justified: false }, first.span, subscripts);
}

function fillTable(g: Generator, plan: Plan, table: DataItem, outer: readonly Subscript[]): void {
  const fillElement = (subscript: Expression): void => fillItem(g, plan, table, [...outer, subscript]);
  if (!table.bits && fillsWholly(plan, table, () => true)) {
    fillElement(integerConstant(1, table.span));
    pushAddress(g, referenceTo(table, table.span, outer));
    g.emit("Integer", table.size);
    pushReference(g, spanning(table, table.offset + extentOf(table), outer));
    g.emit("FillPattern");
    return;
  }
  const subscript = g.temporaries.scratch(SMALL_INTEGER);
  const done = new Label();
  setInteger(g, subscript, 0);
  const next = g.code.tick();
  pushInteger(g, subscript);
  if (plan.followsCount(table)) pushOccurrences(g, table);
  else g.emit("Integer", table.occurs!.max);
  g.emit("JumpIfNotLess", done);
  addInteger(g, subscript, 1);
  fillElement(subscript);
  g.emit("Jump", next);
  g.code.bind(done);
}
