import type { Span } from "../../diagnostics/index.ts";
import type { DataItem } from "./data.ts";
import type { AddressOf, Expression, Operand, Reference } from "./expressions.ts";
import type { ExceptionPhrases, PassingMode, StatementNode } from "./statements.ts";

export type InterProgramStatement =
  | CallStatement
  | CancelStatement
  | EntryStatement
  | SetToEntryStatement
  | InvokeStatement
  | AllocateStatement
  | FreeStatement;

/** An item that is received BY VALUE has a "local" area, unless the program has a use for its address. */
export interface Parameter {
  readonly item: DataItem;
  readonly mode: "reference" | "value";
  readonly optional: boolean;
}

export const CONVENTIONS: readonly string[] = ["COBOL", "EXTERN", "STDCALL", "STATIC"];

/** How a program or function is called, as its prototype or its definition says. */
export interface Signature {
  readonly name: string;
  readonly externalName: string;
  readonly span: Span;
  readonly isFunction: boolean;
  readonly isPrototype: boolean;
  readonly convention: string;
  readonly parameters: readonly Parameter[];
  readonly returning?: DataItem;
}

/** Only a reference is passed by "reference": any other operand has become "content". */
export interface Argument {
  readonly mode: PassingMode;
  /** Missing for OMITTED. */
  readonly value?: Expression;
  /** The item to pass the value in, where a prototype or a SIZE phrase describes it. */
  readonly copy?: Reference;
}

/**
 * ON OVERFLOW has become `onException`. A user-defined function has become a CALL, before the statement
 * or the simple condition that it is in, which leaves the result in an item of its own.
 */
export interface CallStatement extends StatementNode<"call">, ExceptionPhrases {
  /** A name, or a pointer to a program. */
  readonly program: Operand;
  readonly using: readonly Argument[];
  readonly returning?: Reference | AddressOf;
  readonly setsReturnCode: boolean;
}

export interface CancelStatement extends StatementNode<"cancel"> {
  readonly programs: readonly Operand[];
}

export interface EntryStatement extends StatementNode<"entry"> {
  readonly name: string;
  readonly parameters: readonly Parameter[];
}

export interface SetToEntryStatement extends StatementNode<"setToEntry"> {
  readonly targets: readonly Reference[];
  readonly program: Operand;
}

export interface InvokeStatement extends StatementNode<"invoke">, ExceptionPhrases {
  /** An object reference, or the name that the host knows a class by. */
  readonly receiver: Operand;
  readonly method: Operand;
  /** Undefined stands for OMITTED. */
  readonly using: readonly (Expression | undefined)[];
  readonly returning?: Reference;
}

export interface AllocateStatement extends StatementNode<"allocate"> {
  readonly size: Expression;
  /** The BASED or LINKAGE record that is given the storage. */
  readonly record?: AddressOf;
  /** The record is given its initial values. */
  readonly initialized: boolean;
  /** What is moved to the storage. */
  readonly value?: Operand;
  readonly returning?: Reference;
}

export interface FreeStatement extends StatementNode<"free"> {
  readonly targets: readonly (Reference | AddressOf)[];
}
