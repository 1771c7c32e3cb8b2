import type { ExceptionStatement, InterProgramStatement, Turn } from "./calls.ts";
import type {
  AddressOf,
  Condition,
  Expression,
  Identifier,
  Node,
  Operand,
  ProcedureName,
} from "./expressions.ts";
import type { InputOutputStatement } from "./io-statements.ts";
import type { MarkupStatement } from "./markup.ts";
import type { VendorStatement } from "./vendor.ts";

export type Statements = readonly GovernedStatement[];

/** With the >>TURN directives that are in force, if any are. */
export type GovernedStatement = Statement & { readonly turns?: readonly Turn[] };

export type Statement =
  | ArithmeticStatement
  | MoveStatement
  | InitializeStatement
  | SetStatement
  | InspectStatement
  | MarkupStatement
  | StringStatement
  | UnstringStatement
  | IfStatement
  | EvaluateStatement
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
  | ExceptionStatement
  | VendorStatement
  | Node<"continue">
  | Node<"nextSentence">
  | InputOutputStatement;

export interface SizeErrorPhrases {
  readonly onSizeError?: Statements;
  readonly notOnSizeError?: Statements;
}

export interface OverflowPhrases {
  readonly onOverflow?: Statements;
  readonly notOnOverflow?: Statements;
}

export interface ExceptionPhrases {
  readonly onException?: Statements;
  readonly notOnException?: Statements;
}

// Arithmetic

export type RoundingMode =
  | "awayFromZero"
  | "nearestAwayFromZero"
  | "nearestEven"
  | "nearestTowardZero"
  | "prohibited"
  | "towardGreater"
  | "towardLesser"
  | "truncation";

/** A plain ROUNDED is "nearestAwayFromZero". */
export interface ArithmeticTarget {
  readonly item: Identifier;
  readonly rounded?: RoundingMode | "default";
}

export type ArithmeticStatement =
  | AddStatement
  | SubtractStatement
  | MultiplyStatement
  | DivideStatement
  | CorrespondingArithmetic
  | ComputeStatement;

/** With GIVING, the operand after TO is the last of `operands`. */
export interface AddStatement extends Node<"add">, SizeErrorPhrases {
  readonly operands: readonly Operand[];
  readonly giving: boolean;
  readonly targets: readonly ArithmeticTarget[];
}

/** `from` is present with GIVING; otherwise each target is its own minuend. */
export interface SubtractStatement extends Node<"subtract">, SizeErrorPhrases {
  readonly operands: readonly Operand[];
  readonly from?: Operand;
  readonly targets: readonly ArithmeticTarget[];
}

/** `by` is present with GIVING; otherwise each target is its own multiplier. */
export interface MultiplyStatement extends Node<"multiply">, SizeErrorPhrases {
  readonly operand: Operand;
  readonly by?: Operand;
  readonly targets: readonly ArithmeticTarget[];
}

/** Both INTO and BY. `dividend` is present with GIVING; otherwise each target is its own dividend. */
export interface DivideStatement extends Node<"divide">, SizeErrorPhrases {
  readonly divisor: Operand;
  readonly dividend?: Operand;
  readonly targets: readonly ArithmeticTarget[];
  readonly remainder?: Identifier;
}

export interface CorrespondingArithmetic
  extends Node<"addCorresponding" | "subtractCorresponding">,
    SizeErrorPhrases {
  readonly source: Identifier;
  readonly target: ArithmeticTarget;
}

export interface ComputeStatement extends Node<"compute">, SizeErrorPhrases {
  readonly targets: readonly ArithmeticTarget[];
  readonly expression: Expression;
}

// Moving data

export interface MoveStatement extends Node<"move"> {
  readonly corresponding: boolean;
  readonly source: Operand;
  readonly targets: readonly Identifier[];
}

export type InitializeCategory =
  | "alphabetic"
  | "alphanumeric"
  | "alphanumericEdited"
  | "numeric"
  | "numericEdited"
  | "national"
  | "nationalEdited"
  | "boolean"
  | "dataPointer"
  | "programPointer";

export interface InitializeStatement extends Node<"initialize"> {
  readonly targets: readonly Identifier[];
  readonly withFiller: boolean;
  readonly toValue?: InitializeCategory | "all";
  readonly replacing: readonly { readonly category: InitializeCategory; readonly by: Operand }[];
  readonly toDefault: boolean;
}

export interface SetLength extends Node<"setLength"> {
  readonly target: Identifier;
  readonly length: Expression;
}

export type SetStatement = SetLength | SetTo | SetBy | SetCondition | SetSwitches | SetEnvironment;

export interface SetTo extends Node<"setTo"> {
  readonly targets: readonly (Identifier | AddressOf)[];
  readonly value: Expression;
}

export interface SetBy extends Node<"setBy"> {
  readonly targets: readonly Identifier[];
  readonly direction: "up" | "down";
  readonly amount: Expression;
}

export interface SetCondition extends Node<"setCondition"> {
  readonly targets: readonly Identifier[];
  readonly value: boolean;
}

