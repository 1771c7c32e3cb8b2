import { MarkupEncoding, MarkupText } from "../../vm/data/markup.ts";
import type { TextStorage } from "../../vm/data/national.ts";
import { type CodePage, codePageOfStorage, findCodePage, UTF_16 } from "../characters/code-pages.ts";

const UTF_8 = 1208;

/** The code pages of items and of documents. */
export class Texts {
  readonly #storage: CodePage;
  readonly #isEbcdic: boolean;

  constructor(storage: TextStorage) {
    this.#storage = codePageOfStorage(storage);
    this.#isEbcdic = storage.charset.family === "ebcdic";
  }

  /** That of an item with these `MarkupText` flags. */
  ofItem(flags: number): CodePage {
    return flags & MarkupText.national ? UTF_16 : this.#storage;
  }

  /** Undefined if the ENCODING phrase names no code page, or one that does not suit the item. */
  ofDocument(language: "json" | "xml", flags: number, encoding: number): CodePage | undefined {
    const own = this.ofItem(flags);
    // JSON is UTF-8 on a mainframe too, unless the statement says otherwise.
    const isUtf8 = language === "json" && this.#isEbcdic && own !== UTF_16;
    if (encoding === MarkupEncoding.usual) return isUtf8 ? findCodePage(UTF_8) : own;
    const named = encoding === MarkupEncoding.storage ? own : findCodePage(encoding);
    return (named === UTF_16) === (own === UTF_16) ? named : undefined;
  }

  /** An item's characters without the spaces that pad it. Of spaces alone, one is kept. */
  trimmed(bytes: Uint8Array, flags: number): string {
    const text = this.ofItem(flags).decode(bytes);
    const isSpace = (at: number) =>
      text[at] === " " || (flags & MarkupText.doubleByte && text[at] === "\u3000");
    let [start, end] = [0, text.length];
    while (flags & MarkupText.trimTrailing && end > 1 && isSpace(end - 1)) end--;
    while (flags & MarkupText.trimLeading && start < end - 1 && isSpace(start)) start++;
    return text.slice(start, end);
  }
}
