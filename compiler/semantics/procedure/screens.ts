import { SCREEN_EFFECTS, type ScreenFlag } from "../../../vm/data/screen-statements.ts";
import { screenMessages } from "../../diagnostics/catalogue/screens.ts";
import type { Span } from "../../diagnostics/index.ts";
import { limits } from "../../limits.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { figurative } from "../constants.ts";
import { bindAppearance, bindContent, bindLocator } from "../data/screen-clauses.ts";
import {
  categoryOf,
  type DataItem,
  integerConstant,
  isNumeric,
  namedElements,
  nameOf,
  type Operand,
  type Reference,
  recordOf,
  referenceTo,
  type ScreenElement,
  type ScreenSubject,
} from "../model/index.ts";
import { bindInteger, bindNumeric, bindReference, expect } from "../operands.ts";
import type { Scope } from "../scope.ts";
import { type Body, bindPhrases, type Context } from "./context.ts";

/** An ordinary DISPLAY or ACCEPT is for the screen if it names one, or if CONSOLE IS CRT. */
export function asScreenStatement(
  scope: Scope,
  statement: ast.DisplayStatement | ast.AcceptStatement,
): ast.ScreenStatement | undefined {
  const isDisplay = statement.kind === "display";
  if (isDisplay ? statement.upon : statement.from) return undefined;
  const operands = isDisplay ? statement.operands : [statement.target];
  const namesScreen = operands.some((operand) => screenNamed(scope, operand));
  if (!namesScreen && !scope.program.specialNames.consoleIsCrt) return undefined;
  if (!isDisplay) return { ...statement, kind: "acceptScreen", operand: statement.target };
  return { ...statement, kind: "displayScreen", operands: operands.map((operand) => ({ operand })) };
}

export function bindScreenStatement(context: Context, statement: ast.ScreenStatement): Body {
  const { scope } = context;
  const { span } = statement;
  if (statement.kind === "acceptScreenFact") {
    const target = bindReference(scope, statement.target);
    const holdsNumber = categoryOf(target) !== "pointer" && categoryOf(target) !== "alphabetic";
    return {
      kind: statement.kind,
      target: expect(scope, target, holdsNumber, "an item for a number"),
      fact: statement.fact,
    };
  }
  const phrases = bindPhrases(context, statement, "onException", "notOnException");
  if (statement.kind === "displayScreen") {
    const subjects = statement.operands.map((operand) => bindSubject(scope, operand, span, false));
    return { kind: statement.kind, subjects, ...phrases };
  }
  const { operand, timeout, flags, at, line, column } = statement;
  const subject =
    operand || timeout || flags || at || line || column
      ? bindSubject(scope, statement, span, true)
      : undefined;
  if (subject?.screen && !namedElements(subject).some(({ isInput }) => isInput)) {
    scope.report(screenMessages.noInputItem, subject.screen.span, nameOf(subject.screen.item));
  }
  return {
    kind: statement.kind,
    subject,
    omitted: !operand,
    timeout: timeout && bindNumeric(scope, timeout),
    ...phrases,
  };
}

/** The elements of the screen record that an operand names a part of. */
function screenNamed(scope: Scope, operand: ast.Operand | undefined): readonly ScreenElement[] | undefined {
  if (scope.analysis.screens.size === 0 || operand?.kind !== "identifier" || operand.referenceModifier)
    return undefined;
  const entity = scope.find(operand)[0]?.entity;
  return entity?.kind === "item" ? scope.analysis.screens.get(recordOf(entity)) : undefined;
}

