import type { Layout, LayoutOccurs } from "../layout.ts";
import { conditionCodec } from "./conditions.ts";
import { elementaryCodec, type StorageStyle } from "./items.ts";
import type { Member } from "./members.ts";
import type { ItemCodec } from "./values.ts";

/** A member that is ready to be read and written. It has either `item` or `fields`. */
export interface Field {
  readonly key: string;
  readonly offset: number;
  readonly size: number;
  readonly occurs: LayoutOccurs | undefined;
  readonly counter: Counter | undefined;
  readonly redefined: boolean;
  /** Another field can set the same bytes, so the two may disagree. */
  readonly overlapped: boolean;
  readonly item: ItemCodec | undefined;
  readonly fields: ReadonlyMap<string, Field> | undefined;
}

/** The DEPENDING ON item of a table. */
export interface Counter {
  readonly layout: Layout;
  /** Bytes from the start of all the storage. */
  readonly at: number;
  readonly item: ItemCodec;
}

/** A table whose length is in its record. */
export interface VariableTable {
  readonly layout: Layout;
  readonly occurs: LayoutOccurs;
  readonly counter: Counter;
  /** It is no part of a redefinition or of another table, and nothing follows it. */
  readonly endsRecord: boolean;
}

/** Makes the fields of some records, and their storage as INITIALIZE would leave it. */
export class FieldBuilder {
  readonly variableTables: VariableTable[] = [];
  readonly blank: Uint8Array;
  readonly #style: StorageStyle;
  readonly #counters = new Map<LayoutOccurs, Counter>();
  readonly #counting = new Set<Layout>();

  /** Each record lies at its `offset` in storage of `size` bytes. */
  constructor(records: readonly Layout[], size: number, style: StorageStyle) {
    this.#style = style;
    this.blank = new Uint8Array(size).fill(style.charset.fromLatin1[0x20]!);
    for (const record of records) {
      this.#initialize(record, record.offset);
      this.#findTables(record, record, true);
    }
    for (const { occurs, counter, endsRecord } of this.variableTables) {
      if (endsRecord) counter.item.write(this.blank, counter.at, occurs.min);
    }
  }

  field(member: Member, inTested = false): Field {
    const { key, layout, offset, occurs, condition, redefined, members } = member;
    const tested = inTested || hasConditions(layout);
    const item = condition ? conditionCodec(layout, condition, this.#style) : undefined;
    return {
      key,
      offset,
      size: layout.size,
      occurs,
      counter: occurs && this.#counters.get(occurs),
      redefined,
      overlapped: redefined || tested || this.#counting.has(layout),
      item: members ? undefined : (item ?? elementaryCodec(layout, this.#style)),
      fields: members && this.fields(members, tested),
    };
  }

  fields(members: readonly Member[], inTested = false): Map<string, Field> {
    return new Map(members.map((member) => [member.key, this.field(member, inTested)]));
  }

  #initialize(layout: Layout, at: number): void {
    if (layout.redefines) return;
    if (layout.format !== 0) elementaryCodec(layout, this.#style).write(this.blank, at, 0);
    else if (layout.children.length === 0) this.#initializeText(layout, at);
    for (const child of layout.children) this.#initialize(child, at + child.offset);
    for (let index = 1; index < (layout.occurs?.max ?? 1); index++) {
      this.blank.copyWithin(at + index * layout.size, at, at + layout.size);
    }
  }

  #initializeText(layout: Layout, at: number): void {
    const { category, coding, bits, size } = layout;
    if (bits) this.blank.fill(0, at, at + size);
    else if (category === "boolean")
      elementaryCodec(layout, this.#style).write(this.blank, at, "0".repeat(coding ? size / 2 : size));
    else if (coding || layout.dynamicLength) elementaryCodec(layout, this.#style).write(this.blank, at, "");
  }

  #findTables(record: Layout, layout: Layout, endsRecord: boolean): void {
    const { occurs, children } = layout;
    const found = occurs?.dependingOn.length
      ? findItem(record, occurs.dependingOn, record.offset)
      : undefined;
    if (occurs && found) {
      const counter = { ...found, item: elementaryCodec(found.layout, this.#style) };
      this.#counters.set(occurs, counter);
      this.#counting.add(found.layout);
      this.variableTables.push({ layout, occurs, counter, endsRecord });
    }
    for (const child of children) {
      this.#findTables(record, child, endsRecord && !occurs && child === children.at(-1) && !child.redefines);
    }
  }
}

/** Whether the item, or a FILLER group that merges with it, has condition-names. */
function hasConditions({ conditions, children }: Layout): boolean {
  return conditions.length > 0 || children.some((child) => child.name === "" && hasConditions(child));
}

function findItem(layout: Layout, path: readonly string[], at: number): Omit<Counter, "item"> | undefined {
  if (path.length === 0) return { layout, at };
  for (const child of layout.children) {
    const found = child.name === path[0] && findItem(child, path.slice(1), at + child.offset);
    if (found) return found;
  }
  return undefined;
}
