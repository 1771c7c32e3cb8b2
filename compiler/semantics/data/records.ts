import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import type { Span } from "../../diagnostics/index.ts";
import { limits } from "../../limits.ts";
import type * as ast from "../../syntax/ast/index.ts";
import { type Draft, draft } from "../draft.ts";
import { type Area, type DataItem, extentOf, itemsIn, nameOf } from "../model/index.ts";
import type { Scope } from "../scope.ts";
import type { Declaration } from "../symbols.ts";

import { describeAnyLength } from "./any-length.ts";

import { applyGroupUsage, packBits } from "./codings.ts";
import { describeDynamicLength } from "./dynamic-length.ts";
import { alignmentOf, describeElementary, takesSignClause } from "./formats.ts";
import { declarePointer, newItem } from "./items.ts";
import { declareRenames } from "./renames.ts";
import { markSliding } from "./sliding.ts";
import { boundTable, declareOccurs } from "./tables.ts";
import { findModel, sizingOnly, subordinateEntries, withClausesOf } from "./types.ts";
import { bindJoinedValue, bindValue, declareConditionName, declareConstant } from "./values.ts";

/** Where the records of a run of entries go. */
export type Placement =
  /** Each has an area of its own. */
  | { readonly kind: "working" | "local" | "linkage"; readonly owner?: Declaration }
  /** They all describe one area, as those of a file do. */
  | { readonly kind: "shared"; readonly area: Area; readonly owner: Declaration };

/** An item whose subordinate entries are still being read. */
interface OpenItem {
  readonly item: Draft<DataItem>;
  readonly entry: ast.DataDescription;
  readonly declaration: Declaration;
  readonly usage: ast.UsageClause | undefined;
  readonly sign: ast.SignClause | undefined;
  /** The offset just past its last subordinate item. */
  end: number;
  /** The strictest boundary of any synchronized item in it. */
  alignment: number;
}

/** Turns entries into records, declares their names and lays them out. */
export function buildRecords(
  scope: Scope,
  entries: readonly ast.DataEntry[],
  placement: Placement,
): DataItem[] {
  const builder = new RecordBuilder(scope, placement);
  let ahead = 0;
  for (const [index, entry] of entries.entries()) {
    if (entry.kind === "constant") {
      // A constant may ask the length of an item that has just ended, which only the next level number shows.
      ahead = Math.max(ahead, index);
      while (ahead < entries.length && entries[ahead]!.kind !== "data") ahead++;
      builder.closeFor((entries[ahead] as ast.DataDescription | undefined)?.level ?? 1);
    }
    builder.add(entry);
  }
  builder.closeFor(1);
  return builder.records;
}

const isRecordLevel = (level: number): boolean => level === 1 || level === 77;

class RecordBuilder {
  readonly records: DataItem[] = [];
  private readonly scope: Scope;
  private readonly placement: Placement;
  private readonly open: OpenItem[] = [];
  /** The tables with DEPENDING ON in the record that is open. */
  private variableTables = new Set<DataItem>();
  private lastRecord: Declaration | undefined;
  private lastItem: Declaration | undefined;
  /** The entries are those of a TYPEDEF, which has a layout but no storage, and whose parts have no names. */
  private inType = false;

  constructor(scope: Scope, placement: Placement) {
    this.scope = scope;
    this.placement = placement;
  }

  add(entry: ast.DataEntry): void {
    const { scope } = this;
    if (entry.kind === "data") {
      this.addItem(entry);
    } else if (entry.kind === "constant") {
      declareConstant(scope, entry, this.nextOffset());
    } else if (!this.lastRecord || !this.lastItem) {
      scope.report(dataMessages.nothingBefore, entry.span, entry.kind === "renames" ? 66 : 88);
    } else if (entry.kind === "conditionName") {
      scope.analysis.descriptions.get(this.lastItem.entity as DataItem)?.conditions.push(entry);
      if (!this.inType) declareConditionName(scope, entry, this.lastItem);
    } else if (this.inType) {
      scope.report(dataMessages.clauseNeeds, entry.span, "RENAMES", "a record that is not a TYPEDEF");
    } else {
      this.closeFor(1);
      this.lastItem = declareRenames(scope, entry, this.lastRecord);
    }
  }

  /** Where the next byte of the record would be. */
  private nextOffset(): number {
    const last = this.lastItem?.entity as DataItem | undefined;
    return last ? last.offset + extentOf(last) : 0;
  }

  /** Finishes the items that an entry of the given level cannot be subordinate to. */
  closeFor(level: number): void {
    for (let top = this.open.at(-1); top; top = this.open.at(-1)) {
      if (!isRecordLevel(level) && top.item.level < level) return;
      this.open.pop();
      this.close(top, this.open.at(-1));
    }
  }

