/** The operands of REPLACING and REPLACE, and the replacement itself. */
import { sourceMessages as messages } from "../diagnostics/catalogue/source.ts";
import type { Diagnostics } from "../diagnostics/index.ts";
import type { Budget } from "./budget.ts";
import type { TextWord } from "./text-words.ts";

export interface Replacement {
  /** Set when only that end of a word is replaced. */
  readonly part: "LEADING" | "TRAILING" | undefined;
  readonly pattern: readonly string[];
  readonly by: readonly TextWord[];
}

/** Reads one COPY or REPLACE statement, which starts at `index`. */
export class StatementReader {
  private readonly verb: TextWord;
  private failed = false;

  constructor(
    private readonly words: readonly TextWord[],
    public index: number,
    private readonly diagnostics: Diagnostics,
  ) {
    this.verb = words[this.index++]!;
  }

  accept(text: string): boolean {
    const found = this.peek()?.text === text;
    if (found) this.index++;
    return found;
  }

  /** A literal, or words with no space between them, such as `lib/rates.cpy`. */
  fileName(what: string): string {
    const first = this.peek();
    if (!first || first.kind === "period") return this.expected(what, "");
    this.index++;
    if (first.kind === "literal") return first.text.slice(1, -1);
    let name = first.written;
    for (let next = this.words[this.index]; next && joins(next); next = this.words[++this.index])
      name += next.written;
    return name;
  }

  replacements(): Replacement[] {
    const replacements: Replacement[] = [];
    do {
      const start = this.peek() ?? this.verb;
      const part = (["LEADING", "TRAILING"] as const).find((word) => this.acceptPart(word));
      const pattern = this.operand().filter((word) => word.kind !== "comma");
      if (!this.accept("BY")) this.expected("BY", undefined);
      const by = this.operand();
      if (this.failed) break;
      if (pattern.length === 0) this.diagnostics.report(messages.emptyPattern, start.span);
      else if (part && !(isOneWord(pattern) && isOneWord(by)))
        this.diagnostics.report(messages.badPartialWord, start.span);
      else replacements.push(makeReplacement(part, pattern, by));
    } while (!this.atEnd());
    return replacements;
  }

  /** Steps past the closing period. Returns whether the statement was sound. */
  finish(): boolean {
    const next = this.peek();
    if (!this.failed && next?.kind !== "period") {
      const onItsOwnLine = next?.span.line !== this.words[this.index - 1]!.span.line;
      if (onItsOwnLine) {
        this.diagnostics.report(messages.missingCopyPeriod, this.verb.span, this.verb.text);
        return true;
      }
      this.expected("a period", undefined);
    }
    while (!this.atEnd()) this.index++;
    this.index++;
    return !this.failed;
  }

  private acceptPart(word: string): boolean {
    return this.peek()?.text === word && this.words[this.index + 1]?.text !== "BY" && this.accept(word);
  }

  /** Pseudo-text, a literal, a word or an identifier. */
  private operand(): readonly TextWord[] {
    if (this.failed || this.atEnd()) return this.expected("text to replace, or to replace it by", []);
    const start = this.index;
    if (this.accept("==")) return this.pseudoText();
    this.index++;
    while (this.words[this.index] && joins(this.words[this.index]!) && this.words[this.index]!.text !== "(")
      this.index++;
    while ((this.accept("OF") || this.accept("IN")) && !this.atEnd()) this.index++;
    while (this.accept("(")) {
      for (let depth = 1; depth > 0 && !this.atEnd(); this.index++) {
        const { text } = this.peek()!;
        if (text === "(" || text === ")") depth += text === "(" ? 1 : -1;
      }
    }
    return this.words.slice(start, this.index).filter((word) => word.kind !== "comma");
  }

  private pseudoText(): readonly TextWord[] {
    const start = this.index;
    while (this.index < this.words.length) {
      if (this.words[this.index++]!.text === "==") return this.words.slice(start, this.index - 1);
    }
    this.diagnostics.report(messages.unclosedPseudoText, this.words[start - 1]!.span);
    this.failed = true;
    return [];
  }

