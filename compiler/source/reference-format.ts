/** Turns the lines of a file into lines of code alone: no margins or comments, and continuations joined. */
import { sourceMessages as messages } from "../diagnostics/catalogue/source.ts";
import type { Diagnostics, Span } from "../diagnostics/index.ts";
import {
  expandTabs,
  inCharacters,
  indexAfter,
  type Measure,
  RIGHT_MARGIN,
  SEQUENCE_WIDTH,
  widthOf,
} from "./columns.ts";
import { CommentEntries } from "./comment-entries.ts";
import { isConditionalDirective, type Selection } from "./conditional/selection.ts";
import type { DecodedFile } from "./decode.ts";
import { detectFormat, detectMeasure, looksLikeCode } from "./detect-format.ts";
import {
  type DialectChanges,
  governsStatements,
  isDirective,
  isListingControl,
  readDirective,
  readOptionCard,
} from "./directives.ts";
import type { SourceFormat } from "./options.ts";
import { scanLine } from "./quotes.ts";
import { RightMargin } from "./right-margin.ts";

/** Says that a line of code, from `offset` on, came from this line and column. */
export interface Origin {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

export interface CodeLine {
  text: string;
  origins: Origin[];
  readonly debugging: boolean;
  readonly format: SourceFormat;
}

export interface FormatChoice {
  readonly given: SourceFormat | undefined;
  /** The format in force at the COPY statement, for a copybook. */
  readonly inherited: SourceFormat | undefined;
}

/**
 * Gives the lines in stretches that end at each conditional compilation directive. The directive is acted
 * on only when the next stretch is asked for, so that it sees what the copybooks before it have defined.
 */
export function readCodeLines(
  name: string,
  file: DecodedFile,
  choice: FormatChoice,
  copiedFrom: Span | undefined,
  selection: Selection,
  changes: DialectChanges,
  diagnostics: Diagnostics,
): Iterable<CodeLine[]> {
  const measure = detectMeasure(file);
  const format = choice.given ?? detectFormat(file.lines, measure, choice.inherited);
  return new LineReader(name, format, measure, copiedFrom, changes, diagnostics).read(file.lines, selection);
}

const FORMAT_HINT = "if the file is not in fixed format, give --format free or --format variable";

class LineReader {
  private readonly code: CodeLine[] = [];
  private readonly commentEntries = new CommentEntries();
  private rightMargin = new RightMargin([], inCharacters);
  private line = 0;
  /** The quotation mark of a literal left open by the last line of code. */
  private openQuote: string | undefined;
  /** The columns between the end of the last line of code and the right margin. */
  private slack = 0;
  private lastCode = "";
  /** The blanks at the end of the last line of code, which count only within a literal. */
  private blanks = "";
  /** Whether the last line of code ended in the floating continuation mark, `"-`. */
  private floating = false;

  constructor(
    private readonly file: string,
    private format: SourceFormat,
    private readonly measure: Measure,
    private readonly copiedFrom: Span | undefined,
    private readonly changes: DialectChanges,
    private readonly diagnostics: Diagnostics,
  ) {}

  *read(lines: readonly string[], selection: Selection): Iterable<CodeLine[]> {
    const shown = [...lines];
    this.diagnostics.addSource(this.file, shown);
    this.rightMargin = new RightMargin(lines, this.measure);
    let given = 0;
    for (let index = 0; index < lines.length; index++) {
      const written = lines[index]!;
      const line = this.format === "free" ? written : expandTabs(written, this.measure);
      this.line = index + 1;
      shown[index] = line;
      const directive = this.conditionalDirective(line);
      if (directive) {
        yield this.code.slice(given);
        given = this.code.length;
        selection.read(directive, this.span(line.indexOf(directive), directive.length));
      } else if (!selection.omitsText) {
        if (this.format === "free") this.readFree(line);
        else this.readCard(line);
      }
    }
    yield this.code.slice(given);
    selection.finish();
  }

  private conditionalDirective(line: string): string | undefined {
    if (!/>>|\$/.test(line)) return undefined;
    const start =
      this.format === "free" || /^ *(>>|\$)/.test(line) ? 0 : indexAfter(line, SEQUENCE_WIDTH, this.measure);
    const text = line.slice(
      start,
      this.format === "fixed" ? indexAfter(line, RIGHT_MARGIN, this.measure) : undefined,
    );
    return isConditionalDirective(text) ? text.trim() : undefined;
  }

  private readFree(line: string): void {
    if (this.code.length === 0 && this.optionCard(line)) return;
    if (/^\s*\*/.test(line) && this.isBetweenSentences()) return;
    this.add(line, 0, false);
  }

  /** After a period, a line that starts with `*` cannot continue an expression, so it is a comment. */
  private isBetweenSentences(): boolean {
    return this.code.findLast(({ text }) => !governsStatements(text))?.text.endsWith(".") ?? true;
  }

  private isStrayComment(text: string): boolean {
    return /^ *\*(?!>)/.test(text) && this.isBetweenSentences() && !this.commentEntries.isOpen;
  }

