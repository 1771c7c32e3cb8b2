import { storedRange } from "../../../vm/data/format.ts";
import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { bindConstant, bitsAsNumber, constantBytes, foldInteger, isZero } from "../constants.ts";
import { type Draft, draft } from "../draft.ts";
import {
  type ConditionName,
  type Constant,
  type DataItem,
  type Expression,
  inCoding,
  integerConstant,
  maximumLength,
  type NumericConstant,
  nameOf,
  referencesIn,
  referenceTo,
  wideCodingOf,
} from "../model/index.ts";
import { bindExpression, isFaulty } from "../operands.ts";
import type { Scope } from "../scope.ts";
import type { Declaration } from "../symbols.ts";

/** Binds a VALUE clause, once the item's category is known. */
export function bindValue(scope: Scope, item: Draft<DataItem>, written: ast.Constant): void {
  scope.defer(() => {
    const value = bindConstant(scope, written);
    item.value = value && item.format ? bitsAsNumber(value) : value;
    if (item.value && !scope.analysis.faulty.has(item)) checkValue(scope, item, item.value);
  });
}

export function bindJoinedValue(scope: Scope, item: Draft<DataItem>, written: ast.Expression): void {
  scope.defer(() => {
    item.value = evaluate(bindExpression(scope, written));
    if (!item.value) scope.report(dataMessages.notConstant, written.span, nameOf(item));
    else if (!scope.analysis.faulty.has(item)) checkValue(scope, item, item.value);
  });
}

function checkValue(scope: Scope, item: DataItem, value: Constant): void {
  const name = nameOf(item);
  const { span } = value;
  const numeric = item.category === "numeric" || item.category === "index";
  if (item.category === "pointer" ? value.kind !== "null" && !isZero(value) : value.kind === "null") {
    scope.report(dataMessages.pointerValue, span);
  } else if (
    item.category === "boolean" &&
    !constantBytes(scope, value).every((byte) => scope.encode("01").includes(byte))
  ) {
    scope.report(dataMessages.booleanValue, span, name);
  } else if (value.kind === "number") {
    if (numeric || item.category === "numeric-edited") checkNumber(scope, item, value);
    else if (value.scale > 0) scope.report(dataMessages.fractionAsText, span, name);
    else scope.report(dataMessages.valueOfOtherClass, span, name, "an alphanumeric");
  } else if (value.kind === "text") {
    if (numeric) scope.report(dataMessages.valueOfOtherClass, span, name, "a numeric");
    else if (
      maximumLength(inCoding(value, wideCodingOf(referenceTo(item, span)), scope.analysis)) >
      (item.bits?.length ?? item.size)
    )
      scope.report(dataMessages.valueTruncated, span, name);
  }
}

function checkNumber(scope: Scope, item: DataItem, { value, scale, span }: NumericConstant): void {
  const format = item.format ?? { ...item.picture!, usage: "zoned" };
  if (format.usage === "float" || item.picture?.floatingPoint) return;
  if (value < 0n && !format.signed) {
    scope.report(dataMessages.negativeValue, span, nameOf(item));
    return;
  }
  const shift = format.scale - scale;
  const factor = 10n ** BigInt(Math.abs(shift));
  const stored = shift >= 0 ? value * factor : value / factor;
  const [least, greatest] = storedRange(format);
  if (stored < least || stored > greatest || (shift < 0 && value % factor !== 0n)) {
    scope.report(dataMessages.valueTruncated, span, nameOf(item));
  }
}

export function declareConditionName(scope: Scope, entry: ast.ConditionEntry, owner: Declaration): void {
  const variable = owner.entity as DataItem;
  const condition: Draft<ConditionName> = { ...entry.name, kind: "conditionName", variable, values: [] };
  draft(variable).conditionNames.push(condition);
  scope.declare(condition, owner);
  scope.defer(() => {
    for (const range of entry.values) {
      const from = bindConstant(scope, range.from);
      const through = range.through && bindConstant(scope, range.through);
      if (from) condition.values.push({ from, through });
    }
    condition.falseValue = entry.falseValue && bindConstant(scope, entry.falseValue);
  });
}

export function declareConstant(
  scope: Scope,
  { name, global, value }: ast.ConstantEntry,
  nextOffset: number,
): void {
  const expression = bindExpression(scope, withOffsets(scope, value, nextOffset));
  const evaluated = evaluate(expression);
  if (!evaluated && !referencesIn(expression).some((reference) => isFaulty(scope, reference))) {
    scope.report(dataMessages.notConstant, value.span, name.name);
  }
  const constant = { ...name, kind: "constant", value: evaluated ?? integerConstant(1, name.span) } as const;
  scope.program.constants.push(constant);
  scope.declareUnique(constant, global);
}

/** Puts numbers in the place of NEXT and START OF, which are offsets in a record. */
function withOffsets(scope: Scope, expression: ast.Expression, next: number): ast.Expression {
  const within = (part: ast.Expression) => withOffsets(scope, part, next);
  if (expression.kind === "binary")
    return { ...expression, left: within(expression.left), right: within(expression.right) };
  if (expression.kind !== "function" || !["NEXT", "START OF"].includes(expression.name)) return expression;
  const [item] = expression.args;
  const offset = item?.kind === "identifier" ? (scope.resolve(item, "item")?.offset ?? 0) : next;
  return { kind: "numeric", sign: "", digits: String(offset), scale: 0, span: expression.span };
}

function evaluate(expression: Expression): Constant | undefined {
  const { kind } = expression;
  if (kind === "number" || kind === "text" || kind === "figurative" || kind === "null") return expression;
  if (kind === "function" && expression.name === "CONCAT") {
    const parts = expression.args.map(evaluate);
    if (!parts.every((part) => part?.kind === "text")) return undefined;
    const bytes = Uint8Array.from(parts.flatMap((part) => [...part.bytes]));
    return { ...parts[0]!, span: expression.span, bytes, text: parts.map(({ text }) => text).join("") };
  }
  const value = foldInteger(expression, true);
  return value === undefined ? undefined : integerConstant(value, expression.span);
}
