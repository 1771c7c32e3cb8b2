import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import { fileMessages } from "../../diagnostics/catalogue/files.ts";
import type { Span } from "../../diagnostics/index.ts";
import { limits } from "../../limits.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { bindCount } from "../constants.ts";
import { type Draft, draft } from "../draft.ts";
import { type Area, type File, itemsIn, nameOf, type Organization } from "../model/index.ts";
import type { Scope } from "../scope.ts";
import type { Declaration } from "../symbols.ts";
import { bindFileClauses } from "./file-clauses.ts";
import { impliedEntry } from "./items.ts";
import { buildRecords } from "./records.ts";
import { shortestLength } from "./sliding.ts";

/** Pairs each SELECT with its FD or SD, and declares the file and its records. */
export function declareFiles(scope: Scope, { environment, data }: ast.Program): void {
  const selects = new Map<string, ast.FileControlEntry>();
  for (const select of environment.files) {
    if (selects.has(select.name.name))
      scope.report(dataMessages.alreadyDeclared, select.name.span, select.name.name);
    else selects.set(select.name.name, select);
  }
  const areaOf = recordAreas(scope, environment.sameAreas);
  for (const description of data.files) {
    const { name } = description;
    const select = selects.get(name.name);
    if (!select) scope.report(dataMessages.noSelect, name.span, name.name);
    declareFile(scope, select ?? impliedSelect(name), description, areaOf(description));
  }

  const described = new Set(data.files.map(({ name }) => name.name));
  for (const select of selects.values()) {
    if (described.has(select.name.name)) continue;
    scope.report(dataMessages.noFileDescription, select.name.span, select.name.name);
    scope.excuse(select.name.name);
  }
  for (const { files } of environment.sameAreas) for (const name of files) scope.resolve(name, "file");
}

/** Gives each file its area. The files of a SAME RECORD AREA clause get the same one. */
function recordAreas(scope: Scope, clauses: readonly ast.SameArea[]): (file: ast.FileDescription) => Area {
  const sharing = new Map<string, { area?: Area }>();
  for (const { area, files } of clauses) {
    if (area !== "record") continue;
    const shared = files.map(({ name }) => sharing.get(name)).find(Boolean) ?? {};
    for (const { name } of files) sharing.set(name, shared);
  }
  return ({ name, external }) => {
    const shared = sharing.get(name.name) ?? {};
    shared.area ??= scope.newArea(external ? "external" : "working", name.name);
    return shared.area;
  };
}

/** Stands in for a SELECT that is missing, so that the file's uses can still be checked. */
function impliedSelect(name: ast.Name): ast.FileControlEntry {
  const { span } = name;
  return { kind: "select", span, name, optional: false, assign: { kind: "assign", span }, alternateKeys: [] };
}

function declareFile(
  scope: Scope,
  select: ast.FileControlEntry,
  description: ast.FileDescription,
  area: Area,
): void {
  const { name, span } = description.name;
  const file: Draft<File> = {
    kind: "file",
    name,
    span,
    program: scope.program,
    sort: description.sort,
    optional: select.optional,
    external: description.external ?? false,
    global: description.global ?? false,
    assign: { kind: "name", name },
    organization: organizationOf(scope, select, description),
    access: select.access ?? "sequential",
    keys: [],
    sharing: select.sharing,
    lockMode: select.lockMode,
    area,
    records: [],
    minimumLength: 0,
    maximumLength: 0,
    reports: [],
  };
  scope.program.files.push(file);
  const owner = scope.declareUnique(file, file.global);
  addRecords(scope, owner, description.entries);
  scope.defer(() => {
    measureRecords(scope, owner, description);
    bindFileClauses(scope, owner, select, description);
  });
}

/** Reports, and by default what goes to or comes from a device, are lines of text. */
function organizationOf(
  scope: Scope,
  select: ast.FileControlEntry,
  description: ast.FileDescription,
): Organization {
  const { organization, assign } = select;
  if (organization === "indexed" || organization === "relative") return organization;
  if (description.reports.length > 0) return "lineSequential";
  const onDevice = assign.device !== undefined && assign.device !== "disk";
  const isText = scope.analysis.dialect.lineSequential || (onDevice && !description.linage);
  return organization ?? (isText ? "lineSequential" : "sequential");
}

function addRecords(scope: Scope, owner: Declaration, entries: readonly ast.DataEntry[]): void {
  const file = draft(owner.entity as File);
  for (const record of buildRecords(scope, entries, { kind: "shared", area: file.area, owner })) {
    file.records.push(record);
    scope.program.records.file.push(record);
    scope.analysis.fileOfRecord.set(record, file);
    if (scope.analysis.charset.family !== "ebcdic" || file.sort) continue;
    const float = itemsIn(record).find((item) => item.format?.usage === "float");
    if (float) scope.report(fileMessages.mainframeFloat, float.span, nameOf(float));
  }
}

function measureRecords(scope: Scope, owner: Declaration, description: ast.FileDescription): void {
  const file = draft(owner.entity as File);
  const { record: clause, recordingMode } = description;
  const minimum = clause?.minimum && bindCount(scope, clause.minimum);
  let maximum = (clause?.maximum && bindCount(scope, clause.maximum)) ?? 0;
  if (maximum > limits.recordBytes) {
    scope.report(dataMessages.itemTooLarge, clause!.span, file.name, limits.recordBytes);
    maximum = 0;
  }
  if (minimum && maximum && minimum > maximum) scope.report(dataMessages.badRecordBounds, clause!.span);
  if (description.reports.length > 0) addReportRecord(scope, owner, maximum, description.span);
  else if (file.records.length === 0) scope.report(dataMessages.noRecords, file.span, file.name);

  for (const record of file.records) {
    if (maximum > 0 && record.size > maximum) {
      scope.report(dataMessages.recordTooLong, record.span, record.size, maximum);
    }
  }
  file.maximumLength = file.records.reduce((most, { size }) => Math.max(most, size), maximum);
  file.minimumLength = file.records.reduce(
    (least, record) => Math.min(least, shortestLength(record)),
    minimum ?? file.maximumLength,
  );
  const oneLength = clause && !clause.varying && !clause.minimum && !clause.dependingOn;
  if (recordingMode === "fixed" || (oneLength && scope.analysis.dialect.recordClauseFixesLength)) {
    file.minimumLength = file.maximumLength;
  }
  if (file.organization === "lineSequential") file.minimumLength = 0;
  draft(file.area).size = Math.max(file.area.size, file.maximumLength);
}

/** The last record of a report file is the line that its reports are printed from. */
function addReportRecord(scope: Scope, owner: Declaration, declaredWidth: number, span: Span): void {
  const fields = (owner.entity as File).reports
    .flatMap(({ groups }) => groups)
    .flatMap(({ lines }) => lines)
    .flatMap(({ fields }) => fields);
  const width = fields.reduce(
    (most, { item }) => Math.max(most, item.offset + item.size),
    declaredWidth || 1,
  );
  addRecords(scope, owner, [impliedEntry(span, 1, undefined, `X(${width})`)]);
}
