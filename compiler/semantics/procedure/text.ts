import { procedureMessages } from "../../diagnostics/catalogue/procedure.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { categoryOf, type InspectBounds, isNumeric, type Operand, staticLength } from "../model/index.ts";
import { bindIntegerItem, bindOperand, bindReference, expect, isFaulty } from "../operands.ts";
import type { Scope } from "../scope.ts";
import { type Body, bindPhrases, type Context } from "./context.ts";

/** An operand that is taken as the characters that it has in storage. */
function bindCharacters(scope: Scope, written: ast.Operand): Operand {
  const operand = bindOperand(scope, written);
  const computed = operand.kind === "lengthOf" || operand.kind === "addressOf" || operand.kind === "null";
  return expect(scope, operand, !computed, "an operand made of characters");
}

function bindOptional(scope: Scope, written: ast.Operand | undefined): Operand | undefined {
  return written && bindCharacters(scope, written);
}

function bindBounds(scope: Scope, { before, after }: ast.InspectBounds): InspectBounds {
  return { before: bindOptional(scope, before), after: bindOptional(scope, after) };
}

export function bindInspect(scope: Scope, statement: ast.InspectStatement): Body {
  const subject = bindCharacters(scope, statement.subject);
  if (statement.replacing.length > 0 || statement.converting) {
    expect(scope, subject, subject.kind === "reference", "a data item that can be changed");
  }
  const tallying = statement.tallying.map((tally) => {
    const counter = bindReference(scope, tally.counter);
    expect(scope, counter, isNumeric(counter), "a numeric item");
    return {
      counter,
      mode: tally.mode,
      pattern: bindOptional(scope, tally.pattern),
      ...bindBounds(scope, tally),
    };
  });
  const replacing = statement.replacing.map((replacement) => {
    const pattern = bindOptional(scope, replacement.pattern);
    const by = bindReplacement(scope, replacement.by, pattern);
    return { mode: replacement.mode, pattern, by, ...bindBounds(scope, replacement) };
  });
  const written = statement.converting;
  if (!written) return { kind: "inspect", subject, tallying, replacing };
  const from = bindCharacters(scope, written.from);
  const converting = { from, to: bindReplacement(scope, written.to, from), ...bindBounds(scope, written) };
  return { kind: "inspect", subject, tallying, replacing, converting };
}

/** It must be as long as what it replaces, which for CHARACTERS is one character. */
function bindReplacement(scope: Scope, written: ast.Operand, replaced: Operand | undefined): Operand {
  const by = bindCharacters(scope, written);
  if (by.kind === "figurative" || isFaulty(scope, by) || (replaced && isFaulty(scope, replaced))) return by;
  // A figurative constant takes the length of its replacement.
  if (replaced?.kind === "figurative") return by;
  const [needed, length] = [replaced ? inspectedLength(replaced) : 1, inspectedLength(by)];
  if (needed !== undefined && length !== undefined && needed !== length) {
    scope.report(procedureMessages.replacementLength, by.span, length, needed);
  }
  return by;
}

/** A separate sign is not inspected. */
function inspectedLength(operand: Operand): number | undefined {
  const separate =
    operand.kind === "reference" && !operand.referenceModifier && operand.item.format?.signSeparate;
  return separate ? operand.item.size - 1 : staticLength(operand);
}

export function bindString(context: Context, statement: ast.StringStatement): Body {
  const { scope } = context;
  const sources = statement.sources.map(({ source, delimiter }) => ({
    source: bindCharacters(scope, source),
    delimiter: bindOptional(scope, delimiter),
  }));
  const into = bindReference(scope, statement.into);
  return {
    kind: "string",
    sources,
    into: expect(
      scope,
      into,
      categoryOf(into) !== "pointer" && categoryOf(into) !== "index",
      "an alphanumeric item",
    ),
    pointer: statement.pointer && bindIntegerItem(scope, statement.pointer),
    ...bindPhrases(context, statement, "onOverflow", "notOnOverflow"),
  };
}

export function bindUnstring(context: Context, statement: ast.UnstringStatement): Body {
  const { scope } = context;
  const receiver = (identifier: ast.Identifier) => {
    const target = bindReference(scope, identifier);
    return expect(scope, target, categoryOf(target) !== "pointer", "an alphanumeric or numeric item");
  };
  return {
    kind: "unstring",
    source: bindCharacters(scope, statement.source),
    delimiters: statement.delimiters.map(({ delimiter, all }) => ({
      delimiter: bindCharacters(scope, delimiter),
      all,
    })),
    into: statement.into.map(({ item, delimiter, count }) => ({
      target: receiver(item),
      delimiter: delimiter && receiver(delimiter),
      count: count && bindIntegerItem(scope, count),
    })),
    pointer: statement.pointer && bindIntegerItem(scope, statement.pointer),
    tallying: statement.tallying && bindIntegerItem(scope, statement.tallying),
    ...bindPhrases(context, statement, "onOverflow", "notOnOverflow"),
  };
}
