import { syntaxMessages as messages } from "../diagnostics/catalogue/syntax.ts";
import type { Diagnostics, Span } from "../diagnostics/index.ts";
import type { Dialect } from "../dialects.ts";
import { Abandoned } from "../source/abandon.ts";
import { AREA_A_END } from "../source/columns.ts";
import type { Directives } from "./directives.ts";
import { derive, evaluate, type StartSymbol, type Values } from "./grammar.ts";
import type { Notes } from "./production.ts";
import { classifyPunctuation } from "./punctuation.ts";
import { asKeyword, parseQuietly } from "./recovery.ts";
import { reportMismatch, reportUnexpected } from "./syntax-errors.ts";
import { startsLine, type Token } from "./token.ts";
import { unsupportedElement, unsupportedStatement } from "./unsupported.ts";
import { RESERVED } from "./words.ts";

/** Told of each piece that the grammar can parse in more than one way, which is a fault in the grammar. */
export type AmbiguityListener = (start: string, piece: readonly Token[]) => void;

/** A place in a file's tokens, from which pieces are cut and parsed. The last token has the type "end". */
export class Cursor implements Notes {
  index = 0;
  private hasWarnedOfArea = false;
  private readonly lookahead = (ahead: number) => this.peek(ahead);

  constructor(
    private readonly tokens: Token[],
    readonly declared: ReadonlySet<string>,
    readonly directives: ReadonlyMap<Token, Directives>,
    readonly dialect: Dialect,
    readonly diagnostics: Diagnostics,
    private readonly onAmbiguity?: AmbiguityListener,
  ) {}

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.tokens.at(-1)!;
  }

  next(): Token {
    const token = this.peek();
    if (token.type !== "end") this.index++;
    return token;
  }

  /** Whether these words come next. */
  at(...words: string[]): boolean {
    for (let ahead = 0; ahead < words.length; ahead++) {
      if (this.peek(ahead).text !== words[ahead]) return false;
    }
    return true;
  }

  accept(...words: string[]): boolean {
    const found = this.at(...words);
    if (found) this.index += words.length;
    return found;
  }

  get atEnd(): boolean {
    return this.peek().type === "end";
  }

  get atLineStart(): boolean {
    return startsLine(this.peek(), this.tokens[this.index - 1]);
  }

  /** Whether the next program begins here, or the present one ends. */
  get atProgramBoundary(): boolean {
    const { type, text } = this.peek();
    if (type === "END") return this.peek(1).type === "PROGRAM" || this.peek(1).text === "FUNCTION";
    return (
      type === "end" ||
      type === "PROGRAM-ID" ||
      text === "FUNCTION-ID" ||
      type === "IDENTIFICATION" ||
      (text === "ID" && this.at("ID", "DIVISION"))
    );
  }

  /** The name of the statement that comes next, if it is one that is not supported. */
  get unsupportedStatement(): string | undefined {
    return unsupportedStatement(this.lookahead, this.declared);
  }

  /** Takes a header and its period. */
  acceptHeader(...words: string[]): boolean {
    if (!this.at(...words)) return false;
    this.checkArea("A", "a header");
    this.index += words.length;
    this.period(words.join(" "));
    return true;
  }

  /** Takes the period that is due here. Vendors' compilers do without it, so its absence is only a warning. */
  period(after: string): void {
    if (!this.accept(".")) this.diagnostics.report(messages.missingPeriod, this.peek(-1).span, after);
    while (this.accept("."));
  }

  /** Takes the next token, and all that follow until a period or until `ends` says to stop. */
  cut(ends: () => boolean): Token[] {
    const start = this.index;
    do this.next();
    while (this.peek().type !== "." && !this.atProgramBoundary && !ends());
    return this.tokens.slice(start, this.index);
  }

  /**
   * Parses a piece that was just cut. A piece that does not parse is reported, and gives nothing unless
   * all that it needs is the spelling of one word put right.
   */
  parse<Start extends StartSymbol>(start: Start, tokens: readonly Token[]): Values[Start] | undefined {
    if (this.diagnostics.isFull) throw new Abandoned();
    const piece = classifyPunctuation(tokens, this.diagnostics);
    if (!piece) return undefined;
    const derivation = derive(start, piece);
    if ("steps" in derivation) {
      if (derivation.parses > 1) this.onAmbiguity?.(start, piece);
      return evaluate(derivation.steps, piece, this) as Values[Start];
    }
    const found = piece[derivation.at] ?? this.peek();
    const mismatch = { ...derivation, start, piece, found, declared: this.declared };
    const correction = reportMismatch(mismatch, this.diagnostics);
    if (!correction) return undefined;

    const { token, keyword, startsPiece } = correction;
    const index = piece.indexOf(token);
    if (!startsPiece) return parseQuietly(start, piece.with(index, asKeyword(token, keyword)));
    this.index = this.tokens.lastIndexOf(token, this.index);
    this.correct(keyword);
    return parseQuietly(start, piece.slice(0, index));
  }

  /** Takes the next token for a keyword that it was reported to be a misspelling of. */
  correct(keyword: string): void {
    this.tokens[this.index] = asKeyword(this.peek(), keyword);
  }

  /** Reports the next token as out of place. `candidates` are the words that it may be a misspelling of. */
  unexpected(expected: string, candidates: readonly string[] = []): void {
    if (this.diagnostics.isFull) throw new Abandoned();
    const feature = this.unsupportedStatement ?? unsupportedElement(this.lookahead, this.declared);
    if (feature) this.diagnostics.report(messages.unsupported, this.peek().span, feature);
    else reportUnexpected(this.peek(), expected, this.hyphenated ?? candidates, this.diagnostics);
  }

  /** The reserved word that the next two words would be with a hyphen between them, as END IF would. */
  get hyphenated(): string | undefined {
    const joined = `${this.peek().text}-${this.peek(1).text}`;
    return RESERVED.has(joined) && !startsLine(this.peek(1), this.peek()) ? joined : undefined;
  }

  /** Warns if the next token starts its line in the wrong area. Once is enough: it changes nothing. */
  checkArea(area: "A" | "B", what: string): void {
    const { format, span } = this.peek();
    if (format === "free" || span.column <= AREA_A_END === (area === "A")) return;
    if (this.hasWarnedOfArea || !this.atLineStart) return;
    this.hasWarnedOfArea = true;
    this.diagnostics.report(messages.wrongArea, span, what, area);
  }

  obsolete(span: Span, element: string): void {
    if (this.dialect.warnsOfObsolete) this.diagnostics.report(messages.obsolete, span, element);
  }
}
