import { AREA_A_END } from "./columns.ts";

export const COMMENT_PARAGRAPHS = [
  "AUTHOR",
  "INSTALLATION",
  "DATE-WRITTEN",
  "DATE-COMPILED",
  "SECURITY",
  "REMARKS",
];

const PARAGRAPH = new RegExp(`^\\s*(${COMMENT_PARAGRAPHS.join("|")})(?![\\w-])`, "i");
const IDENTIFICATION = /^\s*((IDENTIFICATION|ID)\s+DIVISION|(PROGRAM|FUNCTION)-ID)\b/i;
const LATER_HEADER =
  /^\s*((ENVIRONMENT|DATA|PROCEDURE)(\s+DIVISION\b|\s*$)|[\w-]+\s+SECTION\s*\.|END\s+PROGRAM\b|COPY\s+\S+\s*\.\s*$)/i;

/**
 * Drops the comment-entries of the identification division. They may hold anything, such as a lone
 * apostrophe or the word COPY, so they must go before a line is cut into words.
 */
export class CommentEntries {
  private inIdentification = false;
  /** Within a comment-entry, the last column in which a header can start and so end it. */
  private headerLimit: number | undefined;

  get isOpen(): boolean {
    return this.headerLimit !== undefined;
  }

  /** What is left of a line's code, which starts in `column`. */
  strip(code: string, column: number, hasAreas: boolean): string {
    if (!this.inIdentification) {
      this.inIdentification = IDENTIFICATION.test(code) && !/\bDIVISION\b.*\bDIVISION\b/i.test(code);
      return code;
    }
    const start = column + code.search(/\S/);
    if (this.headerLimit !== undefined && start > this.headerLimit) return "";

    const paragraph = PARAGRAPH.exec(code);
    if (paragraph) {
      this.headerLimit = hasAreas ? Math.max(start, AREA_A_END) : Infinity;
      return paragraph[0];
    }
    if (LATER_HEADER.test(code)) this.inIdentification = false;
    else if (this.headerLimit !== undefined && !IDENTIFICATION.test(code)) return "";
    this.headerLimit = undefined;
    return code;
  }
}
