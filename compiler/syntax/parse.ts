import type { Diagnostics } from "../diagnostics/index.ts";
import type { Dialect } from "../dialects.ts";
import { Abandoned } from "../source/abandon.ts";
import type { SourceFile, SourceOptions } from "../source/options.ts";
import { preprocess } from "../source/preprocess.ts";
import type { CompilationGroup } from "./ast/index.ts";
import { spellJoinedFiguratives } from "./concatenation.ts";
import { type AmbiguityListener, Cursor } from "./cursor.ts";
import { takeDirectives } from "./directives.ts";
import { extractEmbeddedBlocks } from "./embedded.ts";
import { tokenize } from "./lexer.ts";
import { LiteralReader } from "./literals.ts";
import { classifyWords } from "./names.ts";
import { parsePrograms } from "./programs.ts";
import type { Token } from "./token.ts";

export type { CopybookFinder, SourceFile, SourceFormat } from "../source/options.ts";

export interface ParseOptions extends SourceOptions {
  readonly dialect: Dialect;
  readonly onAmbiguity?: AmbiguityListener;
}

/**
 * Parses one source file with its copybooks. An entry or statement that has an error is reported
 * and left out of the tree, so the tree is whole only when `diagnostics` has no errors.
 */
export function parse(source: SourceFile, options: ParseOptions, diagnostics: Diagnostics): CompilationGroup {
  try {
    const text = preprocess(source, options, diagnostics);
    const dialect = { ...options.dialect, ...text.dialectChanges };
    const literals = new LiteralReader(text, options.charset, diagnostics);
    const { words, blocks: embedded } = extractEmbeddedBlocks(text.words, diagnostics);
    const tokens = tokenize(words, literals, diagnostics);
    const directives = takeDirectives(tokens, diagnostics);
    const declared = classifyWords(tokens, dialect);
    spellJoinedFiguratives(tokens, literals);
    tokens.push(endOfFile(source.name, tokens.at(-1)));
    const cursor = new Cursor(tokens, declared, directives, dialect, diagnostics, options.onAmbiguity);
    return {
      programs: parsePrograms(cursor).map((program) => ({ ...program, embedded })),
      encoding: literals.encoding,
      isEncodingSettled: text.isSettled,
    };
  } catch (error) {
    if (error instanceof Abandoned) return { programs: [], encoding: "utf-8", isEncodingSettled: false };
    throw error;
  }
}

function endOfFile(file: string, last: Token | undefined): Token {
  const span = last?.span ?? { file, line: 1, column: 1, length: 0 };
  return {
    type: "end",
    alternative: undefined,
    text: "",
    written: "",
    literal: undefined,
    afterComma: false,
    format: "free",
    span,
  };
}
