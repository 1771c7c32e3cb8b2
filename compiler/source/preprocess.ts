/** From a source file to its text words, with every COPY and REPLACE done. */
import { sourceMessages as messages } from "../diagnostics/catalogue/source.ts";
import type { Diagnostics, Span } from "../diagnostics/index.ts";
import { limits } from "../limits.ts";
import { abandon } from "./abandon.ts";
import { Budget } from "./budget.ts";
import { isAscii } from "./columns.ts";
import { Selection } from "./conditional/selection.ts";
import { CompilationVariables } from "./conditional/variables.ts";
import { decode } from "./decode.ts";
import type { DialectChanges } from "./directives.ts";
import type { SourceFile, SourceOptions } from "./options.ts";
import { type CodeLine, readCodeLines } from "./reference-format.ts";
import { type Replacement, replace, StatementReader } from "./replacing.ts";
import { cutIntoWords, type TextWord } from "./text-words.ts";

export interface SourceText {
  readonly words: readonly TextWord[];
  /** The encoding of each file that is not all ASCII, in the order in which they were read. */
  readonly encodings: ReadonlyMap<string, string>;
  /** The one to keep literals in: that of the first which is not ASCII, or else that of the first such file. */
  readonly encoding: string;
  /** Whether a literal depends on that choice. */
  readonly isSettled: boolean;
  readonly dialectChanges: DialectChanges;
}

export function preprocess(source: SourceFile, options: SourceOptions, diagnostics: Diagnostics): SourceText {
  const budget = new Budget(diagnostics);
  const copier = new Copier(options, budget, diagnostics);
  const words = applyReplace(copier.expand(source, undefined), budget, diagnostics);
  const { encodings, dialectChanges } = copier;
  const telling = encodings.size > 0 && words.find(({ kind, text }) => kind === "literal" && !isAscii(text));
  const [first = "utf-8"] = encodings.values();
  const settled = options.literalEncoding ?? (telling ? encodings.get(telling.span.file) : undefined);
  return { words, encodings, dialectChanges, encoding: settled ?? first, isSettled: settled !== undefined };
}

const SQL_INCLUDE = [/^EXEC$/, /^SQL$/, /^INCLUDE$/, /^(?!SQL[CD]A$)./, /^END-EXEC$/];

class Copier {
  readonly encodings = new Map<string, string>();
  readonly dialectChanges: DialectChanges = {};
  private readonly lines = new Map<string, readonly CodeLine[]>();
  private readonly found = new Map<string, ReturnType<NonNullable<SourceOptions["findCopybook"]>>>();
  private readonly open: string[] = [];
  private readonly variables: CompilationVariables;

  constructor(
    private readonly options: SourceOptions,
    private readonly budget: Budget,
    private readonly diagnostics: Diagnostics,
  ) {
    this.variables = new CompilationVariables(options, diagnostics);
  }

  /** The words of a file with its copybooks in place. `copy` is the word COPY that asked for the file. */
  expand(file: SourceFile, copy: TextWord | undefined): TextWord[] {
    const output: TextWord[] = [];
    this.open.push(file.name);
    for (const lines of this.linesOf(file, copy)) this.expandWords(this.wordsOf(lines, file, copy), output);
    this.open.pop();
    return output;
  }

  private expandWords(words: readonly TextWord[], output: TextWord[]): void {
    let inReplace = false;
    let inPseudoText = false;
    for (let index = 0; index < words.length; ) {
      const word = words[index]!;
      if (word.text === "COPY" && !inPseudoText) {
        index = this.copy(words, index, output);
        continue;
      }
      if (word.text === "EXEC" && this.include(words, index, output)) {
        index += SQL_INCLUDE.length + Number(words[index + SQL_INCLUDE.length]?.kind === "period");
        continue;
      }
      if (word.text === "==") inPseudoText = inReplace && !inPseudoText;
      else if (!inPseudoText) inReplace = word.text === "REPLACE" || (inReplace && word.kind !== "period");
      output.push(word);
      index++;
    }
  }

  /** Carries out the COPY statement at `index`, and returns the index after it. */
  private copy(words: readonly TextWord[], index: number, output: TextWord[]): number {
    const verb = words[index]!;
    const statement = new StatementReader(words, index, this.diagnostics);
    const name = statement.fileName("the name of a copybook");
    const hasLibrary = statement.accept("OF") || statement.accept("IN");
    const library = hasLibrary ? statement.fileName("the name of a library") : undefined;
    if (statement.accept("SUPPRESS")) statement.accept("PRINTING");
    const replacements = statement.accept("REPLACING") ? statement.replacements() : [];
    const copybook = statement.finish() && this.find(name, library, words[index + 1]!.span);
    if (copybook) replace(this.expand(copybook, verb), replacements, output, this.budget);
    return statement.index;
  }

