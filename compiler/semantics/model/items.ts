import type { DataItem } from "./data.ts";

/** The level-01 or level-77 item that an item belongs to. */
export function recordOf(item: DataItem): DataItem {
  return item.parent ? recordOf(item.parent) : item;
}

/** Whether `item` is `group` or is subordinate to it. */
export function isWithin(item: DataItem, group: DataItem): boolean {
  return item === group || (item.parent !== undefined && isWithin(item.parent, group));
}

/** Bytes of all the occurrences of an item. */
export function extentOf(item: DataItem): number {
  const count = item.occurs?.max ?? 1;
  return item.bits ? Math.ceil((item.bits.offset + item.bits.length * count) / 8) : item.size * count;
}

export function nameOf(item: DataItem): string {
  return item.name ?? "FILLER";
}

/** An item and all that is subordinate to it, in source order. */
export function itemsIn(item: DataItem, found: DataItem[] = []): DataItem[] {
  found.push(item);
  for (const child of item.children) itemsIn(child, found);
  return found;
}
