import type * as ast from "../../syntax/ast/index.ts";
import type { Section, Statement, Statements } from "../model/index.ts";
import type { Scope } from "../scope.ts";
import type { Procedures } from "./procedures.ts";

/** Where a statement stands. */
export interface Context {
  readonly scope: Scope;
  readonly procedures: Procedures;
  readonly section: Section;
  /** It is within an in-line PERFORM. */
  readonly inLoop: boolean;
  readonly bindStatements: (context: Context, statements: ast.Statements) => Statements;
}

type WithoutHead<Bound> = Bound extends Statement ? Omit<Bound, "span" | "verb"> : never;

/** A bound statement before its span and verb are added; undefined where an error left nothing to bind. */
export type Body = WithoutHead<Statement> | undefined;

export function bindNested(context: Context, statements: ast.Statements): Statements {
  return context.bindStatements(context, statements);
}

/** Binds the conditional phrases of the given names. */
export function bindPhrases<Name extends string>(
  context: Context,
  statement: Partial<Record<NoInfer<Name>, ast.Statements>>,
  ...names: Name[]
): Partial<Record<Name, Statements>> {
  const phrases: Partial<Record<Name, Statements>> = {};
  for (const name of names) {
    const statements = statement[name];
    if (statements) phrases[name] = bindNested(context, statements);
  }
  return phrases;
}
