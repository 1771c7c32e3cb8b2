/** Programs, their identification division, and how they nest. */
import { syntaxMessages as messages } from "../diagnostics/catalogue/syntax.ts";
import { limits } from "../limits.ts";
import { abandon } from "../source/abandon.ts";
import { COMMENT_PARAGRAPHS } from "../source/comment-entries.ts";
import { type ProgramId, programId, programName } from "./actions.ts";
import type * as ast from "./ast/index.ts";
import type { Cursor } from "./cursor.ts";
import { parseDataDivision } from "./data-division.ts";
import { parseEnvironmentDivision } from "./environment-division.ts";
import { atHeader, HEADER_WORDS } from "./headers.ts";
import { parseProcedureDivision } from "./procedure-division.ts";

type OpenProgram = ast.Program & { readonly programs: ast.Program[] };

export function parsePrograms(cursor: Cursor): ast.Program[] {
  const outermost: ast.Program[] = [];
  const open: OpenProgram[] = [];
  if (cursor.atEnd) cursor.diagnostics.report(messages.noProgram, cursor.peek().span);

  while (!cursor.atEnd) {
    if (cursor.at("END") && cursor.atProgramBoundary) {
      endProgram(cursor, open.pop());
      continue;
    }
    if (open.length >= limits.nesting) {
      abandon(cursor.diagnostics, messages.overLimit, cursor.peek().span, "nested programs", limits.nesting);
    }
    const program = parseProgram(
      cursor,
      open.some(({ environment }) => environment.debuggingMode),
    );
    if (!program) continue;
    (open.at(-1)?.programs ?? outermost).push(program);
    open.push(program);
  }
  // Only the last program of a file may go without END PROGRAM, and only if it contains no other.
  const unclosed = open.find(({ programs }) => programs.length > 0);
  if (unclosed) cursor.diagnostics.report(messages.missingEndProgram, unclosed.span, unclosed.name);
  return outermost;
}

function parseProgram(cursor: Cursor, inheritsDebugging: boolean): OpenProgram | undefined {
  const id = parseIdentificationDivision(cursor);
  if (!id) return undefined;
  const options = parseOptions(cursor);
  const environment = parseEnvironmentDivision(cursor);
  const data = parseDataDivision(cursor);
  const procedure = parseProcedureDivision(cursor, inheritsDebugging || environment.debuggingMode);
  return {
    kind: "program",
    ...id,
    ...options,
    dialect: cursor.dialect,
    environment,
    data,
    procedure,
    programs: [],
  };
}

/** When the program has no sound PROGRAM-ID, that is reported and the program is skipped. */
function parseIdentificationDivision(cursor: Cursor): (ProgramId & { isFunction: boolean }) | undefined {
  const hasHeader =
    cursor.acceptHeader("IDENTIFICATION", "DIVISION") || cursor.acceptHeader("ID", "DIVISION");
  skipCommentParagraphs(cursor);
  const isFunction = cursor.at("FUNCTION-ID");
  if (!isFunction && !cursor.at("PROGRAM-ID")) {
    cursor.unexpected(hasHeader ? "PROGRAM-ID" : "IDENTIFICATION DIVISION", HEADER_WORDS);
    do cursor.next();
    while (!cursor.atProgramBoundary);
    return undefined;
  }
  if (!hasHeader)
    cursor.diagnostics.report(messages.missingHeader, cursor.peek().span, "IDENTIFICATION DIVISION");
  cursor.acceptHeader(cursor.peek().text);

  const atNextParagraph = () => atHeader(cursor) || COMMENT_PARAGRAPHS.includes(cursor.peek().text);
  const [name, ...rest] = cursor.cut(atNextParagraph);
  if (!name) return void cursor.unexpected("the name of the program");
  // The name of a program is not in the language's own name space, so it may be a reserved word.
  const id = cursor.parse("programId", [
    /^[A-Z]/.test(name.type) ? { ...name, type: "name" } : name,
    ...rest,
  ]);
  cursor.period("the name of the program");
  skipCommentParagraphs(cursor);
  return { ...(id ?? programId(name, undefined)), isFunction };
}

function parseOptions(cursor: Cursor): Pick<ast.Program, "defaultRounding"> | undefined {
  if (!cursor.acceptHeader("OPTIONS")) return undefined;
  const atNextParagraph = () => atHeader(cursor) || COMMENT_PARAGRAPHS.includes(cursor.peek().text);
  const options = atNextParagraph() ? undefined : cursor.parse("options", cursor.cut(atNextParagraph));
  cursor.accept(".");
  skipCommentParagraphs(cursor);
  return options;
}

/** Their text is gone already, and only their names are left. */
function skipCommentParagraphs(cursor: Cursor): void {
  while (COMMENT_PARAGRAPHS.includes(cursor.peek().text)) {
    const { span, text } = cursor.next();
    cursor.obsolete(span, `the ${text} paragraph`);
  }
}

function endProgram(cursor: Cursor, program: ast.Program | undefined): void {
  const { span } = cursor.peek();
  cursor.index += 2;
  if (cursor.at(".") || cursor.atEnd) {
    cursor.unexpected("the name of the program");
    cursor.next();
    return;
  }
  const token = cursor.next();
  const name = programName(token).toUpperCase();
  if (program && name !== program.name)
    cursor.diagnostics.report(messages.wrongEndName, token.span, name, program.name);
  if (!program && !cursor.diagnostics.hasErrors)
    cursor.diagnostics.report(messages.unmatched, span, "END PROGRAM");
  cursor.period("END PROGRAM");
}
