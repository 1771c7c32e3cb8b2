import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import { procedureMessages } from "../../diagnostics/catalogue/procedure.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { zeroAsNumber } from "../constants.ts";
import { isDefined } from "../draft.ts";
import {
  type AddressOf,
  asCharacters,
  type Computation,
  categoryOf,
  isNumeric,
  isObjectReference,
  isOperand,
  type Move,
  type Reference,
  referenceTo,
} from "../model/index.ts";
import {
  bindExpression,
  bindInteger,
  bindNumeric,
  bindOperand,
  bindReference,
  bindReferenceTo,
  expect,
  isFaulty,
} from "../operands.ts";
import type { Scope } from "../scope.ts";
import { resolveSystemName } from "../special-names.ts";
import { type Body, bindPhrases, type Context } from "./context.ts";

export function bindSet(context: Context, statement: ast.SetStatement): Body {
  const { scope } = context;
  switch (statement.kind) {
    case "setTo":
      return bindSetTo(scope, statement);
    case "setBy": {
      const targets = statement.targets.map((identifier) => {
        const target = bindReference(scope, identifier);
        return expect(
          scope,
          target,
          isNumeric(target) || (categoryOf(target) === "pointer" && !isObjectReference(target)),
          "an index or a pointer",
        );
      });
      const operator = statement.direction === "up" ? "+" : "-";
      return compute(targets, { expression: bindNumeric(scope, statement.amount), operator });
    }
    case "setLength": {
      const target = bindReference(scope, statement.target);
      expect(
        scope,
        target,
        target.item.dynamicLength !== undefined && !target.referenceModifier,
        "a dynamic-length item",
      );
      return { kind: "setLength", target, length: bindInteger(scope, statement.length) };
    }
    case "setCondition": {
      const moves = statement.targets.map((target) => bindConditionSetting(scope, target, statement.value));
      return { kind: "move", moves: moves.filter(isDefined) };
    }
    case "setSwitches": {
      const settings = statement.settings.map(({ mnemonic, on }) => {
        const meaning = resolveSystemName(scope, mnemonic);
        if (meaning?.kind === "switch") return { switch: meaning.switch, on };
        return meaning && scope.report(dataMessages.notASwitch, mnemonic.span, mnemonic.name);
      });
      return { kind: "setSwitches", settings: settings.filter(isDefined) };
    }
    case "setEnvironment":
      return {
        kind: "setEnvironment",
        name: bindOperand(scope, statement.name),
        value: bindOperand(scope, statement.value),
        ...bindPhrases(context, statement, "onException", "notOnException"),
      };
  }
}

function compute(targets: readonly Reference[], computation: Omit<Computation, "receivers">): Body {
  const receivers = targets.map((target) => ({ target, rounding: "truncation" as const }));
  return { kind: "compute", computations: [{ ...computation, receivers }] };
}

function bindSetTo(scope: Scope, statement: ast.SetTo): Body {
  const targets = statement.targets.map((target) => bindSettable(scope, target));
  const value = zeroAsNumber(bindExpression(scope, statement.value));
  if (targets.some((target) => isFaulty(scope, target))) return undefined;
  if (categoryOf(targets[0]!) === "pointer") {
    const ofObjects = isObjectReference(targets[0]!);
    for (const operand of [...targets, value]) {
      const fits = categoryOf(operand) === "pointer" && isObjectReference(operand) === ofObjects;
      expect(
        scope,
        operand,
        fits || operand.kind === "null",
        ofObjects ? "an object reference" : "a pointer",
      );
    }
    return isOperand(value) ? { kind: "setPointer", targets, value } : undefined;
  }
  for (const target of targets)
    expect(scope, target, isNumeric(target), "an index, an integer item or a pointer");
  return compute(targets as Reference[], {
    expression: expect(scope, value, isNumeric(value), "an integer"),
  });
}

/** A data item, or the address of a record that has no storage of its own. */
export function bindSettable(scope: Scope, target: ast.Identifier | ast.AddressOf): Reference | AddressOf {
  if (target.kind === "identifier") return bindReference(scope, target);
  const operand = bindReference(scope, target.operand);
  const { addressedBy } = operand.item.area;
  if (addressedBy && !operand.item.parent) return referenceTo(addressedBy, target.span);
  if ((operand.item.parent || operand.item.area.kind !== "linkage") && !isFaulty(scope, operand)) {
    scope.report(procedureMessages.fixedAddress, operand.span, target.operand.name);
  }
  scope.analysis.addressed.add(operand.item.area);
  return { kind: "addressOf", span: target.span, operand };
}

function bindConditionSetting(scope: Scope, identifier: ast.Identifier, truth: boolean): Move | undefined {
  const condition = scope.resolve(identifier, "conditionName");
  if (!condition) return undefined;
  const value = truth ? condition.values[0]?.from : condition.falseValue;
  if (!value)
    return truth ? undefined : scope.report(procedureMessages.noFalseValue, identifier.span, identifier.name);
  const target = bindReferenceTo(scope, condition.variable, identifier);
  // The literal is placed as a VALUE clause would place it: text is neither edited nor justified.
  const asWritten =
    value.kind === "text" && (target.item.justified || target.item.category.endsWith("edited"));
  return { source: value, targets: [asWritten ? asCharacters(target) : target] };
}
