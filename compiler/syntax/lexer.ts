/** Turns text words into tokens. Which words are keywords is settled afterwards, by names.ts. */
import { syntaxMessages as messages } from "../diagnostics/catalogue/syntax.ts";
import type { Diagnostics } from "../diagnostics/index.ts";
import type { TextWord } from "../source/text-words.ts";
import { type LiteralReader, numericLiteral } from "./literals.ts";
import type { Token } from "./token.ts";

export function tokenize(
  words: readonly TextWord[],
  literals: LiteralReader,
  diagnostics: Diagnostics,
): Token[] {
  return new Lexer(withoutDebuggingLines(words), literals, diagnostics).tokenize();
}

/** Debugging lines are comments, except from WITH DEBUGGING MODE to the end of that outermost program. */
function withoutDebuggingLines(words: readonly TextWord[]): readonly TextWord[] {
  if (!words.some((word) => word.debugging)) return words;
  const scope = new ProgramScope();
  let debuggingMode = false;
  return words.filter((word, index) => {
    if (word.debugging) return debuggingMode;
    const previous = words[index - 1]?.text;
    if (scope.closesOutermost(previous, word.text)) debuggingMode = false;
    if (previous === "DEBUGGING" && word.text === "MODE") debuggingMode = true;
    return true;
  });
}

/** Follows the nesting of programs, for the clauses that hold to the end of an outermost one. */
class ProgramScope {
  private depth = 0;

  closesOutermost(previous: string | undefined, word: string): boolean {
    if (word === "PROGRAM-ID" || word === "FUNCTION-ID") this.depth++;
    return (word === "PROGRAM" || word === "FUNCTION") && previous === "END" && --this.depth <= 0;
  }
}

const isPartOfName = ({ kind, text }: TextWord): boolean =>
  (kind === "word" && !/[.+]/.test(text)) || text === "-";

const OTHER_SPELLINGS: Readonly<Record<string, string>> = { "==": "=", "^": "**" };

class Lexer {
  private readonly tokens: Token[] = [];
  private readonly scope = new ProgramScope();
  private index = 0;
  private afterComma = false;
  private decimalComma = false;

  constructor(
    private readonly words: readonly TextWord[],
    private readonly literals: LiteralReader,
    private readonly diagnostics: Diagnostics,
  ) {}

  tokenize(): Token[] {
    while (this.index < this.words.length) {
      const word = this.words[this.index++]!;
      if (word.kind === "word") this.word(word);
      else if (word.kind === "literal") this.literal(word);
      else if (word.kind === "embedded") this.push("embedded", word);
      else if (word.kind === "directive") this.push("directive", word);
      else this.mark(word);
    }
    return this.tokens;
  }

  private word(first: TextWord): void {
    if (first.text[0]! <= "9") {
      const number = this.withDecimalComma(first);
      if (this.number(number)) return;
    }
    // Replacement leaves a word such as :TAG:-NAME in parts.
    const word = this.joinWhile(first, isPartOfName);
    if (word !== first && this.number(word)) return;
    // No word ends in a hyphen, so in `N- 1` it is a minus sign.
    if (/[^-]-$/.test(word.text)) {
      this.word({ ...word, text: word.text.slice(0, -1), written: word.written.slice(0, -1), spaced: true });
      this.push("-", { ...word, text: "-", written: "-" });
      return;
    }
    this.followClauses(word.text);
    this.push("word", word);
    if (word.text === "PIC" || word.text === "PICTURE") this.picture();
  }

  private followClauses(word: string): void {
    const previous = this.tokens.at(-1)?.text;
    if (word === "DECIMAL-POINT") this.decimalComma = true;
    if (this.scope.closesOutermost(previous, word)) this.decimalComma = false;
  }

  /** Joins `1`, `,` and `5` into one number. */
  private withDecimalComma(whole: TextWord): TextWord {
    if (!this.decimalComma || !/^[+-]?\d*$/.test(whole.text)) return whole;
    const comma = this.words[this.index];
    const fraction = this.words[this.index + 1];
    if (comma?.text !== "," || comma.spaced || !fraction || fraction.spaced || !/^\d/.test(fraction.text))
      return whole;
    this.index += 2;
    return join(whole, [comma, fraction]);
  }

  private number(word: TextWord): boolean {
    const literal = numericLiteral(word.text, word.span);
    const next = this.words[this.index];
    if (
      !literal?.digits ||
      (next && !next.spaced && isPartOfName(next) && isPartOfName(word) && !literal.sign)
    )
      return false;
    if (this.decimalComma && word.text.includes(".")) {
      const hint = "this program has DECIMAL-POINT IS COMMA";
      this.diagnostics.reportWith({ hint }, messages.badNumber, word.span, word.text);
    }
    // With no space before it, as in `A+1`, a sign is an operator.
    const previous = this.words[this.index - 2];
    if (literal.sign && !word.spaced && (previous?.kind === "word" || previous?.text === ")")) {
      this.push(literal.sign, { ...word, text: literal.sign, written: literal.sign });
      return this.number({ ...word, text: word.text.slice(1), written: word.written.slice(1) });
    }
    this.push(literal.sign || literal.scale ? "number" : "integer", word, literal);
    return true;
  }

  private picture(): void {
    const next = this.words[this.index];
    if (next?.text === "SYMBOL") return;
    if (next?.text === "IS") this.push("word", this.words[this.index++]!);
    const first = this.words[this.index];
    if (!first || first.kind === "period") return;
    this.index++;
    const picture = this.joinWhile(first, ({ kind }) => kind === "word" || kind === "symbol");
    this.push("picture", { ...picture, text: picture.written });
  }

  private literal(word: TextWord): void {
    const literal = this.literals.read(word.written, word.span);
    this.push(literal.kind === "numeric" ? "integer" : "string", word, literal);
  }

  private mark(word: TextWord): void {
    if (this.decimalComma && word.kind === "symbol" && this.fraction(word)) return;
    if (word.text === "," || word.text === ";") this.afterComma = true;
    else this.push(OTHER_SPELLINGS[word.text] ?? word.text, word);
  }

  /** Reads `,5` or `-,5`. */
  private fraction(word: TextWord): boolean {
    if (word.text === "+" || word.text === "-") {
      const number = this.withDecimalComma(word);
      return number !== word && this.number(number);
    }
    const digits = this.words[this.index];
    const follows = this.words[this.index - 2];
    if (word.text !== "," || (!word.spaced && follows?.kind !== "symbol") || follows?.text === ")")
      return false;
    if (!digits || !/^\d+$/.test(digits.text)) return false;
    this.index++;
    return this.number(join(word, [digits]));
  }

  private joinWhile(first: TextWord, belongs: (word: TextWord) => boolean): TextWord {
    const start = this.index;
    while (this.words[this.index]?.spaced === false && belongs(this.words[this.index]!)) this.index++;
    return this.index === start ? first : join(first, this.words.slice(start, this.index));
  }

  private push(type: string, { text, written, format, span }: TextWord, literal?: Token["literal"]): void {
    this.tokens.push({
      type,
      alternative: undefined,
      text,
      written,
      literal,
      afterComma: this.afterComma,
      format,
      span,
    });
    this.afterComma = false;
  }
}

function join(first: TextWord, rest: readonly TextWord[]): TextWord {
  const written = first.written + rest.map((word) => word.written).join("");
  return { ...first, written, text: written.toUpperCase(), span: { ...first.span, length: written.length } };
}
