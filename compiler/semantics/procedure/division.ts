import { procedureMessages } from "../../diagnostics/catalogue/procedure.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { draft } from "../draft.ts";
import type { DataItem } from "../model/index.ts";
import type { Scope } from "../scope.ts";
import type { Context } from "./context.ts";
import { bindDeclaratives } from "./declaratives.ts";
import { Procedures } from "./procedures.ts";
import { bindStatements } from "./statements.ts";

export function bindProcedureDivision(scope: Scope, division: ast.ProcedureDivision): void {
  const { program } = scope;
  bindHeader(scope, division);
  const procedures = new Procedures(scope);
  program.sections = [...division.declaratives, ...division.sections].map((section) =>
    procedures.declare(section),
  );
  bindDeclaratives(scope, procedures, division.declaratives);

  for (const [paragraph, { sentences }] of procedures.sources) {
    const context: Context = { scope, procedures, section: paragraph.section, inLoop: false, bindStatements };
    draft(paragraph).sentences = sentences.map(({ statements }) => bindStatements(context, statements));
  }
}

function bindHeader(scope: Scope, { using, returning }: ast.ProcedureDivision): void {
  const { program } = scope;
  const seen = new Set<DataItem>();
  for (const { item: name, mode, optional } of using) {
    const item = scope.resolve(name, "item");
    if (!item) continue;
    if (item.parent || item.area.kind !== "linkage" || item.area.program !== program) {
      scope.report(procedureMessages.notAParameter, name.span, name.name);
    } else if (seen.has(item)) {
      scope.report(procedureMessages.repeatedParameter, name.span, name.name);
    }
    seen.add(item);
    program.parameters.push({ item, mode, optional });
  }
  program.returning = returning && scope.resolve(returning, "item");
  if (returning && program.returning?.parent)
    scope.report(procedureMessages.returningPart, returning.span, returning.name);
}
