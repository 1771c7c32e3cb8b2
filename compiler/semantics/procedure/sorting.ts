import { procedureMessages } from "../../diagnostics/catalogue/procedure.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { findInRecords } from "../data/file-clauses.ts";
import { bindTableKey } from "../data/tables.ts";
import { isDefined } from "../draft.ts";
import type { Alphabet } from "../model/index.ts";
import { bindReference, bindSubscripts } from "../operands.ts";
import type { Scope } from "../scope.ts";
import { resolveCollatingSequence } from "../special-names.ts";
import { type Body, bindPhrases, type Context } from "./context.ts";
import { bindOutput, resolveFile } from "./files.ts";

export function bindSort({ scope, procedures, section }: Context, statement: ast.SortStatement): Body {
  const { kind, span, subject, duplicatesInOrder, inputProcedure, outputProcedure } = statement;
  const hasInput = statement.using.length > 0 || inputProcedure !== undefined;
  const hasOutput = statement.giving.length > 0 || outputProcedure !== undefined;
  if (kind === "sort" && !hasInput && !hasOutput && !scope.names(subject, "file"))
    return bindTableSort(scope, statement);

  const file = resolveFile(scope, subject, true);
  if (!file) return undefined;
  const needs = (what: string) => scope.report(procedureMessages.sortNeeds, span, kind.toUpperCase(), what);
  if (statement.keys.length === 0) needs("an ASCENDING or DESCENDING KEY");
  if (kind === "merge" ? statement.using.length < 2 : !hasInput) {
    needs(kind === "merge" ? "USING with two or more files" : "USING or an INPUT PROCEDURE");
  }
  if (!hasOutput) needs("GIVING or an OUTPUT PROCEDURE");

  const keys = statement.keys.map(({ order, key }) => {
    const item = findInRecords(scope, key, file);
    return item && { order, item };
  });
  const files = (names: readonly ast.Name[]) =>
    names.map((name) => resolveFile(scope, name)).filter(isDefined);
  return {
    kind,
    file,
    keys: keys.filter(isDefined),
    duplicatesInOrder,
    collatingSequence:
      (!statement.collatingSequence && file.collatingSequence) || collatingSequenceOf(scope, statement),
    using: files(statement.using),
    inputProcedure: inputProcedure && procedures.resolveRange(inputProcedure, section),
    giving: files(statement.giving),
    outputProcedure: outputProcedure && procedures.resolveRange(outputProcedure, section),
  };
}

function collatingSequenceOf(scope: Scope, { collatingSequence }: ast.SortStatement): Alphabet | undefined {
  if (collatingSequence) return resolveCollatingSequence(scope, collatingSequence);
  return scope.program.specialNames.collatingSequence;
}

function bindTableSort(scope: Scope, statement: ast.SortStatement): Body {
  const { subject, duplicatesInOrder } = statement;
  const { name, span } = subject;
  const table = scope.resolve(subject, "item");
  if (!table) return undefined;
  if (!table.occurs) return scope.report(procedureMessages.tableNeeds, span, name, "OCCURS");
  const outer = table.dimensions.length - 1;
  if (subject.subscripts.length !== outer) {
    return scope.report(procedureMessages.subscriptCount, span, name, outer, subject.subscripts.length);
  }
  const written = statement.keys.map((key) => bindTableKey(scope, key, table)).filter(isDefined);
  const keys = statement.keys.length > 0 ? written : table.occurs.keys;
  if (statement.keys.length === 0 && keys.length === 0) {
    scope.report(procedureMessages.tableNeeds, span, name, "an ASCENDING or DESCENDING KEY");
  }
  const subscripts = bindSubscripts(scope, table, subject);
  return {
    kind: "sortTable",
    table,
    subscripts,
    keys,
    duplicatesInOrder,
    collatingSequence: collatingSequenceOf(scope, statement),
  };
}

export function bindRelease(scope: Scope, statement: ast.ReleaseStatement): Body {
  const output = bindOutput(scope, statement, true);
  return output && { kind: "release", ...output };
}

export function bindReturn(context: Context, statement: ast.ReturnStatement): Body {
  const file = resolveFile(context.scope, statement.file, true);
  const into = statement.into && bindReference(context.scope, statement.into);
  const phrases = bindPhrases(context, statement, "atEnd", "notAtEnd");
  return file && { kind: "return", file, into, ...phrases };
}