  private addItem(entry: ast.DataDescription): void {
    const { scope } = this;
    this.closeFor(entry.level);
    const model = findModel(scope, entry, this.open.at(-1)?.item);
    const { item, declaration } = this.openItem(model ? withClausesOf(scope, model, entry) : entry);
    if (entry.typedef === "strong") item.strongType = item;
    if (!model) {
      if (entry.model || entry.damaged) scope.analysis.faulty.add(item);
      return;
    }
    for (const subordinate of subordinateEntries(scope, model, item)) this.add(subordinate);
    const originals = itemsIn(model);
    for (const [index, copy] of itemsIn(item).entries())
      draft(copy).strongType ??= originals[index]?.strongType;
    this.closeFor(entry.level);
    this.lastItem = declaration;
  }

  private openItem(entry: ast.DataDescription): OpenItem {
    const { scope } = this;
    const parent = this.open.at(-1);
    if (!parent) this.inType = entry.typedef !== undefined;
    const previous = (parent?.item.children ?? this.records).at(-1);
    this.checkLevel(entry, parent, previous);
    const redefines = entry.redefines && this.findRedefined(entry.redefines, entry, previous);
    const area = parent?.item.area ?? redefines?.area ?? this.areaFor(entry);
    const owner = parent?.declaration ?? this.placement.owner;
    const usage = entry.usage ?? parent?.usage;

    const item = newItem(entry, area, entry.name?.span ?? entry.span);
    item.parent = parent?.item;
    item.offset = redefines?.offset ?? parent?.end ?? 0;
    item.usage = usage?.usage ?? "display";
    item.redefines = redefines;
    item.dimensions = parent?.item.dimensions ?? [];
    item.global = entry.global ?? owner?.global ?? false;
    item.based = entry.based ?? false;
    if (item.based && !parent && !this.inType && area.kind !== "linkage")
      scope.report(dataMessages.clauseNeeds, entry.span, "BASED", "a record of its own");

    const declaration = this.declare(item, owner);
    if (entry.occurs)
      declareOccurs(scope, this.inType ? sizingOnly(entry.occurs) : entry.occurs, declaration);
    if (entry.value) bindValue(scope, item, entry.value);
    else if (entry.joinedValue) bindJoinedValue(scope, item, entry.joinedValue);
    if (parent || !this.inType) (parent?.item.children ?? this.records).push(item);
    if (!parent) this.lastRecord = declaration;
    this.lastItem = declaration;
    const sign = entry.sign ?? parent?.sign;
    scope.analysis.descriptions.set(item, { entry: { ...entry, usage, sign }, conditions: [] });
    this.open.push({ item, entry, declaration, usage, sign, end: item.offset, alignment: 1 });
    return this.open.at(-1)!;
  }

  private declare(item: DataItem, owner: Declaration | undefined): Declaration {
    const { name, span, global } = item;
    if (!this.inType) return this.scope.declare(item, owner, global);
    if (name && !item.parent) this.scope.declareUnique({ kind: "type", name, span, template: item }, global);
    return { entity: item, owner, global };
  }

  private checkLevel(entry: ast.DataDescription, parent?: OpenItem, previous?: DataItem): void {
    const { scope } = this;
    const { level, span } = entry;
    if (!isRecordLevel(level) && (!parent || parent.item.level === 77)) {
      if (!previous || isRecordLevel(previous.level)) scope.report(dataMessages.noRecord, span, level);
    } else if (parent && previous && previous.level !== level) {
      scope.reportWith(
        { tolerated: scope.analysis.dialect.lenient },
        dataMessages.unevenLevels,
        span,
        level,
        previous.level,
      );
    }
    for (const clause of ["external", "global", "based", "typedef"] as const) {
      if (entry[clause] && (parent || !entry.name)) {
        scope.report(dataMessages.clauseNeeds, span, clause.toUpperCase(), "a named item of level 01 or 77");
      }
    }
    if (entry.addressedBy && (parent || entry.redefines || this.placement.kind === "shared")) {
      scope.report(dataMessages.clauseNeeds, span, "ADDRESSED BY", "a record of its own");
    }
    if (entry.typedef && entry.redefines) {
      scope.report(dataMessages.clauseNeeds, span, "TYPEDEF", "an entry that redefines nothing");
    }
    if (entry.external && (this.placement.kind !== "working" || entry.redefines || entry.based)) {
      const needed = "a WORKING-STORAGE record that is not BASED and redefines nothing";
      scope.report(dataMessages.clauseNeeds, span, "EXTERNAL", needed);
    }
  }

  private areaFor(entry: ast.DataDescription): Area {
    if (this.inType)
      return { kind: "working", name: "a type", size: 0, program: this.scope.program, records: [] };
    if (this.placement.kind === "shared") return this.placement.area;
    const kind =
      entry.based || entry.addressedBy ? "linkage" : entry.external ? "external" : this.placement.kind;
    const area = this.scope.newArea(kind, entry.externalName?.toUpperCase() ?? entry.name?.name ?? "FILLER");
    if (entry.addressedBy)
      area.addressedBy = declarePointer(this.scope, entry.addressedBy, entry.global ?? false);
    return area;
  }

