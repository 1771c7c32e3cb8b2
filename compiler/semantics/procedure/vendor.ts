// Vendors' statements. Most are short for standard ones, and are spelt out as those before they are bound.

import { syntaxMessages } from "../../diagnostics/catalogue/syntax.ts";
import type { Span } from "../../diagnostics/index.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { ARGUMENT_LENGTHS, declareArgumentLengths } from "../data/registers.ts";
import { isDefined } from "../draft.ts";
import type { Scope } from "../scope.ts";
import { qualifiedName } from "../scope.ts";
import type { Body } from "./context.ts";

/** What is left to bind once vendors' statements have been spelt out. */
export type PlainStatement = Exclude<ast.Statement, Exclude<ast.VendorStatement, ast.EmbeddedBlock>>;

export function spellOut(scope: Scope, statement: ast.Statement): PlainStatement[] {
  const { span } = statement;
  switch (statement.kind) {
    case "exhibit":
      return [exhibit(scope, statement)];
    case "examine":
      return examine(statement);
    case "continueAfter": {
      const using = [{ kind: "argument", mode: "content", value: statement.seconds, span } as const];
      return [{ kind: "call", program: text(scope, "C$SLEEP", span), using, returnsNothing: true, span }];
    }
    case "call":
      return askAboutArguments(scope, statement) ?? [statement];
    default:
      return [statement];
  }
}

export function text(scope: Scope, characters: string, span: Span): ast.AlphanumericLiteral {
  return { kind: "alphanumeric", text: characters, bytes: scope.encode(characters), span };
}

export function integer(value: number, span: Span): ast.NumericLiteral {
  return { kind: "numeric", sign: "", digits: String(value), scale: 0, span };
}

export function named(name: string, span: Span, ...subscripts: ast.Expression[]): ast.Identifier {
  return { kind: "identifier", name, qualifiers: [], subscripts, span };
}

function move(source: ast.Operand, target: ast.Identifier): ast.MoveStatement {
  return { kind: "move", corresponding: false, source, targets: [target], span: target.span };
}

/** As in GnuCOBOL and Micro Focus COBOL, items are shown with their names whether or not NAMED is written. */
function exhibit(scope: Scope, { operands, changed, span }: ast.ExhibitStatement): PlainStatement {
  if (changed) scope.report(syntaxMessages.unsupported, span, "EXHIBIT CHANGED");
  const shown = operands.flatMap((operand, index) => {
    const label =
      (index > 0 ? " " : "") + (operand.kind === "identifier" ? `${qualifiedName(operand)} = ` : "");
    return label === "" ? [operand] : [text(scope, label, span), operand];
  });
  return { kind: "display", operands: shown, noAdvancing: false, span };
}

function examine({ subject, tallies, mode, pattern, by, span }: ast.ExamineStatement): PlainStatement[] {
  const counter = named("TALLY", span);
  const phrase =
    mode === "untilFirst" ? ({ mode: "characters", before: pattern } as const) : { mode, pattern };
  const tallying = tallies ? [{ ...phrase, counter } as ast.InspectTally] : [];
  const inspect = {
    kind: "inspect",
    subject,
    tallying,
    replacing: by ? [{ ...phrase, by }] : [],
    span,
  } as const;
  return tallies ? [move(integer(0, span), counter), inspect] : [inspect];
}

/** These tell of the call that activated the program, which is known only on entry to it. */
export const COMPILED_ROUTINES = ["C$NARG", "C$PARAMSIZE"];

function askAboutArguments(scope: Scope, call: ast.CallStatement): PlainStatement[] | undefined {
  const { program, using, returning, span } = call;
  const routine = program.kind === "alphanumeric" ? program.text.trim().toUpperCase() : "";
  const argument = using[0]?.value;
  if (!COMPILED_ROUTINES.includes(routine) || !argument) return undefined;
  const result = returning?.kind === "identifier" ? returning : named("RETURN-CODE", span);
  const cleared = move(integer(0, span), result);
  if (routine === "C$NARG") {
    if (argument.kind !== "identifier") return undefined;
    return [move(named("NUMBER-OF-CALL-PARAMETERS", span), argument), cleared];
  }

  const position = named(declareArgumentLengths(scope, span), span);
  const lengths = named(ARGUMENT_LENGTHS, span, position);
  const isPassed: ast.Condition = {
    kind: "and",
    left: { kind: "relation", left: position, operator: ">", right: integer(0, span), span },
    right: { kind: "relation", operator: "<=", right: integer(scope.program.parameters.length, span), span },
    span,
  };
  return [
    { kind: "compute", targets: [{ item: position }], expression: argument, span },
    { kind: "if", condition: isPassed, whenTrue: [move(lengths, result)], whenFalse: [cleared], span },
  ];
}

/** A host variable stands for its whole item, so it takes no subscripts. */
export function bindEmbeddedBlock(scope: Scope, { language, text, hostVariables }: ast.EmbeddedBlock): Body {
  const items = hostVariables.map((variable) => scope.resolve(variable, "item"));
  return { kind: "exec", language, text, hostVariables: items.filter(isDefined) };
}
