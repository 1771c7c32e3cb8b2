import type { ConventionName, Specifier } from "./calls.ts";
import type { AlphanumericLiteral, Constant, Identifier, Name, Node, ValueRange } from "./expressions.ts";
import type { ScreenItemClause } from "./screen.ts";

/** What this program itself says. A contained program also inherits its container's configuration. */
export interface EnvironmentDivision {
  readonly debuggingMode: boolean;
  readonly collatingSequence?: Name;
  readonly segmentLimit?: number;
  readonly specialNames: readonly SpecialName[];
  readonly repository: readonly Specifier[];
  readonly files: readonly FileControlEntry[];
  readonly sameAreas: readonly SameArea[];
}

export type SpecialName =
  | MnemonicName
  | Alphabet
  | SymbolicCharacter
  | ClassName
  | ScreenItemClause
  | ConventionName
  | LengthStructure
  | CurrencySign
  | Node<"decimalPointIsComma">;

/** `C01 IS TOP-OF-PAGE`, `SWITCH-1 IS SW ON STATUS IS SW-ON`. `SWITCH 1` arrives as "SWITCH-1". */
export interface MnemonicName extends Node<"mnemonic"> {
  readonly systemName: Name;
  readonly name?: Name;
  readonly onStatus?: Name;
  readonly offStatus?: Name;
}

export interface Alphabet extends Node<"alphabet"> {
  readonly name: Name;
  /** STANDARD-1, STANDARD-2 and ASCII are all "ascii". */
  readonly definition: "native" | "ascii" | "ebcdic" | readonly AlphabetEntry[];
}

export interface AlphabetEntry extends ValueRange {
  readonly also: readonly Constant[];
}

export interface SymbolicCharacter extends Node<"symbolicCharacter"> {
  readonly name: Name;
  /** Counted from 1. */
  readonly ordinal: number;
  readonly alphabet?: Name;
}

export interface ClassName extends Node<"className"> {
  readonly name: Name;
  readonly ranges: readonly ValueRange[];
}

export interface CurrencySign extends Node<"currencySign"> {
  readonly sign: AlphanumericLiteral;
  readonly pictureSymbol?: AlphanumericLiteral;
}

export type Organization = "sequential" | "lineSequential" | "relative" | "indexed";
export type Sharing = "allOther" | "noOther" | "readOnly";

/** A SELECT entry. RESERVE, PADDING CHARACTER and RECORD DELIMITER have no effect and are not kept. */
export interface FileControlEntry extends Node<"select"> {
  readonly name: Name;
  readonly optional: boolean;
  readonly assign: Assignment;
  readonly organization?: Organization;
  readonly access?: "sequential" | "random" | "dynamic";
  readonly relativeKey?: Identifier;
  readonly recordKey?: RecordKey;
  readonly alternateKeys: readonly RecordKey[];
  readonly status?: Identifier;
  readonly vsamStatus?: Identifier;
  readonly passwords?: readonly Identifier[];
  readonly collatingSequence?: Name;
  readonly sharing?: Sharing;
  readonly lockMode?: LockMode;
}

/** At least one of `device` and `target` is present. */
export interface Assignment extends Node<"assign"> {
  readonly device?: "disk" | "printer" | "keyboard" | "display";
  /** A word here is a data item if one of that name is declared, and otherwise the file's external name. */
  readonly target?: AlphanumericLiteral | Identifier;
  /** Settles which of the two the word is: DYNAMIC, USING and VARYING are "dynamic". */
  readonly binding?: "dynamic" | "external";
}

export interface RecordKey extends Node<"recordKey"> {
  /** The key's data item, or the name that a split key declares. */
  readonly name: Identifier;
  /** The parts of a split key. */
  readonly sources: readonly Identifier[];
  readonly duplicates: boolean;
  /** SUPPRESS WHEN: records whose key is all this character stay out of the index. */
  readonly suppress?: Constant;
}

export interface LockMode {
  readonly mode: "manual" | "automatic" | "exclusive";
  readonly multiple: boolean;
}

/** SAME SORT-MERGE AREA is "sort". RERUN, MULTIPLE FILE TAPE and APPLY have no effect and are not kept. */
export interface SameArea extends Node<"sameArea"> {
  readonly area: "file" | "record" | "sort";
  readonly files: readonly Name[];
}

/** DYNAMIC LENGTH STRUCTURE. The only one that there is ends the item with a NUL. */
export interface LengthStructure extends Node<"lengthStructure"> {
  readonly name: Name;
}
