import { machineInteger } from "../../../vm/data/format.ts";
import type { Span } from "../../diagnostics/index.ts";
import type * as ast from "../../syntax/ast/index.ts";
import type { Draft } from "../draft.ts";
import { type Area, type DataItem, integerConstant, isWithin } from "../model/index.ts";
import type { Scope } from "../scope.ts";

/** An empty group at the start of its area, to be filled in. Every item gets the same shape here. */
export function newItem(clauses: ast.ItemClauses, area: Area, span: Span): Draft<DataItem> {
  return {
    kind: "item",
    name: clauses.name?.name,
    span,
    level: clauses.level,
    role: "data",
    parent: undefined,
    children: [],
    area,
    offset: 0,
    size: 0,
    category: "group",
    usage: "display",
    format: undefined,
    picture: undefined,
    coding: undefined,
    bits: undefined,
    justified: clauses.justified ?? false,
    blankWhenZero: clauses.blankWhenZero ?? false,
    value: undefined,
    occurs: undefined,
    dimensions: [],
    variableTable: undefined,
    strongType: undefined,
    lengthItem: undefined,
    dynamicLength: undefined,
    isCString: false,
    objectClass: undefined,
    sliding: false,
    redefines: undefined,
    renames: undefined,
    conditionNames: [],
    global: false,
    based: false,
  };
}

/** An integer of the compiler's own in an area of its own, such as a counter or an index-name. */
export function newCounter(
  program: Scope["program"],
  name: string,
  span: Span,
  { kind = "working", format = machineInteger(4), initial = 0 }: CounterOptions = {},
): Draft<DataItem> {
  const area: Draft<Area> = { kind, name, size: format.size, program, records: [] };
  const item = newItem({ level: 77, name: { kind: "name", name, span } }, area, span);
  item.role = "register";
  item.category = "numeric";
  item.usage = "binaryLong";
  item.format = format;
  item.size = format.size;
  item.value = integerConstant(initial, span);
  area.records.push(item);
  program.areas.push(area);
  return item;
}

export function declarePointer(scope: Scope, { name, span }: ast.Name, global: boolean): DataItem {
  const format = machineInteger(scope.analysis.dialect.pointerSize, false);
  const pointer = newCounter(scope.program, name, span, { format });
  Object.assign(pointer, { role: "data", category: "pointer", usage: "pointer", value: undefined, global });
  scope.declare(pointer, undefined, global);
  return pointer;
}

interface CounterOptions {
  readonly kind?: Area["kind"];
  readonly format?: NonNullable<DataItem["format"]>;
  readonly initial?: number;
}

/** An item of the compiler's own, for each activation of a program, that is described as another is. */
export function newItemLike(program: Scope["program"], model: DataItem, name: string): DataItem {
  const { span, size, category, usage, format, picture, justified, blankWhenZero } = model;
  const { coding, bits, objectClass, variableTable } = model;
  const area: Draft<Area> = { kind: "local", name, size, program, records: [] };
  const item = newItem({ level: 77, name: { kind: "name", name, span } }, area, span);
  Object.assign(item, {
    size,
    category,
    usage,
    format,
    picture,
    justified,
    blankWhenZero,
    coding,
    bits,
    objectClass,
  });
  item.role = "register";
  // A record that holds its own DEPENDING ON item takes its length with it.
  const counter = variableTable?.occurs?.dependingOn;
  if (counter && isWithin(counter, model) && !model.sliding) {
    const dependingOn = { ...counter, area, parent: item };
    item.variableTable = { ...variableTable, occurs: { ...variableTable.occurs!, dependingOn } };
  }
  return item;
}

/** An entry for a record that the standard lays out. FILLER has no name, and a group no picture. */
export function impliedEntry(
  span: Span,
  level: number,
  name?: string,
  picture?: string,
): ast.DataDescription {
  return {
    kind: "data",
    span,
    level,
    name: name === undefined ? undefined : { kind: "name", name, span },
    picture: picture === undefined ? undefined : { kind: "picture", span, text: picture },
  };
}
