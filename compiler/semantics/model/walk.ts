import type { Condition, Expression, Reference, Subscript } from "./expressions.ts";
import type { Program } from "./program.ts";
import { partsOfScreenStatement } from "./screens.ts";
import type { Statement, Statements } from "./statements.ts";

const PHRASES = [
  "body",
  "onSizeError",
  "notOnSizeError",
  "onOverflow",
  "notOnOverflow",
  "onException",
  "notOnException",
  "atEnd",
  "notAtEnd",
  "found",
  "invalidKey",
  "notInvalidKey",
  "atEndOfPage",
  "notAtEndOfPage",
  "noData",
  "withData",
  "otherwise",
] as const;

/** The lists of statements that are directly within a statement. */
export function nestedStatements(statement: Statement): Statements[] {
  const phrases = statement as Partial<Record<(typeof PHRASES)[number], Statements>>;
  const lists = "branches" in statement ? statement.branches.map((branch) => branch.statements) : [];
  for (const name of PHRASES) if (phrases[name]) lists.push(phrases[name]);
  return lists;
}

/** Visits each statement, and then those within it. */
export function walkStatements(statements: Statements, visit: (statement: Statement) => void): void {
  for (const statement of statements) {
    visit(statement);
    for (const nested of nestedStatements(statement)) walkStatements(nested, visit);
  }
}

/** Visits each statement of a program, but not those of the programs that it contains. */
export function walkProgram(program: Program, visit: (statement: Statement) => void): void {
  for (const section of program.sections) {
    for (const paragraph of section.paragraphs) {
      for (const sentence of paragraph.sentences) walkStatements(sentence, visit);
    }
  }
}

/** Each program followed by those that it contains, in source order. */
export function allPrograms(programs: readonly Program[]): Program[] {
  return programs.flatMap((program) => [program, ...allPrograms(program.contained)]);
}

/** One mention of a data item. `written` says that the statement may change it. */
export interface Access {
  readonly reference: Reference;
  readonly written: boolean;
}

type Part = Subscript | Condition | string | undefined;

/** The references that a statement itself names, those in subscripts included, but not those of nested statements. */
export function referencesOf(statement: Statement): Access[] {
  const { read = [], written = [] } = partsOf(statement);
  const found: Access[] = [];
  for (const part of read) collect(part, false, found);
  for (const part of written) collect(part, true, found);
  return found;
}

/** The references in an expression or a condition. */
export function referencesIn(part: Expression | Condition): Reference[] {
  const found: Access[] = [];
  collect(part, false, found);
  return found.map(({ reference }) => reference);
}

/** The operands of a statement itself, leaving out its conditions. */
export function operandsOf(statement: Statement): Expression[] {
  const { read = [], written = [] } = partsOf(statement);
  return [...read, ...written].filter(isExpression);
}

/** The expressions that are evaluated for an expression or a simple condition, innermost first. */
export function expressionsIn(part: Part): Expression[] {
  if (typeof part !== "object" || part.kind === "addressOf" || part.kind === "omitted") return [];
  const inner = partsWithin(part).flatMap(expressionsIn);
  return isExpression(part) ? [...inner, part] : inner;
}

const CONDITIONS = new Set([
  "relation",
  "isNumeric",
  "inClass",
  "omitted",
  "switch",
  "not",
  "and",
  "or",
  "calling",
  "truth",
]);

function isExpression(part: Part): part is Expression {
  return typeof part === "object" && part.kind !== "allSubscript" && !CONDITIONS.has(part.kind);
}

function collect(part: Part, written: boolean, found: Access[]): void {
  if (typeof part !== "object") return;
  if (part.kind === "reference") found.push({ reference: part, written });
  for (const inner of partsWithin(part)) collect(inner, false, found);
}

function partsWithin(part: Subscript | Condition): readonly Part[] {
  switch (part.kind) {
    case "reference":
      return [
        ...part.subscripts,
        ...[part.referenceModifier, part.bitRange].flatMap((range) => [range?.start, range?.length]),
      ];
    case "function":
      return [...part.args, part.referenceModifier?.start, part.referenceModifier?.length];
    case "binary":
    case "relation":
      return [part.left, part.right];
    case "and":
    case "or":
      return part.conditions;
    case "not":
      return [part.condition];
    case "calling":
      return [...part.calls.flatMap(({ using }) => using.map(({ value }) => value)), part.condition];
    case "omitted":
      return [part.parameter];
    default:
      return "operand" in part ? [part.operand] : [];
  }
}

