import { WIDE } from "../../../vm/data/national.ts";
import { procedureMessages } from "../../diagnostics/catalogue/procedure.ts";
import type * as ast from "../../syntax/ast/index.ts";
import {
  categoryOf,
  codingOf,
  type InspectBounds,
  inCoding,
  isNumeric,
  type Operand,
  staticLength,
  wideCodingOf,
} from "../model/index.ts";
import { bindIntegerItem, bindOperand, bindReference, expect, isFaulty } from "../operands.ts";
import type { Scope } from "../scope.ts";
import { type Body, bindPhrases, type Context } from "./context.ts";

/** An operand that is taken as the characters that it has in storage. */
function bindCharacters(scope: Scope, written: ast.Operand): Operand {
  const { span } = written;
  // As in GnuCOBOL, an alphabet stands for its 256 codes, so that CONVERTING can translate between two.
  const alphabet =
    written.kind === "identifier" && scope.names(written, "alphabet") && scope.resolve(written, "alphabet");
  if (alphabet) return { kind: "text", span, bytes: alphabet.ranks, text: "" };
  const operand = bindOperand(scope, written);
  if (operand.kind === "null")
    return { kind: "figurative", span, figurative: "all", bytes: Uint8Array.of(0) };
  const computed = operand.kind === "lengthOf" || operand.kind === "addressOf";
  return expect(scope, operand, !computed && codingOf(operand) !== "bit", "an operand made of characters");
}

/** An operand in the coding of the statement's subject. */
function bindLike(scope: Scope, subject: Operand, written: ast.Operand): Operand {
  return inCoding(bindCharacters(scope, written), wideCodingOf(subject), scope.analysis);
}

function bindOptional(scope: Scope, subject: Operand, written: ast.Operand | undefined): Operand | undefined {
  return written && bindLike(scope, subject, written);
}

function bindBounds(scope: Scope, subject: Operand, { before, after }: ast.InspectBounds): InspectBounds {
  return { before: bindOptional(scope, subject, before), after: bindOptional(scope, subject, after) };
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
      pattern: bindOptional(scope, subject, tally.pattern),
      ...bindBounds(scope, subject, tally),
    };
  });
  const replacing = statement.replacing.map((replacement) => {
    const pattern = bindOptional(scope, subject, replacement.pattern);
    const by = bindReplacement(scope, subject, replacement.by, pattern);
    return { mode: replacement.mode, pattern, by, ...bindBounds(scope, subject, replacement) };
  });
  const written = statement.converting;
  if (!written) return { kind: "inspect", subject, tallying, replacing };
  const from = bindLike(scope, subject, written.from);
  const converting = {
    from,
    to: bindReplacement(scope, subject, written.to, from),
    ...bindBounds(scope, subject, written),
  };
  return { kind: "inspect", subject, tallying, replacing, converting };
}

/** It must be as long as what it replaces, which for CHARACTERS is one character. */
function bindReplacement(
  scope: Scope,
  subject: Operand,
  written: ast.Operand,
  replaced: Operand | undefined,
): Operand {
  const by = bindLike(scope, subject, written);
  if (by.kind === "figurative" || isFaulty(scope, by) || (replaced && isFaulty(scope, replaced))) return by;
  // A figurative constant takes the length of its replacement.
  if (replaced?.kind === "figurative") return by;
  const width = wideCodingOf(subject) ? WIDE : 1;
  const [needed, length] = [replaced ? inspectedLength(replaced) : width, inspectedLength(by)];
  if (needed !== undefined && length !== undefined && needed !== length) {
    scope.report(procedureMessages.replacementLength, by.span, length / width, needed / width);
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
  const into = bindReference(scope, statement.into);
  const sources = statement.sources.map(({ source, delimiter }) => ({
    source: bindLike(scope, into, source),
    delimiter: bindOptional(scope, into, delimiter),
  }));
  return {
    kind: "string",
    sources,
    into: expect(
      scope,
      into,
      categoryOf(into) !== "pointer" && categoryOf(into) !== "index" && codingOf(into) !== "bit",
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
  const source = bindCharacters(scope, statement.source);
  return {
    kind: "unstring",
    source,
    delimiters: statement.delimiters.map(({ delimiter, all }) => ({
      delimiter: bindLike(scope, source, delimiter),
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
