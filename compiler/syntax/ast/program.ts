import type { Dialect } from "../../dialects.ts";
import type { Parameter, UseAfterException } from "./calls.ts";
import type { DataDivision } from "./data.ts";
import type { EnvironmentDivision } from "./environment.ts";
import type { Identifier, Name, Node, ProcedureName } from "./expressions.ts";
import type { OpenMode } from "./io-statements.ts";
import type { RoundingMode, Statement } from "./statements.ts";
import type { EmbeddedBlock } from "./vendor.ts";

/** The programs of one source file. */
export interface CompilationGroup {
  readonly programs: readonly Program[];
  /** The encoding of the `bytes` of its literals, such as "utf-8", "windows-1252" or "shift_jis". */
  readonly encoding: string;
  /** False while all the literals are ASCII, and so would be the same in any encoding. */
  readonly isEncodingSettled: boolean;
}

/** A division that was left out is present here, and empty. */
export interface Program extends Node<"program"> {
  readonly name: string;
  /** The name in the letter case it was written in, or the literal after AS. */
  readonly externalName: string;
  readonly isFunction: boolean;
  /** It only describes how a program or function of its name is called. */
  readonly prototype: boolean;
  readonly common: boolean;
  readonly initial: boolean;
  readonly recursive: boolean;
  /** What ROUNDED means with no MODE, from the OPTIONS paragraph. */
  readonly defaultRounding?: RoundingMode;
  /** With the changes that options in its source have made. */
  readonly dialect: Dialect;
  /** On an outermost program, the EXEC blocks of all the divisions of its source. */
  readonly embedded?: readonly EmbeddedBlock[];
  readonly environment: EnvironmentDivision;
  readonly data: DataDivision;
  readonly procedure: ProcedureDivision;
  readonly programs: readonly Program[];
}

export interface ProcedureDivision extends Node<"procedureDivision"> {
  readonly convention?: Name;
  readonly using: readonly Parameter[];
  readonly chaining?: readonly Identifier[];
  readonly returning?: Identifier;
  readonly declaratives: readonly Section[];
  readonly sections: readonly Section[];
}

/** Paragraphs that come before any section header are in a section with no name. */
export interface Section extends Node<"section"> {
  readonly name?: string;
  readonly segment?: number;
  /** Present in the declaratives, and only there. */
  readonly use?: Use;
  readonly paragraphs: readonly Paragraph[];
}

/** Sentences that come before any paragraph header are in a paragraph with no name. */
export interface Paragraph extends Node<"paragraph"> {
  readonly name?: string;
  readonly sentences: readonly Sentence[];
}

export interface Sentence extends Node<"sentence"> {
  readonly statements: readonly Statement[];
}

export type Use = UseAfterError | UseAfterException | UseBeforeReporting | UseForDebugging;

/** Has either `files` or a `mode`. */
export interface UseAfterError extends Node<"useAfterError"> {
  readonly global: boolean;
  readonly files: readonly Name[];
  readonly mode?: OpenMode;
}

export interface UseBeforeReporting extends Node<"useBeforeReporting"> {
  readonly global: boolean;
  readonly group: Identifier;
}

/** Without WITH DEBUGGING MODE, debugging sections are comments and are not in the tree. */
export interface UseForDebugging extends Node<"useForDebugging"> {
  readonly allProcedures: boolean;
  readonly targets: readonly DebuggingTarget[];
}

export interface DebuggingTarget {
  /** A data item, file, communication description or procedure. Only an all-digit name is known to be the last. */
  readonly name: Identifier | ProcedureName;
  readonly allReferences: boolean;
}
