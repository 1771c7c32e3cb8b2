// The conformance rules: what a call, or a definition, must have in common with a prototype.

import { packFormat } from "../../vm/data/format.ts";
import { callMessages as messages } from "../diagnostics/catalogue/calls.ts";
import type { Span } from "../diagnostics/index.ts";
import type * as ast from "../syntax/ast/index.ts";
import { zeroAsNumber } from "./constants.ts";
import { newItemLike } from "./data/items.ts";
import {
  type AddressOf,
  type Argument,
  categoryOf,
  codingOf,
  type DataItem,
  type Expression,
  isNumeric,
  isObjectReference,
  isOperand,
  nameOf,
  type Parameter,
  type PassingMode,
  type Reference,
  referenceTo,
  type Signature,
  staticLength,
} from "./model/index.ts";
import { describe, isFaulty } from "./operands.ts";
import type { Scope } from "./scope.ts";

/** An argument whose operand is bound. It has no mode if no BY phrase gives it one. */
export interface WrittenArgument {
  readonly span: Span;
  readonly mode?: PassingMode | undefined;
  readonly value?: Expression | undefined;
}

/** Such as "PICTURE S9(4) in 2 bytes". */
function descriptionOf(item: DataItem): string {
  if (item.lengthItem) return `PICTURE ${item.picture?.text} of any length`;
  const bytes = `${item.size} byte${item.size === 1 ? "" : "s"}`;
  if (item.picture) return `PICTURE ${item.picture.text} in ${bytes}`;
  if (item.usage === "objectReference") return `a reference to ${item.objectClass ?? "any object"}`;
  return `${item.category === "group" ? "a group" : `a ${item.category} item`} of ${bytes}`;
}

function shapeOf({
  category,
  size,
  format,
  picture,
  justified,
  usage,
  objectClass,
  coding,
}: DataItem): string {
  if (category === "pointer") return `${usage} ${objectClass}`;
  const edited = category.endsWith("edited") ? JSON.stringify(picture!.runs) : "";
  return `${category} ${size} ${format && packFormat(format)} ${edited} ${justified} ${coding}`;
}

const holdsText = (category: DataItem["category"]): boolean =>
  category === "group" || category === "alphanumeric";

/** Whether a program that describes an item as `formal` can work on the storage of `actual`. */
export function conformsByReference(actual: Reference, formal: DataItem): boolean {
  const category = categoryOf(actual);
  if (formal.lengthItem) return converts(actual, formal);
  const length = staticLength(actual) ?? actual.item.size;
  if (category === "group" || formal.category === "group")
    return holdsText(category) && holdsText(formal.category) && formal.size <= length;
  if (actual.referenceModifier || actual.item.lengthItem)
    return category === formal.category && formal.size === staticLength(actual);
  return shapeOf(actual.item) === shapeOf(formal);
}

/** Whether a value can be given to an item, as COMPUTE, SET or MOVE would give it. */
function converts(value: Expression, item: DataItem): boolean {
  if (item.category === "pointer" || categoryOf(value) === "pointer") {
    const sameKind = value.kind === "null" || isObjectReference(value) === (item.usage === "objectReference");
    return item.category === categoryOf(value) && sameKind;
  }
  if (item.lengthItem && item.coding) return codingOf(value) === item.coding;
  if (item.format) return isNumeric(value) || categoryOf(value) === "numeric-edited";
  return isOperand(value) || item.category === "numeric-edited";
}

/** Checks arguments against the parameters that they are for, and settles how each is passed. */
export function conformArguments(
  scope: Scope,
  signature: Signature,
  written: readonly WrittenArgument[],
  span: Span,
): Argument[] {
  const { name, parameters } = signature;
  const required = parameters.findLastIndex(({ optional }) => !optional) + 1;
  if (written.length < required || written.length > parameters.length) {
    const counts = [required, parameters.length, written.length] as const;
    scope.reportWith(declaredAt(signature.span), messages.argumentCount, span, name, ...counts);
    return [];
  }
  return written.map((argument, position) =>
    conformArgument(scope, signature, parameters[position]!, argument),
  );
}

function declaredAt(span: Span) {
  return { related: { message: "declared here", span } };
}