  /** EXEC SQL INCLUDE is a COPY, but for the areas that the translator has itself. */
  private include(words: readonly TextWord[], index: number, output: TextWord[]): boolean {
    const block = words.slice(index, index + SQL_INCLUDE.length);
    if (!SQL_INCLUDE.every((pattern, at) => pattern.test(block[at]?.text ?? ""))) return false;
    const { written, span } = block[3]!;
    const copybook = this.find(written.replace(/^["']|["']$/g, ""), undefined, span);
    if (copybook) replace(this.expand(copybook, block[0]), [], output, this.budget);
    return true;
  }

  private find(name: string, library: string | undefined, span: Span): SourceFile | undefined {
    const key = JSON.stringify([name, library, span.file]);
    if (!this.found.has(key)) this.found.set(key, this.options.findCopybook?.(name, library, span.file));
    const found = this.found.get(key);
    if (!found || "searched" in found) {
      const hint = found?.searched.length ? `looked in ${found.searched.join(", ")}` : undefined;
      this.diagnostics.reportWith(
        { hint },
        messages.copybookNotFound,
        span,
        library ? `${name} of ${library}` : name,
      );
      return undefined;
    }
    if (this.open.includes(found.name)) abandon(this.diagnostics, messages.copyCycle, span, name);
    if (this.open.length > limits.copyDepth)
      abandon(this.diagnostics, messages.copyTooDeep, span, limits.copyDepth);
    return found;
  }

  private wordsOf(lines: readonly CodeLine[], file: SourceFile, copy: TextWord | undefined): TextWord[] {
    const words: TextWord[] = [];
    const place = { file: file.name, copiedFrom: copy?.span };
    const take = (word: TextWord) => {
      this.budget.spendWords(1, word.span);
      words.push(word);
    };
    for (const line of lines) {
      cutIntoWords(copy?.debugging ? { ...line, debugging: true } : line, place, this.diagnostics, take);
    }
    return this.variables.applyTo(words);
  }

  private *linesOf(file: SourceFile, copy: TextWord | undefined): Iterable<readonly CodeLine[]> {
    const known = this.lines.get(file.name);
    if (known) return yield known;
    const decoded = decode(file, this.options, this.diagnostics);
    if (decoded.encoding) this.encodings.set(file.name, decoded.encoding);
    const choice = { given: this.options.format, inherited: copy?.format };
    const selection = new Selection(this.variables, this.diagnostics);
    const { dialectChanges: changes, diagnostics } = this;
    for (const lines of readCodeLines(
      file.name,
      decoded,
      choice,
      copy?.span,
      selection,
      changes,
      diagnostics,
    )) {
      this.lines.set(file.name, lines);
      yield lines;
    }
    if (!selection.isUsed) return;
    // It is read afresh for each COPY, and the lines that it omits are work too.
    this.lines.delete(file.name);
    if (copy) this.budget.spendWords(decoded.lines.length, copy.span);
  }
}

/** Each REPLACE statement governs the text up to the next one. */
function applyReplace(
  words: readonly TextWord[],
  budget: Budget,
  diagnostics: Diagnostics,
): readonly TextWord[] {
  const output: TextWord[] = [];
  /** The replacements in force, each with those that it was added to by REPLACE ALSO. */
  let active: (readonly Replacement[])[] = [];
  let start = 0;
  for (let index = 0; index < words.length; index++) {
    if (words[index]!.text !== "REPLACE") continue;
    replace(words.slice(start, index), active.at(-1) ?? [], output, budget);
    const statement = new StatementReader(words, index, diagnostics);
    if (statement.accept("LAST") && statement.accept("OFF")) active.pop();
    else if (statement.accept("OFF")) active = [];
    else if (statement.accept("ALSO")) active.push([...statement.replacements(), ...(active.at(-1) ?? [])]);
    else active = [statement.replacements()];
    budget.spendWords(active.at(-1)?.length ?? 0, words[index]!.span);
    statement.finish();
    start = statement.index;
    index = start - 1;
  }
  if (start === 0) return words;
  replace(words.slice(start), active.at(-1) ?? [], output, budget);
  return output;
}
