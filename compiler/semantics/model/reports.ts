import type { Span } from "../../diagnostics/index.ts";
import type { ReportGroupType, RoundingMode } from "../../syntax/ast/index.ts";
import type { DataItem } from "./data.ts";
import type { Condition, Expression, Reference, TextConstant } from "./expressions.ts";
import type { File } from "./files.ts";

export type { ReportGroupType };

/** The PAGE clause, with its defaults filled in. */
export interface PageRegions {
  readonly limit: number;
  readonly heading: number;
  readonly firstDetail: number;
  readonly lastDetail: number;
  readonly footing: number;
}

/** An RD. Its control levels run from 0, which is FINAL, to `controls.length`, the most minor. */
export interface Report {
  readonly kind: "report";
  readonly name: string;
  readonly span: Span;
  readonly file: File;
  readonly code?: TextConstant;
  /** The item of level n is `controls[n - 1]`. */
  readonly controls: readonly Reference[];
  readonly page?: PageRegions;
  readonly groups: readonly ReportGroup[];
  readonly lineCounter: DataItem;
  readonly pageCounter: DataItem;
}

/** Line `number` of the page, or that many lines further down. */
export interface LinePosition {
  readonly number: number;
  readonly relative: boolean;
}

export interface ReportGroup {
  readonly kind: "reportGroup";
  readonly name?: string;
  readonly span: Span;
  readonly report: Report;
  readonly type: ReportGroupType;
  /** The control level of a control heading or footing. */
  readonly level: number;
  /** Its first LINE clause says NEXT PAGE. */
  readonly onNextPage: boolean;
  readonly lines: readonly ReportLine[];
  readonly nextGroup?: LinePosition | "nextPage";
  readonly sums: readonly SumCounter[];
  /** Those of all its lines and fields. */
  readonly indications: readonly Indication[];
  readonly presence: Presence;
}

/** Whether something has happened since a group was last printed. The start of the report counts as all. */
export interface Indication {
  readonly kind: "indication";
  /** It holds when nothing has happened instead. */
  readonly absent: boolean;
  readonly page: boolean;
  /** A break at this control level, or a more major one. */
  readonly level: number;
}

/** What must all hold for something to be printed. */
export type Presence = readonly (Condition | Indication)[];

export interface ReportLine extends LinePosition {
  readonly fields: readonly ReportField[];
  readonly presence: Presence;
}

export interface ReportField {
  /** Describes the printed characters. Its offset is its column less one. */
  readonly item: DataItem;
  /** The SOURCE, the VALUE or the sum counter. */
  readonly source: Expression;
  readonly rounding?: RoundingMode;
  readonly presence: Presence;
}

export interface SumCounter {
  readonly item: DataItem;
  readonly addends: readonly SumAddend[];
  /** The control level whose break sets it to zero. */
  readonly resetLevel: number;
}

export interface SumAddend {
  readonly operand: Reference;
  /** Where the operand is itself a sum counter: its group. It is added when that group is processed. */
  readonly summedIn?: ReportGroup;
  /** Otherwise it is added by a GENERATE of one of these detail groups. */
  readonly details: readonly ReportGroup[];
  /** Whether it is also added by a GENERATE of the report itself. */
  readonly inSummary: boolean;
}