  private peek(): TextWord | undefined {
    while (this.words[this.index]?.kind === "comma") this.index++;
    return this.words[this.index];
  }

  private atEnd(): boolean {
    return (this.peek()?.kind ?? "period") === "period";
  }

  private expected<Value>(what: string, fallback: Value): Value {
    const { span } = this.peek() ?? this.verb;
    if (!this.failed) this.diagnostics.report(messages.expectedInDirective, span, what, this.verb.text);
    this.failed = true;
    return fallback;
  }
}

const isOneWord = (words: readonly TextWord[]): boolean => words.slice(1).every(joins);

/** A part such as `:TAG:` is text words of its own, so it is matched as whole words are. */
function makeReplacement(
  part: Replacement["part"],
  words: readonly TextWord[],
  by: readonly TextWord[],
): Replacement {
  const pattern = words.map(comparable);
  const isPartial = part && words.every(({ kind, text }) => kind === "word" || text === "-");
  return isPartial ? { part, pattern: [pattern.join("")], by } : { part: undefined, pattern, by };
}

function joins(word: TextWord): boolean {
  return !word.spaced && (word.kind === "word" || word.kind === "symbol") && word.text !== "==";
}

/** A literal is the same whichever quotation mark it has. */
function comparable({ kind, text }: TextWord): string {
  return kind === "literal" && text.startsWith("'") ? `"${text.slice(1, -1)}"` : text;
}

/** Appends `words` to `output`. At each word the first replacement that matches wins, and its result is final. */
export function replace(
  words: readonly TextWord[],
  replacements: readonly Replacement[],
  output: TextWord[],
  budget: Budget,
): void {
  let spacePending = false;
  const emit = (word: TextWord) => {
    output.push(spacePending && !word.spaced ? { ...word, spaced: true } : word);
    spacePending = false;
  };
  for (let index = 0; index < words.length; ) {
    const word = words[index]!;
    const match = word.kind === "comma" ? undefined : findMatch(words, index, replacements, budget);
    if (!match) {
      emit(word);
      index++;
      continue;
    }
    const result = match.part ? replacePart(word, match) : placeAt(word, match.by);
    budget.spendWords(result.length, word.span);
    for (const replaced of result) emit(replaced);
    if (result.length === 0) spacePending ||= word.spaced;
    index = match.end;
  }
}

function findMatch(
  words: readonly TextWord[],
  start: number,
  replacements: readonly Replacement[],
  budget: Budget,
) {
  const first = words[start]!;
  const text = comparable(first);
  budget.spendComparisons(replacements.length, first.span);
  for (const replacement of replacements) {
    const { part, pattern } = replacement;
    if (part) {
      const matches = part === "LEADING" ? text.startsWith(pattern[0]!) : text.endsWith(pattern[0]!);
      if (matches && first.kind === "word") return { ...replacement, end: start + 1 };
    } else if (text === pattern[0]) {
      let end = start;
      const matches = pattern.every((expected) => {
        while (words[end]?.kind === "comma") end++;
        return end < words.length && comparable(words[end++]!) === expected;
      });
      budget.spendComparisons(end - start, first.span);
      if (matches) return { ...replacement, end };
    }
  }
  return undefined;
}

/** New text takes the place of the old, so that a message about it points to where it landed. */
function placeAt(old: TextWord, by: readonly TextWord[]): TextWord[] {
  return by.map((word, index) => ({
    ...word,
    spaced: index === 0 ? old.spaced : word.spaced,
    debugging: old.debugging || word.debugging,
    span: old.span,
  }));
}

function replacePart(word: TextWord, { part, pattern, by }: Replacement): TextWord[] {
  const { length } = pattern[0]!;
  const added = by.map(({ written }) => written).join("");
  const written =
    part === "LEADING" ? added + word.written.slice(length) : word.written.slice(0, -length) + added;
  return written === "" ? [] : [{ ...word, written, text: written.toUpperCase() }];
}
