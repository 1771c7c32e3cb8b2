import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import { fileMessages } from "../../diagnostics/catalogue/files.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { bindConstant, constantBytes } from "../constants.ts";
import { draft, isDefined } from "../draft.ts";
import {
  type Assignment,
  type DataItem,
  type File,
  isInteger,
  itemsIn,
  type Linage,
  type NumericConstant,
  nameOf,
  type RecordKey,
  type Reference,
  recordOf,
  referenceTo,
} from "../model/index.ts";
import { bindInteger, bindIntegerItem, bindReference, expect } from "../operands.ts";
import type { Scope } from "../scope.ts";
import { resolveCollatingSequence } from "../special-names.ts";
import type { Declaration } from "../symbols.ts";
import { impliedEntry, newCounter } from "./items.ts";
import { buildRecords } from "./records.ts";

/** Binds the clauses of a SELECT and an FD that name something. */
export function bindFileClauses(
  scope: Scope,
  owner: Declaration,
  select: ast.FileControlEntry,
  description: ast.FileDescription,
): void {
  const file = draft(owner.entity as File);
  file.assign = bindAssignment(scope, file, select.assign, description.fileId);
  file.status = select.status && bindStatus(scope, select.status);
  file.vsamStatus = select.vsamStatus && bindReference(scope, select.vsamStatus);
  for (const password of select.passwords ?? [])
    scope.report(fileMessages.passwordUnchecked, bindReference(scope, password).span);
  file.relativeKey = select.relativeKey && bindIntegerItem(scope, select.relativeKey);
  file.keys = [select.recordKey, ...select.alternateKeys]
    .filter(isDefined)
    .map((key) => bindKey(scope, key, owner));
  file.collatingSequence =
    select.collatingSequence && resolveCollatingSequence(scope, select.collatingSequence);
  file.codeSet = description.codeSet && resolveCollatingSequence(scope, description.codeSet);
  file.codeSetItems = description.codeSetItems
    ?.map((name) => findInRecords(scope, name, file))
    .filter(isDefined);
  if (file.codeSet) checkConvertible(scope, file);
  file.declaredVariable = description.recordingMode === "variable" || description.record?.varying;
  file.lengthItem = description.record?.dependingOn && bindIntegerItem(scope, description.record.dependingOn);
  file.linage = description.linage && bindLinage(scope, description.linage, owner);
  const fault = findConflict(file, select, description);
  if (fault) scope.report(dataMessages.fileClauses, select.name.span, file.name, fault);
}

function findConflict(
  file: File,
  select: ast.FileControlEntry,
  description: ast.FileDescription,
): string | undefined {
  const { organization, access } = file;
  const keyed = organization === "indexed" || organization === "relative";
  if (organization === "indexed" && !select.recordKey) return "is indexed, so it needs a RECORD KEY";
  if (organization !== "indexed" && file.keys.length > 0) return "has record keys, so it must be indexed";
  if (organization !== "relative" && file.relativeKey) return "has a RELATIVE KEY, so it must be relative";
  if (!keyed && access !== "sequential") return `has ${access} access, so it must be relative or indexed`;
  if (organization === "relative" && access !== "sequential" && !file.relativeKey) {
    return `has ${access} access, so it needs a RELATIVE KEY`;
  }
  if (keyed && file.codeSet) return "has a CODE-SET, so it must be sequential";
  if (keyed && (file.linage || description.reports.length > 0)) return "is printed, so it must be sequential";
  return undefined;
}

/** CODE-SET leaves the bytes of a packed or binary item alone, even where another description has text there. */
function checkConvertible(scope: Scope, file: File): void {
  const items = (file.codeSetItems ?? file.records).flatMap((item) => itemsIn(item));
  const isBinary = ({ format }: DataItem): boolean => format !== undefined && format.usage !== "zoned";
  const texts = items.filter((item) => item.name && item.parent && item.picture && !isBinary(item));
  for (const number of items.filter(isBinary)) {
    const text = texts.find(
      ({ offset, size }) => offset < number.offset + number.size && number.offset < offset + size,
    );
    if (!text) continue;
    const hint = "with --charset ebcdic the program works on the file's own bytes, and needs no CODE-SET";
    scope.reportWith({ hint }, fileMessages.textOverNumber, text.span, nameOf(text), nameOf(number));
    return;
  }
}

