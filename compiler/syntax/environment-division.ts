import { syntaxMessages as messages } from "../diagnostics/catalogue/syntax.ts";
import type * as ast from "./ast/index.ts";
import type { Cursor } from "./cursor.ts";
import { atHeader, DATA_SECTIONS, ENVIRONMENT_PARAGRAPHS, skipStray } from "./headers.ts";
import { salvage } from "./recovery.ts";
import { parseRepository } from "./repository.ts";
import type { Token } from "./token.ts";

/** Takes the paragraphs in any order, with or without the headers above them. */
export function parseEnvironmentDivision(cursor: Cursor): ast.EnvironmentDivision {
  let division: ast.EnvironmentDivision = {
    debuggingMode: false,
    specialNames: [],
    repository: [],
    files: [],
    sameAreas: [],
  };
  const files: ast.FileControlEntry[] = [];
  let hasHeader = cursor.acceptHeader("ENVIRONMENT", "DIVISION");

  while (!atLaterDivision(cursor)) {
    const { text, span } = cursor.peek();
    const isSection =
      cursor.acceptHeader("CONFIGURATION", "SECTION") || cursor.acceptHeader("INPUT-OUTPUT", "SECTION");
    if (isSection || cursor.acceptHeader("FILE-CONTROL")) {
      // These only group what follows.
    } else if (text === "SELECT") {
      const piece = cursor.cut(() => cursor.at("SELECT") || atHeader(cursor));
      const file = cursor.parse("select", piece) ?? salvage("select", piece);
      if (file) files.push(file);
      cursor.period("the SELECT entry");
    } else if (ENVIRONMENT_PARAGRAPHS.includes(text)) {
      cursor.acceptHeader(text);
      division = { ...division, ...parseParagraph(cursor, text, division) };
    } else {
      skipStray(cursor, "a division, section or paragraph header");
      continue;
    }
    if (!hasHeader) cursor.diagnostics.report(messages.missingHeader, span, "ENVIRONMENT DIVISION");
    hasHeader = true;
  }
  return { ...division, files };
}

function atLaterDivision(cursor: Cursor): boolean {
  const { type, text } = cursor.peek();
  if (cursor.peek(1).type === "SECTION") return DATA_SECTIONS.includes(text);
  return ["DATA", "PROCEDURE", "FD", "SD", "integer"].includes(type) || cursor.atProgramBoundary;
}

function parseParagraph(
  cursor: Cursor,
  header: string,
  earlier: ast.EnvironmentDivision,
): Partial<ast.EnvironmentDivision> | undefined {
  const piece = cutParagraph(cursor);
  if (piece.length === 0) return undefined;
  switch (header) {
    case "SOURCE-COMPUTER":
      return cursor.parse("sourceComputer", piece);
    case "OBJECT-COMPUTER":
      return cursor.parse("objectComputer", piece);
    case "SPECIAL-NAMES":
      return { specialNames: [...earlier.specialNames, ...(cursor.parse("specialNames", piece) ?? [])] };
    case "I-O-CONTROL":
      return { sameAreas: [...earlier.sameAreas, ...(cursor.parse("inputOutputControl", piece) ?? [])] };
    default:
      return { repository: [...earlier.repository, ...parseRepository(cursor, piece)] };
  }
}

/** Everything up to the next header. Many programs put a period after each clause, so periods are dropped. */
function cutParagraph(cursor: Cursor): Token[] {
  const piece: Token[] = [];
  const atEntry = () =>
    cursor.at("SELECT") ||
    cursor.at("FD") ||
    (cursor.peek().type === "integer" && cursor.peek(-1).type === ".");
  while (!atHeader(cursor) && !cursor.atProgramBoundary && !atEntry()) {
    const token = cursor.next();
    if (token.type !== ".") piece.push(token);
  }
  return piece;
}
