import type { Coding } from "../../../vm/data/national.ts";
import type { Span } from "../../diagnostics/index.ts";
import type { ArithmeticOperator, Figurative, RelationalOperator } from "../../syntax/ast/index.ts";
import type { CallStatement } from "./calls.ts";
import type { DataItem } from "./data.ts";

export type { ArithmeticOperator, RelationalOperator };

export interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
}

/** ALL is found only in the arguments of a function. */
export type Subscript = Expression | Node<"allSubscript">;

/** What some characters are, if not alphanumeric. */
export interface TextClass {
  readonly coding?: Coding | undefined;
  /** They are 0 and 1. */
  readonly isBoolean?: true | undefined;
}

/** It counts bytes, and `start` counts from 1. With no `length` it runs to the end. Constant bounds are within the item. */
export interface ReferenceModifier extends TextClass {
  readonly start: Expression;
  readonly length?: Expression;
}

export interface Reference extends Node<"reference"> {
  readonly item: DataItem;
  /** One for each of `item.dimensions`, outermost first. Constant ones are within range. */
  readonly subscripts: readonly Subscript[];
  readonly referenceModifier?: ReferenceModifier;
  /** Takes the place of the reference modifier for a bit item, and counts bits. */
  readonly bitRange?: ReferenceModifier;
}

/** The number `value` / 10^`scale`. */
export interface NumericConstant extends Node<"number"> {
  readonly value: bigint;
  /** Never negative. */
  readonly scale: number;
  /** As written, without sign or decimal point: "01250" for -012.50. */
  readonly digits: string;
  /** It was written with a sign. */
  readonly signed: boolean;
}

export interface TextConstant extends Node<"text">, TextClass {
  /** In the character set of storage. */
  readonly bytes: Uint8Array;
  /** For uses that never reach storage, such as the name of a program or file. */
  readonly text: string;
  /** It has no characters for a dynamic-length item, and is a space anywhere else. */
  readonly isEmpty?: true | undefined;
}

/** A pattern that repeats to fill whatever it meets. ZERO is also the number 0. */
export interface FigurativeConstant extends Node<"figurative">, TextClass {
  /** "all" is an ALL literal or a symbolic character. */
  readonly figurative: Exclude<Figurative, "null"> | "all";
  readonly bytes: Uint8Array;
}

export type Constant = NumericConstant | TextConstant | FigurativeConstant | Node<"null">;

export interface FunctionResult extends TextClass {
  readonly category: "integer" | "numeric" | "alphanumeric";
  /** The most characters of an alphanumeric result. */
  readonly maximumLength?: number;
  /** An alphanumeric result always has `maximumLength` characters. */
  readonly fixedLength?: boolean;
}

export interface FunctionCall extends Node<"function"> {
  readonly name: string;
  readonly args: readonly Expression[];
  readonly side?: "leading" | "trailing";
  readonly result: FunctionResult;
  readonly referenceModifier?: ReferenceModifier;
}

/** A length that is known only at run time. Any other is a numeric constant. */
export interface LengthOf extends Node<"lengthOf"> {
  readonly operand: Reference | FunctionCall;
}

export interface AddressOf extends Node<"addressOf"> {
  readonly operand: Reference;
}

export type Operand = Reference | Constant | FunctionCall | LengthOf | AddressOf;

/** In arithmetic, ZERO has become the numeric constant 0. */
export interface BinaryExpression extends Node<"binary"> {
  readonly operator: ArithmeticOperator;
  readonly left: Expression;
  readonly right: Expression;
  /** The decimal places that its result is cut to, in a dialect whose arithmetic is not exact. */
  readonly places?: number | undefined;
}

export interface Negation extends Node<"negate"> {
  readonly operand: Expression;
}

export type Expression = Operand | BinaryExpression | Negation;

/** Also what a condition-name and a sign condition become. */
export interface Relation extends Node<"relation"> {
  readonly left: Expression;
  readonly operator: RelationalOperator;
  readonly right: Expression;
  /** How the sides are compared. In a "numeric" relation, ZERO has become the numeric constant 0. */
  readonly comparison: "numeric" | "text" | "pointer";
  /** Where `right` is the start of a THROUGH range, its end. */
  readonly through?: Expression;
}

/** IS NUMERIC, whose meaning depends on the operand's usage and sign. */
export interface NumericClassCondition extends Node<"isNumeric"> {
  readonly operand: Operand;
}

/** IS ALPHABETIC, its two cases, or a class-name: every byte of the operand is a member. */
export interface ClassCondition extends Node<"inClass"> {
  readonly operand: Operand;
  /** 256 bytes: 1 for a member and 0 for any other. */
  readonly members: Uint8Array;
}

export interface OmittedCondition extends Node<"omitted"> {
  readonly parameter: Reference;
}

/** True when the switch is on. */
export interface SwitchCondition extends Node<"switch"> {
  /** The n of SWITCH-n. */
  readonly switch: number;
}

export interface NotCondition extends Node<"not"> {
  readonly condition: Condition;
}

/** Two or more conditions, tested from the left until the outcome is known. */
export interface CombinedCondition extends Node<"and" | "or"> {
  readonly conditions: readonly Condition[];
}

/** A simple condition that has user-defined functions in it. They are called each time that it is tested. */
export interface CallingCondition extends Node<"calling"> {
  readonly calls: readonly CallStatement[];
  readonly condition: Condition;
}

export interface TruthValue extends Node<"truth"> {
  readonly value: boolean;
}

export type Condition =
  | Relation
  | NumericClassCondition
  | ClassCondition
  | OmittedCondition
  | SwitchCondition
  | NotCondition
  | CombinedCondition
  | CallingCondition
  | TruthValue;
