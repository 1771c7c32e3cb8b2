import { procedureMessages } from "../../diagnostics/catalogue/procedure.ts";
import type { Span } from "../../diagnostics/index.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { impliedEntry } from "../data/items.ts";
import { buildRecords } from "../data/records.ts";
import { type Draft, draft, isDefined } from "../draft.ts";
import { itemsIn, type Section, type Use, type UseForDebugging } from "../model/index.ts";
import { qualifiedName, type Scope } from "../scope.ts";
import { bindUseAfterException } from "./exceptions.ts";
import type { Procedures } from "./procedures.ts";

/** Binds the USE statement of each declarative section. These come first among the program's sections. */
export function bindDeclaratives(
  scope: Scope,
  procedures: Procedures,
  declaratives: readonly ast.Section[],
): void {
  const { sections } = scope.program;
  const watchable = sections.filter((_, index) => declaratives[index]?.use?.kind !== "useForDebugging");
  const claimed = new Set<unknown>();
  for (const [index, { use: written }] of declaratives.entries()) {
    if (!written) continue;
    const section = draft(sections[index]!);
    section.use =
      written.kind === "useForDebugging"
        ? bindDebugging(scope, procedures, written, section, watchable)
        : bindUse(scope, written);
    for (const subject of section.use ? subjectsOf(section.use) : []) {
      if (claimed.has(subject)) scope.report(procedureMessages.secondUse, written.span);
      claimed.add(subject);
    }
  }
  const debugging = sections.map(({ use }) => use).filter((use) => use?.kind === "forDebugging");
  if (debugging.length > 0) declareDebugItem(scope, debugging, sections[0]!.span);
}

/** What only one declarative of a program may be about. */
function subjectsOf(use: Use): readonly unknown[] {
  if (use.kind === "beforeReporting") return [use.group];
  if (use.kind === "afterException")
    return use.subjects.map(({ exception, file }) => `${exception} ${file?.name}`);
  if (use.kind === "afterError") return use.mode ? [use.mode] : use.files;
  return [...use.procedures, ...use.items.map(({ item }) => item)];
}

function bindUse(scope: Scope, use: Exclude<ast.Use, ast.UseForDebugging>): Use | undefined {
  if (use.kind === "useAfterException") return bindUseAfterException(scope, use);
  const { global } = use;
  if (use.kind === "useBeforeReporting") {
    const group = scope.resolve(use.group, "reportGroup");
    return group && { kind: "beforeReporting", global, group };
  }
  const files = use.files.map((name) => scope.resolve(name, "file")).filter(isDefined);
  return { kind: "afterError", global, files, mode: use.mode };
}

function bindDebugging(
  scope: Scope,
  procedures: Procedures,
  written: ast.UseForDebugging,
  section: Section,
  watchable: readonly Section[],
): UseForDebugging {
  const use: Draft<UseForDebugging> = {
    kind: "forDebugging",
    procedures: [],
    items: [],
    files: [],
    communicationDescriptions: [],
  };
  if (written.allProcedures) {
    use.procedures = watchable
      .flatMap((each) => [each, ...each.paragraphs])
      .filter(({ name }) => name !== undefined);
  }
  for (const { name, allReferences } of written.targets) {
    if (name.kind === "procedureName" || (procedures.has(name.name) && scope.find(name).length === 0)) {
      const qualifier = name.kind === "procedureName" ? name.section : name.qualifiers[0];
      const procedure = procedures.resolve({ ...name, kind: "procedureName", section: qualifier }, section);
      if (procedure) use.procedures.push(procedure);
      continue;
    }
    const entity = scope.resolve(name, "item", "file", "communicationDescription");
    if (entity?.kind === "item") use.items.push({ item: entity, name: qualifiedName(name), allReferences });
    if (entity?.kind === "file") use.files.push(entity);
    if (entity?.kind === "communicationDescription") use.communicationDescriptions.push(entity);
  }
  return use;
}

/** DEBUG-CONTENTS has room for any procedure-name, and for the largest thing that is watched. */
function declareDebugItem(scope: Scope, uses: readonly UseForDebugging[], span: Span): void {
  const room = uses
    .flatMap(({ items, files, communicationDescriptions }) => [
      ...items.map(({ item }) => item.size),
      ...files.map(({ maximumLength }) => maximumLength),
      ...communicationDescriptions.map(({ records }) => records[0]!.size),
    ])
    .reduce((most, size) => Math.max(most, size), 30);
  const sign = { kind: "signClause", span, position: "leading", separate: true } as const;
  const fields = [
    impliedEntry(span, 2, "DEBUG-LINE", "X(6)"),
    impliedEntry(span, 2, "DEBUG-NAME", "X(30)"),
    ...[1, 2, 3].map((number) => ({ ...impliedEntry(span, 2, `DEBUG-SUB-${number}`, "S9(4)"), sign })),
    impliedEntry(span, 2, "DEBUG-CONTENTS", `X(${room})`),
  ];
  const spaced = fields.flatMap((field) => [impliedEntry(span, 2, undefined, "X"), field]).slice(1);
  const [record] = buildRecords(scope, [impliedEntry(span, 1, "DEBUG-ITEM"), ...spaced], { kind: "working" });
  for (const item of itemsIn(record!)) draft(item).role = "register";
  scope.program.debugItem = record;
}
