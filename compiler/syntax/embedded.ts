/** EXEC ... END-EXEC blocks, whose text is not COBOL. */
import { syntaxMessages as messages } from "../diagnostics/catalogue/syntax.ts";
import type { Diagnostics, Span } from "../diagnostics/index.ts";
import { abandon } from "../source/abandon.ts";
import type { TextWord } from "../source/text-words.ts";
import type { EmbeddedBlock } from "./ast/index.ts";

const LANGUAGES = new Set(["SQL", "SQLIMS", "CICS", "DLI"]);

/** A literal is matched only so that a colon within it is passed over. */
const HOST_VARIABLE = /'[^']*'|"[^"]*"|: ?([\p{L}\d][\p{L}\d_-]*(?:\.[\p{L}\d][\p{L}\d_-]*)*)/gu;

export function embeddedBlock(written: string, span: Span): EmbeddedBlock {
  const [language, ...rest] = written.split(" ");
  const text = rest.join(" ");
  const names = language!.startsWith("SQL") ? [...text.matchAll(HOST_VARIABLE)].map((match) => match[1]) : [];
  const hostVariables = names
    .filter((path) => path !== undefined)
    .map((path) => {
      const [name, ...qualifiers] = path.toUpperCase().split(".").reverse();
      return { kind: "identifier", name: name!, qualifiers, subscripts: [], span } as const;
    });
  return { kind: "exec", language: language!, text, hostVariables, span };
}

export interface Extraction {
  /** In the procedure division a block has become EXEC and one word of the kind "embedded". Elsewhere it is gone. */
  readonly words: readonly TextWord[];
  readonly blocks: readonly EmbeddedBlock[];
}

export function extractEmbeddedBlocks(words: readonly TextWord[], diagnostics: Diagnostics): Extraction {
  const startsBlock = ({ text }: TextWord, index: number): boolean =>
    text === "EXEC" && LANGUAGES.has(words[index + 1]?.text ?? "");
  if (!words.some(startsBlock)) return { words, blocks: [] };

  const kept: TextWord[] = [];
  const blocks: EmbeddedBlock[] = [];
  let inProcedure = false;
  for (let index = 0; index < words.length; index++) {
    const word = words[index]!;
    if (word.text === "DIVISION") inProcedure = words[index - 1]?.text === "PROCEDURE";
    if (!startsBlock(word, index)) {
      kept.push(word);
      continue;
    }
    let written = words[++index]!.text;
    for (let part = words[++index]; part?.text !== "END-EXEC"; part = words[++index]) {
      if (!part) abandon(diagnostics, messages.missingTerminator, word.span, "EXEC");
      written += (part.spaced ? " " : "") + part.written;
    }
    blocks.push(embeddedBlock(written, word.span));
    if (inProcedure) kept.push(word, { ...word, kind: "embedded", written, text: "" });
    else if (words[index + 1]?.kind === "period") index++;
  }
  return { words: kept, blocks };
}
