import type {
  Constant,
  Expression,
  Identifier,
  Name,
  Node,
  NumericLiteral,
  SortKey,
  ValueRange,
} from "./expressions.ts";
import type { ReportDescription } from "./report.ts";
import type { ScreenSectionEntry } from "./screen.ts";

/** Entries are flat and in source order; their level numbers give the hierarchy. */
export interface DataDivision {
  readonly files: readonly FileDescription[];
  readonly workingStorage: readonly DataEntry[];
  readonly localStorage: readonly DataEntry[];
  readonly linkage: readonly DataEntry[];
  readonly communication: readonly CommunicationDescription[];
  readonly reports: readonly ReportDescription[];
  readonly screens: readonly ScreenSectionEntry[];
}

export type DataEntry = DataDescription | RenamesEntry | ConditionEntry | ConstantEntry;

/** An integer, or the name of a constant. */
export type Count = NumericLiteral | Identifier;

export type Usage =
  | "display"
  | "binary" // also COMP and COMP-4
  | "packedDecimal" // also COMP-3
  | "comp5"
  | "comp6"
  | "compX"
  | "floatShort" // also COMP-1
  | "floatLong" // also COMP-2
  | "floatDecimal16"
  | "floatDecimal34"
  | "national"
  | "display1"
  | "bit"
  | "binaryChar"
  | "binaryShort"
  | "binaryLong"
  | "binaryDouble"
  | "index"
  | "pointer"
  | "objectReference"
  | "programPointer"; // also PROCEDURE-POINTER

export interface UsageClause extends Node<"usage"> {
  readonly usage: Usage;
  /** For BINARY-CHAR to BINARY-DOUBLE. */
  readonly unsigned: boolean;
  /** The class-name of an OBJECT REFERENCE. */
  readonly objectClass?: Name;
}

/** The character-string exactly as written, letter case included. */
export interface PictureClause extends Node<"picture"> {
  readonly text: string;
}

export interface SignClause extends Node<"signClause"> {
  readonly position: "leading" | "trailing";
  readonly separate: boolean;
}

export interface OccursClause extends Node<"occurs"> {
  /** The number before TO. */
  readonly minimum?: Count;
  readonly maximum: Count;
  readonly dependingOn?: Identifier;
  readonly keys: readonly SortKey[];
  readonly indexes: readonly Name[];
}

export interface DynamicLengthClause {
  readonly structure?: Name;
  readonly limit?: Count;
}

/** The clauses that a report item shares with a data item. */
export interface ItemClauses {
  readonly level: number;
  /** Missing for FILLER. */
  readonly name?: Name;
  readonly picture?: PictureClause;
  readonly usage?: UsageClause;
  readonly sign?: SignClause;
  readonly justified?: true;
  readonly blankWhenZero?: true;
  readonly value?: Constant;
}

/** Levels 1 to 49, and 77. */
export interface DataDescription extends Node<"data">, ItemClauses {
  /** It has a syntax error, and holds only the clauses before that. */
  readonly damaged?: true;
  readonly redefines?: Name;
  readonly external?: true;
  readonly global?: true;
  readonly based?: true;
  readonly anyLength?: true;
  /** Declares a pointer, at which the record lies. */
  readonly addressedBy?: Name;
  readonly externalName?: string;
  /** A VALUE in which & joins the name of a constant. */
  readonly joinedValue?: Expression;
  readonly occurs?: OccursClause;
  readonly synchronized?: true;
  readonly dynamicLength?: DynamicLengthClause;
  readonly groupUsage?: "national" | "bit";
  readonly typedef?: "weak" | "strong";
  /** TYPE, USAGE with a type-name, or SAME AS. */
  readonly model?: { readonly of: "type" | "item"; readonly name: Identifier };
}

/** Level 66. */
export interface RenamesEntry extends Node<"renames"> {
  readonly name: Name;
  readonly from: Identifier;
  readonly through?: Identifier;
}

/** Level 88. */
export interface ConditionEntry extends Node<"conditionName"> {
  readonly name: Name;
  readonly values: readonly ValueRange[];
  readonly falseValue?: Constant;
}

/** Level 78, or `01 name CONSTANT AS`. */
export interface ConstantEntry extends Node<"constant"> {
  readonly name: Name;
  readonly global: boolean;
  readonly value: Expression;
}

/** An FD or SD. BLOCK CONTAINS, LABEL RECORDS and DATA RECORDS have no effect and are not kept. */
export interface FileDescription extends Node<"fileDescription"> {
  readonly name: Name;
  readonly sort: boolean;
  readonly external?: true;
  readonly global?: true;
  readonly record?: RecordClause;
  readonly recordingMode?: "fixed" | "variable" | "undefined" | "spanned";
  /** VALUE OF FILE-ID or VALUE OF ID, which names the file in some dialects. */
  readonly fileId?: Constant;
  readonly linage?: LinageClause;
  readonly codeSet?: Name;
  readonly codeSetItems?: readonly Identifier[];
  readonly reports: readonly Name[];
  readonly entries: readonly DataEntry[];
}

/** `RECORD CONTAINS 80` has only a `maximum`. `varying` says that the word VARYING was written. */
export interface RecordClause extends Node<"record"> {
  readonly varying: boolean;
  readonly minimum?: Count;
  readonly maximum?: Count;
  readonly dependingOn?: Identifier;
}

export interface LinageClause extends Node<"linage"> {
  readonly lines: Count;
  readonly footing?: Count;
  readonly top?: Count;
  readonly bottom?: Count;
}

export type CommunicationField =
  | "queue"
  | "subQueue1"
  | "subQueue2"
  | "subQueue3"
  | "messageDate"
  | "messageTime"
  | "source"
  | "terminal"
  | "textLength"
  | "endKey"
  | "statusKey"
  | "messageCount"
  | "destinationCount"
  | "errorKey"
  | "destination";

/** A CD. Names given by position arrive in `fields` just as those given by clause do. */
export interface CommunicationDescription extends Node<"communicationDescription"> {
  readonly name: Name;
  readonly direction: "input" | "output" | "inputOutput";
  readonly initial: boolean;
  readonly fields: Readonly<Partial<Record<CommunicationField, Name>>>;
  readonly destinationTable?: OccursClause;
  readonly entries: readonly DataEntry[];
}
