import { limits } from "../limits.ts";
import { sourceMessages } from "./catalogue/source.ts";
import type { Diagnostic, Related, Severity, Span } from "./diagnostic.ts";
import { formatDiagnostics } from "./format.ts";
import type { Message } from "./message.ts";

const LONGEST_QUOTED = 300;

/** What may be added to a diagnostic beyond its message. */
export interface Details {
  readonly hint?: string | undefined;
  readonly related?: Related | undefined;
  /** The dialect lets this fault pass, so it is only a warning. */
  readonly tolerated?: boolean;
}

/** Thrown when a program has errors. `diagnostics` holds its warnings too. */
export class CompileError extends Error {
  override readonly name = "CompileError";
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(formatDiagnostics(diagnostics.filter(({ severity }) => severity === "error")));
    this.diagnostics = diagnostics;
  }
}

/** Gathers the diagnostics of one compilation. It drops repeats, and all past the limit. */
export class Diagnostics {
  private readonly found: Diagnostic[] = [];
  private readonly seen = new Set<string>();
  private readonly sources = new Map<string, readonly string[]>();
  private readonly counts: Record<Severity, number> = { error: 0, warning: 0 };

  /** Registers a file's text, so that diagnostics can quote it. */
  addSource(file: string, lines: readonly string[]): void {
    this.sources.set(file, lines);
  }

  report<Args extends unknown[]>(message: Message<Args>, span: Span, ...args: Args): void {
    this.reportWith({}, message, span, ...args);
  }

  reportWith<Args extends unknown[]>(
    details: Details,
    message: Message<Args>,
    span: Span,
    ...args: Args
  ): void {
    const { code } = message;
    const severity = details.tolerated ? "warning" : message.severity;
    if (this.counts[severity] > limits.diagnostics) return;
    const text = message.text(...(args.map(shortened) as Args));
    const key = `${code} ${span.file}:${span.line}:${span.column} ${text}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);

    if (++this.counts[severity] > limits.diagnostics) {
      const tooMany = severity === "error" ? sourceMessages.tooManyErrors : sourceMessages.tooManyWarnings;
      this.found.push({ code: tooMany.code, severity, message: tooMany.text(limits.diagnostics), span });
      return;
    }
    const sourceLine = this.sources.get(span.file)?.[span.line - 1];
    this.found.push({
      code,
      severity,
      message: text,
      span,
      ...(sourceLine !== undefined && { sourceLine }),
      ...(details.related && { related: details.related }),
      ...(details.hint && { hint: details.hint }),
    });
  }

  has(message: { readonly code: string }): boolean {
    return this.found.some(({ code }) => code === message.code);
  }

  get hasErrors(): boolean {
    return this.counts.error > 0;
  }

  /** True once further errors are being dropped, so that looking for more is wasted work. */
  get isFull(): boolean {
    return this.counts.error > limits.diagnostics;
  }

  /** Every diagnostic, in the order of the source text. */
  get all(): readonly Diagnostic[] {
    const files = [...new Set(this.found.map(({ span }) => outermost(span).file))];
    const place = (span: Span): number[] => [
      ...(span.copiedFrom ? place(span.copiedFrom) : [files.indexOf(span.file)]),
      span.line,
      span.column,
    ];
    return this.found.toSorted((a, b) => comparePlaces(place(a.span), place(b.span)));
  }

  get warnings(): readonly Diagnostic[] {
    return this.all.filter(({ severity }) => severity === "warning");
  }

  throwIfErrors(): void {
    if (this.hasErrors) throw new CompileError(this.all);
  }
}

/** A name or literal of any length may be quoted in a message. */
function shortened(argument: unknown): unknown {
  const isLong = typeof argument === "string" && argument.length > LONGEST_QUOTED;
  return isLong ? `${argument.slice(0, LONGEST_QUOTED)}...` : argument;
}

function outermost(span: Span): Span {
  return span.copiedFrom ? outermost(span.copiedFrom) : span;
}

function comparePlaces(a: readonly number[], b: readonly number[]): number {
  const index = a.findIndex((value, at) => value !== b[at]);
  return index < 0 ? a.length - b.length : a[index]! - (b[index] ?? 0);
}