/** Bytes of the item that an ASSIGN clause declares when the program does not. */
const PATH_LENGTH = 4095;

function bindAssignment(scope: Scope, file: File, assign: ast.Assignment, fileId?: ast.Constant): Assignment {
  const { device, binding } = assign;
  const named = fileId?.kind === "alphanumeric" || fileId?.kind === "identifier" ? fileId : undefined;
  const target = assign.target ?? named;
  if (!target) {
    if (device === "keyboard" || device === "display") return { kind: "device", device };
    return { kind: "name", name: device === "printer" ? "PRINTER" : file.name };
  }
  if (target.kind === "alphanumeric") return { kind: "name", name: target.text };
  if (binding === "external" || (binding === undefined && !scope.analysis.dialect.dynamicAssign)) {
    // What comes before the last hyphen, as in UT-S-INPUT, describes a device.
    return { kind: "name", name: target.name.slice(target.name.lastIndexOf("-") + 1) };
  }
  if (scope.names(target, "item")) return { kind: "item", item: bindReference(scope, target) };
  const constant = scope.names(target, "constant") ? bindConstant(scope, target) : undefined;
  if (constant?.kind === "text") return { kind: "name", name: constant.text };
  if (binding !== undefined) return declareFileName(scope, target);
  // The word is the file's external name, unless the program goes on to use it as an item.
  scope.impliedItems.set(target.name, () => {
    draft(file).assign = declareFileName(scope, target);
    scope.runDeferred();
  });
  return { kind: "name", name: target.name };
}

function declareFileName(scope: Scope, { name, span }: ast.Identifier): Assignment {
  const value = { kind: "alphanumeric", span, text: name, bytes: scope.encode(name) } as const;
  const [item] = buildRecords(scope, [{ ...impliedEntry(span, 77, name, `X(${PATH_LENGTH})`), value }], {
    kind: "working",
  });
  return { kind: "item", item: referenceTo(item!, span) };
}

function bindStatus(scope: Scope, identifier: ast.Identifier): Reference {
  const status = bindReference(scope, identifier);
  const { size, format } = status.item;
  const fits = size === 2 && (!format || (format.usage === "zoned" && isInteger(status)));
  if (!fits && !scope.analysis.faulty.has(status.item))
    scope.report(dataMessages.badFileStatus, status.span, identifier.name);
  return status;
}

function bindKey(scope: Scope, written: ast.RecordKey, owner: Declaration): RecordKey {
  const { name, span } = written.name;
  const split = written.sources.length > 0;
  const parts = (split ? written.sources : [written.name]).map((part) =>
    findInRecords(scope, part, owner.entity as File),
  );
  const constant = written.suppress && bindConstant(scope, written.suppress);
  const suppress = constant && constantBytes(scope, constant)[0];
  const key: RecordKey = {
    kind: "recordKey",
    name,
    span,
    parts: parts.filter(isDefined),
    duplicates: written.duplicates,
    suppress,
  };
  if (split) scope.declare(key, owner);
  return key;
}

/** An item of a file's records that is not in a table. It needs no qualifier that only says which file. */
export function findInRecords(scope: Scope, name: ast.Identifier, file: File): DataItem | undefined {
  const inside = { ...name, qualifiers: [...name.qualifiers, file.name] };
  const item = scope.resolve(scope.names(inside, "item") ? inside : name, "item");
  if (!item) return undefined;
  const inRecord = recordOf(item).area === file.area;
  if (inRecord && item.dimensions.length === 0) return item;
  return scope.report(dataMessages.keyOutsideRecord, name.span, name.name, file.name);
}

function bindLinage(scope: Scope, clause: ast.LinageClause, owner: Declaration): Linage {
  const bind = (count: ast.Count) => bindInteger(scope, count) as NumericConstant | Reference;
  const counter = newCounter(scope.program, "LINAGE-COUNTER", clause.span);
  counter.global = owner.global;
  scope.declare(counter, owner);
  const lines = bind(clause.lines);
  const footing = clause.footing && bind(clause.footing);
  if (lines.kind === "number") {
    expect(scope, lines, lines.value > 0n, "a page of at least one line");
    if (footing?.kind === "number") {
      expect(scope, footing, footing.value > 0n && footing.value <= lines.value, "a line of the page");
    }
  }
  return {
    lines,
    footing,
    top: clause.top && bind(clause.top),
    bottom: clause.bottom && bind(clause.bottom),
    counter,
  };
}
