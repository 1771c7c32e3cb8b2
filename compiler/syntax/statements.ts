/** Nests the flat pieces of a sentence into statements. */
import { syntaxMessages as messages } from "../diagnostics/catalogue/syntax.ts";
import { closest } from "../diagnostics/index.ts";
import { limits } from "../limits.ts";
import { abandon } from "../source/abandon.ts";
import type * as ast from "./ast/index.ts";
import type { Cursor } from "./cursor.ts";
import { governed } from "./directives.ts";
import { atDivider, atSectionHeader, atVerb, cutPiece, isLabel, matchPhrase } from "./pieces.ts";
import type { Token } from "./token.ts";
import { PHRASES, type Phrase, STATEMENT_WORDS, VERBS } from "./verbs.ts";

type PhraseBodies = Partial<Record<Phrase, ast.Statements>>;

const TAKES_LATER_PHRASES = new Set(["CALL", "INVOKE", "JSON", "XML"]);

export class StatementParser {
  private depth = 0;
  /** How many of the statements being parsed are among `TAKES_LATER_PHRASES`. */
  private calls = 0;

  constructor(private readonly cursor: Cursor) {}

  /** The statements up to the period, which is left for the caller, or up to a header. */
  sentence(): ast.Statement[] {
    const statements = this.statements();
    while (!this.atSentenceEnd()) {
      this.skipUnmatched();
      for (const statement of this.statements()) statements.push(statement);
    }
    return statements;
  }

  private atSentenceEnd(): boolean {
    const { cursor } = this;
    if (
      cursor.at(".") ||
      cursor.atProgramBoundary ||
      cursor.at("END", "DECLARATIVES") ||
      atSectionHeader(cursor)
    )
      return true;
    return isLabel(cursor.peek()) && cursor.peek(1).type === "." && cursor.atLineStart;
  }

  /** Steps over an ELSE, WHEN, phrase or terminator that no statement has claimed. */
  private skipUnmatched(): void {
    const { cursor } = this;
    const { type, span } = cursor.peek();
    if (cursor.hyphenated) {
      cursor.unexpected("a statement");
      cursor.index += 2;
      return;
    }
    const match = matchPhrase(cursor);
    const hint = "a period ends every statement that is open; check for one above";
    cursor.diagnostics.reportWith({ hint }, messages.unmatched, span, match ? spell(match.phrase) : type);
    if (type === "WHEN") cutPiece(cursor);
    else cursor.index += match?.length ?? 1;
  }

  private statements(): ast.Statement[] {
    const { cursor } = this;
    if (++this.depth > limits.nesting) {
      abandon(
        cursor.diagnostics,
        messages.overLimit,
        cursor.peek().span,
        "nested statements",
        limits.nesting,
      );
    }
    const statements: ast.Statement[] = [];
    while (true) {
      if (atVerb(cursor)) {
        const directives = cursor.directives.get(cursor.peek());
        const statement = this.statement();
        if (statement) statements.push(directives ? governed(statement, directives) : statement);
      } else if (this.atSentenceEnd() || atDivider(cursor)) {
        break;
      } else {
        this.skipNonStatement();
      }
    }
    this.depth--;
    return statements;
  }

  private skipNonStatement(): void {
    const { cursor } = this;
    const { span, text, type } = cursor.peek();
    if (text === "USE") cursor.diagnostics.report(messages.misplacedUse, span);
    else cursor.unexpected("a statement", STATEMENT_WORDS);
    const isUnknown = type === "name" && !cursor.declared.has(text) && !cursor.unsupportedStatement;
    const meant = isUnknown && closest(text, STATEMENT_WORDS);
    if (meant) {
      cursor.correct(meant);
      return;
    }
    cutPiece(cursor);
    // The phrases of XML PARSE, which is refused, are no further errors.
    if (text !== "XML") return;
    this.phrases(text);
    cursor.accept("END-XML");
  }

  /** The statements that a word such as ELSE introduces. */
  private body(after: string): ast.Statement[] {
    const { cursor } = this;
    const start = cursor.index;
    const statements = this.statements();
    if (cursor.index === start)
      cursor.diagnostics.report(messages.missingStatements, cursor.peek(-1).span, after);
    return statements;
  }

  /** A statement whose first piece has an error gives nothing, but what it holds is still checked. */
  private statement(): ast.Statement | undefined {
    const { cursor } = this;
    cursor.checkArea("B", "a statement");
    const piece = cutPiece(cursor);
    const verb = piece[0]!;
    if (verb.type === "SEARCH") return this.terminated(verb, this.search(piece));
    const head = cursor.parse("statement", piece);
    switch (verb.type) {
      case "IF":
        return this.terminated(verb, this.ifStatement(head as ast.IfStatement | undefined));
      case "EVALUATE":
        return this.terminated(verb, this.evaluate(verb, head as ast.EvaluateStatement | undefined));
      case "PERFORM":
        return this.perform(piece, head as ast.PerformStatement | undefined);
      default: {
        const phrases = head && this.leavesPhrases(head) ? undefined : this.phrases(verb.type);
        return this.terminated(verb, head && phrases ? ({ ...head, ...phrases } as ast.Statement) : head);
      }
    }
  }

