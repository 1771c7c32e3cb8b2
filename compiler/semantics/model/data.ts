import type { NumericFormat } from "../../../vm/data/format.ts";
import type { Layout } from "../../../vm/data/layout.ts";
import type { Coding } from "../../../vm/data/national.ts";
import type { Span } from "../../diagnostics/index.ts";
import type { Usage } from "../../syntax/ast/index.ts";
import type { Constant } from "./expressions.ts";
import type { Program } from "./program.ts";

export type Category = Layout["category"];

/**
 * One stretch of storage: a level-01 or level-77 item with all that redefines it, the records of a
 * file or of files with the SAME RECORD AREA, an index-name or a special register.
 */
export interface Area {
  /** "linkage" has no storage of its own and is reached through an address; BASED items are of this kind. */
  readonly kind: "working" | "local" | "linkage" | "external";
  /** The name of its first record, or of its file. An external area is shared under this name. */
  readonly name: string;
  readonly size: number;
  /** The program that declares it. Through GLOBAL, the programs within that one use it too. */
  readonly program: Program;
  /** The items that start at its first byte. The first gives it its initial value. */
  readonly records: readonly DataItem[];
  /** The pointer of an ADDRESSED BY clause, which gives the address of a "linkage" area at each use. */
  readonly addressedBy?: DataItem;
}

/** Whatever the program's SPECIAL-NAMES say, "." is the decimal point, "," the separator and "$" the currency. */
export type PictureSymbol =
  | "A"
  | "X"
  | "N"
  | "1"
  | "9"
  | "S"
  | "V"
  | "P"
  | "Z"
  | "*"
  | "B"
  | "0"
  | "/"
  | ","
  | "."
  | "+"
  | "-"
  | "$"
  | "CR"
  | "DB";

/** Neighbouring runs have different symbols. */
export interface PictureRun {
  readonly symbol: PictureSymbol;
  readonly count: number;
}

export interface Picture {
  /** As written. */
  readonly text: string;
  readonly runs: readonly PictureRun[];
  readonly category: Exclude<Category, "group" | "index" | "pointer">;
  /** Character positions; S, V and P take none. */
  readonly size: number;
  /** Of a numeric or numeric-edited picture: digit positions, floating ones included and P not. */
  readonly digits: number;
  /** As in `NumericFormat`. */
  readonly scale: number;
  /** It has S, +, -, CR or DB. */
  readonly signed: boolean;
  /** The storage bytes that "$" stands for. */
  readonly currency: Uint8Array;
  /** "." prints a comma, and "," a period. */
  readonly decimalPointIsComma: boolean;
  /** The pictures on either side of the E of a floating-point picture, whose digits are those of the first. */
  readonly floatingPoint?: { readonly significand: Picture; readonly exponent: Picture };
}

export interface TableKey {
  readonly order: "ascending" | "descending";
  readonly item: DataItem;
}

export interface Occurs {
  /** Equal to `max` without DEPENDING ON. */
  readonly min: number;
  readonly max: number;
  readonly dependingOn?: DataItem;
  /** `max` is only as many as a record has room for, so no statement takes the table at that length. */
  readonly unbounded?: boolean;
  readonly keys: readonly TableKey[];
  readonly indexes: readonly DataItem[];
}

/** Level 88. */
export interface ConditionName {
  readonly kind: "conditionName";
  readonly name: string;
  readonly span: Span;
  readonly variable: DataItem;
  readonly values: readonly { readonly from: Constant; readonly through?: Constant }[];
  readonly falseValue?: Constant;
}

/** Level 78, CONSTANT, or a symbolic character. Each use of it is replaced by its value. */
export interface NamedConstant {
  readonly kind: "constant";
  readonly name: string;
  readonly span: Span;
  readonly value: Constant;
}

export interface DataItem {
  readonly kind: "item";
  /** Missing for FILLER. */
  readonly name?: string;
  readonly span: Span;
  /** 1 to 49, 66 or 77. Index-names and special registers have 77. */
  readonly level: number;
  /** An index-name holds an occurrence number. It starts at 1. */
  readonly role: "data" | "indexName" | "register";
  /** The parent of a level-66 item is its record, though it is not among that record's children. */
  readonly parent?: DataItem;
  readonly children: readonly DataItem[];
  readonly area: Area;
  /** Bytes from the start of the area to its first occurrence. */
  readonly offset: number;
  /** Bytes of one occurrence, with every table in it at its largest. Occurrences are this far apart. */
  readonly size: number;
  /** A level-66 item that spans several items is a group with no children. */
  readonly category: Category;
  /** Its own, or that of the nearest group that has one. */
  readonly usage: Usage;
  /** Present for a numeric, index or pointer item, and only then. */
  readonly format?: NumericFormat;
  readonly picture?: Picture;
  /** A group has one only with GROUP-USAGE. */
  readonly coding?: Coding;
  /** Where a bit item starts in its first byte, from the top bit, and its length. Its occurrences are that many bits apart. */
  readonly bits?: { readonly offset: number; readonly length: number };
  readonly justified: boolean;
  /** An item that has it is numeric-edited, whatever its picture's own category. */
  readonly blankWhenZero: boolean;
  readonly value?: Constant;
  readonly occurs?: Occurs;
  /** The items with OCCURS from its record down to itself: one for each subscript that it takes. */
  readonly dimensions: readonly DataItem[];
  /** The last table with DEPENDING ON that is subordinate to it, which makes its length vary. */
  readonly variableTable?: DataItem;
  /** The template of its type, if that is a TYPEDEF STRONG. */
  readonly strongType?: DataItem;
  /** Holds the present length in bytes of an elementary item, whose `size` is then the greatest that it can be. */
  readonly lengthItem?: DataItem;
  /** A receiving item that has it takes the length of what it is given, up to its `size`. */
  readonly dynamicLength?: "limited" | "unlimited";
  /** A dynamic-length item that others are to find with a NUL after it. Its area has room for that. */
  readonly isCString?: boolean;
  /** The class that an OBJECT REFERENCE is limited to, by the name that the host knows. */
  readonly objectClass?: string;
  /** Its place or length depends on tables other than the last of its record. `offset` and `size` are the greatest. */
  readonly sliding: boolean;
  readonly redefines?: DataItem;
  readonly renames?: { readonly from: DataItem; readonly through?: DataItem };
  readonly conditionNames: readonly ConditionName[];
  readonly global: boolean;
  readonly based: boolean;
}
