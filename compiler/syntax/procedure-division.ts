import { syntaxMessages as messages } from "../diagnostics/catalogue/syntax.ts";
import type * as ast from "./ast/index.ts";
import type { Cursor } from "./cursor.ts";
import type { Values } from "./grammar.ts";
import { atSectionHeader, atVerb, isLabel } from "./pieces.ts";
import { StatementParser } from "./statements.ts";
import { VERBS } from "./verbs.ts";

export function parseProcedureDivision(cursor: Cursor, debuggingMode: boolean): ast.ProcedureDivision {
  return new ProcedureDivisionParser(cursor, debuggingMode).parse();
}

class ProcedureDivisionParser {
  private readonly statements: StatementParser;

  constructor(
    private readonly cursor: Cursor,
    private readonly debuggingMode: boolean,
  ) {
    this.statements = new StatementParser(cursor);
  }

  parse(): ast.ProcedureDivision {
    const { cursor } = this;
    const { span } = cursor.peek();
    const defaultConvention = cursor.directives.get(cursor.peek())?.convention;
    const header = this.header();
    const convention = header?.convention ?? defaultConvention;
    const declaratives = cursor.acceptHeader("DECLARATIVES") ? this.declaratives() : [];
    const sections: ast.Section[] = [];
    while (!cursor.atProgramBoundary) {
      if (this.atEndOfDeclaratives()) {
        cursor.diagnostics.report(messages.unmatched, cursor.peek().span, "END DECLARATIVES");
        cursor.acceptHeader("END", "DECLARATIVES");
      }
      const section = this.sectionHeader();
      sections.push({ ...section, paragraphs: this.paragraphs() });
    }
    return { kind: "procedureDivision", using: [], ...header, convention, declaratives, sections, span };
  }

  private header(): Values["procedureHeader"] | undefined {
    const { cursor } = this;
    if (!cursor.at("PROCEDURE")) {
      if (!cursor.atProgramBoundary)
        cursor.diagnostics.report(messages.missingHeader, cursor.peek().span, "PROCEDURE DIVISION");
      return undefined;
    }
    const isBare = () => cursor.peek(-1).type === "DIVISION" && cursor.atLineStart && isLabel(cursor.peek());
    const header = cursor.parse(
      "procedureHeader",
      cursor.cut(() => atVerb(cursor) || atSectionHeader(cursor) || isBare()),
    );
    cursor.period("the PROCEDURE DIVISION header");
    return header;
  }

  private atEndOfDeclaratives(): boolean {
    return this.cursor.at("END", "DECLARATIVES");
  }

  private declaratives(): ast.Section[] {
    const { cursor } = this;
    const sections: ast.Section[] = [];
    while (!this.atEndOfDeclaratives() && !cursor.atProgramBoundary) {
      const header = this.sectionHeader();
      const use = this.use();
      if (use?.kind === "useForDebugging" && !this.debuggingMode) {
        while (!atSectionHeader(cursor) && !this.atEndOfDeclaratives() && !cursor.atProgramBoundary)
          cursor.next();
        continue;
      }
      const paragraphs = this.paragraphs();
      if (use) sections.push({ ...header, use, paragraphs });
    }
    if (!cursor.acceptHeader("END", "DECLARATIVES")) cursor.unexpected("END DECLARATIVES");
    return sections;
  }

  private use(): ast.Use | undefined {
    const { cursor } = this;
    if (!cursor.at("USE")) {
      cursor.diagnostics.report(messages.missingUse, cursor.peek().span);
      return undefined;
    }
    const use = cursor.parse(
      "use",
      cursor.cut(() => atVerb(cursor)),
    );
    cursor.period("the USE statement");
    return use;
  }

  private sectionHeader(): Omit<ast.Section, "paragraphs"> {
    const { cursor } = this;
    const { text: name, span } = cursor.peek();
    if (!atSectionHeader(cursor)) return { kind: "section", span };
    cursor.index += 2;
    const number = cursor.peek().type === "integer" ? cursor.next() : undefined;
    if (number) cursor.obsolete(number.span, "a segment number");
    cursor.period("the section header");
    return { kind: "section", name, segment: number && Number(number.text), span };
  }

  private atEndOfSection(): boolean {
    return atSectionHeader(this.cursor) || this.atEndOfDeclaratives() || this.cursor.atProgramBoundary;
  }

  private atParagraphHeader(): boolean {
    const { cursor } = this;
    if (!isLabel(cursor.peek())) return false;
    const next = cursor.peek(1);
    return next.type === "." || (VERBS.has(next.type) && next.span.line !== cursor.peek().span.line);
  }

  private paragraphs(): ast.Paragraph[] {
    const { cursor } = this;
    const paragraphs: ast.Paragraph[] = [];
    while (!this.atEndOfSection()) {
      const { span } = cursor.peek();
      if (this.atParagraphHeader()) cursor.checkArea("A", "a paragraph name");
      const name = this.atParagraphHeader() ? cursor.next().text : undefined;
      if (name) cursor.period("the paragraph name");
      const sentences: ast.Sentence[] = [];
      while (!this.atEndOfSection() && !this.atParagraphHeader()) sentences.push(this.sentence());
      paragraphs.push({ kind: "paragraph", name, sentences, span });
    }
    return paragraphs;
  }

  private sentence(): ast.Sentence {
    const { span } = this.cursor.peek();
    const statements = this.statements.sentence();
    this.cursor.period("the sentence");
    return { kind: "sentence", statements, span };
  }
}
