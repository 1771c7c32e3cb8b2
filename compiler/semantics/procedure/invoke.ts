// INVOKE. Classes are the host's, so nothing is known of their methods until the program runs.

import type * as ast from "../../syntax/ast/index.ts";
import { categoryOf, isObjectReference, type Operand } from "../model/index.ts";
import { bindExpression, bindOperand, bindReference, expect } from "../operands.ts";
import type { Scope } from "../scope.ts";
import { nameConstant } from "../user-functions.ts";
import { type Body, bindPhrases, type Context } from "./context.ts";

export function bindInvoke(context: Context, statement: ast.InvokeStatement): Body {
  const { scope } = context;
  const method = bindOperand(scope, statement.method);
  scope.makesCalls = true;
  return {
    kind: "invoke",
    receiver: bindReceiver(scope, statement.receiver),
    method: expect(scope, method, categoryOf(method) === "alphanumeric", "the name of a method"),
    using: statement.using.map(({ value }) => value && bindExpression(scope, value)),
    returning: statement.returning && bindReference(scope, statement.returning),
    ...bindPhrases(context, statement, "onException", "notOnException"),
  };
}

function bindReceiver(scope: Scope, written: ast.Identifier): Operand {
  if (scope.names(written, "objectClass") && !scope.names(written, "item"))
    return nameConstant(scope, scope.resolve(written, "objectClass")?.externalName ?? "", written.span);
  const receiver = bindReference(scope, written);
  return expect(scope, receiver, isObjectReference(receiver), "an object reference or the name of a class");
}
