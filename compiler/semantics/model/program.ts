import type { Charset } from "../../../vm/data/charset.ts";
import type { Span } from "../../diagnostics/index.ts";
import type { Dialect } from "../../dialects.ts";
import type { EmbeddedBlock, OpenMode } from "../../syntax/ast/index.ts";
import type { EntryStatement, Parameter } from "./calls.ts";
import type { Area, DataItem, NamedConstant } from "./data.ts";
import type { UseAfterException } from "./exceptions.ts";
import type { Reference } from "./expressions.ts";
import type { CommunicationDescription, File } from "./files.ts";
import type { Report, ReportGroup } from "./reports.ts";
import type { Statements } from "./statements.ts";

export interface AnalysisOptions {
  readonly dialect: Dialect;
  readonly charset: Charset;
  /** For the WHEN-COMPILED register, in milliseconds since 1970. */
  readonly compiledAt?: number | undefined;
  /** The encoding of alphanumeric text in storage. */
  readonly encoding: string;
}

export interface Program {
  readonly name: string;
  /** The name in the letter case it was written in, or the literal after AS. */
  readonly externalName: string;
  readonly span: Span;
  readonly container?: Program;
  readonly contained: readonly Program[];
  readonly isFunction: boolean;
  readonly common: boolean;
  readonly initial: boolean;
  /** It can be active several times at once: it is RECURSIVE or a function, and it makes calls. */
  readonly recursive: boolean;
  /** Its own, or those it inherits from its container. */
  readonly dialect: Dialect;
  readonly specialNames: SpecialNames;
  /** Every area that it declares, index-names, special registers and sum counters included. */
  readonly areas: readonly Area[];
  /** Items of level 01 and 77. */
  readonly records: Readonly<Record<DataSection, readonly DataItem[]>>;
  readonly constants: readonly NamedConstant[];
  /** The special registers that it uses, by name. A contained program shares its container's. */
  readonly registers: ReadonlyMap<string, DataItem>;
  readonly returnCode: DataItem;
  /** DEBUG-ITEM, if it has debugging sections. */
  readonly debugItem?: DataItem;
  readonly files: readonly File[];
  readonly reports: readonly Report[];
  readonly communicationDescriptions: readonly CommunicationDescription[];
  readonly parameters: readonly Parameter[];
  readonly returning?: DataItem;
  readonly entries: readonly EntryStatement[];
  /** Where its RESUME statements go. Undefined stands for NEXT STATEMENT. */
  readonly resumeTargets: readonly (Procedure | undefined)[];
  /** It asks for the last exception, as the EXCEPTION- functions do. */
  readonly readsExceptions: boolean;
  /** In source order, so the declaratives come first. A run starts at the first that has no `use`. */
  /** The EXEC blocks of its source. */
  readonly embedded: readonly EmbeddedBlock[];
  /** A table that is given the length of each argument on entry, if the program asks for those. */
  readonly argumentLengths?: DataItem;
  /** What it does before its first statement when it is the main program. */
  readonly startOfRun: Statements;
  readonly sections: readonly Section[];
}

export type DataSection = "file" | "workingStorage" | "localStorage" | "linkage" | "communication" | "report";

export interface Alphabet {
  readonly kind: "alphabet";
  readonly name: string;
  readonly span: Span;
  /** The place in the sequence of each storage byte, from 0. For a CODE-SET, its code in the file. */
  readonly ranks: Uint8Array;
  /** Each byte's rank is its own value. */
  readonly native: boolean;
  readonly lowValue: number;
  readonly highValue: number;
}

export interface SpecialNames {
  readonly decimalPointIsComma: boolean;
  /** The storage bytes of the currency sign, and the character that stands for it in a PICTURE. */
  readonly currency: Uint8Array;
  readonly currencySymbol: string;
  /** The PROGRAM COLLATING SEQUENCE; missing when it is the native one. */
  readonly collatingSequence?: Alphabet;
  /** CONSOLE IS CRT: a DISPLAY or ACCEPT that names no device uses the screen. */
  readonly consoleIsCrt?: boolean;
  readonly cursor?: Reference;
  readonly crtStatus?: Reference;
}

export type Procedure = Section | Paragraph;

export interface Section {
  readonly kind: "section";
  /** Missing for the paragraphs that come before any section header. */
  readonly name?: string;
  readonly span: Span;
  readonly segment: number;
  /** Its altered GO TOs are restored whenever control comes to it from another segment. */
  readonly independent: boolean;
  readonly use?: Use;
  /** Never empty. */
  readonly paragraphs: readonly Paragraph[];
}

export interface Paragraph {
  readonly kind: "paragraph";
  /** Missing for the sentences that come before any paragraph header. */
  readonly name?: string;
  readonly span: Span;
  readonly section: Section;
  /** NEXT SENTENCE goes to the end of the one that it is in. */
  readonly sentences: readonly Statements[];
  /** Where ALTER statements can send its GO TO, which is then its first statement. */
  readonly alteredTo: readonly Procedure[];
}

export type Use = UseAfterError | UseAfterException | UseBeforeReporting | UseForDebugging;

/** Has either `files` or a `mode`. */
export interface UseAfterError {
  readonly kind: "afterError";
  readonly global: boolean;
  readonly files: readonly File[];
  readonly mode?: OpenMode;
}

export interface UseBeforeReporting {
  readonly kind: "beforeReporting";
  readonly global: boolean;
  readonly group: ReportGroup;
}

export interface WatchedItem {
  readonly item: DataItem;
  /** With the qualifiers that the USE statement gives it. */
  readonly name: string;
  readonly allReferences: boolean;
}

export interface UseForDebugging {
  readonly kind: "forDebugging";
  /** ALL PROCEDURES is spelt out here. */
  readonly procedures: readonly Procedure[];
  readonly items: readonly WatchedItem[];
  readonly files: readonly File[];
  readonly communicationDescriptions: readonly CommunicationDescription[];
}