function partsOf(statement: Statement): { read?: readonly Part[]; written?: readonly Part[] } {
  switch (statement.kind) {
    case "compute":
      return {
        read: statement.computations.map(({ expression }) => expression),
        written: statement.computations.flatMap(({ receivers, remainder }) => [
          ...receivers.map(({ target }) => target),
          remainder,
        ]),
      };
    case "move":
      return {
        read: statement.moves.map(({ source }) => source),
        written: statement.moves.flatMap(({ targets }) => targets),
      };
    case "initialize":
      return { read: statement.replacing.map(({ by }) => by), written: statement.targets };
    case "setPointer":
      return { read: [statement.value], written: statement.targets };
    case "setLength":
      return { read: [statement.length], written: [statement.target] };
    case "setEnvironment":
      return { read: [statement.name, statement.value] };
    case "inspect": {
      const { subject, tallying, replacing, converting } = statement;
      const changed = replacing.length > 0 || converting !== undefined;
      return {
        read: [
          changed ? undefined : subject,
          ...tallying.flatMap(({ pattern, before, after }) => [pattern, before, after]),
          ...replacing.flatMap(({ pattern, by, before, after }) => [pattern, by, before, after]),
          ...[converting?.from, converting?.to, converting?.before, converting?.after],
        ],
        written: [changed ? subject : undefined, ...tallying.map(({ counter }) => counter)],
      };
    }
    case "string":
      return {
        read: statement.sources.flatMap(({ source, delimiter }) => [source, delimiter]),
        written: [statement.into, statement.pointer],
      };
    case "unstring":
      return {
        read: [statement.source, ...statement.delimiters.map(({ delimiter }) => delimiter)],
        written: [
          ...statement.into.flatMap(({ target, delimiter, count }) => [target, delimiter, count]),
          statement.pointer,
          statement.tallying,
        ],
      };
    case "jsonGenerate":
    case "xmlGenerate": {
      const { root, encoding, namespace, prefix, text, count, code } = statement;
      return { read: [root.reference, encoding, namespace, prefix], written: [text, count?.item, code] };
    }
    case "jsonParse":
      return {
        read: [statement.text, statement.encoding],
        written: [statement.root.reference, statement.code, statement.status],
      };
    case "if":
      return { read: statement.branches.map(({ condition }) => condition) };
    case "search":
      return {
        read: statement.branches.map(({ condition }) => condition),
        written: [statement.index, statement.varying],
      };
    case "searchAll":
      return { read: statement.keys.map(({ equality }) => equality), written: [statement.index] };
    case "perform": {
      const { loop } = statement;
      if (loop.kind === "times") return { read: [loop.count] };
      if (loop.kind === "until") return { read: [loop.until] };
      if (loop.kind !== "varying") return {};
      return {
        read: loop.phrases.flatMap(({ from, by, until }) => [from, by, until]),
        written: loop.phrases.map(({ target }) => target),
      };
    }
    case "goTo":
      return { read: [statement.dependingOn] };
    case "exit":
    case "stopRun":
    case "goback":
      return { read: [statement.returning] };
    case "stopLiteral":
      return { read: [statement.literal] };
    case "call": {
      const passed = (byReference: boolean) =>
        statement.using
          .filter(({ mode }) => (mode === "reference") === byReference)
          .map(({ value }) => value);
      return { read: [statement.program, ...passed(false)], written: [...passed(true), statement.returning] };
    }
    case "invoke": {
      const { receiver, method, using, returning } = statement;
      return { read: [receiver, method, ...using], written: [returning] };
    }
    case "setToEntry":
      return { read: [statement.program], written: statement.targets };
    case "allocate":
      return { read: [statement.size, statement.value], written: [statement.record, statement.returning] };
    case "acceptExceptionStatus":
      return { written: [statement.target] };
    case "free":
      return { written: statement.targets };
    case "cancel":
      return { read: statement.programs };
    case "accept":
      return { read: [statement.variable], written: [statement.target] };
    case "displayScreen":
    case "acceptScreen":
    case "acceptScreenFact":
      return partsOfScreenStatement(statement);
    case "display":
      return { read: statement.operands };
    case "read":
    case "return":
    case "receive":
      return { written: [statement.into] };
    case "write":
    case "rewrite":
    case "release": {
      const { record, from } = statement;
      const lines = statement.kind === "write" ? statement.advancing?.by : undefined;
      return from ? { read: [from, lines], written: [record] } : { read: [record, lines] };
    }
    case "start":
      return { read: [statement.item, statement.length] };
    case "sortTable":
      return { read: statement.subscripts };
    case "enable":
    case "disable":
      return { read: [statement.key] };
    case "send":
      return { read: [statement.from, statement.indicator, statement.advancing?.by] };
    default:
      return {};
  }
}
