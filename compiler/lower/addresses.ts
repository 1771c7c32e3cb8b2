// Identifying an item: its address and its length.

import {
  type Area,
  constantInteger,
  type DataItem,
  type Expression,
  isWithin,
  nameOf,
  type Reference,
  type ReferenceModifier,
  recordOf,
  referenceTo,
  staticLength,
} from "../semantics/model/index.ts";
import { isChecked } from "./exceptions/checking.ts";
import type { Generator } from "./generator.ts";
import { pushInteger, storeInteger } from "./numbers/integers.ts";
import { pushCurrentSize, slide } from "./sliding.ts";
import { INTEGER, isTemporary } from "./temporaries.ts";

/** A receiving group that holds its own DEPENDING ON item has its greatest length. */
export type Role = "sending" | "receiving";

function checksBound(g: Generator, item: DataItem, bound: "SUBSCRIPT" | "REF-MOD" | "ODO"): boolean {
  return isChecked(g, `EC-BOUND-${bound}`, undefined, g.options.boundsChecks) && !isTemporary(item);
}

/** A record with ADDRESSED BY lies wherever its pointer points now. */
function followPointer(g: Generator, area: Area): void {
  if (!area.addressedBy) return;
  pushInteger(g, referenceTo(area.addressedBy, area.addressedBy.span));
  g.emit("SetBase", g.storage.baseOf(area));
}

function pushAreaAddress(g: Generator, item: DataItem, offset: number): void {
  const placement = g.storage.placementOf(item.area);
  if (placement.kind === "static") {
    g.emit("Storage", placement.offset + offset);
  } else if (placement.kind === "external") {
    g.emit("External", placement.index, offset);
  } else {
    followPointer(g, item.area);
    g.code.markItem(nameOf(item.name ? item : recordOf(item)));
    g.emit("Based", placement.base, placement.offset + offset);
  }
}

/** Pushes the address of an item's first byte, plus `displacement`. Reference modification is left aside. */
export function pushAddress(g: Generator, reference: Reference, displacement = 0): void {
  const { item, subscripts } = reference;
  if (item.sliding) {
    pushAreaAddress(g, item, 0);
    slide(g, reference, displacement);
    return;
  }
  const strides = item.dimensions.map((table) => table.size);
  const constantPart = strides.reduce(
    (offset, stride, index) => offset + stride * ((constantInteger(subscripts[index]) ?? 1) - 1),
    item.offset + displacement,
  );
  pushAreaAddress(g, item, constantPart);
  item.dimensions.forEach((table, index) => {
    const subscript = subscripts[index];
    if (!subscript || subscript.kind === "allSubscript" || constantInteger(subscript) !== undefined) return;
    pushInteger(g, subscript);
    if (checksBound(g, item, "SUBSCRIPT")) {
      g.code.markItem(nameOf(item));
      g.emit("Subscript", table.size, table.occurs!.max);
    } else {
      g.emit("Offset", table.size);
    }
  });
}

/** Pushes how many occurrences a table has now. */
export function pushOccurrences(g: Generator, table: DataItem): void {
  const { dependingOn, max } = table.occurs!;
  if (!dependingOn) {
    g.emit("Integer", max);
    return;
  }
  pushInteger(g, referenceTo(dependingOn, table.span));
  if (!checksBound(g, table, "ODO")) return;
  g.code.markItem(nameOf(table));
  g.emit("CheckRange", 0, max);
}

function variableTableOf(item: DataItem, role: Role): DataItem | undefined {
  const table = item.variableTable;
  const holdsItsCount = table !== undefined && isWithin(table.occurs!.dependingOn!, item);
  if ((item.sliding && item.parent) || table?.occurs?.unbounded) return table;
  return role === "receiving" && holdsItsCount ? undefined : table;
}

function pushItemLength(g: Generator, { item, subscripts }: Reference, role: Role): void {
  if (item.lengthItem) {
    pushInteger(g, referenceTo(item.lengthItem, item.span, subscripts));
    // A move to its group can put any bytes in the length of a dynamic-length item.
    if (item.dynamicLength && item.parent) {
      g.code.markItem(nameOf(item));
      g.emit("CheckRange", 0, item.size);
    }
    return;
  }
  const table = variableTableOf(item, role);
  if (!table) {
    g.emit("Integer", item.size);
    return;
  }
  if (item.sliding) {
    pushCurrentSize(g, item);
    return;
  }
  pushOccurrences(g, table);
  g.emit("Integer", table.size);
  g.emit("Multiply");
  g.emit("Integer", item.size - table.size * table.occurs!.max);
  g.emit("Add");
}

/** The length of a reference, if it is known now. */
export function knownLength(reference: Reference, role: Role): number | undefined {
  const { item, referenceModifier } = reference;
  return referenceModifier || item.lengthItem || variableTableOf(item, role)
    ? staticLength(reference)
    : item.size;
}

