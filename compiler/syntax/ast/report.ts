import type { ItemClauses } from "./data.ts";
import type { AlphanumericLiteral, Condition, Expression, Identifier, Name, Node } from "./expressions.ts";
import type { RoundingMode } from "./statements.ts";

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
  /** Set for the STEP of a table: it counts from the start of the line or item so many before this one. */
  readonly back?: number;
}

export interface SumPhrase extends Node<"sum"> {
  readonly addends: readonly Identifier[];
  readonly upon: readonly Identifier[];
}

/** PRESENT AFTER or ABSENT AFTER. GROUP INDICATE has no `after`, and stands for a page and every control. */
export interface Indication extends Node<"indication"> {
  readonly absent: boolean;
  readonly after?: readonly (Control | "page")[];
}

export interface ReportCounter {
  readonly name: Name;
  readonly from?: Expression;
  readonly by?: Expression;
}

export interface ReportEntry extends Node<"reportEntry">, ItemClauses {
  readonly type?: TypeClause;
  /** More than one line or column repeats the entry. */
  readonly lines: readonly ReportPosition[];
  readonly columns: readonly ReportPosition[];
  /** Which end of the item its COLUMN gives. */
  readonly alignment?: "left" | "center" | "right";
  readonly nextGroup?: ReportPosition;
  /** It is printed only when all of these hold. */
  readonly presence: readonly (Condition | Indication)[];
  readonly occurs?: { readonly count: number; readonly dependingOn?: Identifier; readonly step?: number };
  readonly varying?: readonly ReportCounter[];
  readonly source?: Expression;
  readonly rounded?: RoundingMode | "default";
  readonly sums: readonly SumPhrase[];
  readonly reset?: Control;
}
