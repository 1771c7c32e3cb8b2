// What a statement is to do about exception conditions. Where no >>TURN is in force and no program asks
// for the last exception, the answer is nothing, and no code is emitted.

import type { ServiceDeclaration, ServiceParameter } from "../../../vm/bytecode/module.ts";
import { EXCEPTION_NAME_LENGTH, findException } from "../../../vm/data/exception-names.ts";
import { type File, type Program, type Section, turnOf } from "../../semantics/model/index.ts";
import type { Generator } from "../generator.ts";
import { pushBytes } from "../text.ts";

/** Whether checking for a condition is on here. */
export function isChecked(g: Generator, exception: string, file?: File, byDefault = false): boolean {
  return turnOf(g.statement?.turns, exception, file) ?? byDefault;
}

/** As in GnuCOBOL, a condition becomes the last exception even with no >>TURN, if anything may ask for it. */
export function isDetected(g: Generator, exception: string, file?: File): boolean {
  return g.statement !== undefined && isChecked(g, exception, file, g.module.readsExceptions);
}

/**
 * The declarative for a condition: one that names the file comes before one that does not, and then one
 * that names the condition before one for its family or for all. Then likewise the GLOBAL ones around.
 */
export function declarativeFor(program: Program, exception: string, file?: File): Section | undefined {
  const { family } = findException(exception)!;
  const wanted = [
    ...(file ? [exception, family].map((name) => ({ name, file })) : []),
    ...[exception, family, "EC-ALL"].map((name) => ({ name, file: undefined })),
  ];
  for (let owner: Program | undefined = program; owner; owner = owner.container) {
    const isVisible = (global: boolean): boolean => global || owner === program;
    for (const { name, file } of wanted) {
      const found = declarativesOf(owner).find(
        ({ use }) =>
          use?.kind === "afterException" &&
          isVisible(use.global) &&
          use.subjects.some((subject) => subject.exception === name && subject.file === file),
      );
      if (found) return found;
    }
  }
  return undefined;
}

export function declarativesOf({ sections }: Program): readonly Section[] {
  const end = sections.findIndex(({ use }) => !use);
  return end < 0 ? sections : sections.slice(0, end);
}

export function emitService(
  g: Generator,
  name: string,
  pops: readonly ServiceParameter[],
  pushes: ServiceDeclaration["pushes"] = [],
): void {
  g.emit("Service", { library: "exceptions", name, pops, pushes });
}

export function pushName(g: Generator, name: string): void {
  const { fromLatin1 } = g.options.charset;
  pushBytes(
    g,
    new TextEncoder().encode(name).map((byte) => fromLatin1[byte]!),
  );
}

/** Pushes the text of EXCEPTION-STATEMENT, followed by that of EXCEPTION-LOCATION. */
export function pushSite(g: Generator): void {
  const { verb, span } = g.statement!;
  const procedure = [g.paragraph?.name, g.section?.name].filter((name) => name !== undefined).join(" OF ");
  pushName(g, `${verb.padEnd(EXCEPTION_NAME_LENGTH)}${g.program.externalName}; ${procedure}; ${span.line}`);
}
