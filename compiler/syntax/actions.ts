/** The grammar's actions that are too long to sit beside their rules. */
import { screenMessages } from "../diagnostics/catalogue/screens.ts";
import { syntaxMessages as messages } from "../diagnostics/catalogue/syntax.ts";
import type { Span } from "../diagnostics/index.ts";
import type * as ast from "./ast/index.ts";
import type { Notes } from "./production.ts";
import type { Token } from "./token.ts";

export { embeddedBlock } from "./embedded.ts";

export function obsolete<const Value>(value: Value, element: string, span: Span, notes: Notes): Value {
  notes.obsolete(span, element);
  return value;
}

export function unsupported<Value>(value: Value, feature: string, span: Span, notes: Notes): Value {
  notes.diagnostics.report(messages.unsupported, span, feature);
  return value;
}

/** Joins clauses that may come in any order. Lists add up; anything else may be given only once. */
export function merge<Clause extends object>(clauses: readonly Clause[], span: Span, notes: Notes): Clause {
  const merged: Record<string, unknown> = {};
  for (const clause of clauses) {
    for (const key in clause) {
      const earlier = merged[key];
      const value = clause[key];
      if (Array.isArray(earlier) && Array.isArray(value)) {
        earlier.push(...value);
        continue;
      }
      if (earlier !== undefined) {
        notes.diagnostics.report(messages.repeatedClause, span, key.replace(/[A-Z]/g, " $&").toUpperCase());
      }
      merged[key] = value;
    }
  }
  return merged as Clause;
}

// Expressions and conditions

export function numeric(token: Token): ast.NumericLiteral {
  return token.literal as ast.NumericLiteral;
}

export function alphanumeric(
  first: Token,
  rest: readonly Token[],
  span: Span,
  notes: Notes,
): ast.AlphanumericLiteral {
  if (rest.length === 0) return first.literal as ast.AlphanumericLiteral;
  const parts = [first, ...rest].map((token) => token.literal as ast.AlphanumericLiteral);
  const text = parts.map((part) => part.text).join("");
  const { symbol } = parts[0]!;
  if (parts.some((part) => part.symbol !== symbol)) notes.diagnostics.report(messages.mixedLiterals, span);
  return {
    kind: "alphanumeric",
    ...(symbol && { symbol }),
    text,
    bytes: Uint8Array.from(parts.flatMap((part) => [...part.bytes])),
    span,
  };
}

export function binary(
  left: ast.Expression,
  operator: ast.ArithmeticOperator,
  right: ast.Expression,
  span: Span,
): ast.Expression {
  return { kind: "binary", operator, left, right, span };
}

/** In `A -1` the sign is an operator. */
export function addSigned(left: ast.Expression, number: Token, span: Span, notes: Notes): ast.Expression {
  if (!numeric(number).sign)
    notes.diagnostics.report(messages.unexpected, number.span, number.text, "an operator");
  return binary(left, "+", numeric(number), span);
}

/** An operator that is not arithmetic is parsed as a function. */
export function operation(name: string, args: ast.Expression[], span: Span): ast.FunctionCall {
  return { kind: "function", name, args, span };
}

export function functionArguments(
  written: readonly (ast.Expression | undefined)[],
  side: ast.FunctionCall["side"],
): Pick<ast.FunctionCall, "args" | "omitted" | "side"> {
  const args = written.filter((argument) => argument !== undefined);
  if (args.length === written.length) return { args, side };
  return { args, side, omitted: [...written.keys()].filter((position) => !written[position]) };
}

const OPPOSITE = { "=": "<>", "<>": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">" } as const;

export function relationalOperator(
  negated: boolean,
  operator: ast.RelationalOperator,
): ast.RelationalOperator {
  return negated ? OPPOSITE[operator] : operator;
}

/** Gives a predicate its subject. In `A (> B AND < C)` the first takes it, and the rest abbreviate. */
export function withSubject(
  subject: ast.Expression,
  predicate: ast.Condition,
  span: Span,
  notes: Notes,
): ast.Condition {
  return changeFirst(predicate, (first) => {
    if (first.kind === "relation" && !first.left) return { ...first, left: subject, span };
    if ((first.kind === "class" || first.kind === "sign") && !first.operand) {
      return { ...first, operand: subject, span };
    }
    notes.diagnostics.report(messages.missingOperator, first.span);
    return first;
  });
}

