import { procedureMessages } from "../../diagnostics/catalogue/procedure.ts";
import type * as ast from "../../syntax/ast/index.ts";
import {
  type Branch,
  type Condition,
  type DataItem,
  type Expression,
  nameOf,
  type Relation,
  referencesIn,
  referenceTo,
} from "../model/index.ts";
import { bindIntegerItem, isFaulty } from "../operands.ts";
import type { Scope } from "../scope.ts";
import { bindCondition } from "./conditions.ts";
import { type Body, bindNested, bindPhrases, type Context } from "./context.ts";

function resolveTable(scope: Scope, name: ast.Identifier): DataItem | undefined {
  const table = scope.resolve(name, "item");
  if (!table || table.occurs?.indexes.length) return table;
  return scope.report(procedureMessages.tableNeeds, name.span, name.name, "OCCURS and INDEXED BY");
}

function bindBranch(context: Context, { span, condition, statements }: ast.SearchBranch): Branch {
  return {
    kind: "branch",
    span,
    condition: bindCondition(context.scope, condition),
    statements: bindNested(context, statements),
  };
}

export function bindSearch(context: Context, statement: ast.SearchStatement): Body {
  const table = resolveTable(context.scope, statement.table);
  const varying = statement.varying && bindIntegerItem(context.scope, statement.varying);
  const phrases = bindPhrases(context, statement, "atEnd");
  const branches = statement.branches.map((branch) => bindBranch(context, branch));
  if (!table) return undefined;
  const { indexes } = table.occurs!;
  if (varying && indexes.includes(varying.item))
    return { kind: "search", table, index: varying, branches, ...phrases };
  return {
    kind: "search",
    table,
    index: referenceTo(indexes[0]!, statement.table.span),
    varying,
    branches,
    ...phrases,
  };
}

export function bindSearchAll(context: Context, statement: ast.SearchAllStatement): Body {
  const { scope } = context;
  const { span, name } = statement.table;
  const table = resolveTable(scope, statement.table);
  const phrases = bindPhrases(context, statement, "atEnd");
  const { condition, statements } = bindBranch(context, statement.branch);
  if (!table || referencesIn(condition).some((reference) => isFaulty(scope, reference))) return undefined;
  const { keys, indexes } = table.occurs!;
  if (keys.length === 0)
    return scope.report(procedureMessages.tableNeeds, span, name, "an ASCENDING or DESCENDING KEY");

  const equalities = new Map<DataItem, Relation>();
  for (const test of condition.kind === "and" ? condition.conditions : [condition]) {
    // What is sought stays the same throughout the search.
    if (test.kind === "calling") scope.functionCalls.push(...test.calls);
    const equality = keyEquality(test.kind === "calling" ? test.condition : test, table);
    if (!equality || equalities.has(equality[0]))
      return scope.report(procedureMessages.notAKeyEquality, test.span, name);
    equalities.set(...equality);
  }
  const tested = keys.slice(0, equalities.size);
  const skipped = tested.find(({ item }) => !equalities.has(item));
  if (skipped) return scope.report(procedureMessages.majorKeySkipped, condition.span, nameOf(skipped.item));
  return {
    kind: "searchAll",
    table,
    index: referenceTo(indexes[0]!, span),
    keys: tested.map(({ order, item }) => ({ order, equality: equalities.get(item)! })),
    found: statements,
    ...phrases,
  };
}

/** The key that a test is an equality of, and the test with that key on its left. */
function keyEquality(test: Condition, table: DataItem): [DataItem, Relation] | undefined {
  if (test.kind !== "relation" || test.operator !== "=") return undefined;
  const { keys, indexes } = table.occurs!;
  const keyOf = (side: Expression) =>
    side.kind === "reference" && keys.some(({ item }) => item === side.item) ? side.item : undefined;
  const usesIndex = (side: Expression) => referencesIn(side).some(({ item }) => item === indexes[0]);
  const swapped = { ...test, left: test.right, right: test.left };
  const relation = [test, swapped].find(({ left }) => keyOf(left) && usesIndex(left));
  return relation && [keyOf(relation.left)!, relation];
}
