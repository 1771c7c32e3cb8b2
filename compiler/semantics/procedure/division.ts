import type * as ast from "../../syntax/ast/index.ts";
import { draft } from "../draft.ts";
import type { Scope } from "../scope.ts";
import { bindStartOfRun } from "./command-line.ts";
import type { Context } from "./context.ts";
import { bindDeclaratives } from "./declaratives.ts";
import { Procedures } from "./procedures.ts";
import { bindStatements } from "./statements.ts";

export function bindProcedureDivision(scope: Scope, division: ast.ProcedureDivision): void {
  const { program } = scope;
  const procedures = new Procedures(scope);
  program.sections = [...division.declaratives, ...division.sections].map((section) =>
    procedures.declare(section),
  );
  bindDeclaratives(scope, procedures, division.declaratives);

  for (const [paragraph, { sentences }] of procedures.sources) {
    const context: Context = { scope, procedures, section: paragraph.section, inLoop: false, bindStatements };
    draft(paragraph).sentences = sentences.map(({ statements }) => bindStatements(context, statements));
  }
  const [section] = program.sections;
  if (section)
    program.startOfRun.push(
      ...bindStartOfRun({ scope, procedures, section, inLoop: false, bindStatements }, division),
    );
}
