// JSON GENERATE, JSON PARSE and XML GENERATE: from a record and its phrases to the tree of a document.

import { isXmlName } from "../../../vm/data/markup.ts";
import { markupMessages as messages } from "../../diagnostics/catalogue/markup.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { bindConstant } from "../constants.ts";
import { newCounter } from "../data/items.ts";
import { registerNamed } from "../data/registers.ts";
import {
  asCharacters,
  type Condition,
  categoryOf,
  codingOf,
  type DataItem,
  extentOf,
  isNumeric,
  type MarkupFlag,
  type MarkupNode,
  nameOf,
  type Reference,
  referenceTo,
  type Subscript,
  type XmlRole,
} from "../model/index.ts";
import {
  bindIntegerItem,
  bindOperand,
  bindReference,
  bindSubscripts,
  expect,
  isFaulty,
  resolveItem,
} from "../operands.ts";
import { combine, relate, testConditionName } from "../procedure/conditions.ts";
import { type Body, bindPhrases, type Context } from "../procedure/context.ts";
import type { Scope } from "../scope.ts";
import { bindItemPhrases, type FlagValues, type ItemPhrases } from "./phrases.ts";

export function bindMarkup(context: Context, statement: ast.MarkupStatement): Body {
  const { scope } = context;
  const { kind, span, count } = statement;
  const phrases = bindPhrases(context, statement, "onException", "notOnException");
  const text = bindReference(scope, statement.text);
  const isText =
    ["alphanumeric", "national", "group"].includes(categoryOf(text)) && codingOf(text) !== "dbcs";
  expect(
    scope,
    text,
    isText && !text.item.justified,
    "an alphanumeric or national item that is not JUSTIFIED",
  );

  const record = bindRecord(scope, statement.record);
  if (!record || isFaulty(scope, text)) return undefined;
  if (overlap(text.item, record.item))
    scope.report(messages.overlapsRecord, text.span, nameOf(text.item), nameOf(record.item));
  const itemPhrases = bindItemPhrases(scope, statement, record.item);
  const root = new TreeBuilder(scope, statement, itemPhrases).root(record);

  const register = (name: string) => referenceTo(registerNamed(scope, name, span), span);
  const operand = (written: ast.Operand | undefined) => written && bindOperand(scope, written);
  const encoding = statement.encoding === "storage" ? "storage" : operand(statement.encoding);
  if (typeof encoding === "object") expect(scope, encoding, isNumeric(encoding), "the number of a code page");
  return {
    kind,
    text,
    root,
    isAnonymous: itemPhrases.get(record.item)?.name === null,
    code: register(kind === "xmlGenerate" ? "XML-CODE" : "JSON-CODE"),
    status: kind === "jsonParse" ? register("JSON-STATUS") : undefined,
    count: count && { item: bindIntegerItem(scope, count.item), inBytes: count.inBytes },
    encoding,
    detail: statement.detail ?? false,
    declaration: statement.declaration ?? false,
    namespace: operand(statement.namespace),
    prefix: operand(statement.prefix),
    ...phrases,
  };
}

/** A table that is named without its last subscript stands for all its occurrences. */
function bindRecord(scope: Scope, written: ast.Identifier): Reference | undefined {
  const item = resolveItem(scope, written);
  if (!item) return undefined;
  if (written.referenceModifier || item.renames) {
    return scope.report(
      messages.unsuitedItem,
      written.span,
      written.name,
      "it is reference-modified or of level 66",
    );
  }
  if (item.occurs && written.subscripts.length === item.dimensions.length - 1) {
    return referenceTo(item, written.span, bindSubscripts(scope, item, written));
  }
  const record = bindReference(scope, written);
  return isFaulty(scope, record) ? undefined : record;
}

function overlap(a: DataItem, b: DataItem): boolean {
  return a.area === b.area && a.offset < b.offset + extentOf(b) && b.offset < a.offset + extentOf(a);
}

class TreeBuilder {
  constructor(
    private readonly scope: Scope,
    private readonly statement: ast.MarkupStatement,
    private readonly phrases: ReadonlyMap<DataItem, ItemPhrases>,
  ) {}

  root({ item, subscripts, span }: Reference): MarkupNode {
    const root = { ...this.node(item, subscripts, false), role: "element" as const };
    if (root.counter && this.statement.kind === "xmlGenerate") {
      this.scope.report(
        messages.unsuitedItem,
        span,
        nameOf(item),
        "an XML document has one outermost element, so it needs a subscript",
      );
    }
    if (root.children?.length === 0 && this.phrases.size === 0)
      this.scope.report(messages.nothingToConvert, span, nameOf(item));
    return root;
  }

