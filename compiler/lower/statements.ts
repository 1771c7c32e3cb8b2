import type { ServiceDeclaration } from "../../vm/bytecode/module.ts";
import {
  type Branch,
  type ExitStatement,
  type File,
  type Operand,
  referenceTo,
  type Statement,
  type Statements,
  wideCodingOf,
} from "../semantics/model/index.ts";
import { lowerAccept } from "./accept.ts";

import { lowerAllocate, lowerFree } from "./calls/allocation.ts";
import { lowerCall, lowerCancel, lowerSetPointer, lowerSetToEntry } from "./calls/call.ts";
import { lowerInvoke } from "./calls/invoke.ts";
import { lowerWideInspect, lowerWideString, lowerWideUnstring } from "./coded/scanning.ts";
import { jumpIf } from "./conditions.ts";
import { lowerDisplay, lowerSetEnvironment, lowerStopLiteral } from "./display.ts";
import { growingString, lowerSetLength, takesAnyLength } from "./dynamic-length.ts";
import { Label } from "./emitter.ts";
import { emitService } from "./exceptions/checking.ts";
import { lowerResume } from "./exceptions/declaratives.ts";
import { lowerAcceptExceptionStatus, lowerChecked, raise } from "./exceptions/raising.ts";
import {
  closeFile,
  deleteFile,
  lowerCommit,
  lowerDelete,
  lowerRead,
  lowerRewrite,
  lowerStart,
  lowerWrite,
  openFile,
  unlockFile,
} from "./files/index.ts";
import type { Generator } from "./generator.ts";
import { lowerInitialize } from "./initialize.ts";
import { lowerInspect } from "./inspect.ts";
import { lowerGenerateMarkup } from "./markup/generate.ts";
import { lowerJsonParse } from "./markup/parse.ts";
import { lowerMove, move } from "./move.ts";
import { jumpIfInteger } from "./numbers/compare.ts";
import { lowerCompute } from "./numbers/compute.ts";
import { pushInteger } from "./numbers/integers.ts";
import { lowerPerform } from "./perform.ts";
import { lowerGenerate, lowerInitiate, lowerSuppress, lowerTerminate } from "./reports/index.ts";
import { lowerAcceptScreen, lowerAcceptScreenFact, lowerDisplayScreen } from "./screens/index.ts";
import { lowerSearch, lowerSearchAll } from "./search.ts";
import { lowerRelease, lowerReturn, lowerSort, lowerSortTable } from "./sort.ts";
import { lowerString } from "./string.ts";
import { lowerAlter, lowerGoTo } from "./transfers.ts";
import { lowerUnstring } from "./unstring.ts";

type Kind = Statement["kind"];
type OfKind<K extends Kind, S = Statement> = S extends { kind: infer Own }
  ? K extends Own
    ? S
    : never
  : never;

const SET_SWITCH: ServiceDeclaration = {
  library: "system",
  name: "setSwitch",
  pops: ["integer", "integer"],
  pushes: [],
};