/** Turns `= (B OR C)` into `(= B OR C)`. */
export function withOperator(
  operator: ast.RelationalOperator,
  objects: ast.Condition,
  span: Span,
  notes: Notes,
): ast.Condition {
  return changeFirst(objects, (first) => {
    if (first.kind === "bare") return { kind: "relation", operator, right: first.operand, span };
    notes.diagnostics.report(messages.comparedWithCondition, first.span);
    return { kind: "relation", operator, right: { kind: "figurative", value: "zero", span }, span };
  });
}

function changeFirst(
  condition: ast.Condition,
  change: (first: ast.Condition) => ast.Condition,
): ast.Condition {
  switch (condition.kind) {
    case "and":
    case "or":
      return { ...condition, left: changeFirst(condition.left, change) };
    case "not":
      return { ...condition, condition: changeFirst(condition.condition, change) };
    default:
      return change(condition);
  }
}

// Identification and environment

export type ProgramId = Pick<
  ast.Program,
  "name" | "externalName" | "prototype" | "common" | "initial" | "recursive" | "span"
>;

/** The name of a program, which may be written as a word or as a literal. */
export function programName(token: Token): string {
  return token.literal?.kind === "alphanumeric" ? token.literal.text.trim() : token.written;
}

export function programId(
  name: Token,
  externalName: ast.AlphanumericLiteral | undefined,
  attributes: readonly string[] = [],
): ProgramId {
  return {
    name: programName(name).toUpperCase(),
    externalName: externalName?.text ?? programName(name),
    prototype: attributes.includes("prototype"),
    common: attributes.includes("common"),
    initial: attributes.includes("initial"),
    recursive: attributes.includes("recursive"),
    span: name.span,
  };
}

export function symbolicCharacters(
  groups: readonly [ast.Name[], number[]][],
  alphabet: ast.Name | undefined,
  span: Span,
  notes: Notes,
): ast.SymbolicCharacter[] {
  return groups.flatMap(([names, ordinals]) => {
    if (names.length !== ordinals.length) {
      notes.diagnostics.report(messages.unpairedSymbolicCharacters, span, names.length, ordinals.length);
    }
    return names.map((name, index) => {
      return { kind: "symbolicCharacter", name, ordinal: ordinals[index] ?? 1, alphabet, span: name.span };
    });
  });
}

export function select(
  optional: boolean | undefined,
  name: ast.Name,
  clauses: readonly Partial<ast.FileControlEntry>[],
  span: Span,
  notes: Notes,
): ast.FileControlEntry {
  const merged = merge(clauses, span, notes);
  if (!merged.assign) notes.diagnostics.report(messages.missingAssign, name.span, name.name);
  const assign = merged.assign ?? { kind: "assign", device: "disk", span };
  return { kind: "select", name, optional: optional ?? false, alternateKeys: [], ...merged, assign, span };
}

// Data

export function constant(
  _level: number,
  name: ast.Name,
  global: boolean,
  value: ast.Expression,
  span: Span,
): ast.ConstantEntry {
  return { kind: "constant", name, global, value, span };
}

export function valueOfClause(
  labels: readonly [string, ast.Constant][],
  span: Span,
  notes: Notes,
): Partial<ast.FileDescription> {
  notes.obsolete(span, "the VALUE OF clause");
  const fileId = labels.find(([label]) => label === "FILE-ID" || label === "ID")?.[1];
  return fileId ? { fileId } : {};
}

export type CommunicationClause = ast.CommunicationDescription["fields"] & {
  readonly destinationTable?: ast.OccursClause;
};

/** The fields that a CD may name by position alone. */
const POSITIONAL_FIELDS: Record<ast.CommunicationDescription["direction"], ast.CommunicationField[]> = {
  input: [
    "queue",
    "subQueue1",
    "subQueue2",
    "subQueue3",
    "messageDate",
    "messageTime",
    "source",
    "textLength",
    "endKey",
    "statusKey",
    "messageCount",
  ],
  inputOutput: ["messageDate", "messageTime", "terminal", "textLength", "endKey", "statusKey"],
  output: [],
};

