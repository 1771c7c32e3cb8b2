// The clauses that screen description entries share with the phrases of DISPLAY and ACCEPT.

import { screenMessages } from "../../diagnostics/catalogue/screens.ts";
import type * as ast from "../../syntax/ast/index.ts";
import {
  type Coordinate,
  categoryOf,
  codingOf,
  constantInteger,
  decimalText,
  type Expression,
  inCoding,
  isInteger,
  isNumeric,
  type Operand,
  type ScreenElement,
  staticLength,
} from "../model/index.ts";
import { bindExpression, bindInteger, bindOperand, bindReference, expect } from "../operands.ts";
import type { Scope } from "../scope.ts";

export type Appearance = Pick<ScreenElement, "flags" | "foreground" | "background" | "prompt" | "size">;

const BRIGHTEST_COLOR = 15;

export function bindAppearance(scope: Scope, clauses: ast.ScreenClauses): Appearance {
  const { flags = [], foreground, background, prompt, size } = clauses;
  return {
    flags,
    foreground: foreground && bindColor(scope, foreground),
    background: background && bindColor(scope, background),
    prompt: prompt && bindContent(scope, prompt),
    size: size && bindInteger(scope, size),
  };
}

function bindColor(scope: Scope, written: ast.Operand): Expression {
  const color = bindInteger(scope, written);
  const value = constantInteger(color) ?? 0;
  if (value < 0 || value > BRIGHTEST_COLOR) scope.report(screenMessages.badColor, written.span);
  return color;
}

/** In an entry, `LINE +2` is `LINE PLUS 2`. */
export function bindCoordinate(scope: Scope, { placing, value }: ast.Coordinate): Coordinate {
  const isSigned = placing === "absolute" && value.kind === "numeric" && value.sign !== "";
  return { placing: isSigned ? "plus" : placing, value: bindInteger(scope, value) };
}

/** Something to be shown. A numeric literal is shown as it is written. */
export function bindContent(scope: Scope, written: ast.Operand): Operand {
  const content = bindOperand(scope, written);
  if (codingOf(content) === "bit") return inCoding(content, undefined, scope.analysis);
  if (content.kind !== "number")
    return expect(scope, content, categoryOf(content) !== "pointer", "text or a number");
  const point = scope.program.specialNames.decimalPointIsComma ? "," : ".";
  const text =
    content.scale === 0 && content.value >= 0n ? content.digits : decimalText(content).replace(".", point);
  return { kind: "text", span: content.span, text, bytes: scope.encode(text) };
}

/** What holds a line and a column: an integer, or four or six digits in any item. */
export function checkLocator<Locator extends Expression>(scope: Scope, locator: Locator): Locator {
  const length = locator.kind === "reference" || locator.kind === "text" ? staticLength(locator) : undefined;
  const fits = isNumeric(locator) ? isInteger(locator) : length === 4 || length === 6;
  return expect(scope, locator, fits, "a line and a column, in 4 or 6 digits");
}

export function bindLocator(scope: Scope, written: ast.Expression): Expression {
  return checkLocator(scope, bindExpression(scope, written));
}

/** Binds the CURSOR or CRT STATUS clause, once the items that it may name are declared. */
export function declareScreenItemClause(scope: Scope, { kind, item }: ast.ScreenItemClause): void {
  scope.defer(() => {
    const reference = bindReference(scope, item);
    const { size, format } = reference.item;
    const holdsStatus = isNumeric(reference) ? isInteger(reference) && format!.digits >= 4 : size >= 3;
    if (kind === "cursor") checkLocator(scope, reference);
    else expect(scope, reference, holdsStatus, "an item of 4 digits, or of 3 or 4 characters");
    scope.program.specialNames = { ...scope.program.specialNames, [kind]: reference };
  });
}