  /** The item that first describes the storage, even where the clause names another redefinition of it. */
  private findRedefined(
    name: ast.Name,
    entry: ast.DataDescription,
    previous?: DataItem,
  ): DataItem | undefined {
    const original = previous?.redefines ?? previous;
    if (original?.name === name.name || previous?.name === name.name) return original;
    const isAlias = ({ entity }: Declaration) => entity.kind === "item" && entity.redefines === original;
    if (original && this.scope.find(name).some(isAlias)) return original;
    const hint = original?.name && `at level ${entry.level} here, only ${original.name} can be redefined`;
    return this.scope.reportWith({ hint }, dataMessages.redefinesElsewhere, name.span, name.name);
  }

  private close(open: OpenItem, parent: OpenItem | undefined): void {
    const { item } = open;
    if (item.children.length > 0) this.finishGroup(open);
    else if (open.entry.model || open.entry.damaged) item.size = 1;
    else this.finishElementary(open);
    if (open.entry.groupUsage) applyGroupUsage(this.scope, item, open.entry.groupUsage);
    else if (item.bits && !open.entry.synchronized) packBits(item);
    if (item.occurs?.unbounded) boundTable(this.scope, item);
    if (extentOf(item) > limits.recordBytes) {
      this.scope.report(dataMessages.itemTooLarge, item.span, nameOf(item), limits.recordBytes);
      this.scope.analysis.faulty.add(item);
      item.size = 1;
    }
    if (open.entry.occurs?.dependingOn) this.variableTables.add(item);
    if (parent) this.placeInGroup(open, parent);
    else this.finishRecord(item);
  }

  private finishRecord(record: DataItem): void {
    const { scope, variableTables } = this;
    addRecord(record);
    if (variableTables.size === 0) return;
    if (scope.analysis.dialect.slidingTables) markSliding(scope, record, variableTables);
    this.variableTables = new Set();
  }

  private finishGroup({ item, entry, end, alignment }: OpenItem): void {
    const clauses = {
      PICTURE: entry.picture,
      JUSTIFIED: entry.justified,
      "ANY LENGTH": entry.anyLength,
      "DYNAMIC LENGTH": entry.dynamicLength,
      "BLANK WHEN ZERO": entry.blankWhenZero,
    };
    for (const [clause, present] of Object.entries(clauses)) {
      if (present) this.scope.report(dataMessages.clauseOnGroup, item.span, nameOf(item), clause);
    }
    // Slack bytes end each occurrence, so that the next is aligned as the first is.
    item.size =
      item.occurs && item.occurs.max > 1 ? roundUp(end - item.offset, alignment) : end - item.offset;
  }

  private finishElementary(open: OpenItem): void {
    const { item, entry, usage, sign } = open;
    describeElementary(this.scope, item, { picture: entry.picture, value: entry.value, usage, sign });
    if (entry.anyLength) describeAnyLength(this.scope, item);
    if (entry.dynamicLength) describeDynamicLength(this.scope, item, entry.dynamicLength, entry.value);
    if (usage?.objectClass)
      item.objectClass = this.scope.resolve(usage.objectClass, "objectClass")?.externalName;
    if (entry.sign && !takesSignClause(item) && !this.scope.analysis.faulty.has(item)) {
      const needed = "a numeric item of USAGE DISPLAY with S in its PICTURE";
      this.scope.report(dataMessages.clauseNeeds, entry.sign.span, "SIGN", needed);
    }
    if (entry.synchronized && !item.redefines) {
      open.alignment = alignmentOf(item);
      item.offset = roundUp(item.offset, open.alignment);
    }
  }

  private placeInGroup({ item, entry, alignment }: OpenItem, group: OpenItem): void {
    const variableTable = entry.occurs?.dependingOn ? item : item.occurs ? undefined : item.variableTable;
    if (item.redefines) {
      this.checkRedefinition(item, item.redefines, entry.redefines!.span);
    } else {
      const earlier = group.item.variableTable;
      if (earlier && !this.scope.analysis.dialect.slidingTables)
        this.scope.report(dataMessages.afterVariableTable, item.span, nameOf(item), nameOf(earlier));
      group.item.variableTable = variableTable;
    }
    group.end = Math.max(group.end, item.offset + extentOf(item));
    group.alignment = Math.max(group.alignment, alignment);
  }

  private checkRedefinition(item: DataItem, original: DataItem, span: Span): void {
    const [size, room] = [extentOf(item), extentOf(original)];
    if (size <= room || this.scope.analysis.faulty.has(original)) return;
    this.scope.reportWith(
      { tolerated: this.scope.analysis.dialect.lenient },
      dataMessages.redefinitionTooLarge,
      span,
      nameOf(item),
      size,
      nameOf(original),
      room,
    );
  }
}

export function addRecord(record: DataItem): void {
  const area = draft(record.area);
  area.records.push(record);
  area.size = Math.max(area.size, record.offset + extentOf(record));
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
