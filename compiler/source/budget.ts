import { sourceMessages as messages } from "../diagnostics/catalogue/source.ts";
import type { Diagnostics, Span } from "../diagnostics/index.ts";
import { limits } from "../limits.ts";
import { abandon } from "./abandon.ts";

/** COPY and REPLACE can multiply a small text without end, so the work they do is counted. */
export class Budget {
  private words = 0;
  private comparisons = 0;

  constructor(private readonly diagnostics: Diagnostics) {}

  spendWords(count: number, span: Span): void {
    this.words += count;
    if (this.words > limits.expandedWords)
      abandon(this.diagnostics, messages.tooManyWords, span, limits.expandedWords);
  }

  spendComparisons(count: number, span: Span): void {
    this.comparisons += count;
    if (this.comparisons > limits.comparisons) abandon(this.diagnostics, messages.replacingTooCostly, span);
  }
}