  private node(item: DataItem, outer: readonly Subscript[], inIgnoring: boolean): MarkupNode {
    const { scope, statement } = this;
    const { span } = statement;
    const own = this.phrases.get(item) ?? {};
    const isTable = outer.length < item.dimensions.length;
    const counter = isTable
      ? referenceTo(newCounter(scope.program, "an occurrence number", span), span)
      : undefined;
    const reference = referenceTo(item, span, counter ? [...outer, counter] : outer);
    const isGroup = item.children.length > 0;
    const role = own.role ?? (statement.attributes && !isGroup && !item.occurs ? "attribute" : "element");
    const isSuppressed = own.suppressWhen?.length === 0;
    const ignoresNull = inIgnoring || own.ignoresNull === true;
    if (item.category === "pointer" && !isSuppressed)
      scope.report(messages.unsuitedItem, span, nameOf(item), "it is a pointer");
    return {
      reference,
      name: this.nameOf(item, own),
      isRenamed: typeof own.name === "string",
      role,
      counter,
      children:
        isGroup && !isSuppressed ? this.childrenOf(item, reference.subscripts, ignoresNull) : undefined,
      isSuppressed,
      suppressWhen: isGroup ? undefined : this.suppressWhen(reference, role, own),
      boolean: own.boolean && this.flag(own.boolean, reference),
      nullFlag: own.nullFlag && this.flag(own.nullFlag, reference),
      ignoresNull,
    };
  }

  private childrenOf(group: DataItem, subscripts: readonly Subscript[], inIgnoring: boolean): MarkupNode[] {
    return group.children.flatMap((item) => {
      if (item.redefines || this.phrases.get(item)?.isIndicator) return [];
      if (item.name === undefined && !item.occurs) return this.childrenOf(item, subscripts, inIgnoring);
      if (item.name === undefined && item.children.length === 0) return [];
      const node = this.node(item, subscripts, inIgnoring);
      if (node.children?.length === 0 || (node.isSuppressed && this.statement.kind !== "jsonParse"))
        return [];
      if (item.name !== undefined) return [node];
      this.scope.report(
        messages.unsuitedItem,
        this.statement.span,
        "FILLER",
        "a table of named items needs a name",
      );
      return [];
    });
  }

  /** By default an item is named as its entry writes it, letter case included. */
  private nameOf(item: DataItem, { name }: ItemPhrases): string {
    const isXml = this.statement.kind === "xmlGenerate";
    if (isXml && name && !isXmlName(name)) this.scope.report(messages.badXmlName, this.statement.span, name);
    const written = this.scope.analysis.descriptions.get(item)?.entry.name?.written ?? nameOf(item);
    return name ?? (isXml && /^\d/.test(written) ? `_${written}` : written);
  }

  /** A WHEN phrase of the item's own takes the place of those with EVERY. */
  private suppressWhen(reference: Reference, role: XmlRole, own: ItemPhrases): Condition | undefined {
    const { scope } = this;
    const itemClass = isNumeric(reference) ? "numeric" : "nonnumeric";
    const generic = (this.statement.suppressions ?? []).filter(
      (each) => !each.item && (each.class ?? itemClass) === itemClass && (each.role ?? role) === role,
    );
    const { format } = reference.item;
    const hasCharacters = !format || format.usage === "zoned" || format.usage === "national";
    const tests = (own.suppressWhen ?? generic.flatMap(({ when }) => when))
      .filter(({ value }) => value === "zero" || hasCharacters)
      .map((value) => {
        const subject = value.value === "zero" ? reference : asCharacters(reference);
        return relate(scope, subject, "=", bindConstant(scope, value)!, value.span);
      });
    return tests.length > 0 ? combine("or", tests, reference.span) : undefined;
  }

  private flag({ holder, yes, no }: FlagValues, { subscripts, span }: Reference): MarkupFlag {
    const target = referenceTo(holder, span, subscripts.slice(0, holder.dimensions.length));
    return {
      test: testConditionName(this.scope, { values: yes }, target),
      setYes: { source: yes[0]!.from, targets: [target] },
      setNo: no && { source: no, targets: [target] },
    };
  }
}
