/** A stretch of one line of a source file. Lines and columns count characters from 1. */
export interface Span {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
  /** The COPY statement that brought this text in. It may itself lie in a copybook. */
  readonly copiedFrom?: Span;
}

export type Severity = "error" | "warning";

/** A second place that explains a diagnostic, such as an earlier declaration. */
export interface Related {
  readonly message: string;
  readonly span: Span;
}

/** One finding about a program, as plain data. */
export interface Diagnostic {
  /** Stable between releases, such as "CBO1203". */
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly span: Span;
  /** The text of the line that `span` points into. */
  readonly sourceLine?: string;
  readonly related?: Related;
  readonly hint?: string;
}