function bindSubject(scope: Scope, written: ast.ScreenOperand, span: Span, isInput: boolean): ScreenSubject {
  const { operand, scroll, at, line, column } = written;
  const elements = screenNamed(scope, operand);
  const appearance = bindAppearance(scope, written);
  if (at && (line || column))
    scope.report(screenMessages.conflictingClauses, span, "AT", line ? "LINE" : "COLUMN");
  // A screen is placed from the top left corner. An item goes at the cursor, or at the start of a given line.
  const coordinate = (given: ast.Coordinate | undefined, isFirst: boolean) =>
    given ? bindInteger(scope, given.value) : integerConstant(Number(isFirst), span);
  const origin = at
    ? { at: bindLocator(scope, at) }
    : {
        line: coordinate(line, elements !== undefined),
        column: coordinate(column, (elements ?? line) !== undefined),
      };

  if (elements) {
    const screen = bindReference(scope, operand as ast.Identifier);
    const { flags, ...others } = appearance;
    if (flags.length > 0 || Object.values(others).some(Boolean)) {
      scope.report(screenMessages.ignoredPhrases, screen.span, nameOf(screen.item));
    }
    return { origin, screen, elements, scroll };
  }
  const content =
    operand && (isInput ? bindInput(scope, operand as ast.Identifier) : bindContent(scope, operand));
  const effect = content && effectOf(scope, content, appearance.size !== undefined);
  if (!content || effect) {
    return {
      origin,
      scroll,
      elements: [{ ...appearance, flags: [...appearance.flags, ...(effect ?? [])], isInput: false }],
    };
  }
  const { updatesByDefault, groupsAreForms } = scope.analysis.dialect.screens;
  const clears = isInput && !(written.update ?? updatesByDefault);
  const element = (shown: Operand): ScreenElement => {
    const empty = isNumeric(shown) || categoryOf(shown) === "numeric-edited" ? "zero" : "space";
    return {
      ...appearance,
      content: shown,
      isInput,
      from: clears ? figurative(scope, empty, span) : undefined,
    };
  };
  const isForm = groupsAreForms && !written.block && !appearance.size && categoryOf(content) === "group";
  return {
    origin,
    scroll,
    elements: isForm ? formOf(scope, content as Reference, element) : [element(content)],
  };
}

function bindInput(scope: Scope, identifier: ast.Identifier): Reference {
  const target = bindReference(scope, identifier);
  return expect(
    scope,
    target,
    !["pointer", "boolean"].includes(categoryOf(target)),
    "an item that can hold text or a number",
  );
}

/** The constants that are commands: LOW-VALUE only places the cursor, and the others erase or ring. */
function effectOf(scope: Scope, content: Operand, hasSize: boolean): readonly ScreenFlag[] | undefined {
  if (content.kind !== "figurative" || content.bytes.length > 1 || hasSize) return undefined;
  if (content.figurative === "space")
    return scope.analysis.dialect.screens.spaceErases ? ["eraseScreen"] : undefined;
  const commands: Record<number, readonly ScreenFlag[]> = {
    0: [],
    1: ["eraseScreen"],
    2: ["blankScreen"],
    7: ["bell"],
  };
  return commands[content.bytes[0]!];
}

/** A group as a form: each named elementary item is a field, and FILLER is the distance between them. */
function formOf(
  scope: Scope,
  group: Reference,
  element: (field: Reference) => ScreenElement,
): ScreenElement[] {
  const { span } = group;
  const elements: ScreenElement[] = [];
  const add = ({ item, subscripts }: Reference, offset: number): void => {
    if (item.children.length === 0) {
      const column = { placing: "offset", value: integerConstant(offset, span) } as const;
      elements.push({ ...element(referenceTo(item, span, subscripts)), column });
    }
    for (const child of item.children.filter(isOnForm)) {
      for (
        let index = 0;
        index < (child.occurs?.max ?? 1) && elements.length <= limits.screenItems;
        index++
      ) {
        const own = child.occurs ? [integerConstant(index + 1, span)] : [];
        add(
          referenceTo(child, span, [...subscripts, ...own]),
          offset + child.offset - item.offset + index * child.size,
        );
      }
    }
  };
  add(group, 0);
  if (elements.length > limits.screenItems)
    scope.report(screenMessages.tooManyItems, span, limits.screenItems);
  // Only the first blanks or erases, lest each wipe out those before it.
  return elements.map((each, index) =>
    index === 0 ? each : { ...each, flags: each.flags.filter((flag) => !SCREEN_EFFECTS.includes(flag)) },
  );
}

function isOnForm(item: DataItem): boolean {
  if (item.redefines) return false;
  return item.children.length > 0
    ? item.children.some(isOnForm)
    : item.name !== undefined && item.category !== "pointer";
}
