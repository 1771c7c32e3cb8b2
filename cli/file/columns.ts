// A record as a row of cells. Every byte belongs to one column, so that a dump loses nothing.

import { elementaryCodec, textCodec } from "../../vm/data/codec/items.ts";
import type { ItemCodec } from "../../vm/data/codec/values.ts";
import type { FileDescription } from "../../vm/data/file-description.ts";
import { unpackFormat } from "../../vm/data/format.ts";
import type { Layout } from "../../vm/data/layout.ts";
import { UsageError } from "../output.ts";
import { type DataRecord, RecordError } from "./data-file.ts";
import { type Described, describeLengths, isVariable, type RecordLayout, variableTable } from "./describe.ts";

/** Bytes stand for an item that holds no valid number or no printable text, and undefined for one left out. */
export type Cell = string | number | Uint8Array | undefined;

/** The names and subscripts, from 0, that lead from the record to an item. */
export type Path = readonly (string | number)[];

export interface Column {
  /** The item's name, qualified only if another has it too, with its subscripts. */
  readonly name: string;
  readonly path: Path;
  readonly kind: "text" | "decimal" | "float";
  readonly filler: boolean;
  /** Missing in the two columns that are about the record as a whole. */
  readonly item?: Item;
}

interface Item {
  readonly offset: number;
  readonly size: number;
  readonly codec: ItemCodec;
}

const MAX_COLUMNS = 100_000;
const NUMBER_COLUMN: Column = { name: "#number", path: ["#number"], kind: "decimal", filler: false };
const LENGTH_COLUMN: Column = { name: "#length", path: ["#length"], kind: "decimal", filler: false };

/** Control characters, and the escapes of bytes that are no character. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}]/u;

export function nameOf(path: Path, qualified: boolean): string {
  const names = path.filter((step) => typeof step === "string");
  const subscripts = path.filter((step) => typeof step === "number").map((index) => index + 1);
  return (
    (qualified ? names.join(".") : names.at(-1)) + (subscripts.length > 0 ? `(${subscripts.join(" ")})` : "")
  );
}

/** Headings match whatever their case, and whether hyphens, underscores or spaces part the words. */
function normalised(name: string): string {
  const [words = "", subscripts = ""] = name.normalize("NFKC").toUpperCase().split("(");
  return `${words.replace(/[-_\s]/g, "")}(${subscripts.match(/\d+/g)?.join() ?? ""}`;
}

function itemColumns({ layout, style }: RecordLayout, recordSize: number): Column[] {
  const columns: Column[] = [];
  let fillers = 0;
  const fillerName = (): string => (++fillers === 1 ? "FILLER" : `FILLER#${fillers}`);
  const add = (path: Path, kind: Column["kind"], filler: boolean, item: Item): void => {
    if (columns.length === MAX_COLUMNS) throw new UsageError(`the record has over ${MAX_COLUMNS} items`);
    columns.push({ name: nameOf(path, false), path, kind, filler, item });
  };
  let covered = 0;
  const cover = (end: number): void => {
    const size = end - covered;
    if (size > 0)
      add([fillerName()], "text", true, { offset: covered, size, codec: textCodec(size, false, style) });
  };
  const visit = (item: Layout, offset: number, path: Path, name: string): void => {
    for (let index = 0; index < (item.occurs?.max ?? 1); index++) {
      const at = offset + index * item.size;
      const own = [...path, ...(name ? [name] : []), ...(item.occurs ? [index] : [])];
      if (item.children.length > 0) {
        for (const [child, childName] of namedChildren(item)) visit(child, at + child.offset, own, childName);
        continue;
      }
      const usage = unpackFormat(item.format)?.usage;
      const kind = usage === undefined ? "text" : usage === "float" ? "float" : "decimal";
      cover(at);
      add(own, kind, item.name === "", { offset: at, size: item.size, codec: elementaryCodec(item, style) });
      covered = at + item.size;
    }
  };
  const namedChildren = (group: Layout): [Layout, string][] => {
    const counts = new Map<string, number>();
    return group.children
      .filter((child) => !child.redefines)
      .map((child) => {
        if (child.name === "") return [child, child.children.length > 0 && !child.occurs ? "" : fillerName()];
        const count = (counts.get(child.name) ?? 0) + 1;
        counts.set(child.name, count);
        return [child, count === 1 ? child.name : `${child.name}#${count}`];
      });
  };
  visit(layout, 0, [], layout.children.length > 0 ? "" : layout.name || fillerName());
  cover(recordSize);
  return qualified(columns);
}

function qualified(columns: readonly Column[]): Column[] {
  const counts = new Map<string, number>();
  for (const { name } of columns) counts.set(normalised(name), (counts.get(normalised(name)) ?? 0) + 1);
  return columns.map((column) =>
    counts.get(normalised(column.name)) === 1 ? column : { ...column, name: nameOf(column.path, true) },
  );
}

/** Turns records into cells, one for each column, and back. */
export class Table {
  readonly columns: readonly Column[];
  private readonly description: FileDescription;
  private readonly layout: Layout;
  private readonly byName = new Map<string, number>();
  /** The record as INITIALIZE would leave it. */
  private readonly blank: Uint8Array;
  private readonly area: Uint8Array;
  private readonly scratch: Uint8Array;

