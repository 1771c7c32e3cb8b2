import { machineInteger, type NumericFormat, packFormat } from "../../vm/data/format.ts";
import {
  type Area,
  type DataItem,
  type Program,
  type Reference,
  referenceTo,
} from "../semantics/model/index.ts";

/** A numeric format, or the size of an alphanumeric item. */
export type Shape = NumericFormat | number;

export const INTEGER = machineInteger(8);
export const SMALL_INTEGER = machineInteger(4);
export const FLAG = machineInteger(1, false);

const temporaries = new WeakSet<DataItem>();

/** Whether the compiler made the item up, in which case its references need no checks. */
export const isTemporary = (item: DataItem): boolean => temporaries.has(item);

/** An item at an offset in an area, for the compiler's own use. */
export function itemAt(area: Area, offset: number, shape: Shape, lengthItem?: DataItem): Reference {
  const format = typeof shape === "number" ? undefined : shape;
  const item: DataItem = {
    kind: "item",
    name: area.name,
    span: area.program.span,
    level: 77,
    role: "register",
    children: [],
    area,
    offset,
    size: typeof shape === "number" ? shape : shape.size,
    category: format ? "numeric" : "alphanumeric",
    usage: "display",
    ...(format && { format }),
    lengthItem,
    justified: false,
    blankWhenZero: false,
    dimensions: [],
    conditionNames: [],
    global: false,
    sliding: false,
    based: false,
  };
  temporaries.add(item);
  return referenceTo(item, item.span);
}

/** Items of the compiler's own for one program. They are used just as the program's items are. */
export class Temporaries {
  readonly #program: Program;
  readonly #pools = new Map<string, { readonly items: Reference[]; taken: number }>();
  readonly #inUse = new Set<{ taken: number }>();

  constructor(program: Program) {
    this.#program = program;
  }

  /** An item that is never shared, and starts each run as zero bytes. */
  variable(shape: Shape): Reference {
    return this.#create("working", shape);
  }

  /** As `variable`, but each activation of a RECURSIVE program has its own. */
  local(shape: Shape): Reference {
    return this.#create("local", shape);
  }

  /** An item that is good until another statement runs, be it a nested or a performed one. */
  scratch(shape: Shape): Reference {
    const key = typeof shape === "number" ? `X${shape}` : `${packFormat(shape)}`;
    const pool = this.#pools.get(key) ?? { items: [], taken: 0 };
    this.#pools.set(key, pool);
    if (pool.taken === pool.items.length) pool.items.push(this.variable(shape));
    this.#inUse.add(pool);
    return pool.items[pool.taken++]!;
  }

  releaseScratch(): void {
    for (const pool of this.#inUse) pool.taken = 0;
    this.#inUse.clear();
  }

  #create(kind: Area["kind"], shape: Shape): Reference {
    const size = typeof shape === "number" ? shape : shape.size;
    return itemAt({ kind, name: "a temporary item", size, program: this.#program, records: [] }, 0, shape);
  }
}
