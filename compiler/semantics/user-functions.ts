// A user-defined function becomes a CALL that leaves the result in an item. The stacks are then empty
// whenever a program is entered, and every statement takes a function wherever it takes an item.

import { callMessages } from "../diagnostics/catalogue/calls.ts";
import type { Span } from "../diagnostics/index.ts";
import type * as ast from "../syntax/ast/index.ts";
import { conformArguments, type WrittenArgument } from "./conformance.ts";
import { newItemLike } from "./data/items.ts";
import { FUNCTION_NAMES, hasAllSubscript } from "./functions.ts";
import {
  type CallStatement,
  type Expression,
  type Reference,
  referenceTo,
  type TextConstant,
} from "./model/index.ts";
import type { Scope } from "./scope.ts";

/** Binds something, and gives with it the calls that must come before it. */
export function withFunctionCalls<Bound>(scope: Scope, bind: () => Bound): [Bound, CallStatement[]] {
  const outer = scope.functionCalls;
  scope.functionCalls = [];
  const bound = bind();
  const calls = scope.functionCalls;
  scope.functionCalls = outer;
  return [bound, calls];
}

/** The name of a program or class, as an operand. */
export function nameConstant(scope: Scope, text: string, span: Span): TextConstant {
  return { kind: "text", span, text, bytes: scope.encode(text) };
}

/** A function in the REPOSITORY paragraph hides the intrinsic one of its name. Any other does not. */
export function namesUserFunction(scope: Scope, { name, span }: ast.FunctionCall): boolean {
  if (scope.names({ name, span }, "function")) return true;
  const isIntrinsic = (FUNCTION_NAMES as readonly string[]).includes(name);
  return (
    !isIntrinsic && (name === scope.program.name || scope.analysis.signatureOf(name)?.isFunction === true)
  );
}

export function bindUserFunction(
  scope: Scope,
  { name, span, omitted = [] }: ast.FunctionCall,
  args: readonly Expression[],
): Reference | undefined {
  const specified = scope.names({ name, span }, "function")
    ? scope.resolve({ name, span }, "function")
    : undefined;
  const externalName =
    specified?.externalName ?? (name === scope.program.name ? scope.program.externalName : name);
  const signature = scope.analysis.signatureOf(externalName);
  if (!signature?.isFunction) {
    const hint = "compile its source together with this one, or put its prototype first";
    return scope.reportWith({ hint }, callMessages.unknownFunction, span, name);
  }
  const table = args.find(hasAllSubscript);
  if (table) return scope.report(callMessages.tableAsArgument, table.span, name);
  if (!signature.returning) return undefined;

  const result = referenceTo(newItemLike(scope.program, signature.returning, `FUNCTION ${name}`), span);
  const written: WrittenArgument[] = args.map((value) => ({ span: value.span, value }));
  for (const position of omitted) written.splice(position, 0, { span });
  scope.makesCalls = true;
  scope.functionCalls.push({
    kind: "call",
    verb: "FUNCTION",
    span,
    program: nameConstant(scope, signature.externalName, span),
    using: conformArguments(scope, signature, written, span),
    returning: result,
    setsReturnCode: false,
  });
  return result;
}
