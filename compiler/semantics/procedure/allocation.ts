// ALLOCATE and FREE.

import { callMessages } from "../../diagnostics/catalogue/calls.ts";
import type * as ast from "../../syntax/ast/index.ts";
import {
  type AddressOf,
  categoryOf,
  integerConstant,
  isObjectReference,
  type Reference,
} from "../model/index.ts";
import { bindNumeric, bindOperand, bindReference, expect } from "../operands.ts";
import type { Scope } from "../scope.ts";
import type { Body } from "./context.ts";
import { bindSettable } from "./set.ts";

function addressOf(scope: Scope, operand: ast.Identifier): AddressOf {
  return bindSettable(scope, { kind: "addressOf", span: operand.span, operand }) as AddressOf;
}

export function expectDataPointer(scope: Scope, item: Reference): Reference {
  return expect(scope, item, categoryOf(item) === "pointer" && !isObjectReference(item), "a pointer");
}

export function bindAllocate(scope: Scope, statement: ast.AllocateStatement): Body {
  const { span, initialized } = statement;
  const record = statement.record && addressOf(scope, statement.record);
  const returning =
    statement.returning && expectDataPointer(scope, bindReference(scope, statement.returning));
  if (!record && !returning) scope.report(callMessages.allocateNeedsPointer, span);
  const value = statement.value && bindOperand(scope, statement.value);
  return {
    kind: "allocate",
    size: record ? integerConstant(record.operand.item.area.size, span) : bindNumeric(scope, statement.size!),
    record,
    initialized,
    value: value && expect(scope, value, categoryOf(value) !== "pointer", "a value to fill the storage with"),
    returning,
  };
}

/** As in GnuCOBOL, a record stands for its address, unless it is a pointer that is not BASED. */
export function bindFree(scope: Scope, statement: ast.FreeStatement): Body {
  const targets = statement.targets.map((written) => {
    const target = bindSettable(scope, written);
    if (written.kind !== "identifier" || target.kind !== "reference") return target;
    const { item } = target;
    const isRecord = item.based || (item.area.kind === "linkage" && item.category !== "pointer");
    return isRecord ? addressOf(scope, written) : expectDataPointer(scope, target);
  });
  return { kind: "free", targets };
}