/** Pushes the address and the length of what a reference names. */
export function pushReference(g: Generator, reference: Reference, role: Role = "sending"): void {
  const { item, referenceModifier: modifier } = reference;
  const start = modifier ? constantInteger(modifier.start) : 1;
  const length = knownLength(reference, role);
  if (start !== undefined && length !== undefined && !item.lengthItem) {
    pushAddress(g, reference, start - 1);
    g.emit("Integer", length);
    return;
  }
  pushAddress(g, reference);
  if (modifier && !checksBound(g, item, "REF-MOD")) {
    modifyUnchecked(g, modifier, () => pushItemLength(g, reference, role));
    return;
  }
  if (modifier?.length && !item.lengthItem) g.emit("Integer", item.size);
  else pushItemLength(g, reference, role);
  if (modifier) modify(g, modifier, nameOf(item));
}

/** Narrows the address and length on the stack, which are those of what `name` names. */
export function modify(g: Generator, { start, length }: ReferenceModifier, name: string): void {
  pushInteger(g, start);
  if (length) pushInteger(g, length);
  g.code.markItem(name);
  g.emit(length ? "Slice" : "SliceToEnd");
}

function modifyUnchecked(g: Generator, { start, length }: ReferenceModifier, pushWhole: () => void): void {
  if (constantInteger(start) !== 1) {
    pushInteger(g, start);
    g.emit("Offset", 1);
  }
  if (length) {
    pushInteger(g, length);
  } else {
    pushWhole();
    pushInteger(g, start);
    g.emit("Subtract");
    g.emit("Integer", 1);
    g.emit("Add");
  }
  if (constantInteger(length) !== undefined) return;
  g.emit("Integer", 0);
  g.emit("Maximum");
}

/** Pushes the address of a reference whose length is known. */
export function pushStart(g: Generator, reference: Reference): void {
  const start = reference.referenceModifier ? constantInteger(reference.referenceModifier.start) : 1;
  if (start !== undefined && !(reference.referenceModifier && reference.item.lengthItem)) {
    pushAddress(g, reference, start - 1);
    return;
  }
  pushReference(g, reference);
  g.emit("Drop");
}

/** Pushes an address that is handed to other programs. That of a whole LINKAGE record may be null. */
export function pushEscapingAddress(g: Generator, reference: Reference): void {
  const { item, subscripts, referenceModifier } = reference;
  const placement = g.storage.placementOf(item.area);
  const isWhole = item.offset === 0 && subscripts.length === 0 && !referenceModifier;
  g.storage.letEscape(item.area);
  if (item.isCString) terminate(g, item);
  followPointer(g, item.area);
  if (isWhole && placement.kind === "based" && placement.offset === 0) g.emit("GetBase", placement.base);
  else pushStart(g, reference);
}

/** Only another program can see past the end of a C string, so its NUL is stored as its address is handed out. */
function terminate(g: Generator, item: DataItem): void {
  pushAddress(g, referenceTo(item, item.span));
  pushItemLength(g, referenceTo(item, item.span), "sending");
  g.emit("Integer", 1);
  g.emit("Add");
  g.emit("Subscript", 1, item.size + 1);
  g.emit("Integer", 1);
  g.emit("Fill", 0);
}

/** Pushes the length of a reference without reaching its storage, where that can be done. */
export function pushLength(g: Generator, reference: Reference): void {
  if (!reference.referenceModifier) {
    pushItemLength(g, reference, "sending");
    return;
  }
  pushReference(g, reference);
  g.emit("Length");
}

/** The same reference, with subscripts and reference modification that are evaluated now and only now. */
export function identifyOnce(g: Generator, reference: Reference): Reference {
  const fix = (expression: Expression): Expression => {
    if (expression.kind === "number") return expression;
    const held = g.temporaries.scratch(INTEGER);
    pushInteger(g, expression);
    storeInteger(g, held);
    return held;
  };
  const modifier = reference.referenceModifier;
  return {
    ...reference,
    subscripts: reference.subscripts.map((each) => (each.kind === "allSubscript" ? each : fix(each))),
    ...(modifier && {
      referenceModifier: {
        start: fix(modifier.start),
        ...(modifier.length && { length: fix(modifier.length) }),
      },
    }),
  };
}

/** False only if two references surely have no byte in common. */
export function mayOverlap({ item: a }: Reference, { item: b }: Reference): boolean {
  if (a.area !== b.area) return a.area.kind === "linkage" || b.area.kind === "linkage";
  if (a.dimensions.length > 0 || b.dimensions.length > 0 || a.sliding || b.sliding) return true;
  return a.offset < b.offset + b.size && b.offset < a.offset + a.size;
}
