import type { InitializeCategory, PassingMode, RoundingMode } from "../../syntax/ast/index.ts";
import type { InterProgramStatement } from "./calls.ts";
import type { DataItem } from "./data.ts";
import type { ExceptionStatement, Turn } from "./exceptions.ts";
import type { AddressOf, Condition, Expression, Node, Operand, Reference } from "./expressions.ts";
import type { InputOutputStatement } from "./io-statements.ts";
import type { MarkupStatement } from "./markup.ts";
import type { Paragraph, Procedure } from "./program.ts";

export type { InitializeCategory, PassingMode, RoundingMode };

export interface StatementNode<Kind extends string> extends Node<Kind> {
  /** The verb that was written, such as "ADD", "SET" or "GO TO". */
  readonly verb: string;
  /** The >>TURN directives that are in force, if any are. */
  readonly turns?: readonly Turn[] | undefined;
}

export type Statements = readonly Statement[];

export type Statement =
  | ComputeStatement
  | MoveStatement
  | InitializeStatement
  | SetPointerStatement
  | SetLengthStatement
  | SetSwitchesStatement
  | SetEnvironmentStatement
  | InspectStatement
  | MarkupStatement
  | StringStatement
  | UnstringStatement
  | IfStatement
  | SearchStatement
  | SearchAllStatement
  | PerformStatement
  | GoToStatement
  | AlterStatement
  | ExitStatement
  | StopRunStatement
  | StopLiteralStatement
  | GobackStatement
  | InterProgramStatement
  | EmbeddedStatement
  | ExceptionStatement
  | StatementNode<"continue">
  | StatementNode<"nextSentence">
  | InputOutputStatement;

/** An EXEC block. It is kept for analysis, and cannot be run. */
export interface EmbeddedStatement extends StatementNode<"exec"> {
  readonly language: string;
  readonly text: string;
  readonly hostVariables: readonly DataItem[];
}

export interface OverflowPhrases {
  readonly onOverflow?: Statements;
  readonly notOnOverflow?: Statements;
}

export interface ExceptionPhrases {
  readonly onException?: Statements;
  readonly notOnException?: Statements;
}

// Arithmetic and moves

/** A numeric, numeric-edited or index item; in SET UP BY, a pointer too. */
export interface Receiver {
  readonly target: Reference;
  readonly rounding: RoundingMode;
}

/** `expression` is evaluated once. Each receiver gets it or, with an operator, `receiver operator expression`. */
export interface Computation {
  readonly expression: Expression;
  readonly operator?: "+" | "-" | "*" | "/";
  readonly receivers: readonly Receiver[];
  /** Then `expression` is a division, with one receiver and no operator. */
  readonly remainder?: Reference;
}

/** ADD, SUBTRACT, MULTIPLY, DIVIDE, COMPUTE and SET of indexes. Only CORRESPONDING has other than one computation. */
export interface ComputeStatement extends StatementNode<"compute"> {
  readonly computations: readonly Computation[];
  readonly onSizeError?: Statements;
  readonly notOnSizeError?: Statements;
}

/** The source is identified once, and each target just before it is moved to. */
export interface Move {
  readonly source: Operand;
  readonly targets: readonly Reference[];
}

/** MOVE, with a move for each pair of CORRESPONDING; and SET of condition-names. */
export interface MoveStatement extends StatementNode<"move"> {
  readonly moves: readonly Move[];
}

export interface InitializeStatement extends StatementNode<"initialize"> {
  readonly targets: readonly Reference[];
  readonly withFiller: boolean;
  readonly toValue?: InitializeCategory | "all";
  readonly replacing: readonly { readonly category: InitializeCategory; readonly by: Operand }[];
  /** Also true when there is neither a VALUE nor a REPLACING phrase. */
  readonly toDefault: boolean;
}

/** `value` is a pointer item, ADDRESS OF or NULL. ADDRESS OF a target names a whole linkage area. */
export interface SetPointerStatement extends StatementNode<"setPointer"> {
  readonly targets: readonly (Reference | AddressOf)[];
  readonly value: Operand;
}

/** Gives a dynamic-length item that many characters. */
export interface SetLengthStatement extends StatementNode<"setLength"> {
  readonly target: Reference;
  readonly length: Expression;
}

export interface SetSwitchesStatement extends StatementNode<"setSwitches"> {
  readonly settings: readonly { readonly switch: number; readonly on: boolean }[];
}

export interface SetEnvironmentStatement extends StatementNode<"setEnvironment">, ExceptionPhrases {
  readonly name: Operand;
  readonly value: Operand;
}

// Text

/** The BEFORE INITIAL and AFTER INITIAL phrases. */
export interface InspectBounds {
  readonly before?: Operand;
  readonly after?: Operand;
}