  private terminated(verb: Token, statement: ast.Statement | undefined): ast.Statement | undefined {
    const { type } = this.cursor.peek();
    if (type.startsWith("END-") && type === `END-${verb.type}`) this.cursor.next();
    return statement;
  }

  /**
   * In `CALL ... ON EXCEPTION DISPLAY "NO" NOT ON EXCEPTION ...` the second phrase is the CALL's,
   * as it was before DISPLAY had such phrases.
   */
  private leavesPhrases(head: ast.Statement): boolean {
    if (head.kind === "display") return this.calls > 0 && typeof head.upon !== "string";
    if (head.kind === "accept") return this.calls > 0 && !/^(argument|environment)/.test(String(head.from));
    return (
      head.kind === "acceptMessageCount" ||
      head.kind === "acceptScreenFact" ||
      (head.kind === "displayScreen" && this.calls > 0) ||
      head.kind === "acceptExceptionStatus" ||
      head.kind === "deleteFile" ||
      /^set(?!Environment)/.test(head.kind)
    );
  }

  private phrases(verb: string): PhraseBodies | undefined {
    const { cursor } = this;
    const allowed = VERBS.get(verb)!;
    let bodies: PhraseBodies | undefined;
    if (TAKES_LATER_PHRASES.has(verb)) this.calls++;
    for (let match = matchPhrase(cursor); match; match = matchPhrase(cursor)) {
      if (!allowed.includes(match.phrase) || bodies?.[match.phrase]) break;
      cursor.index += match.length;
      bodies = { ...bodies, [match.phrase]: this.body(spell(match.phrase)) };
    }
    if (TAKES_LATER_PHRASES.has(verb)) this.calls--;
    return bodies;
  }

  private ifStatement(head: ast.IfStatement | undefined): ast.Statement | undefined {
    const whenTrue = head ? this.body("the condition") : this.statements();
    const whenFalse = this.cursor.accept("ELSE") ? this.body("ELSE") : [];
    return head && { ...head, whenTrue, whenFalse };
  }

  private evaluate(verb: Token, head: ast.EvaluateStatement | undefined): ast.Statement | undefined {
    const { cursor } = this;
    if (!cursor.at("WHEN")) cursor.diagnostics.report(messages.missingWhen, verb.span, verb.type);
    const branches: ast.EvaluateBranch[] = [];
    while (cursor.at("WHEN") && !cursor.at("WHEN", "OTHER")) {
      const { span } = cursor.peek();
      const alternatives: ast.EvaluateObject[][] = [];
      while (cursor.at("WHEN") && !cursor.at("WHEN", "OTHER")) {
        const objects = cursor.parse("evaluateWhen", cutPiece(cursor));
        if (objects) alternatives.push(objects);
      }
      // A WHEN with no statements shares those of the WHEN OTHER after it.
      if (cursor.at("WHEN", "OTHER")) cursor.diagnostics.report(messages.missingStatements, span, "WHEN");
      else branches.push({ kind: "when", alternatives, statements: this.body("WHEN"), span });
    }
    const other = cursor.accept("WHEN", "OTHER") ? this.body("WHEN OTHER") : undefined;
    return head && { ...head, branches, other };
  }

  private search(piece: readonly Token[]): ast.Statement | undefined {
    const { cursor } = this;
    const head = cursor.parse("search", piece);
    const atEnd = this.phrases("SEARCH")?.atEnd;
    if (!cursor.at("WHEN")) cursor.diagnostics.report(messages.missingWhen, piece[0]!.span, "SEARCH");
    const branches: ast.SearchBranch[] = [];
    while (cursor.at("WHEN") && !cursor.at("WHEN", "OTHER")) {
      const { span } = cursor.peek();
      const condition = cursor.parse("searchWhen", cutPiece(cursor));
      const statements = this.body("WHEN");
      if (condition) branches.push({ kind: "searchWhen", condition, statements, span });
      if (head?.all) break;
    }
    if (!head || !branches[0]) return undefined;
    const { table, varying, span } = head;
    return head.all
      ? { kind: "searchAll", table, atEnd, branch: branches[0], span }
      : { kind: "search", table, varying, atEnd, branches, span };
  }

  private perform(
    piece: readonly Token[],
    head: ast.PerformStatement | undefined,
  ): ast.Statement | undefined {
    const { cursor } = this;
    const isInline = head ? !head.range : piece[1]?.type !== "name" || piece[2]?.type === "TIMES";
    if (!isInline) return head;
    const body = this.statements();
    if (!cursor.accept("END-PERFORM") && head)
      cursor.diagnostics.report(messages.missingTerminator, head.span, "PERFORM");
    return head && { ...head, body };
  }
}

function spell(phrase: Phrase): string {
  return PHRASES[phrase].replace(/[[\]]/g, "");
}
