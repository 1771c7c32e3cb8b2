// What the phrases of a JSON or XML statement say about each item.

import { markupMessages as messages } from "../../diagnostics/catalogue/markup.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { bindConstant } from "../constants.ts";
import {
  type ConditionName,
  type Constant,
  type DataItem,
  isWithin,
  nameOf,
  type XmlRole,
} from "../model/index.ts";
import { resolveItem } from "../operands.ts";
import type { Scope } from "../scope.ts";

/** A `MarkupFlag` before the subscripts of its item are known. */
export interface FlagValues {
  readonly holder: DataItem;
  readonly yes: ConditionName["values"];
  readonly no: Constant | undefined;
}

export interface ItemPhrases {
  /** Null for OMITTED. */
  name?: string | null;
  role?: XmlRole;
  /** Empty when it is always suppressed. */
  suppressWhen?: readonly ast.FigurativeConstant[];
  boolean?: FlagValues | undefined;
  nullFlag?: FlagValues | undefined;
  ignoresNull?: true;
  /** It says whether another item is null, and is not in the document itself. */
  isIndicator?: true;
}

export function bindItemPhrases(
  scope: Scope,
  statement: ast.MarkupStatement,
  record: DataItem,
): Map<DataItem, ItemPhrases> {
  const phrases = new Map<DataItem, ItemPhrases>();
  const note = (item: DataItem, more: ItemPhrases) => phrases.set(item, { ...phrases.get(item), ...more });
  const about = (name: ast.Identifier, bind: (item: DataItem) => ItemPhrases): void => {
    const item = itemOf(scope, name, record);
    if (item) note(item, bind(item));
  };
  const needs = (holds: boolean, phrase: string, { span, name }: ast.Identifier, needed: string): void => {
    if (!holds) scope.report(messages.phraseNeeds, span, phrase, name, needed);
  };
  const isJson = statement.kind !== "xmlGenerate";

  for (const { item: written, name } of statement.names ?? []) {
    about(written, (item) => {
      needs(
        name !== undefined || (isJson && item === record),
        "OMITTED",
        written,
        "the record of a JSON statement",
      );
      return { name: name?.kind === "alphanumeric" ? name.text : null };
    });
  }
  for (const { item: written, role } of statement.roles ?? []) {
    about(written, (item) => {
      const isSingle = item.children.length === 0 && item !== record && !item.occurs;
      needs(
        isSingle || role === "element",
        role.toUpperCase(),
        written,
        "an elementary item of a group, with no OCCURS",
      );
      return { role };
    });
  }
  for (const { item: written, when } of statement.suppressions ?? []) {
    if (!written) continue;
    about(written, (item) => {
      needs(when.length > 0 || item !== record, "SUPPRESS", written, "a part of the record");
      needs(when.length === 0 || item.children.length === 0, "SUPPRESS WHEN", written, "an elementary item");
      return { suppressWhen: when };
    });
  }
  for (const flag of statement.booleans ?? []) {
    about(flag.item, (item) => {
      const boolean = bindFlag(scope, statement, flag, item);
      needs(item.children.length === 0, "BOOLEAN", flag.item, "an elementary item");
      needs(
        !boolean || boolean.holder === item,
        "BOOLEAN",
        flag.item,
        "values or condition-names of that item",
      );
      return { boolean };
    });
  }
  for (const { item: written, value } of statement.nulls ?? []) {
    about(written, (holder) => ({
      nullFlag: { holder, yes: [{ from: bindConstant(scope, value)! }], no: undefined },
    }));
  }
  for (const flag of statement.indicators ?? []) {
    about(flag.item, (item) => {
      const nullFlag = bindFlag(scope, statement, flag, item);
      const holder = nullFlag?.holder;
      const isBeside =
        holder !== item && holder?.dimensions.every((table, depth) => table === item.dimensions[depth]);
      needs(
        isBeside !== false,
        "INDICATING",
        flag.item,
        "another item as indicator, in no table but those of its own",
      );
      if (holder) note(holder, { isIndicator: true });
      return { nullFlag: isBeside ? nullFlag : undefined };
    });
  }
  for (const written of statement.ignoredNulls ?? []) {
    if (written === "all") note(record, { ignoresNull: true });
    else about(written, () => ({ ignoresNull: true }));
  }
  return phrases;
}

/** A name is looked for in the record first, so it needs no qualifier there. */
function itemOf(scope: Scope, name: ast.Identifier, record: DataItem): DataItem | undefined {
  const candidates = scope
    .find(name)
    .flatMap(({ entity }) => (entity.kind === "item" && isWithin(entity, record) ? [entity] : []));
  const item = candidates.length === 1 ? candidates[0] : resolveItem(scope, name);
  if (!item || isWithin(item, record)) return item;
  return scope.report(messages.outsideRecord, name.span, name.name, nameOf(record));
}

function bindFlag(
  scope: Scope,
  { kind }: ast.MarkupStatement,
  flag: ast.MarkupFlag,
  item: DataItem,
): FlagValues | undefined {
  const values =
    flag.yes.kind === "identifier"
      ? conditionValues(scope, flag, flag.yes)
      : literalValues(scope, flag, item);
  if (!values || values.no || kind !== "jsonParse") return values;
  const needed = "two values, two condition-names of one item, or a condition-name with a FALSE phrase";
  return scope.report(messages.phraseNeeds, flag.yes.span, "USING", flag.item.name, needed);
}

function conditionValues(scope: Scope, { no }: ast.MarkupFlag, yes: ast.Identifier): FlagValues | undefined {
  const condition = scope.resolve(yes, "conditionName");
  const opposite = no?.kind === "identifier" ? scope.resolve(no, "conditionName") : undefined;
  if (!condition?.values[0]) return undefined;
  const oppositeValue = opposite?.variable === condition.variable ? opposite.values[0]?.from : undefined;
  return { holder: condition.variable, yes: condition.values, no: no ? oppositeValue : condition.falseValue };
}

function literalValues(scope: Scope, flag: ast.MarkupFlag, item: DataItem): FlagValues | undefined {
  const holder = flag.holder ? resolveItem(scope, flag.holder) : item;
  return (
    holder && {
      holder,
      yes: [{ from: bindConstant(scope, flag.yes)! }],
      no: flag.no && bindConstant(scope, flag.no),
    }
  );
}
