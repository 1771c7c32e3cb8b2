// Raising exception conditions. A fatal one is a run-time error like any other, whether compiled code, the
// VM or a library has found it. The module's table of handlers then leads to the code for its declarative.

import { covers, EXCEPTION_CONDITIONS, findException } from "../../../vm/data/exception-names.ts";
import {
  type AcceptExceptionStatusStatement,
  type File,
  type RaiseStatement,
  type Reference,
  type Statement,
  turnOf,
} from "../../semantics/model/index.ts";
import { Label } from "../emitter.ts";
import type { Generator } from "../generator.ts";
import { jumpIfInteger } from "../numbers/compare.ts";
import { pushInteger, storeInteger } from "../numbers/integers.ts";
import { declarativeFor, emitService, isChecked, isDetected, pushName, pushSite } from "./checking.ts";
import {
  type Choice,
  choicesFor,
  dispatch,
  performDeclarative,
  pushChoice,
  withResumption,
} from "./declaratives.ts";
import { checkStatement } from "./preconditions.ts";

const isInputOutput = (name: string): boolean => covers("EC-I-O", name);

const DETECTED = EXCEPTION_CONDITIONS.filter(({ detected }) => detected).map(({ name }) => name);
export const INPUT_OUTPUT_CONDITIONS = DETECTED.filter(isInputOutput);
/** What a run-time error may be. A file's errors have been offered to the declaratives before they are fatal. */
const CATCHABLE = DETECTED.filter((name) => !isInputOutput(name) && findException(name)!.fatal);

export interface Circumstances {
  /** The statement has a phrase for the condition, which takes the place of any declarative. */
  readonly hasPhrase?: boolean;
  readonly file?: File;
}

/** The condition has arisen. The stacks must be empty, and scratch items may change. */
export function raise(g: Generator, exception: string, { hasPhrase, file }: Circumstances = {}): void {
  if (!isDetected(g, exception, file)) return;
  const takesEffect = !hasPhrase && isChecked(g, exception, file);
  pushName(g, exception);
  if (takesEffect && findException(exception)!.fatal) {
    emitService(g, "fail", ["source"]);
    return;
  }
  pushSite(g);
  pushName(g, file?.name ?? "");
  emitService(g, "note", ["source", "source", "source"]);
  const section = takesEffect && declarativeFor(g.program, exception, file);
  if (section) withResumption(g, () => performDeclarative(g, section));
}

/** Raises the condition that an item holds the number of, counted from 1, if it holds one. */
export function raiseOneOf(
  g: Generator,
  number: Reference,
  exceptions: readonly string[],
  circumstances: Circumstances,
): void {
  const done = new Label();
  exceptions.forEach((exception, index) => {
    if (!isDetected(g, exception)) return;
    const next = new Label();
    pushInteger(g, number);
    jumpIfInteger(g, "<>", index + 1, next);
    raise(g, exception, circumstances);
    g.emit("Jump", done);
    g.code.bind(next);
  });
  g.code.bind(done);
}

/** Makes the last exception that of an I-O statement which has failed with a status. */
export function noteFileStatus(g: Generator, file: File, status: Reference): void {
  if (!INPUT_OUTPUT_CONDITIONS.some((exception) => isDetected(g, exception, file))) return;
  pushInteger(g, status);
  pushName(g, file.name);
  pushSite(g);
  emitService(g, "noteFile", ["integer", "source", "source"]);
}

/** Lowers a statement with the checks that are in force for it, and with a handler if it needs one. */
export function lowerChecked(g: Generator, written: Statement, lower: () => void): void {
  const outer = g.statement;
  const statement = written.kind === "raise" ? withOwnTurn(written) : written;
  g.statement = statement;
  if (statement.turns || outer?.turns || g.module.readsExceptions || g.program.resumeTargets.length > 0) {
    const next = new Label();
    const body = (): void => {
      checkStatement(g, statement);
      lower();
    };
    // A statement must not fall under the handler of one around it that has other checks.
    const needsHandler = fatalChoices(g).length > 0 || (outer?.turns && outer.turns !== statement.turns);
    g.withExits({ statement: next }, () => (needsHandler ? catching(g, body) : body()));
    g.code.bind(next);
  } else {
    lower();
  }
  g.statement = outer;
}

/** RAISE needs no >>TURN, though one can turn it off. */
function withOwnTurn(statement: RaiseStatement): RaiseStatement {
  const { turns = [], exception } = statement;
  if (turnOf(turns, exception) !== undefined) return statement;
  return { ...statement, turns: [...turns, { exception, on: true }] };
}

function fatalChoices(g: Generator): readonly Choice[] {
  const statement = g.statement!;
  if (!statement.turns) return [];
  if (statement.kind === "raise")
    return findException(statement.exception)!.fatal ? choicesFor(g, [statement.exception]) : [];
  const known = g.module.memo("fatal choices", g.program, () => new Map<unknown, Choice[]>());
  if (!known.has(statement.turns)) known.set(statement.turns, choicesFor(g, CATCHABLE));
  return known.get(statement.turns)!;
}

/** A phrase such as ON EXCEPTION: the run-time errors that it takes, and where it is. */
export interface Phrase {
  readonly exceptions: readonly string[];
  readonly label: Label;
}

/** Emits code whose run-time errors go to a phrase or a declarative, if there is one for them. */
export function catching(g: Generator, lower: () => void, phrase?: Phrase): void {
  const [start, end, handler, done] = [new Label(), new Label(), new Label(), new Label()];
  g.code.bind(start);
  lower();
  g.code.bind(end);
  g.emit("Jump", done);
  g.code.addHandler(start, end, handler);

  g.code.markLine(g.statement!.span);
  g.code.tick(handler);
  pushSite(g);
  emitService(g, "noteCaught", ["source"]);
  if (phrase) {
    pushChoice(g, phrase.exceptions);
    jumpIfInteger(g, "<>", 0, phrase.label);
  }
  const choices = fatalChoices(g);
  if (choices.length > 0)
    withResumption(g, () => g.performShared("declaratives", choices, () => dispatch(g, choices)));
  pushSite(g);
  emitService(g, "rethrow", ["source"]);
  g.code.bind(done);
}

export function lowerAcceptExceptionStatus(g: Generator, { target }: AcceptExceptionStatusStatement): void {
  emitService(g, "number", [], ["integer"]);
  storeInteger(g, target);
}
