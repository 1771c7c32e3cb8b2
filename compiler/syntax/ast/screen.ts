import type { Placing, ScreenFact, ScreenFlag } from "../../../vm/data/screen-statements.ts";
import type { ConditionEntry, ConstantEntry, ItemClauses, OccursClause } from "./data.ts";
import type { Expression, Identifier, Node, Operand } from "./expressions.ts";
import type { ExceptionPhrases } from "./statements.ts";

/** A LINE or COLUMN clause. A signed literal is left as "absolute", with its sign. */
export interface Coordinate {
  readonly placing: Exclude<Placing, "none">;
  readonly value: Expression;
}

/** What a screen description entry and the WITH phrase of a statement may both say. */
export interface ScreenClauses {
  readonly line?: Coordinate;
  readonly column?: Coordinate;
  readonly flags?: readonly ScreenFlag[];
  readonly foreground?: Operand;
  readonly background?: Operand;
  readonly prompt?: Operand;
  readonly size?: Operand;
}

export interface ScreenEntry extends Node<"screenEntry">, ItemClauses, ScreenClauses {
  /** Only what came before a syntax error is here. */
  readonly damaged?: true;
  readonly global?: true;
  readonly occurs?: OccursClause;
  readonly from?: Operand;
  readonly to?: Identifier;
  readonly using?: Identifier;
}

export type ScreenSectionEntry = ScreenEntry | ConditionEntry | ConstantEntry;

/** The phrases that follow an operand of DISPLAY or ACCEPT. */
export interface ScreenPhrases extends ScreenClauses {
  /** A line and a column in one number. */
  readonly at?: Expression;
  /** Lines up, or down if it is negative. */
  readonly scroll?: number;
  readonly update?: boolean;
  readonly timeout?: Operand;
  /** MODE IS BLOCK. */
  readonly block?: true;
}

/** Without an operand it is OMITTED. */
export interface ScreenOperand extends ScreenPhrases {
  readonly operand?: Operand;
}

/** A DISPLAY that has a phrase for the screen. One that only names a screen is an ordinary DISPLAY here. */
export interface DisplayScreenStatement extends Node<"displayScreen">, ExceptionPhrases {
  readonly operands: readonly ScreenOperand[];
}

export interface AcceptScreenStatement extends Node<"acceptScreen">, ExceptionPhrases, ScreenOperand {
  readonly operand?: Identifier;
}

export interface AcceptScreenFactStatement extends Node<"acceptScreenFact"> {
  readonly target: Identifier;
  readonly fact: ScreenFact;
}

export type ScreenStatement = DisplayScreenStatement | AcceptScreenStatement | AcceptScreenFactStatement;

/** The CURSOR or CRT STATUS clause of SPECIAL-NAMES. */
export interface ScreenItemClause extends Node<"cursor" | "crtStatus"> {
  readonly item: Identifier;
}
