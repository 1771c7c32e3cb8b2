/** The directives that govern the statements after them: >>TURN and >>CALL-CONVENTION. */
import { covers, findException } from "../../vm/data/exception-names.ts";
import { callMessages } from "../diagnostics/catalogue/calls.ts";
import { exceptionMessages as messages } from "../diagnostics/catalogue/exceptions.ts";
import type { Diagnostics, Span } from "../diagnostics/index.ts";
import { checkExceptionName } from "../semantics/exception-names.ts";
import { CONVENTIONS } from "../semantics/model/index.ts";
import type * as ast from "./ast/index.ts";
import type { Token } from "./token.ts";

export interface Directives {
  readonly turns: readonly ast.Turn[];
  readonly convention?: ast.Name;
}

/** Takes the directives out of `tokens`. Gives what is in force at each token that is left, if anything is. */
export function takeDirectives(tokens: Token[], diagnostics: Diagnostics): ReadonlyMap<Token, Directives> {
  const inForce = new Map<Token, Directives>();
  if (!tokens.some(({ type }) => type === "directive")) return inForce;
  const files = new Set(
    tokens.filter((_, index) => tokens[index - 1]?.text === "FD").map(({ text }) => text),
  );
  let directives: Directives | undefined;
  let kept = 0;
  for (const token of tokens) {
    if (token.type === "directive") {
      directives = readDirective(token, directives ?? { turns: [] }, files, diagnostics);
      continue;
    }
    if (directives) inForce.set(token, directives);
    tokens[kept++] = token;
  }
  tokens.length = kept;
  return inForce;
}

export function governed(statement: ast.Statement, { turns, convention }: Directives): ast.GovernedStatement {
  const usesDefault = convention && statement.kind === "call" && !statement.convention;
  return { ...statement, ...(usesDefault && { convention }), ...(turns.length > 0 && { turns }) };
}

function readDirective(
  { text, span }: Token,
  earlier: Directives,
  files: ReadonlySet<string>,
  diagnostics: Diagnostics,
): Directives {
  const [word, ...operands] = text.match(/[^>\s,;]+/g)!;
  if (word === "TURN") {
    const turns = readTurns(operands.join(" "), span, files, diagnostics);
    const isSuperseded = (old: ast.Turn): boolean =>
      turns.some(({ exception, file }) => covers(exception, old.exception) && (!file || file === old.file));
    return { ...earlier, turns: [...earlier.turns.filter((old) => !isSuperseded(old)), ...turns] };
  }
  const name = operands.join(" ").replace(/^IS /, "");
  if (CONVENTIONS.includes(name)) return { ...earlier, convention: { kind: "name", name, span } };
  diagnostics.report(callMessages.unknownConvention, span, CONVENTIONS.join(", "));
  return earlier;
}

/** The location is always kept, so WITH LOCATION changes nothing. */
const TURN = /^(EC-.*) CHECKING(?: (OFF)|(?: ON)?(?:(?: WITH)? LOCATION)?)$/;

function readTurns(
  operands: string,
  span: Span,
  files: ReadonlySet<string>,
  diagnostics: Diagnostics,
): ast.Turn[] {
  const match = TURN.exec(operands);
  if (!match) {
    diagnostics.report(messages.badTurn, span);
    return [];
  }
  const on = match[2] === undefined;
  return match[1]!.split(/ (?=EC-)/).flatMap((subject): ast.Turn[] => {
    const [exception, ...named] = subject.split(" ") as [string, ...string[]];
    checkExceptionName(exception, span, diagnostics);
    if (on && findException(exception)?.detected === false)
      diagnostics.report(messages.notDetected, span, exception);
    for (const file of named) {
      if (!covers("EC-I-O", exception)) diagnostics.report(messages.fileNeedsInputOutput, span, exception);
      else if (!files.has(file)) diagnostics.report(messages.unknownFile, span, file);
    }
    return named.length > 0 ? named.map((file) => ({ exception, file, on })) : [{ exception, on }];
  });
}
