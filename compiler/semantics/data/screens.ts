// The screen section. Its entries are data items, which hold what the screen shows. Each of its records
// also becomes a flat list of elements, in which every table is spelt out.

import { SCREEN_EFFECTS, type ScreenFlag } from "../../../vm/data/screen-statements.ts";
import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import { screenMessages } from "../../diagnostics/catalogue/screens.ts";
import { limits } from "../../limits.ts";
import type * as ast from "../../syntax/ast/index.ts";
import {
  type DataItem,
  integerConstant,
  itemsIn,
  nameOf,
  type Reference,
  referenceTo,
  type ScreenElement,
} from "../model/index.ts";
import { bindOperand, bindReference } from "../operands.ts";
import { checkMove } from "../procedure/moves.ts";
import type { Scope } from "../scope.ts";
import { buildRecords } from "./records.ts";
import { type Appearance, bindAppearance, bindContent, bindCoordinate } from "./screen-clauses.ts";

const INTENSITIES: readonly ScreenFlag[] = ["highlight", "lowlight"];

export function declareScreens(scope: Scope, entries: readonly ast.ScreenSectionEntry[]): void {
  const isGroup = (index: number, { level }: ast.ScreenEntry): boolean => {
    let next = index + 1;
    while (entries[next] && entries[next]!.kind !== "screenEntry") next++;
    return ((entries[next] as ast.ScreenEntry | undefined)?.level ?? 0) > level;
  };
  const descriptions = entries.map((entry, index) =>
    entry.kind === "screenEntry" ? describeStorage(scope, entry, isGroup(index, entry)) : entry,
  );
  const records = buildRecords(scope, descriptions, { kind: "working" });
  const screenEntries = entries.filter((entry) => entry.kind === "screenEntry");
  const items = records.flatMap((record) => itemsIn(record));
  const entryOf = new Map(items.map((item, index) => [item, screenEntries[index]!]));

  scope.defer(() => {
    for (const record of records) {
      const elements: ScreenElement[] = [];
      scope.analysis.screens.set(record, elements);
      if (countElements(record) > limits.screenItems) {
        scope.report(screenMessages.tooManyItems, record.span, limits.screenItems);
      } else {
        addElements({ scope, entryOf, elements }, record, [], { flags: [] });
      }
    }
  });
}

function describeStorage(scope: Scope, entry: ast.ScreenEntry, isGroup: boolean): ast.DataDescription {
  const { level, name, usage, sign, justified, blankWhenZero, global, occurs, picture, value, span } = entry;
  const clauses = { FROM: entry.from, TO: entry.to, USING: entry.using, VALUE: value };
  const given = Object.entries(clauses).flatMap(([clause, present]) => (present ? [clause] : []));
  const rival = given.find((clause) => clause === "FROM" || (clause === "TO" && entry.using));
  const other = entry.using ? "USING" : value && "VALUE";
  if (isGroup && given[0]) scope.report(dataMessages.clauseOnGroup, span, name?.name ?? "FILLER", given[0]);
  else if (rival && other) scope.report(screenMessages.conflictingClauses, span, rival, other);
  if (usage && !["display", "national"].includes(usage.usage)) {
    scope.report(dataMessages.clauseNeeds, usage.span, "a screen item", "USAGE DISPLAY or NATIONAL");
  }

  const description = { kind: "data", level, name, usage, sign, global, occurs, span } as const;
  // An item without a picture shows its literal or its data item directly, and needs no storage to speak of.
  if (!picture && !isGroup) {
    const usage = { kind: "usage", usage: "display", unsigned: false, span } as const;
    return { ...description, usage, picture: { kind: "picture", text: "X", span } };
  }
  return { ...description, picture, justified, blankWhenZero, value: entry.to && value };
}

function countElements(item: DataItem): number {
  return (item.occurs?.max ?? 1) * item.children.reduce((count, child) => count + countElements(child), 1);
}

interface Expansion {
  readonly scope: Scope;
  readonly entryOf: ReadonlyMap<DataItem, ast.ScreenEntry>;
  readonly elements: ScreenElement[];
}

function addElements(
  expansion: Expansion,
  item: DataItem,
  outer: readonly number[],
  inherited: Appearance,
): void {
  const { scope, entryOf, elements } = expansion;
  const entry = entryOf.get(item)!;
  const appearance = inherit(bindAppearance(scope, entry), inherited);
  const line = entry.line && bindCoordinate(scope, entry.line);
  const column = entry.column && bindCoordinate(scope, entry.column);
  for (let occurrence = 1; occurrence <= (item.occurs?.max ?? 1); occurrence++) {
    const occurrences = item.occurs ? [...outer, occurrence] : outer;
    const subscripts = occurrences.map((number) => integerConstant(number, item.span));
    const reference = referenceTo(item, item.span, subscripts);
    const data =
      item.children.length > 0 ? { isInput: false } : bindData(scope, entry, reference, occurrences);
    elements.push({ entry: reference, line, column, ...appearance, ...data });
    for (const child of item.children) addElements(expansion, child, occurrences, appearance);
  }
}

function inherit(own: Appearance, group: Appearance): Appearance {
  const hasIntensity = own.flags.some((flag) => INTENSITIES.includes(flag));
  const isPassedOn = (flag: ScreenFlag) =>
    !SCREEN_EFFECTS.includes(flag) && !(hasIntensity && INTENSITIES.includes(flag));
  return {
    flags: [...own.flags, ...group.flags.filter(isPassedOn)],
    foreground: own.foreground ?? group.foreground,
    background: own.background ?? group.background,
    prompt: own.prompt ?? group.prompt,
    size: own.size,
  };
}

type Data = Pick<ScreenElement, "content" | "isInput" | "from" | "to">;

function bindData(
  scope: Scope,
  entry: ast.ScreenEntry,
  item: Reference,
  occurrences: readonly number[],
): Data {
  const target = entry.using ?? entry.to;
  const source = entry.using ?? entry.from ?? (target ? undefined : entry.value);
  const sending = source?.kind === "identifier" ? inOccurrence(scope, source, occurrences) : source;
  const to = target && bindReference(scope, inOccurrence(scope, target, occurrences));

  if (!entry.picture) {
    if (to && entry.from) scope.report(dataMessages.pictureNeeded, entry.span, nameOf(item.item));
    const content = to ?? (sending && bindContent(scope, sending));
    const doesSomething = entry.line || entry.column || entry.flags || entry.foreground || entry.background;
    if (!content && !doesSomething && !entry.damaged) scope.report(screenMessages.nothingToShow, entry.span);
    return { content, isInput: to !== undefined };
  }
  const from = sending && bindOperand(scope, sending);
  if (from) checkMove(scope, from, item);
  if (to) checkMove(scope, item, to);
  // A named item that has only a picture is its own source and destination.
  return { content: item, isInput: to !== undefined || (!from && entry.name !== undefined), from, to };
}

/** In a table, an identifier that lacks its last subscripts takes those of the screen item. */
function inOccurrence(
  scope: Scope,
  identifier: ast.Identifier,
  occurrences: readonly number[],
): ast.Identifier {
  const entity = scope.find(identifier)[0]?.entity;
  const missing = entity?.kind === "item" ? entity.dimensions.length - identifier.subscripts.length : 0;
  if (missing <= 0) return identifier;
  const { span } = identifier;
  const implied = occurrences
    .slice(-missing)
    .map((number) => ({ kind: "numeric", sign: "", digits: String(number), scale: 0, span }) as const);
  return { ...identifier, subscripts: [...identifier.subscripts, ...implied] };
}
