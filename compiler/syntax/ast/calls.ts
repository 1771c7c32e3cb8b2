import type {
  AddressOf,
  AlphanumericLiteral,
  Expression,
  Identifier,
  Name,
  Node,
  Operand,
  ProcedureName,
} from "./expressions.ts";
import type { ExceptionPhrases, Statements } from "./statements.ts";

export type InterProgramStatement =
  | CallStatement
  | CancelStatement
  | EntryStatement
  | SetToEntry
  | InvokeStatement
  | Node<"exitFunction">
  | AllocateStatement
  | FreeStatement;

export type ExceptionStatement =
  RaiseStatement | ResumeStatement | Node<"setLastException"> | AcceptExceptionStatus;

export type PassingMode = "reference" | "content" | "value";

export interface Argument extends Node<"argument"> {
  /** That of the last BY phrase before the argument, if there is one. */
  readonly mode?: PassingMode;
  /** The bytes that a SIZE phrase asks for. */
  readonly size?: number;
  /** Missing for OMITTED. */
  readonly value?: Expression;
}

export interface Parameter extends Node<"parameter"> {
  readonly item: Identifier;
  /** As for an argument. */
  readonly mode?: Exclude<PassingMode, "content">;
  readonly optional: boolean;
}

/** An entry of the REPOSITORY paragraph, other than for intrinsic functions. */
export interface Specifier extends Node<"specifier"> {
  readonly of: "function" | "program" | "class";
  readonly name: string;
  /** The name in the letter case it was written in, or the literal after AS. */
  readonly externalName: string;
}

/** `CALL-CONVENTION 74 IS WINAPI`. */
export interface ConventionName extends Node<"callConvention"> {
  readonly number: number;
  readonly name: Name;
}

/** `onOverflow` is the older phrase for a program that cannot be called. */
export interface CallStatement extends Node<"call">, ExceptionPhrases {
  readonly convention?: Name;
  readonly program: Operand;
  /** The name after AS. */
  readonly prototype?: Name;
  readonly using: readonly Argument[];
  readonly returning?: Identifier | AddressOf;
  readonly returnsNothing?: true;
  readonly onOverflow?: Statements;
}

export interface CancelStatement extends Node<"cancel"> {
  readonly programs: readonly Operand[];
}

export interface EntryStatement extends Node<"entry"> {
  readonly convention?: Name;
  readonly name: AlphanumericLiteral;
  readonly using: readonly Parameter[];
}

/** SET ... TO ENTRY, and SET ... TO ADDRESS OF PROGRAM. */
export interface SetToEntry extends Node<"setToEntry"> {
  readonly targets: readonly (Identifier | AddressOf)[];
  readonly program: Operand;
}

export interface InvokeStatement extends Node<"invoke">, ExceptionPhrases {
  /** An object reference, or the name of a class. */
  readonly receiver: Identifier;
  readonly method: AlphanumericLiteral | Identifier;
  readonly using: readonly Argument[];
  readonly returning?: Identifier;
}

/** Has either a `size` or a `record`. */
export interface AllocateStatement extends Node<"allocate"> {
  readonly size?: Expression;
  readonly record?: Identifier;
  readonly initialized: boolean;
  /** The operand of INITIALIZED TO. */
  readonly value?: Operand;
  readonly returning?: Identifier;
}

export interface FreeStatement extends Node<"free"> {
  readonly targets: readonly (Identifier | AddressOf)[];
}

/** What a >>TURN directive says of one name. Of those that cover a condition, the last one counts. */
export interface Turn {
  readonly exception: string;
  readonly file?: string;
  readonly on: boolean;
}

export interface RaiseStatement extends Node<"raise"> {
  readonly exception: Name;
}

export interface ResumeStatement extends Node<"resume"> {
  /** Missing for NEXT STATEMENT. */
  readonly target?: ProcedureName;
}

export interface AcceptExceptionStatus extends Node<"acceptExceptionStatus"> {
  readonly target: Identifier;
}

export interface UseAfterException extends Node<"useAfterException"> {
  readonly global: boolean;
  readonly subjects: readonly { readonly exception: Name; readonly files: readonly Name[] }[];
}
