import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import { procedureMessages } from "../../diagnostics/catalogue/procedure.ts";
import { didYouMean, type Span } from "../../diagnostics/index.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { append, type Draft } from "../draft.ts";
import type { Paragraph, Procedure, ProcedureRange, Section } from "../model/index.ts";
import type { Scope } from "../scope.ts";

const FIRST_INDEPENDENT_SEGMENT = 50;
const LAST_SEGMENT = 99;

/** The sections and paragraphs of one program. */
export class Procedures {
  /** What each paragraph was made from. One that only stands for an empty section has no entry. */
  readonly sources = new Map<Paragraph, ast.Paragraph>();
  private readonly scope: Scope;
  /** Under its name, and for a paragraph also under `name OF section`. */
  private readonly byName = new Map<string, Procedure[]>();

  constructor(scope: Scope) {
    this.scope = scope;
  }

  declare({ name, span, segment = 0, paragraphs }: ast.Section): Draft<Section> {
    if (segment > LAST_SEGMENT) this.scope.report(procedureMessages.badSegment, span, LAST_SEGMENT);
    const independent = segment >= FIRST_INDEPENDENT_SEGMENT;
    const section: Draft<Section> = { kind: "section", name, span, segment, independent, paragraphs: [] };
    if (name !== undefined) append(this.byName, name, section);
    for (const source of paragraphs)
      this.sources.set(this.addParagraph(section, source.name, source.span), source);
    if (paragraphs.length === 0) this.addParagraph(section, undefined, span);
    return section;
  }

  private addParagraph(section: Draft<Section>, name: string | undefined, span: Span): Paragraph {
    const paragraph: Paragraph = { kind: "paragraph", name, span, section, sentences: [], alteredTo: [] };
    section.paragraphs.push(paragraph);
    if (name !== undefined) {
      append(this.byName, name, paragraph);
      append(this.byName, `${name} OF ${section.name}`, paragraph);
    }
    return paragraph;
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  /** A paragraph of the section that the name is used in needs no qualifier. */
  resolve(use: ast.ProcedureName, from: Section): Procedure | undefined {
    const written = use.section === undefined ? use.name : `${use.name} OF ${use.section}`;
    const found = this.byName.get(`${written} OF ${from.name}`) ?? this.byName.get(written);
    if (found?.length === 1) return found[0];
    if (this.scope.analysis.diagnostics.isFull) return undefined;
    if (!found) {
      const hint = didYouMean(written, this.byName.keys());
      return this.scope.reportWith({ hint }, procedureMessages.undefinedProcedure, use.span, written);
    }
    const related = { message: "one is declared here", span: found[0]!.span };
    return this.scope.reportWith({ related }, dataMessages.ambiguous, use.span, written, found.length);
  }

  resolveRange(range: ast.ProcedureRange, from: Section): ProcedureRange | undefined {
    const first = this.resolve(range.from, from);
    const last = range.through ? this.resolve(range.through, from) : first;
    return first && last && { from: first, through: last };
  }
}