/** How each kind of statement is lowered. One that is missing can be checked, but not built. */
const LOWERINGS: { readonly [K in Kind]?: (g: Generator, statement: OfKind<K>) => void } = {
  compute: lowerCompute,
  move: lowerMove,
  initialize: lowerInitialize,
  setLength: lowerSetLength,
  setPointer: lowerSetPointer,
  setSwitches(g, { settings }) {
    for (const setting of settings) {
      g.emit("Integer", setting.switch);
      g.emit("Integer", Number(setting.on));
      g.emit("Service", SET_SWITCH);
    }
  },

  // Text
  inspect: (g, statement) =>
    (wideCodingOf(statement.subject) ? lowerWideInspect : lowerInspect)(g, statement),
  string(g, statement) {
    const lower = wideCodingOf(statement.into) ? lowerWideString : lowerString;
    lower(g, takesAnyLength(statement.into) ? growingString(g, statement) : statement);
  },
  unstring: (g, statement) =>
    (wideCodingOf(statement.source) ? lowerWideUnstring : lowerUnstring)(g, statement),
  jsonGenerate: lowerGenerateMarkup,
  xmlGenerate: lowerGenerateMarkup,
  jsonParse: lowerJsonParse,

  // Control
  if(g, { branches, otherwise }) {
    const done = new Label();
    lowerBranches(g, branches, done);
    lowerStatements(g, otherwise);
    g.code.bind(done);
  },
  search: lowerSearch,
  searchAll: lowerSearchAll,
  perform: lowerPerform,
  goTo: lowerGoTo,
  alter: lowerAlter,
  continue() {},
  nextSentence: (g) => g.emit("Jump", g.exits.sentence!),
  exit: lowerExit,
  goback: (g, { returning }) => goBack(g, returning),
  stopRun(g, { returning, span }) {
    pushInteger(g, returning ?? referenceTo(g.program.returnCode, span));
    g.emit("StopRun");
  },

  // Calls
  call: lowerCall,
  cancel: lowerCancel,
  entry: (g, statement) => g.code.tick(g.module.rangeOf(statement).start),
  invoke: lowerInvoke,
  setToEntry: lowerSetToEntry,
  allocate: lowerAllocate,
  free: lowerFree,

  // Exception conditions
  raise: (g, { exception }) => raise(g, exception),
  resume: lowerResume,
  setLastException: (g) => emitService(g, "clear", []),
  acceptExceptionStatus: lowerAcceptExceptionStatus,

  // The operator and the environment
  display: lowerDisplay,
  accept: lowerAccept,
  displayScreen: lowerDisplayScreen,
  acceptScreen: lowerAcceptScreen,
  acceptScreenFact: lowerAcceptScreenFact,
  stopLiteral: lowerStopLiteral,
  setEnvironment: lowerSetEnvironment,

  // Files
  open(g, { files }) {
    for (const opened of files) openFile(g, opened);
  },
  close(g, { files }) {
    for (const closed of files) closeFile(g, closed);
  },
  deleteFile(g, { files }) {
    for (const file of files) deleteFile(g, file);
  },
  read: lowerRead,
  write: lowerWrite,
  rewrite: lowerRewrite,
  delete: lowerDelete,
  start: lowerStart,
  unlock: (g, { file }) => unlockFile(g, file),
  commit: lowerCommit,
  rollback: lowerCommit,

  // Sorting
  sort: lowerSort,
  merge: lowerSort,
  sortTable: lowerSortTable,
  release: lowerRelease,
  return: lowerReturn,

  // Reports
  initiate: lowerInitiate,
  generate: lowerGenerate,
  terminate: lowerTerminate,
  suppress: lowerSuppress,
};

export function lowerStatements(g: Generator, statements: Statements = []): void {
  g.debugging?.beforePhrase(statements);
  for (const statement of statements) {
    if (g.debugging) g.debugging.lowerStatement(statement, (each) => lowerStatement(g, each));
    else lowerStatement(g, statement);
  }
}

function lowerStatement(g: Generator, statement: Statement): void {
  const lower = LOWERINGS[statement.kind] as ((g: Generator, statement: Statement) => void) | undefined;
  g.temporaries.releaseScratch();
  g.code.markLine(statement.span);
  if (lower) lowerChecked(g, statement, () => lower(g, statement));
  else g.unsupported(statement.span, `running the ${statement.verb} statement`);
}

/** Ends a statement that has phrases such as ON SIZE ERROR and NOT ON SIZE ERROR. It has jumped to `failed`, or succeeded. To fail is to raise `exception`. */
export function lowerOutcomes(
  g: Generator,
  failed: Label,
  onFailure?: Statements,
  onSuccess?: Statements,
  exception?: string,
  file?: File,
): void {
  const done = new Label();
  lowerStatements(g, onSuccess);
  g.emit("Jump", done);
  g.code.bind(failed);
  if (exception) raise(g, exception, { hasPhrase: onFailure !== undefined, file });
  lowerStatements(g, onFailure);
  g.code.bind(done);
}

/** Runs the first branch whose condition is true and jumps to `done`, or goes on if there is none. */
export function lowerBranches(g: Generator, branches: readonly Branch[], done: Label): void {
  for (const { condition, statements, span } of branches) {
    const next = new Label();
    g.code.markLine(span);
    jumpIf(g, condition, false, next);
    lowerStatements(g, statements);
    g.emit("Jump", done);
    g.code.bind(next);
  }
}

function goBack(g: Generator, returning: Operand | undefined): void {
  if (returning) move(g, returning, referenceTo(g.program.returnCode, returning.span));
  g.emit("Jump", g.exitProgram);
}

function lowerExit(g: Generator, { from, returning }: ExitStatement): void {
  if (from !== "program") {
    g.emit("Jump", g.exits[from]!);
    return;
  }
  // In a program that nothing has called, EXIT PROGRAM does nothing.
  const stay = new Label();
  g.emit("IsCalled");
  jumpIfInteger(g, "=", 0, stay);
  goBack(g, returning);
  g.code.bind(stay);
}