export interface InspectTally extends InspectBounds {
  readonly counter: Reference;
  readonly mode: "characters" | "all" | "leading" | "trailing";
  /** Missing for CHARACTERS. */
  readonly pattern?: Operand;
}

export interface InspectReplacement extends InspectBounds {
  readonly mode: "characters" | "all" | "leading" | "trailing" | "first";
  /** Missing for CHARACTERS. */
  readonly pattern?: Operand;
  readonly by: Operand;
}

export interface InspectConversion extends InspectBounds {
  readonly from: Operand;
  readonly to: Operand;
}

/** With REPLACING or CONVERTING, `subject` is a reference. */
export interface InspectStatement extends StatementNode<"inspect"> {
  readonly subject: Operand;
  readonly tallying: readonly InspectTally[];
  readonly replacing: readonly InspectReplacement[];
  readonly converting?: InspectConversion;
}

export interface StringStatement extends StatementNode<"string">, OverflowPhrases {
  /** The delimiter is missing for SIZE. */
  readonly sources: readonly { readonly source: Operand; readonly delimiter?: Operand }[];
  readonly into: Reference;
  readonly pointer?: Reference;
}

export interface UnstringTarget {
  readonly target: Reference;
  readonly delimiter?: Reference;
  readonly count?: Reference;
}

export interface UnstringStatement extends StatementNode<"unstring">, OverflowPhrases {
  readonly source: Operand;
  readonly delimiters: readonly { readonly delimiter: Operand; readonly all: boolean }[];
  readonly into: readonly UnstringTarget[];
  readonly pointer?: Reference;
  readonly tallying?: Reference;
}

// Control

export interface Branch extends Node<"branch"> {
  readonly condition: Condition;
  readonly statements: Statements;
}

/** IF and EVALUATE: runs the first branch whose condition is true. */
export interface IfStatement extends StatementNode<"if"> {
  readonly branches: readonly Branch[];
  readonly otherwise: Statements;
}

export interface SearchStatement extends StatementNode<"search"> {
  readonly table: DataItem;
  /** The table's first index-name, or the one of its own that VARYING names. */
  readonly index: Reference;
  /** Any other item that VARYING names. It goes up by one whenever `index` does. */
  readonly varying?: Reference;
  readonly atEnd?: Statements;
  readonly branches: readonly Branch[];
}

export interface SearchAllStatement extends StatementNode<"searchAll"> {
  readonly table: DataItem;
  readonly index: Reference;
  /** The equalities of the WHEN phrase, major key first, each with the key on its left. */
  readonly keys: readonly {
    readonly order: "ascending" | "descending";
    readonly equality: Extract<Condition, { kind: "relation" }>;
  }[];
  readonly atEnd?: Statements;
  readonly found: Statements;
}

/** `through` is `from` when there is no THROUGH phrase. */
export interface ProcedureRange {
  readonly from: Procedure;
  readonly through: Procedure;
}

export interface VaryingPhrase {
  readonly target: Reference;
  readonly from: Expression;
  readonly by: Expression;
  readonly until: Condition;
}

export type PerformLoop =
  | { readonly kind: "once" }
  | { readonly kind: "forever" }
  | { readonly kind: "times"; readonly count: Expression }
  | { readonly kind: "until"; readonly testAfter: boolean; readonly until: Condition }
  /** The VARYING phrase, then each AFTER phrase. */
  | { readonly kind: "varying"; readonly testAfter: boolean; readonly phrases: readonly VaryingPhrase[] };

/** Has either a `range` or, in line, a `body`. */
export interface PerformStatement extends StatementNode<"perform"> {
  readonly range?: ProcedureRange;
  readonly body?: Statements;
  readonly loop: PerformLoop;
}

/** `targets` is empty in a GO TO that waits to be altered. */
export interface GoToStatement extends StatementNode<"goTo"> {
  readonly targets: readonly Procedure[];
  readonly dependingOn?: Reference;
}

export interface AlterStatement extends StatementNode<"alter"> {
  readonly changes: readonly { readonly paragraph: Paragraph; readonly target: Procedure }[];
}

/** EXIT PERFORM is always inside an in-line PERFORM. */
export interface ExitStatement extends StatementNode<"exit"> {
  readonly from: "program" | "perform" | "performCycle" | "paragraph" | "section";
  readonly returning?: Operand;
}

export interface StopRunStatement extends StatementNode<"stopRun"> {
  readonly returning?: Operand;
}

export interface StopLiteralStatement extends StatementNode<"stopLiteral"> {
  readonly literal: Operand;
}

export interface GobackStatement extends StatementNode<"goback"> {
  readonly returning?: Operand;
}
