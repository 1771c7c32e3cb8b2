import type { Span } from "../../diagnostics/index.ts";

export interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
}

/** A user-defined word or a system name. */
export interface Name extends Node<"name"> {
  readonly name: string;
  /** Present if it was not written in upper case. */
  readonly written?: string;
}

/** `paragraph`, `section` or `paragraph OF section`. An all-digit name keeps its leading zeros. */
export interface ProcedureName extends Node<"procedureName"> {
  readonly name: string;
  readonly section?: string;
}

/**
 * `name OF qualifier... (subscripts) (start:length)`. Special registers (RETURN-CODE, LINAGE-COUNTER,
 * LINE-COUNTER, DEBUG-ITEM and so on), index-names, condition-names and constants are written this way too.
 */
export interface Identifier extends Node<"identifier"> {
  readonly name: string;
  /** Innermost first, as written. */
  readonly qualifiers: readonly string[];
  readonly subscripts: readonly Subscript[];
  readonly referenceModifier?: ReferenceModifier;
}

export type Subscript = Expression | Node<"allSubscript">;

export interface ReferenceModifier {
  readonly start: Expression;
  readonly length?: Expression;
}

/** `-012.50` has the sign "-", the digits "01250" and the scale 2. */
export interface NumericLiteral extends Node<"numeric"> {
  readonly sign: "" | "+" | "-";
  readonly digits: string;
  readonly scale: number;
  /** The power of ten of a floating-point literal, such as `1.5E-3`. */
  readonly exponent?: number;
}

/** A quoted, `X".."` or `Z".."` literal, or several joined by `&`. */
export interface AlphanumericLiteral extends Node<"alphanumeric"> {
  /** The characters, for uses that never reach storage, such as the name of a program or file. */
  readonly text: string;
  /**
   * What the literal is in storage: its characters in `CompilationGroup.encoding`, with hexadecimal
   * parts as written and the zero byte of `Z".."` included. Its length is the literal's length.
   */
  readonly bytes: Uint8Array;
  /** The bytes of `N".."` and `G".."` are UTF-16, and those of `B".."` the characters 0 and 1. */
  readonly symbol?: "N" | "G" | "B";
  /** It is `NX".."`, whose bytes are as written whatever national characters are stored as. */
  readonly hexadecimal?: true;
  /** It was written with no characters, and has been given a space. */
  readonly isEmpty?: true;
}

export type Figurative = "zero" | "space" | "highValue" | "lowValue" | "quote" | "null";

/** `ALL SPACES` is the same as `SPACES`. */
export interface FigurativeConstant extends Node<"figurative"> {
  readonly value: Figurative;
}

/** `ALL "AB"`, or `ALL name` for a symbolic character or a constant. */
export interface AllLiteral extends Node<"all"> {
  readonly literal: AlphanumericLiteral | Identifier;
}

export type Literal = NumericLiteral | AlphanumericLiteral | FigurativeConstant | AllLiteral;

/** Where the standard asks for a literal, the name of a symbolic character or a constant will do. */
export type Constant = Literal | Identifier;

/** Also made for a name that the REPOSITORY paragraph lets stand without the word FUNCTION. */
export interface FunctionCall extends Node<"function"> {
  readonly name: string;
  readonly args: readonly Expression[];
  /** The positions of any arguments that are OMITTED, which `args` leaves out. */
  readonly omitted?: readonly number[];
  /** The last word of `TRIM(x LEADING)`. */
  readonly side?: "leading" | "trailing";
  readonly referenceModifier?: ReferenceModifier;
}

export interface LengthOf extends Node<"lengthOf"> {
  readonly operand: Identifier | AlphanumericLiteral | FunctionCall;
}

export interface AddressOf extends Node<"addressOf"> {
  readonly operand: Identifier;
}

/** Anything that can be sent: what the standard writes as "identifier or literal". */
export type Operand = Identifier | Literal | FunctionCall | LengthOf | AddressOf;

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "**";

export interface BinaryExpression extends Node<"binary"> {
  readonly operator: ArithmeticOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** Unary minus. Unary plus and parentheses leave no node. */
export interface Negation extends Node<"negate"> {
  readonly operand: Expression;
}

export type Expression = Operand | BinaryExpression | Negation;

/** A NOT that belongs to the operator is folded in: `NOT <` is ">=". */
export type RelationalOperator = "=" | "<>" | "<" | "<=" | ">" | ">=";

/** `left` is missing in an abbreviated relation (`A > B AND < C`) and in a partial one (`WHEN > 5`). */
export interface RelationCondition extends Node<"relation"> {
  readonly left?: Expression;
  readonly operator: RelationalOperator;
  readonly right: Expression;
}

/** `operand` is missing in a partial condition (`WHEN NUMERIC`). */
export interface ClassCondition extends Node<"class"> {
  readonly operand?: Expression;
  readonly negated: boolean;
  readonly class:
    | "numeric"
    | "alphabetic"
    | "alphabeticLower"
    | "alphabeticUpper"
    | "boolean"
    | "omitted"
    | Name;
}

/** `operand` is missing in a partial condition (`WHEN POSITIVE`). */
export interface SignCondition extends Node<"sign"> {
  readonly operand?: Expression;
  readonly negated: boolean;
  readonly sign: "positive" | "negative" | "zero";
}

/**
 * An operand that stands alone: a condition-name, a switch status, the object of an abbreviated
 * relation, or in EVALUATE a value or a class-name. Only its declaration can tell which.
 */
export interface BareOperand extends Node<"bare"> {
  readonly operand: Expression;
}

export interface NotCondition extends Node<"not"> {
  readonly condition: Condition;
}

export interface CombinedCondition extends Node<"and" | "or"> {
  readonly left: Condition;
  readonly right: Condition;
}

/** Abbreviations are as written; expand them from left to right. `A = (B OR C)` arrives as `(A = B OR C)`. */
export type Condition =
  RelationCondition | ClassCondition | SignCondition | BareOperand | NotCondition | CombinedCondition;

/** `from`, or `from THRU through`. */
export interface ValueRange {
  readonly from: Constant;
  readonly through?: Constant;
}

export interface SortKey {
  readonly order: "ascending" | "descending";
  readonly key: Identifier;
}
