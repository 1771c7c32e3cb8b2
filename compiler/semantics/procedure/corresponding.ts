import { procedureMessages } from "../../diagnostics/catalogue/procedure.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { type DataItem, type Reference, referenceTo } from "../model/index.ts";
import { bindReference, expect, isFaulty } from "../operands.ts";
import type { Scope } from "../scope.ts";

export interface Pair {
  readonly source: Reference;
  readonly target: Reference;
}

export function bindGroup(scope: Scope, identifier: ast.Identifier): Reference {
  const group = bindReference(scope, identifier);
  return expect(
    scope,
    group,
    group.item.category === "group" && !group.referenceModifier,
    "for CORRESPONDING, a group",
  );
}

/** The items of two groups that have the same names, where at least one of the two is elementary. */
export function correspondingPairs(
  scope: Scope,
  source: Reference,
  target: Reference,
  accepts: (item: DataItem) => boolean = () => true,
): Pair[] {
  if (!scope.admitImplied(0, source.span)) return [];
  const pairs = [...matchItems(source.item, target.item)]
    .filter((items) => items.every(accepts))
    .map(([from, to]) => ({
      source: referenceTo(from, source.span, source.subscripts),
      target: referenceTo(to, target.span, target.subscripts),
    }));
  if (pairs.length === 0 && !isFaulty(scope, source) && !isFaulty(scope, target)) {
    scope.report(procedureMessages.nothingCorresponds, target.span);
  }
  return scope.admitImplied(pairs.length, source.span) ? pairs : [];
}

function* matchItems(source: DataItem, target: DataItem): Generator<[DataItem, DataItem]> {
  const targets = new Map(target.children.filter(takesPart).map((item) => [item.name, item]));
  for (const from of source.children.filter(takesPart)) {
    const to = targets.get(from.name);
    if (!to) continue;
    if (from.category === "group" && to.category === "group") yield* matchItems(from, to);
    else yield [from, to];
  }
}

function takesPart({ name, redefines, occurs, category }: DataItem): boolean {
  return name !== undefined && !redefines && !occurs && category !== "index" && category !== "pointer";
}
