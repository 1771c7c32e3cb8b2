import type { Expression, Identifier, Node, Operand } from "./expressions.ts";

/** Statements that no standard has, or only an early one. */
export type VendorStatement = ExhibitStatement | ExamineStatement | SleepStatement | EmbeddedBlock;

export interface ExhibitStatement extends Node<"exhibit"> {
  readonly operands: readonly Operand[];
  readonly changed: boolean;
}

export interface ExamineStatement extends Node<"examine"> {
  readonly subject: Identifier;
  readonly tallies: boolean;
  readonly mode: "all" | "leading" | "first" | "untilFirst";
  readonly pattern: Operand;
  readonly by?: Operand;
}

/** CONTINUE AFTER so many SECONDS. */
export interface SleepStatement extends Node<"continueAfter"> {
  readonly seconds: Expression;
}

/** EXEC ... END-EXEC, which is for a translator that runs before the compiler. */
export interface EmbeddedBlock extends Node<"exec"> {
  /** Such as "SQL", "CICS" or "DLI". */
  readonly language: string;
  /** What stands between the language and END-EXEC, on one line. */
  readonly text: string;
  /** The names that follow a colon in SQL. */
  readonly hostVariables: readonly Identifier[];
}