function conformArgument(
  scope: Scope,
  { name, isFunction }: Signature,
  { item, mode: received, optional }: Parameter,
  { span, mode: asked, value }: WrittenArgument,
): Argument {
  const parameter = `${nameOf(item)} of ${name}`;
  const details = declaredAt(item.span);
  if (!value) {
    if (!optional) scope.reportWith(details, messages.notOptional, span, parameter);
    return { mode: received };
  }
  if (isFaulty(scope, value) || scope.analysis.faulty.has(item)) return { mode: received };
  if (asked && (asked === "value") !== (received === "value")) {
    scope.reportWith(
      details,
      messages.wrongMode,
      span,
      parameter,
      received.toUpperCase(),
      asked.toUpperCase(),
    );
  }

  if (received === "reference" && asked !== "content" && value.kind === "reference") {
    if (conformsByReference(value, item)) return { mode: "reference", value };
    // A function has no BY phrase to ask for a copy with, so it gets one where the item does not conform.
    if (!isFunction) {
      const hint = converts(value, item) ? "pass it BY CONTENT to have it converted" : undefined;
      const actual = `${describe(value)}${value.referenceModifier ? "" : `, ${descriptionOf(value.item)},`}`;
      scope.reportWith(
        { ...details, hint },
        messages.wrongType,
        span,
        actual,
        parameter,
        descriptionOf(item),
      );
      return { mode: "reference" };
    }
  }
  if (!converts(value, item))
    scope.reportWith(details, messages.wrongType, span, describe(value), parameter, descriptionOf(item));
  const mode = received === "value" ? "value" : "content";
  if (item.lengthItem && value.kind !== "number") return { mode, value };
  const shape = item.lengthItem && value.kind === "number" ? { ...item, size: value.digits.length } : item;
  const copy = referenceTo(newItemLike(scope.program, shape, nameOf(item)), span);
  return { mode, value: item.format ? zeroAsNumber(value) : value, copy };
}

/** Checks what a CALL does with the result, and its convention. */
export function conformResult(
  scope: Scope,
  { name, returning, convention, span: declared }: Signature,
  call: { readonly span: Span; readonly convention: string; readonly returning?: Reference | AddressOf },
): void {
  if (call.convention !== convention)
    scope.reportWith(
      declaredAt(declared),
      messages.wrongConvention,
      call.span,
      name,
      convention,
      call.convention,
    );
  const target = call.returning;
  if (!target || isFaulty(scope, target)) return;
  if (!returning) {
    scope.reportWith(declaredAt(declared), messages.noResult, target.span, name);
    return;
  }
  const fits =
    target.kind === "reference" && !target.referenceModifier
      ? converts(referenceTo(returning, target.span), target.item)
      : (returning.category === "pointer") === (target.kind === "addressOf");
  if (!fits && !scope.analysis.faulty.has(returning)) {
    const facts = [describe(target), `the result of ${name}`, descriptionOf(returning)] as const;
    scope.reportWith(declaredAt(returning.span), messages.wrongType, target.span, ...facts);
  }
}

/** Checks where a function or prototype stands, and that a definition agrees with its prototype. */
export function checkDefinition(scope: Scope, source: ast.Program, signature: Signature): void {
  const { span, name, isFunction, prototype } = source;
  if ((isFunction || prototype) && (scope.container || source.programs.length > 0))
    scope.report(messages.nested, span, name, prototype ? "prototype" : "function");
  if (prototype && source.procedure.sections.length + source.procedure.declaratives.length > 0)
    scope.report(messages.prototypeWithProcedures, span, name);
  const promised = scope.container ? undefined : scope.analysis.signatureOf(source.externalName);
  if (!promised || promised === signature || !promised.isPrototype) return;
  const difference = differenceOf(promised, signature);
  if (difference)
    scope.reportWith(declaredAt(promised.span), messages.unlikePrototype, span, name, difference);
}

function differenceOf(a: Signature, b: Signature): string | undefined {
  const itemShape = (item: DataItem | undefined) => item && shapeOf(item);
  const parameterShape = ({ item, mode, optional }: Parameter) => `${mode} ${optional} ${shapeOf(item)}`;
  if (a.isFunction !== b.isFunction) return "being a function";
  if (a.convention !== b.convention) return "its call convention";
  if (a.parameters.length !== b.parameters.length) return "the number of its parameters";
  const changed = b.parameters.find(
    (each, index) => parameterShape(each) !== parameterShape(a.parameters[index]!),
  );
  if (changed) return `the parameter ${nameOf(changed.item)}`;
  return itemShape(a.returning) === itemShape(b.returning) ? undefined : "its RETURNING item";
}