  private readCard(card: string): void {
    if (/^ *\*>/.test(card)) return;
    if (/^ {0,6}(>>|\$)/.test(card) && (isDirective(card) || /^ *>>D /i.test(card))) {
      this.add(card, 0, false);
      return;
    }
    if (this.code.length === 0 && this.optionCard(card.slice(0, RIGHT_MARGIN).replace(/^\d{6}/, ""))) return;

    const start = indexAfter(card, SEQUENCE_WIDTH, this.measure);
    const indicator = card[start] ?? " ";
    if (indicator === "*" || indicator === "/") return;
    const end = this.format === "fixed" ? indexAfter(card, RIGHT_MARGIN, this.measure) : card.length;
    const text = card.slice(start + 1, end);

    if (indicator === "-") this.continueLine(text, start + 1);
    else if (indicator === " " && this.isStrayComment(text))
      this.diagnostics.report(messages.strayComment, this.span(card.indexOf("*", start), 1));
    else if (isDirective(indicator + text)) this.add(indicator + text, start, false);
    else if (/[\sDd]/.test(indicator)) this.add(text, start + 1, indicator.trim() !== "");
    else
      this.diagnostics.reportWith(
        { hint: FORMAT_HINT },
        messages.badIndicator,
        this.span(start, 1),
        indicator,
      );

    if (text.trim() === "") return;
    this.slack = this.format === "fixed" ? Math.max(0, RIGHT_MARGIN - widthOf(card, this.measure)) : 0;
    if (end < card.length) this.checkTail(card, text, end);
  }

  private checkTail(card: string, text: string, margin: number): void {
    const tail = card.slice(margin).trimEnd();
    const splitsWord = /^[\w-]{2}$/.test(card.slice(margin - 1, margin + 1)) && tail.length !== 8;
    if (
      !(splitsWord || looksLikeCode(tail) || this.rightMargin.hidesCode(tail)) ||
      this.commentEntries.isOpen
    )
      return;
    if (scanLine(text + tail[0]).comment !== undefined || tail.trimStart().startsWith("*")) return;
    const hint = "move it to the next line, or give --format variable";
    this.diagnostics.reportWith({ hint }, messages.cutOff, this.span(margin, tail.length), tail.trim());
  }

  private optionCard(text: string): boolean {
    return (
      !this.copiedFrom &&
      readOptionCard(text, this.changes, this.span(0, text.trimEnd().length), this.diagnostics)
    );
  }

  /** Adds the code that starts at index `start` of the current line. */
  private add(text: string, start: number, debugging: boolean): void {
    const indent = text.search(/\S/);
    if (indent < 0 || text.startsWith("*>", indent)) return;
    if (this.floating) {
      this.continueLine(text, start);
      return;
    }
    if (text[indent] === ">" && /^>>D\s/i.test(text.slice(indent))) {
      this.add(text.slice(indent + 3), start + indent + 3, true);
      return;
    }
    if (isDirective(text) && !governsStatements(text)) {
      const span = this.span(start + indent, text.trim().length);
      this.format = readDirective(text, this.changes, span, this.diagnostics) ?? this.format;
      return;
    }
    if (isListingControl(text)) return;
    const code = this.commentEntries.strip(text, start + 1, this.format !== "free");
    if (code === "") return;
    const line: CodeLine = { text: "", origins: [], debugging, format: this.format };
    this.code.push(line);
    this.openQuote = undefined;
    this.append(line, code, start);
  }

  private continueLine(text: string, start: number): void {
    const line = this.code.at(-1);
    let indent = text.search(/\S/);
    if (indent < 0 || this.commentEntries.isOpen) return;
    if (!line) {
      this.diagnostics.report(messages.nothingToContinue, this.span(start - 1, 1));
      return;
    }

    const first = text[indent]!;
    if (this.openQuote) {
      if (!this.floating) line.text += this.blanks + " ".repeat(this.slack);
      if (first === this.openQuote) indent++;
      else this.diagnostics.report(messages.missingContinuationQuote, this.span(start + indent, 1));
    } else if ((first === '"' || first === "'") && this.lastCode.endsWith(first)) {
      // A doubled quotation mark can be split by the margin. Otherwise this is another literal.
      if (this.slack === 0 && this.blanks === "" && text[indent + 1] === first) indent++;
      else line.text += " ";
    }
    this.append(line, text.slice(indent), start + indent);
  }

  private append(line: CodeLine, text: string, start: number): void {
    const { quote, comment } = scanLine(text, this.openQuote);
    const code = text.slice(0, comment).trimEnd();
    const origin = { offset: line.text.length, line: this.line, column: start + 1 };
    // An array that has been pushed to keeps room for many more, and most lines have one origin.
    if (line.origins.length === 0) line.origins = [origin];
    else line.origins.push(origin);
    this.floating = !quote && code.endsWith("-") && /["']/.test(code.at(-2) ?? "");
    this.openQuote = this.floating ? code.at(-2) : quote;
    this.lastCode = code;
    this.blanks = text.slice(code.length);
    line.text += this.floating ? code.slice(0, -2) : code;
  }

  private span(index: number, length: number): Span {
    const { file, line, copiedFrom } = this;
    return { file, line, column: index + 1, length, ...(copiedFrom && { copiedFrom }) };
  }
}
