import type { AcceptSource, OpenMode, RecordLock, RelationalOperator } from "../../syntax/ast/index.ts";
import type { DataItem, TableKey } from "./data.ts";
import type { Expression, Operand, Reference, Subscript } from "./expressions.ts";
import type { CommunicationDescription, File, Sharing } from "./files.ts";
import type { Alphabet } from "./program.ts";
import type { Report, ReportGroup } from "./reports.ts";
import type { ScreenStatement } from "./screens.ts";
import type { ExceptionPhrases, ProcedureRange, StatementNode, Statements } from "./statements.ts";

export type { AcceptSource, OpenMode, RecordLock };

export type InputOutputStatement =
  | AcceptStatement
  | DisplayStatement
  | ScreenStatement
  | FileStatement
  | SortingStatement
  | ReportStatement
  | CommunicationStatement;

export interface AcceptStatement extends StatementNode<"accept">, ExceptionPhrases {
  readonly target: Reference;
  readonly from: AcceptSource | "standardInput";
  /** The variable's name in FROM ENVIRONMENT. */
  readonly variable?: Operand;
}

export type DisplayDestination =
  | "standardOutput"
  | "standardError"
  | "printer"
  | "commandLine"
  | "argumentNumber"
  | "environmentName"
  | "environmentValue";

export interface DisplayStatement extends StatementNode<"display">, ExceptionPhrases {
  readonly operands: readonly Operand[];
  readonly upon: DisplayDestination;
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
  | StatementNode<"commit">
  | StatementNode<"rollback">;

export interface AtEndPhrases {
  readonly atEnd?: Statements;
  readonly notAtEnd?: Statements;
}

export interface InvalidKeyPhrases {
  readonly invalidKey?: Statements;
  readonly notInvalidKey?: Statements;
}

export interface OpenedFile {
  readonly file: File;
  readonly mode: OpenMode;
  readonly sharing?: Sharing;
  readonly option?: "reversed" | "noRewind" | "lock";
}

export interface OpenStatement extends StatementNode<"open"> {
  readonly files: readonly OpenedFile[];
}

export interface ClosedFile {
  readonly file: File;
  readonly option?: "reel" | "reelForRemoval" | "noRewind" | "lock";
}

export interface CloseStatement extends StatementNode<"close"> {
  readonly files: readonly ClosedFile[];
}

export interface ReadStatement extends StatementNode<"read">, AtEndPhrases, InvalidKeyPhrases {
  readonly file: File;
  /** Settled from the access mode and the phrases. */
  readonly direction: "next" | "previous" | "random";
  /** For a random read of an indexed file: the key's place in `file.keys`. */
  readonly key: number;
  readonly into?: Reference;
  readonly lock?: RecordLock;
}

/** The mnemonic-name for C01 has become "page", and that for CSP zero lines. */
export interface Advancing {
  readonly when: "before" | "after";
  readonly by: Expression | "page";
}

export interface WriteStatement extends StatementNode<"write">, InvalidKeyPhrases {
  readonly file: File;
  readonly record: Reference;
  readonly from?: Operand;
  readonly advancing?: Advancing;
  readonly lock?: RecordLock;
  readonly atEndOfPage?: Statements;
  readonly notAtEndOfPage?: Statements;
}

export interface RewriteStatement extends StatementNode<"rewrite">, InvalidKeyPhrases {
  readonly file: File;
  readonly record: Reference;
  readonly from?: Operand;
  readonly lock?: RecordLock;
}

export interface DeleteStatement extends StatementNode<"delete">, InvalidKeyPhrases {
  readonly file: File;
}

export interface DeleteFileStatement extends StatementNode<"deleteFile"> {
  readonly files: readonly File[];
}

export interface StartStatement extends StatementNode<"start">, InvalidKeyPhrases {
  readonly file: File;
  readonly position: Exclude<RelationalOperator, "<>"> | "first" | "last";
  /** For an indexed file: the key's place in `file.keys`. */
  readonly key: number;
  /** For an indexed file: how many leading bytes of the key are compared. */
  readonly length?: Expression;
  /** The item named in the KEY phrase. For a relative file it holds the record number, and is always present. */
  readonly item?: Reference;
}

export interface UnlockStatement extends StatementNode<"unlock"> {
  readonly file: File;
}

// Sorting

export type SortingStatement = SortStatement | SortTableStatement | ReleaseStatement | ReturnStatement;

/** Has `using` or an input procedure, and `giving` or an output procedure. Keys lie in the file's records. */
export interface SortStatement extends StatementNode<"sort" | "merge"> {
  readonly file: File;
  readonly keys: readonly TableKey[];
  readonly duplicatesInOrder: boolean;
  /** The statement's own, or else the program's; missing when it is the native one. */
  readonly collatingSequence?: Alphabet;
  readonly using: readonly File[];
  readonly inputProcedure?: ProcedureRange;
  readonly giving: readonly File[];
  readonly outputProcedure?: ProcedureRange;
}

export interface SortTableStatement extends StatementNode<"sortTable"> {
  readonly table: DataItem;
  /** For the tables that `table` lies in: one fewer than its dimensions. */
  readonly subscripts: readonly Subscript[];
  /** The table itself or items within it. */
  readonly keys: readonly TableKey[];
  readonly duplicatesInOrder: boolean;
  readonly collatingSequence?: Alphabet;
}

export interface ReleaseStatement extends StatementNode<"release"> {
  readonly file: File;
  readonly record: Reference;
  readonly from?: Operand;
}

export interface ReturnStatement extends StatementNode<"return">, AtEndPhrases {
  readonly file: File;
  readonly into?: Reference;
}

// Report Writer

export type ReportStatement = InitiateStatement | GenerateStatement | SuppressStatement;

export interface InitiateStatement extends StatementNode<"initiate" | "terminate"> {
  readonly reports: readonly Report[];
}

export interface GenerateStatement extends StatementNode<"generate"> {
  readonly report: Report;
  /** Missing in summary reporting. */
  readonly detail?: ReportGroup;
}

export interface SuppressStatement extends StatementNode<"suppress"> {
  readonly group: ReportGroup;
}

// Communication

export type CommunicationStatement = QueueStatement | EnableStatement | ReceiveStatement | SendStatement;

export interface QueueStatement extends StatementNode<"acceptMessageCount" | "purge"> {
  readonly description: CommunicationDescription;
}

export interface EnableStatement extends StatementNode<"enable" | "disable"> {
  readonly description: CommunicationDescription;
  readonly direction: "input" | "inputTerminal" | "inputOutputTerminal" | "output";
  readonly key?: Operand;
}

export interface ReceiveStatement extends StatementNode<"receive"> {
  readonly description: CommunicationDescription;
  readonly unit: "message" | "segment";
  readonly into: Reference;
  readonly noData?: Statements;
  readonly withData?: Statements;
}

export interface SendStatement extends StatementNode<"send"> {
  readonly description: CommunicationDescription;
  readonly from?: Reference;
  readonly indicator?: Reference | "esi" | "emi" | "egi";
  readonly advancing?: Advancing;
  readonly replacingLine: boolean;
}
