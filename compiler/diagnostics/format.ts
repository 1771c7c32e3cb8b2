import type { Diagnostic, Span } from "./diagnostic.ts";

/** How many characters of a long line are shown on either side of the place. */
const CONTEXT = 100;

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]/g;

/** Control characters would let a source file drive the terminal. */
const CONTROL = /[^\t\P{Cc}]/gu;

/** Renders a diagnostic for a terminal: its place, its source line with a caret, and its COPY chain. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { code, severity, message, span, sourceLine, related, hint } = diagnostic;
  const lines = [`${formatPlace(span)}: ${severity} ${code}: ${message}`];
  if (sourceLine !== undefined) lines.push(...quote(sourceLine, span));
  for (let copy = span.copiedFrom; copy; copy = copy.copiedFrom) {
    lines.push(`  copied from ${formatPlace(copy)}`);
  }
  if (related) lines.push(`  ${formatPlace(related.span)}: ${related.message}`);
  if (hint) lines.push(`  hint: ${hint}`);
  return lines.map((line) => line.replace(CONTROL, "?")).join("\n");
}

export function formatDiagnostics(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.map(formatDiagnostic).join("\n");
}

export function formatPlace({ file, line, column }: Span): string {
  return `${file}:${line}:${column}`;
}

function quote(sourceLine: string, span: Span): string[] {
  const start = span.column - 1;
  const from = Math.max(0, start - CONTEXT);
  const shown = sourceLine.slice(from, start + CONTEXT).trimEnd();
  const indent = sourceLine.slice(from, start).replace(WIDE, "  ").replace(/[^\t]/g, " ");
  const width = shown.slice(start - from, start - from + span.length).replace(WIDE, "  ").length;
  const gutter = String(span.line).padStart(5);
  return [`${gutter} | ${shown}`, `${" ".repeat(gutter.length)} | ${indent}${"^".repeat(width || 1)}`];
}
