import type { Sharing } from "./environment.ts";
import type { Identifier, Name, Node, Operand, RelationalOperator, SortKey } from "./expressions.ts";
import type { ScreenStatement } from "./screen.ts";
import type { ExceptionPhrases, ProcedureRange, Statements } from "./statements.ts";

export type InputOutputStatement =
  | AcceptStatement
  | DisplayStatement
  | ScreenStatement
  | FileStatement
  | SortStatement
  | ReleaseStatement
  | ReturnStatement
  | ReportStatement
  | CommunicationStatement;

export type AcceptSource =
  | "date"
  | "dateYyyymmdd"
  | "day"
  | "dayYyyyddd"
  | "dayOfWeek"
  | "time"
  | "commandLine"
  | "argumentNumber"
  | "argumentValue"
  | "environmentValue"
  | "environment"
  | "userName";

export interface AcceptStatement extends Node<"accept">, ExceptionPhrases {
  readonly target: Identifier;
  /** A `Name` is a mnemonic-name or a device, such as SYSIN or CONSOLE. */
  readonly from?: AcceptSource | Name;
  /** The variable's name in FROM ENVIRONMENT. */
  readonly variable?: Operand;
}

export interface DisplayStatement extends Node<"display">, ExceptionPhrases {
  readonly operands: readonly Operand[];
  /** A `Name` is a mnemonic-name or a device, such as SYSERR or CONSOLE. */
  readonly upon?: "commandLine" | "argumentNumber" | "environmentName" | "environmentValue" | Name;
  readonly noAdvancing: boolean;
}

// Files

export type FileStatement =
  | OpenStatement
  | CloseStatement
  | ReadStatement
  | WriteStatement
  | RewriteStatement
  | DeleteStatement
  | DeleteFileStatement
  | StartStatement
  | UnlockStatement
  | Node<"commit">
  | Node<"rollback">;

export interface AtEndPhrases {
  readonly atEnd?: Statements;
  readonly notAtEnd?: Statements;
}

export interface InvalidKeyPhrases {
  readonly invalidKey?: Statements;
  readonly notInvalidKey?: Statements;
}

export type OpenMode = "input" | "output" | "inputOutput" | "extend";

/** WITH LOCK or KEPT LOCK, WITH NO LOCK, IGNORING LOCK, WITH WAIT. */
export type RecordLock = "lock" | "noLock" | "ignoreLock" | "wait";

export interface OpenedFile {
  readonly file: Name;
  readonly mode: OpenMode;
  readonly sharing?: Sharing;
  readonly option?: "reversed" | "noRewind" | "lock";
}

export interface OpenStatement extends Node<"open"> {
  readonly files: readonly OpenedFile[];
}

/** UNIT is the same as REEL. */
export interface ClosedFile {
  readonly file: Name;
  readonly option?: "reel" | "reelForRemoval" | "noRewind" | "lock";
}

export interface CloseStatement extends Node<"close"> {
  readonly files: readonly ClosedFile[];
}

export interface ReadStatement extends Node<"read">, AtEndPhrases, InvalidKeyPhrases {
  readonly file: Name;
  readonly direction?: "next" | "previous";
  readonly into?: Identifier;
  readonly lock?: RecordLock;
  readonly key?: Identifier;
}

export interface Advancing {
  readonly when: "before" | "after";
  /** A number of lines, PAGE, or an identifier that turns out to be a mnemonic-name. */
  readonly by: Operand | "page";
}

export interface WriteStatement extends Node<"write">, InvalidKeyPhrases {
  readonly record: Identifier;
  /** The FILE phrase: `record` is the name of the file. */
  readonly namesFile?: true;
  readonly from?: Operand;
  readonly advancing?: Advancing;
  readonly lock?: RecordLock;
  readonly atEndOfPage?: Statements;
  readonly notAtEndOfPage?: Statements;
}

export interface RewriteStatement extends Node<"rewrite">, InvalidKeyPhrases {
  readonly record: Identifier;
  /** The FILE phrase: `record` is the name of the file. */
  readonly namesFile?: true;
  readonly from?: Operand;
  readonly lock?: RecordLock;
}

export interface DeleteStatement extends Node<"delete">, InvalidKeyPhrases {
  readonly file: Name;
}

export interface DeleteFileStatement extends Node<"deleteFile"> {
  readonly files: readonly Name[];
}

/** With no KEY phrase, `position` is "=" and there is no `key`. */
export interface StartStatement extends Node<"start">, InvalidKeyPhrases {
  readonly file: Name;
  readonly position: Exclude<RelationalOperator, "<>"> | "first" | "last";
  readonly key?: Identifier;
  /** WITH LENGTH or WITH SIZE: how much of the key is compared. */
  readonly length?: Operand;
}

export interface UnlockStatement extends Node<"unlock"> {
  readonly file: Name;
}

// Sorting

/** A SORT with no input and no output sorts a table, which `subject` then names. */
export interface SortStatement extends Node<"sort" | "merge"> {
  readonly subject: Identifier;
  /** A table's `ON DESCENDING KEY` with no name arrives with the table itself as the key. */
  readonly keys: readonly SortKey[];
  readonly duplicatesInOrder: boolean;
  readonly collatingSequence?: Name;
  readonly using: readonly Name[];
  readonly inputProcedure?: ProcedureRange;
  readonly giving: readonly Name[];
  readonly outputProcedure?: ProcedureRange;
}

export interface ReleaseStatement extends Node<"release"> {
  readonly record: Identifier;
  readonly from?: Operand;
}

export interface ReturnStatement extends Node<"return">, AtEndPhrases {
  readonly file: Name;
  readonly into?: Identifier;
}

// Report Writer

export type ReportStatement = InitiateStatement | GenerateStatement | TerminateStatement | Node<"suppress">;

export interface InitiateStatement extends Node<"initiate"> {
  readonly reports: readonly Name[];
}

export interface GenerateStatement extends Node<"generate"> {
  /** A detail group or a report. */
  readonly subject: Identifier;
}

export interface TerminateStatement extends Node<"terminate"> {
  readonly reports: readonly Name[];
}

// Communication

export type CommunicationStatement =
  AcceptMessageCount | EnableStatement | ReceiveStatement | SendStatement | PurgeStatement;

export interface AcceptMessageCount extends Node<"acceptMessageCount"> {
  readonly description: Name;
}

export interface EnableStatement extends Node<"enable" | "disable"> {
  readonly description: Name;
  readonly direction: "input" | "inputTerminal" | "inputOutputTerminal" | "output";
  readonly key?: Operand;
}

export interface ReceiveStatement extends Node<"receive"> {
  readonly description: Name;
  readonly unit: "message" | "segment";
  readonly into: Identifier;
  readonly noData?: Statements;
  readonly withData?: Statements;
}

export interface SendStatement extends Node<"send"> {
  readonly description: Name;
  readonly from?: Identifier;
  readonly indicator?: Identifier | "esi" | "emi" | "egi";
  readonly advancing?: Advancing;
  readonly replacingLine: boolean;
}

export interface PurgeStatement extends Node<"purge"> {
  readonly description: Name;
}
