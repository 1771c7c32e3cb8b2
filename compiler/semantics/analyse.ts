import { encodeLatin1 } from "../../vm/data/charset.ts";
import { dataMessages } from "../diagnostics/catalogue/data.ts";
import type { Diagnostics } from "../diagnostics/index.ts";
import { limits } from "../limits.ts";
import type * as ast from "../syntax/ast/index.ts";
import { checkDefinition } from "./conformance.ts";
import { declareCommunicationDescription } from "./data/communication.ts";
import { declareFiles } from "./data/files.ts";
import { buildRecords } from "./data/records.ts";
import { registerNamed } from "./data/registers.ts";
import { declareReports } from "./data/reports.ts";
import { declareScreens } from "./data/screens.ts";
import type { Draft } from "./draft.ts";
import { bindHeader, declareRepository, settleActivation } from "./headers.ts";
import { type AnalysisOptions, allPrograms, type Program, type Signature } from "./model/index.ts";
import { bindProcedureDivision } from "./procedure/division.ts";
import { type Analysis, type ProgramDraft, Scope } from "./scope.ts";
import { declareSpecialNames, defaultSpecialNames } from "./special-names.ts";

/** A program whose data and header have been analysed. */
interface Declared {
  readonly scope: Scope;
  readonly signature: Signature;
}

/** Checks the outermost programs of one compilation, and gives their model, without the prototypes. */
export function analyse(
  programs: readonly ast.Program[],
  options: AnalysisOptions,
  diagnostics: Diagnostics,
): Program[] {
  // A program may be called from one that comes before it, so each is declared when it is first needed.
  const declared = new Map<ast.Program, Declared>();
  const begun = new Set<ast.Program>();
  const declare = (source: ast.Program): Declared => {
    begun.add(source);
    if (!declared.has(source)) declared.set(source, declareProgram(analysis, source, undefined));
    return declared.get(source)!;
  };
  const prototypesFirst = programs.toSorted((a, b) => Number(b.prototype) - Number(a.prototype));
  const byName = new Map(prototypesFirst.toReversed().map((each) => [each.externalName.toUpperCase(), each]));
  const analysis: Analysis = {
    dialect: options.dialect,
    charset: options.charset,
    compiledAt: options.compiledAt,
    encoding: options.encoding,
    diagnostics,
    faulty: new Set(),
    descriptions: new Map(),
    copied: { entries: 0 },
    implied: { operands: 0 },
    addressed: new Set(),
    fileOfRecord: new Map(),
    groupOfSumCounter: new Map(),
    screens: new Map(),
    signatureOf(externalName) {
      const source = byName.get(externalName.toUpperCase());
      return source && (begun.has(source) ? declared.get(source) : declare(source))?.signature;
    },
  };
  const analysed = analyseSiblings(analysis, programs, declare);
  checkStorage(analysed, diagnostics);
  return analysed;
}

function analyseSiblings(
  analysis: Analysis,
  programs: readonly ast.Program[],
  declare: (source: ast.Program) => Declared,
): Program[] {
  const seen = new Map<string, ast.Program>();
  return programs.flatMap((source) => {
    const { scope, signature } = declare(source);
    checkDefinition(scope, source, signature);
    if (source.prototype) return [];
    const earlier = seen.get(source.externalName);
    if (earlier) {
      const related = { message: "first declared here", span: earlier.span };
      analysis.diagnostics.reportWith({ related }, dataMessages.alreadyDeclared, source.span, source.name);
    }
    seen.set(source.externalName, source);
    bindProcedureDivision(scope, source.procedure);
    scope.program.contained = analyseSiblings(analysis, source.programs, (contained) =>
      declareProgram(analysis, contained, scope),
    );
    settleActivation(scope);
    return [scope.program];
  });
}

function declareProgram(analysis: Analysis, source: ast.Program, container: Scope | undefined): Declared {
  const program = newProgram(analysis, source, container?.program);
  const scope = new Scope({ ...analysis, dialect: source.dialect }, program, container);
  scope.defaultRounding = source.defaultRounding ?? (container ?? scope).defaultRounding;
  program.returnCode = registerNamed(scope, "RETURN-CODE", source.span);
  if (source.common && !container)
    scope.report(dataMessages.clauseNeeds, source.span, "COMMON", "a contained program");
  declareSpecialNames(scope, source.environment);
  declareRepository(scope, source.environment.repository);
  declareData(scope, source);
  return { scope, signature: bindHeader(scope, source) };
}

function newProgram(analysis: Analysis, source: ast.Program, container: Program | undefined): ProgramDraft {
  const { name, externalName, span, isFunction, common, initial } = source;
  const program: Omit<Draft<Program>, "returnCode"> = {
    name,
    externalName,
    span,
    dialect: source.dialect,
    container,
    contained: [],
    isFunction,
    common,
    initial,
    recursive: source.recursive || isFunction,
    specialNames: container?.specialNames ?? defaultSpecialNames(encodeLatin1("$", analysis.charset)),
    areas: [],
    records: { file: [], workingStorage: [], localStorage: [], linkage: [], communication: [], report: [] },
    constants: [],
    registers: container?.registers ?? new Map(),
    files: [],
    reports: [],
    communicationDescriptions: [],
    parameters: [],
    entries: [],
    embedded: [...(source.embedded ?? container?.embedded ?? [])],
    startOfRun: [],
    resumeTargets: [],
    readsExceptions: false,
    sections: [],
  };
  // RETURN-CODE lives in an area that points back at the program, so it is added next.
  return program as ProgramDraft;
}

function declareData(scope: Scope, source: ast.Program): void {
  const { data } = source;
  const { records } = scope.program;
  declareFiles(scope, source);
  records.workingStorage = buildRecords(scope, data.workingStorage, { kind: "working" });
  records.localStorage = buildRecords(scope, data.localStorage, { kind: "local" });
  records.linkage = buildRecords(scope, data.linkage, { kind: "linkage" });
  for (const description of data.communication) declareCommunicationDescription(scope, description);
  declareReports(scope, data);
  declareScreens(scope, data.screens);
  scope.runDeferred();
}

function checkStorage(programs: readonly Program[], diagnostics: Diagnostics): void {
  let total = 0;
  for (const area of allPrograms(programs).flatMap(({ areas }) => areas)) {
    if (area.kind !== "linkage") total += area.size;
    if (total <= limits.storageBytes) continue;
    diagnostics.report(
      dataMessages.storageTooLarge,
      area.records[0]?.span ?? area.program.span,
      limits.storageBytes,
    );
    return;
  }
}