export function communicationDescription(
  name: ast.Name,
  initial: true | undefined,
  direction: ast.CommunicationDescription["direction"],
  names: readonly (ast.Name | undefined)[],
  clauses: readonly CommunicationClause[],
  span: Span,
  notes: Notes,
): ast.CommunicationDescription {
  const positions = POSITIONAL_FIELDS[direction];
  if (names.length > positions.length)
    notes.diagnostics.report(messages.tooManyFields, span, positions.length);
  const positional = positions.flatMap((field, index) => (names[index] ? [{ [field]: names[index] }] : []));
  const { destinationTable, ...fields } = merge<CommunicationClause>(
    [...positional, ...clauses],
    span,
    notes,
  );
  const kind = "communicationDescription";
  return { kind, name, direction, initial: initial ?? false, fields, destinationTable, entries: [], span };
}

/** `LINE +2` is `LINE PLUS 2`. */
export function signedPosition(token: Token, span: Span, notes: Notes): ast.ReportPosition {
  if (!/^\+\d+$/.test(token.text))
    notes.diagnostics.report(messages.unexpected, span, token.text, "an integer");
  return { kind: "position", number: Number(token.text), relative: true, nextPage: false, span };
}

/** In this form operands follow one another from the position, and ERASE clears only what comes after it. */
export function displayAtPositions(
  groups: readonly [ast.ScreenPhrases, ast.Operand[], ast.ScreenPhrases[]][],
  span: Span,
  notes: Notes,
): ast.DisplayScreenStatement {
  const operands = groups.flatMap(([position, [operand, ...others], phrases]) => {
    const { flags = [], ...rest } = merge(phrases, span, notes);
    const kept = flags.filter((flag) => flag !== "blankScreen");
    const first = { flags: kept.length < flags.length ? [...kept, "eraseScreen" as const] : flags, operand };
    return [
      merge<ast.ScreenOperand>([position, rest, first], span, notes),
      ...others.map((other) => ({ ...rest, flags: kept, operand: other })),
    ];
  });
  return { kind: "displayScreen", operands, span };
}

export function ignoredScreenClause(span: Span, notes: Notes): ast.ScreenClauses {
  notes.diagnostics.report(screenMessages.ignoredClause, span);
  return {};
}

// Procedures

/** A DELIMITED phrase governs every operand since the one before it. */
export function stringStatement(
  operands: readonly [ast.Operand, ast.Operand | "size" | undefined][],
  into: ast.Identifier,
  pointer: ast.Identifier | undefined,
  span: Span,
): ast.StringStatement {
  let delimiter: ast.Operand | undefined;
  const sources = operands.toReversed().map(([source, phrase]) => {
    if (phrase) delimiter = phrase === "size" ? undefined : phrase;
    return { source, delimiter };
  });
  return { kind: "string", sources: sources.reverse(), into, pointer, span };
}

/** A BY phrase holds until the next one. */
export function carryModes<Item extends { mode?: ast.PassingMode }>(items: readonly Item[]) {
  let mode: Item["mode"];
  return items.map((item) => {
    mode = item.mode ?? mode;
    return { ...item, mode };
  });
}

export function useForDebugging(
  items: readonly (ast.DebuggingTarget | undefined)[],
  span: Span,
  notes: Notes,
): ast.UseForDebugging {
  notes.obsolete(span, "USE FOR DEBUGGING");
  const targets = items.filter((item) => item !== undefined);
  return { kind: "useForDebugging", allProcedures: targets.length < items.length, targets, span };
}

export function start(
  file: ast.Name,
  operator: ast.RelationalOperator,
  key: ast.Identifier,
  length: ast.Operand | undefined,
  span: Span,
  notes: Notes,
): ast.StartStatement {
  if (operator === "<>") notes.diagnostics.report(messages.startNotEqual, span);
  return { kind: "start", file, position: operator === "<>" ? "=" : operator, key, length, span };
}

export function sortKeys(
  phrases: readonly [ast.SortKey["order"], ast.Identifier[]][],
  subject: ast.Identifier,
): ast.SortKey[] {
  return phrases.flatMap(([order, keys]) =>
    (keys.length > 0 ? keys : [subject]).map((key) => ({ order, key })),
  );
}