  constructor({ description, record }: Described) {
    if (!record)
      throw new UsageError(
        "CSV and JSON Lines need the items of one record: give --copybook, or --program and --record",
      );
    const { organization, maximumLength } = description;
    if (record.layout.size > maximumLength) {
      const lengths = describeLengths(description);
      throw new UsageError(
        `${record.layout.name} has ${record.layout.size} bytes, but the file's records ${lengths}`,
      );
    }
    this.description = description;
    this.layout = record.layout;
    this.columns = [
      ...(organization === "relative" ? [NUMBER_COLUMN] : []),
      ...(isVariable(description) && organization !== "lineSequential" ? [LENGTH_COLUMN] : []),
      ...itemColumns(record, maximumLength),
    ];
    this.blank = new Uint8Array(maximumLength);
    this.area = new Uint8Array(maximumLength);
    this.scratch = new Uint8Array(maximumLength);
    for (const [index, { name, path, kind, item }] of this.columns.entries()) {
      item?.codec.write(this.blank, item.offset, kind === "text" ? "" : 0);
      for (const alias of [name, nameOf(path, true)]) this.byName.set(normalised(alias), index);
    }
    // A-B and AB are one name once normalised, so a name as it is written comes first.
    for (const [index, { name, path }] of this.columns.entries()) {
      for (const alias of [nameOf(path, true), name]) this.byName.set(alias, index);
    }
  }

  /** The index of the column with that heading. */
  find(heading: string): number | undefined {
    return this.byName.get(heading) ?? this.byName.get(normalised(heading));
  }

  /** Whether a column of a record holds something other than what loading would put there by itself. */
  isFilled({ bytes }: DataRecord, { item }: Column): boolean {
    if (!item) return true;
    return bytes
      .subarray(item.offset, item.offset + item.size)
      .some((byte, at) => byte !== this.blank[item.offset + at]);
  }

  cellsOf(record: DataRecord): Cell[] {
    const { length } = record.bytes;
    this.area.set(record.bytes);
    this.area.set(this.blank.subarray(length), length);
    return this.columns.map((column) => {
      if (!column.item) return column === NUMBER_COLUMN ? record.number : length;
      const absent = column.item.offset >= length || (column.filler && !this.isFilled(record, column));
      return absent ? undefined : this.read(column.item);
    });
  }

  recordOf(cells: readonly Cell[], place: string): DataRecord {
    this.area.set(this.blank);
    for (const [index, column] of this.columns.entries()) this.write(column, cells[index]);
    const given = (column: Column): number | undefined =>
      wholeNumber(column, cells[this.columns.indexOf(column)]);
    const length = given(LENGTH_COLUMN) ?? this.naturalLength();
    if (length > this.area.length) throw new RecordError(`the file cannot have a record of ${length} bytes`);
    if (this.area.subarray(length).some((byte, at) => byte !== this.blank[length + at])) {
      throw new RecordError(`it has data beyond its length of ${length} bytes`);
    }
    return { bytes: this.area.subarray(0, length), number: given(NUMBER_COLUMN), place };
  }

  private read({ offset, size, codec }: Item): Cell {
    const value = codec.read(this.area, offset);
    const isPlain = typeof value === "number" || (typeof value === "string" && !UNPRINTABLE.test(value));
    return isPlain && this.canWrite(codec, value) ? value : this.area.slice(offset, offset + size);
  }

  /** A binary item can hold more than its PICTURE allows, and that value could not be loaded again. */
  private canWrite(codec: ItemCodec, value: string | number): boolean {
    try {
      codec.write(this.scratch, 0, value);
      return true;
    } catch {
      return false;
    }
  }

  private write({ name, item }: Column, cell: Cell): void {
    if (!item || cell === undefined) return;
    try {
      if (!(cell instanceof Uint8Array)) item.codec.write(this.area, item.offset, cell);
      else if (cell.length === item.size) this.area.set(cell, item.offset);
      else throw new RangeError(`${cell.length} bytes are given for an item of ${item.size}`);
    } catch (error) {
      throw error instanceof RangeError ? new RecordError(`${name}: ${error.message}`) : error;
    }
  }

  /** A record of a variable file ends with the last entry that its DEPENDING ON item counts. */
  private naturalLength(): number {
    const { minimumLength, maximumLength } = this.description;
    if (minimumLength === maximumLength) return maximumLength;
    const table = variableTable(this.layout);
    const counter = this.columns[this.find(table?.occurs?.dependingOn.filter(Boolean).join(".") ?? "") ?? -1];
    if (!table?.occurs || !counter?.item) return Math.max(this.layout.size, minimumLength);
    const { min, max } = table.occurs;
    const count = Number(counter.item.codec.read(this.area, counter.item.offset));
    if (count < min || count > max)
      throw new RecordError(`${counter.name}: ${count} is not within ${min} to ${max}`);
    return Math.max(this.layout.size - (max - count) * table.size, minimumLength);
  }
}

function wholeNumber({ name }: Column, cell: Cell): number | undefined {
  if (cell === undefined) return undefined;
  if (/^\d{1,15}$/.test(`${cell}`)) return Number(cell);
  throw new RecordError(`${name}: expected a whole number, not "${cell}"`);
}

export const toHex = (bytes: Uint8Array): string => Buffer.from(bytes).toString("hex").toUpperCase();

export function fromHex(digits: string): Uint8Array {
  if (!/^[0-9a-f]*$/i.test(digits) || digits.length % 2 > 0) {
    throw new RecordError(`"${digits}" is not bytes in hexadecimal`);
  }
  return Buffer.from(digits, "hex");
}
