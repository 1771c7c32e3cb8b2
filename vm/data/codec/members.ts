// A layout as JavaScript sees it: FILLER is gone, and condition-names stand beside their items.

import type { Layout, LayoutCondition, LayoutOccurs } from "../layout.ts";

/** One property of the object that stands for a group. */
export interface Member {
  readonly key: string;
  /** The item, or for a condition-name the item that it tests. */
  readonly layout: Layout;
  /** Bytes from the start of the object's storage. */
  readonly offset: number;
  readonly occurs: LayoutOccurs | undefined;
  readonly condition: LayoutCondition | undefined;
  /** REDEFINES gives its storage another description, which may be the one that holds. */
  readonly redefined: boolean;
  /** Present for a group. */
  readonly members: readonly Member[] | undefined;
}

/** The members of an object that holds these items. */
export function membersOf(items: readonly Layout[], redefined = false): Member[] {
  return withUniqueKeys(flatten(items, 0, redefined));
}

/** A record by itself. */
export function recordMember(record: Layout): Member {
  return { ...itemMember(record, 0, false), key: record.name };
}

function flatten(items: readonly Layout[], base: number, inRedefined: boolean): Member[] {
  return items.flatMap((item, index) => {
    const offset = base + item.offset;
    const redefined = inRedefined || item.redefines || items[index + 1]?.redefines === true;
    const isGroup = item.children.length > 0;
    // A table needs a name to hold its array, so it keeps "FILLER".
    if (isGroup && (item.name !== "" || item.occurs)) return [itemMember(item, offset, redefined)];
    const conditions = conditionMembers(item, offset, redefined, item.occurs);
    if (isGroup) return [...flatten(item.children, offset, redefined), ...conditions];
    return item.name === "" ? conditions : [itemMember(item, offset, redefined), ...conditions];
  });
}

function itemMember(layout: Layout, offset: number, redefined: boolean): Member {
  const { name, occurs, children } = layout;
  const members =
    children.length === 0
      ? undefined
      : withUniqueKeys([...flatten(children, 0, redefined), ...conditionMembers(layout, 0, redefined)]);
  return { key: name || "FILLER", layout, offset, occurs, condition: undefined, redefined, members };
}

function conditionMembers(layout: Layout, offset: number, redefined: boolean, occurs?: LayoutOccurs) {
  return layout.conditions.map(
    (condition): Member => ({
      key: condition.name,
      layout,
      offset,
      occurs,
      condition,
      redefined,
      members: undefined,
    }),
  );
}

/** COBOL lets a group have a name twice if nothing refers to it. The second becomes "NAME#2". */
function withUniqueKeys(members: readonly Member[]): Member[] {
  const counts = new Map<string, number>();
  return members.map((member) => {
    const count = (counts.get(member.key) ?? 0) + 1;
    counts.set(member.key, count);
    return count === 1 ? member : { ...member, key: `${member.key}#${count}` };
  });
}
