import { procedureMessages } from "../../diagnostics/catalogue/procedure.ts";
import { syntaxMessages } from "../../diagnostics/catalogue/syntax.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { bitsAsNumber } from "../constants.ts";
import {
  type Category,
  categoryOf,
  isInteger,
  isNumeric,
  type Operand,
  type Reference,
} from "../model/index.ts";
import {
  bindOperand,
  bindReference,
  checkStrongType,
  describe,
  describeCategory,
  expect,
  isFaulty,
  placeholder,
} from "../operands.ts";
import type { Scope } from "../scope.ts";
import type { Body } from "./context.ts";
import { bindGroup, correspondingPairs } from "./corresponding.ts";

export function bindMove(scope: Scope, statement: ast.MoveStatement): Body {
  if (statement.corresponding) return bindMoveCorresponding(scope, statement);
  const written = bindOperand(scope, statement.source);
  const targets = statement.targets.map((target) => bindReference(scope, target));
  const source = targets.every(isNumeric) ? bitsAsNumber(written) : written;
  if ([source, ...targets].every((operand) => categoryOf(operand) === "pointer")) {
    return { kind: "setPointer", targets, value: source };
  }
  for (const target of targets) checkMove(scope, source, target);
  return { kind: "move", moves: [{ source, targets }] };
}

function bindMoveCorresponding(scope: Scope, { source, targets }: ast.MoveStatement): Body {
  const group = source.kind === "identifier" ? bindGroup(scope, source) : placeholder(scope, source.span);
  if (source.kind !== "identifier")
    expect(scope, bindOperand(scope, source), false, "for CORRESPONDING, a group");
  const pairs = targets.flatMap((target) => correspondingPairs(scope, group, bindGroup(scope, target)));
  for (const pair of pairs) checkMove(scope, pair.source, pair.target);
  return { kind: "move", moves: pairs.map((pair) => ({ source: pair.source, targets: [pair.target] })) };
}

/** Reports a move that the categories of its operands do not allow. */
export function checkMove(scope: Scope, source: Operand, target: Reference): void {
  if (isFaulty(scope, source) || isFaulty(scope, target)) return;
  checkStrongType(scope, target, source);
  const category = categoryOf(target);
  if (!canMove(source, category)) {
    const sending = [describe(source), describeCategory(source)] as const;
    const losesPoint = categoryOf(source) === "numeric" && category.startsWith("alphanumeric");
    scope.reportWith(
      { tolerated: losesPoint && scope.analysis.dialect.lenient },
      procedureMessages.illegalMove,
      target.span,
      ...sending,
      describe(target),
      describeCategory(target),
    );
  } else if (source.kind === "figurative" && source.figurative === "space" && category === "numeric") {
    scope.report(procedureMessages.spacesToNumber, target.span, describe(target));
  } else if (
    scope.analysis.dialect.warnsOfObsolete &&
    isRepeatedLiteral(source) &&
    category.startsWith("numeric")
  ) {
    scope.report(syntaxMessages.obsolete, source.span, "moving ALL and several characters to a number");
  }
}

const isRepeatedLiteral = (source: Operand): boolean =>
  source.kind === "figurative" && source.bytes.length > 1;

function canMove(source: Operand, to: Category): boolean {
  const from = categoryOf(source);
  if (from === "pointer" || to === "pointer")
    return from === "group" || (to === "group" && source.kind === "reference");
  if (from === "group" || to === "group") return true;
  if (to === "boolean")
    return ["boolean", "alphanumeric", "national"].includes(from) || source.kind === "figurative";
  const toNumber = to === "numeric" || to === "numeric-edited" || to === "index";
  switch (from) {
    case "alphabetic":
    case "boolean":
    case "national-edited":
    case "alphanumeric-edited":
      return !toNumber;
    case "numeric-edited":
      return to !== "alphabetic";
    case "numeric":
    case "index":
      return toNumber || (to !== "alphabetic" && (source.kind === "function" || isInteger(source)));
    default:
      return true;
  }
}

const CATEGORIES: Readonly<Record<ast.InitializeCategory, Category>> = {
  alphabetic: "alphabetic",
  alphanumeric: "alphanumeric",
  alphanumericEdited: "alphanumeric-edited",
  numeric: "numeric",
  numericEdited: "numeric-edited",
  national: "national",
  nationalEdited: "national-edited",
  boolean: "boolean",
  dataPointer: "pointer",
  programPointer: "pointer",
};

export function bindInitialize(scope: Scope, statement: ast.InitializeStatement): Body {
  const { withFiller, toValue } = statement;
  const replacing = statement.replacing.map(({ category, by: written }) => {
    const by = bindOperand(scope, written);
    const to = CATEGORIES[category];
    return {
      category,
      by: expect(
        scope,
        by,
        to === "pointer" ? categoryOf(by) === to : canMove(by, to),
        `something that can be moved to ${to} items`,
      ),
    };
  });
  return {
    kind: "initialize",
    targets: statement.targets.map((target) => bindReference(scope, target)),
    withFiller,
    toValue,
    replacing,
    toDefault: statement.toDefault || (!toValue && replacing.length === 0),
  };
}