export interface SetSwitches extends Node<"setSwitches"> {
  readonly settings: readonly { readonly mnemonic: Identifier; readonly on: boolean }[];
}

export interface SetEnvironment extends Node<"setEnvironment">, ExceptionPhrases {
  readonly name: Operand;
  readonly value: Operand;
}

// Text

/** The BEFORE INITIAL and AFTER INITIAL phrases. */
export interface InspectBounds {
  readonly before?: Operand;
  readonly after?: Operand;
}

/** One comparison. A counter or an ALL that governs several is repeated in each. */
export interface InspectTally extends InspectBounds {
  readonly counter: Identifier;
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

export interface InspectStatement extends Node<"inspect"> {
  readonly subject: Operand;
  readonly tallying: readonly InspectTally[];
  readonly replacing: readonly InspectReplacement[];
  readonly converting?: InspectConversion;
}

export interface StringStatement extends Node<"string">, OverflowPhrases {
  /** Each with the delimiter that governs it, which is missing for SIZE. */
  readonly sources: readonly { readonly source: Operand; readonly delimiter?: Operand }[];
  readonly into: Identifier;
  readonly pointer?: Identifier;
}

export interface UnstringTarget {
  readonly item: Identifier;
  readonly delimiter?: Identifier;
  readonly count?: Identifier;
}

export interface UnstringStatement extends Node<"unstring">, OverflowPhrases {
  readonly source: Operand;
  readonly delimiters: readonly { readonly delimiter: Operand; readonly all: boolean }[];
  readonly into: readonly UnstringTarget[];
  readonly pointer?: Identifier;
  readonly tallying?: Identifier;
}

// Control

export interface IfStatement extends Node<"if"> {
  readonly condition: Condition;
  readonly whenTrue: Statements;
  readonly whenFalse: Statements;
}

export interface TruthValue extends Node<"truth"> {
  readonly value: boolean;
}

export interface EvaluateRange extends Node<"range"> {
  readonly negated: boolean;
  readonly from: Expression;
  readonly through: Expression;
}

/** A value arrives as a "bare" condition, and `NOT value` as a "not" around one. */
export type EvaluateSubject = Condition | TruthValue;
export type EvaluateObject = Condition | TruthValue | EvaluateRange | Node<"any">;

export interface EvaluateBranch extends Node<"when"> {
  /** One list of objects for each of the WHEN phrases that share the statements. */
  readonly alternatives: readonly (readonly EvaluateObject[])[];
  readonly statements: Statements;
}

export interface EvaluateStatement extends Node<"evaluate"> {
  readonly subjects: readonly EvaluateSubject[];
  readonly branches: readonly EvaluateBranch[];
  readonly other?: Statements;
}

export interface SearchBranch extends Node<"searchWhen"> {
  readonly condition: Condition;
  readonly statements: Statements;
}

export interface SearchStatement extends Node<"search"> {
  readonly table: Identifier;
  readonly varying?: Identifier;
  readonly atEnd?: Statements;
  readonly branches: readonly SearchBranch[];
}

export interface SearchAllStatement extends Node<"searchAll"> {
  readonly table: Identifier;
  readonly atEnd?: Statements;
  readonly branch: SearchBranch;
}

export interface ProcedureRange {
  readonly from: ProcedureName;
  readonly through?: ProcedureName;
}

export interface VaryingPhrase {
  readonly item: Identifier;
  readonly from: Expression;
  /** Missing means 1. */
  readonly by?: Expression;
  readonly until: Condition;
}

export type PerformLoop =
  | { readonly kind: "once" }
  | { readonly kind: "forever" }
  | { readonly kind: "times"; readonly count: Operand }
  | { readonly kind: "until"; readonly testAfter: boolean; readonly until: Condition }
  /** The VARYING phrase, then each AFTER phrase. */
  | { readonly kind: "varying"; readonly testAfter: boolean; readonly phrases: readonly VaryingPhrase[] };

/** Has either a `range` or, in line, a `body`. */
export interface PerformStatement extends Node<"perform"> {
  readonly range?: ProcedureRange;
  readonly body?: Statements;
  readonly loop: PerformLoop;
}

/** `targets` is empty in a GO TO that waits to be altered. */
export interface GoToStatement extends Node<"goTo"> {
  readonly targets: readonly ProcedureName[];
  readonly dependingOn?: Identifier;
}

export interface AlterStatement extends Node<"alter"> {
  readonly changes: readonly { readonly paragraph: ProcedureName; readonly target: ProcedureName }[];
}

/** A plain EXIT arrives as "continue". */
export interface ExitStatement extends Node<"exit"> {
  readonly from: "program" | "perform" | "performCycle" | "paragraph" | "section";
  readonly returning?: Operand;
}

export interface StopRunStatement extends Node<"stopRun"> {
  readonly returning?: Operand;
}

export interface StopLiteralStatement extends Node<"stopLiteral"> {
  readonly literal: Operand;
}

export interface GobackStatement extends Node<"goback"> {
  readonly returning?: Operand;
}
