// TYPE and SAME AS: an entry that takes its description, and its subordinate entries, from another item.

import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import { limits } from "../../limits.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { isDefined } from "../draft.ts";
import { type DataItem, isWithin, itemsIn, nameOf } from "../model/index.ts";
import type { Scope } from "../scope.ts";
import { takesSignClause } from "./formats.ts";

/** What an item was made from, with the USAGE and SIGN that it inherits. */
export interface Description {
  readonly entry: ast.DataDescription;
  readonly conditions: ast.ConditionEntry[];
}

/** A subordinate entry can be given no level above this one, which is that of an independent item. */
const LEVEL_LIMIT = 77;

/** The type or the item that an entry is modelled on. `parent` is the group that the entry is in. */
export function findModel(
  scope: Scope,
  { model: clause, level }: ast.DataDescription,
  parent: DataItem | undefined,
): DataItem | undefined {
  if (!clause) return undefined;
  const { analysis } = scope;
  const { name } = clause;
  const model = clause.of === "type" ? scope.resolve(name, "type")?.template : scope.resolve(name, "item");
  if (!model) return undefined;
  const refuse = (reason: string) => scope.report(dataMessages.badModel, name.span, name.name, reason);
  if (!analysis.descriptions.has(model)) return refuse("it has no data description entry of its own");
  if (parent && isWithin(parent, model)) return refuse("this entry is part of it");
  if (level === 77 && model.children.length > 0) return refuse("it is a group, and level 77 is elementary");
  if (level + depthOf(model) >= LEVEL_LIMIT && level !== 77)
    return refuse("its groups would nest too deeply");
  if (analysis.copied.entries > limits.copiedEntries) return undefined;
  analysis.copied.entries += itemsIn(model).length;
  if (analysis.copied.entries <= limits.copiedEntries) return model;
  return refuse(`the program would pass the limit of ${limits.copiedEntries} entries that are copied so`);
}

function depthOf({ children }: DataItem): number {
  return children.reduce((depth, child) => Math.max(depth, 1 + depthOf(child)), 0);
}

/** An entry with the clauses of its model. It keeps its own VALUE, and all that says where it lies. */
export function withClausesOf(
  scope: Scope,
  model: DataItem,
  entry: ast.DataDescription,
): ast.DataDescription {
  if (entry.picture || entry.usage || entry.sign || entry.justified || entry.blankWhenZero) {
    const needed = "an entry with no PICTURE, USAGE, SIGN, JUSTIFIED or BLANK WHEN ZERO of its own";
    scope.report(dataMessages.clauseNeeds, entry.span, `taking the description of ${nameOf(model)}`, needed);
  }
  const source = copiedEntry(scope, model);
  const { level, name, span, redefines, external, global, based, occurs, typedef } = entry;
  const placing = { level, name, span, redefines, global, based, occurs, typedef };
  const isType = entry.model?.of === "type" && level === model.level;
  return {
    ...source,
    ...entry,
    ...placing,
    external: external ?? (isType ? source.external : undefined),
    value: entry.value ?? (entry.joinedValue ? undefined : source.value),
    joinedValue: entry.joinedValue ?? source.joinedValue,
    model: undefined,
  };
}

function copiedEntry(scope: Scope, item: DataItem): ast.DataDescription {
  const { entry } = scope.analysis.descriptions.get(item)!;
  return item.children.length > 0 || takesSignClause(item) ? entry : { ...entry, sign: undefined };
}

/** The entries that follow that of `subject`, to give it the condition-names and the parts of its model. */
export function subordinateEntries(scope: Scope, model: DataItem, subject: DataItem): ast.DataEntry[] {
  const entries: ast.DataEntry[] = [];
  const copy = (item: DataItem, level: number): void => {
    for (const condition of scope.analysis.descriptions.get(item)!.conditions) entries.push(condition);
    for (const child of item.children) {
      const entry = copiedEntry(scope, child);
      entries.push({ ...entry, level, occurs: entry.occurs && ownCounter(entry.occurs, model, subject) });
      copy(child, level + 1);
    }
  };
  copy(model, subject.level + 1);
  return entries;
}

/** Where the DEPENDING ON item is part of the model, each copy of the table depends on its own copy of that. */
function ownCounter(occurs: ast.OccursClause, model: DataItem, subject: DataItem): ast.OccursClause {
  const { dependingOn } = occurs;
  const namesakes = dependingOn ? itemsIn(model).filter(({ name }) => name === dependingOn.name) : [];
  const [qualifier] = dependingOn?.qualifiers ?? [];
  const counter = namesakes.find(({ parent }) => namesUpFrom(parent).includes(qualifier!)) ?? namesakes[0];
  if (!dependingOn || !counter) return occurs;
  const qualifiers = [...namesUpFrom(counter.parent, model), ...namesUpFrom(subject)];
  return { ...occurs, dependingOn: { ...dependingOn, qualifiers } };
}

function namesUpFrom(item: DataItem | undefined, end?: DataItem): string[] {
  return item && item !== end ? [item.name, ...namesUpFrom(item.parent, end)].filter(isDefined) : [];
}

/** The OCCURS clause within a type declaration, which gives it its size but declares and refers to nothing. */
export function sizingOnly({ kind, span, maximum }: ast.OccursClause): ast.OccursClause {
  return { kind, span, maximum, keys: [], indexes: [] };
}
