import type { Paragraph, Section } from "../semantics/model/index.ts";
import { Label } from "./emitter.ts";
import type { Generator } from "./generator.ts";
import { lowerStatements } from "./statements.ts";
import { enterSegmentOf, followAlteration } from "./transfers.ts";

/** Lowers sections that control falls through, one into the next. */
export function lowerSections(g: Generator, sections: readonly Section[]): void {
  for (const section of sections) {
    enterSegmentOf(g, section);
    g.section = section;
    const { start, end } = g.module.rangeOf(section);
    const exit = new Label();
    // A section starts where its first paragraph does.
    if (g.debugging) g.code.tick(start);
    else g.code.bind(start);
    g.debugging?.enter(section);
    g.withExits({ section: exit }, () => {
      for (const paragraph of section.paragraphs) lowerParagraph(g, paragraph);
    });
    g.code.bind(exit);
    g.code.endProcedure(end);
    g.debugging?.fallThrough();
  }
  g.section = undefined;
}

function lowerParagraph(g: Generator, paragraph: Paragraph): void {
  const exit = new Label();
  const name = paragraph.name ?? paragraph.section.name;
  if (name !== undefined) g.code.markProcedure(name);
  g.paragraph = paragraph;
  g.code.markLine(paragraph.span);
  g.emitRange(g.module.rangeOf(paragraph), () => {
    g.debugging?.enter(paragraph);
    if (paragraph.alteredTo.length > 0) followAlteration(g, paragraph);
    for (const statements of paragraph.sentences) {
      const sentence = new Label();
      g.withExits({ paragraph: exit, sentence }, () => lowerStatements(g, statements));
      g.code.bind(sentence);
    }
    g.code.bind(exit);
  });
  g.debugging?.fallThrough();
}
