import type { ItemClauses } from "./data.ts";
import type { AlphanumericLiteral, Identifier, Name, Node, Operand } from "./expressions.ts";

export type Control = Identifier | "final";

/** An RD, with its report groups as flat entries. */
export interface ReportDescription extends Node<"reportDescription"> {
  readonly name: Name;
  readonly global?: true;
  readonly code?: AlphanumericLiteral;
  /** Major to minor, as written. */
  readonly controls: readonly Control[];
  readonly page?: PageClause;
  readonly entries: readonly ReportEntry[];
}

export interface PageClause extends Node<"page"> {
  readonly limit: number;
  readonly heading?: number;
  readonly firstDetail?: number;
  readonly lastDetail?: number;
  readonly footing?: number;
}

export type ReportGroupType =
  | "reportHeading"
  | "pageHeading"
  | "controlHeading"
  | "detail"
  | "controlFooting"
  | "pageFooting"
  | "reportFooting";

export interface TypeClause extends Node<"type"> {
  readonly type: ReportGroupType;
  readonly control?: Control;
}

/** A LINE, NEXT GROUP or COLUMN clause: `n`, `PLUS n`, `NEXT PAGE`, or `n ON NEXT PAGE`. */
export interface ReportPosition extends Node<"position"> {
  readonly number?: number;
  readonly relative: boolean;
  readonly nextPage: boolean;
}

export interface SumPhrase extends Node<"sum"> {
  readonly addends: readonly Identifier[];
  readonly upon: readonly Identifier[];
}

export interface ReportEntry extends Node<"reportEntry">, ItemClauses {
  readonly type?: TypeClause;
  readonly line?: ReportPosition;
  readonly nextGroup?: ReportPosition;
  readonly column?: ReportPosition;
  readonly groupIndicate?: true;
  readonly source?: Operand;
  readonly sums: readonly SumPhrase[];
  readonly reset?: Control;
}
