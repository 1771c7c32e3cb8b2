// Random data descriptions. Programs draw theirs from one stock of shapes, so that they can pass items around.

import type { Random } from "./random.ts";

/** Every table has at least so many entries. */
export const MIN_OCCURS = 4;

export interface Shape {
  readonly kind: "number" | "text" | "edited" | "group";
  readonly clauses: string;
  readonly size: number;
  readonly digits?: number;
  readonly scale?: number;
  readonly signed?: boolean;
  readonly usage?: string;
  readonly members?: readonly { readonly shape: Shape; readonly occurs?: number }[];
  /** Another view of the same bytes. */
  readonly overlay?: Shape;
}

export interface Item {
  readonly name: string;
  readonly shape: Shape;
  /** The size of each table that it is in. */
  readonly dimensions: readonly number[];
  /** Items of different areas never overlap. */
  readonly area: string;
}

export interface DataRecord {
  readonly entries: readonly string[];
  readonly items: readonly Item[];
}

const EDITED = ["ZZ9", "-(5)9.99", "++,++9.99", "**,**9.9-", "+999.999", "Z(9)9", "99/99/99", "ZZZ.ZZ"];
const EDITED_SIZES = [3, 9, 9, 9, 8, 10, 8, 6];

export const TEXT_ALPHABET = "AABCab  ,,0129";

const USAGES = [
  [5, "DISPLAY"],
  [1, "SIGN LEADING"],
  [1, "SIGN LEADING SEPARATE"],
  [1, "SIGN TRAILING SEPARATE"],
  [6, "COMP-3"],
  [4, "COMP"],
  [2, "COMP-5"],
] as const;

function sizeOf(usage: string, digits: number): number {
  if (usage === "COMP-3") return Math.floor(digits / 2) + 1;
  if (usage.startsWith("COMP")) return digits <= 2 ? 1 : digits <= 4 ? 2 : digits <= 9 ? 4 : 8;
  return digits + Number(usage.endsWith("SEPARATE"));
}

export function numberShape(usage: string, digits: number, scale: number, signed: boolean): Shape {
  const places = (digits > scale ? `9(${digits - scale})` : "") + (scale > 0 ? `V9(${scale})` : "");
  const clauses = `PIC ${signed ? "S" : ""}${places} ${usage}`;
  return { kind: "number", clauses, size: sizeOf(usage, digits), digits, scale, signed, usage };
}

function textShape(size: number, more = ""): Shape {
  return { kind: "text", clauses: `PIC X(${size})${more}`, size };
}

function groupShape(members: Shape["members"]): Shape {
  const size = members.reduce((total, { shape, occurs = 1 }) => total + shape.size * occurs, 0);
  return { kind: "group", clauses: "", size, members };
}

export class Shapes {
  readonly #random: Random;
  readonly #wild: boolean;
  readonly #elementary: Shape[];
  readonly #groups: Shape[];

  /** In `wild` shapes anything may overlay anything, so that items come to hold invalid digits. */
  constructor(random: Random, wild: boolean) {
    this.#random = random;
    this.#wild = wild;
    const edited = random.between(0, EDITED.length - 1);
    this.#elementary = [
      ...random.several(3, 7, () => this.#number()),
      ...random.several(1, 2, () => this.text()),
      { kind: "edited", clauses: `PIC ${EDITED[edited]}`, size: EDITED_SIZES[edited] },
    ];
    this.#groups = [this.#overlaid(), ...random.several(1, 2, () => this.#group(2))];
  }

  any(): Shape {
    return this.#random.pick(this.#random.chance(0.3) ? this.#groups : this.#elementary);
  }

  integer(): Shape {
    const usage = this.#random.weighted(USAGES);
    return numberShape(
      usage,
      this.#random.between(2, 9),
      0,
      usage.startsWith("SIGN") || this.#random.chance(0.5),
    );
  }

  text(): Shape {
    const size = this.#random.pick([1, 2, 3, 4, 5, 7, 8, 9, 12, 16, 17, 33, 70]);
    return textShape(size, this.#random.maybe(0.1, " JUSTIFIED"));
  }

  #number(): Shape {
    const random = this.#random;
    if (this.#wild && random.chance(0.06)) {
      const [usage, size] = random.pick([["COMP-1", 4] as const, ["COMP-2", 8] as const]);
      return { kind: "number", clauses: usage, size, digits: 6, scale: 2, signed: true, usage };
    }
    const usage = random.weighted(USAGES);
    const widest = random.pick([3, 5, 9, 9, 12, 18, 18, ["COMP", "COMP-5"].includes(usage) ? 18 : 31]);
    const digits = random.between(Math.ceil(widest / 2) - 1, widest);
    const scale = Math.min(digits, random.pick([0, 0, 0, 2, 2, random.between(1, 9)]));
    return numberShape(usage, digits, scale, usage.startsWith("SIGN") || random.chance(0.6));
  }

  #group(depth: number): Shape {
    const random = this.#random;
    const members = random.several(2, 4, () => ({
      shape: depth > 1 && random.chance(0.25) ? this.#group(depth - 1) : random.pick(this.#elementary),
      occurs: random.chance(0.35) ? random.between(MIN_OCCURS, MIN_OCCURS + 3) : undefined,
    }));
    const group = groupShape(members);
    return this.#wild && random.chance(0.5) ? { ...group, overlay: this.#within(group.size) } : group;
  }

  /** Unsigned digits, cut up in two ways. Both stay valid whichever is stored in. */
  #overlaid(): Shape {
    const unsigned = (digits) => ({ shape: numberShape("DISPLAY", digits, 0, false) });
    const [first, second] = [this.#random.between(1, 5), this.#random.between(2, 6)];
    const overlay = groupShape([unsigned(first + 1), { ...unsigned(1), occurs: MIN_OCCURS }]);
    return { ...groupShape([unsigned(first), unsigned(second), unsigned(4)]), overlay };
  }

  #within(size: number): Shape {
    const members = [{ shape: textShape(this.#random.between(1, Math.min(size, 3))) }];
    for (let tries = 0; tries < 5; tries++) {
      const shape = this.#random.pick(this.#elementary);
      if (groupShape(members).size + shape.size <= size) members.push({ shape });
    }
    return groupShape(members);
  }
}

/** A literal that fits a numeric shape, often at an end of its range. */
export function numberFor(random: Random, { digits, scale, signed }: Shape): string {
  const length = random.pick([1, Math.min(digits, scale + 2), random.between(1, digits), digits]);
  const all = random.characters(random.pick(["0123456789", "0123456789", "123456789", "9", "05"]), length);
  const padded = all.padStart(scale + 1, "0");
  const text = scale > 0 ? `${padded.slice(0, -scale)}.${padded.slice(-scale)}` : padded;
  const sign = signed && /[1-9]/.test(all) ? random.maybe(0.35, "-") : "";
  return sign + text.replace(/^0+(?=\d|\.)/, "");
}

interface Declaration {
  readonly name: string;
  readonly area: string;
  /** The clauses that follow the record's name. */
  readonly more?: string;
  readonly hasValues: boolean;
}

export function declare(random: Random, shape: Shape, declaration: Declaration): DataRecord {
  const { area } = declaration;
  const entries: string[] = [];
  const items: Item[] = [];

  function describe(shape: Shape, level: number, name: string, head: string, dimensions, hasValues) {
    const value = hasValues ? valueClause(random, shape) : "";
    const entry = [String(level).padStart(2, "0"), name, head, shape.clauses, value];
    entries.push(`${" ".repeat(level - 1)}${entry.filter(Boolean).join(" ")}.`);
    items.push({ name, shape, dimensions, area });
    shape.members?.forEach(({ shape: member, occurs }, index) => {
      const inner = occurs ? [...dimensions, occurs] : dimensions;
      describeAll(
        member,
        level + 1,
        `${name}-${index + 1}`,
        occurs ? `OCCURS ${occurs}` : "",
        inner,
        hasValues,
      );
    });
  }

  /** What is redefined may not be a table, so the two views are put in a group. */
  function describeAll(shape: Shape, level: number, name: string, head: string, dimensions, hasValues) {
    if (!shape.overlay) return describe(shape, level, name, head, dimensions, hasValues);
    describe({ ...shape, members: [] }, level, name, head, dimensions, false);
    items[items.length - 1] = { name, shape, dimensions, area };
    describe(groupShape(shape.members), level + 1, `${name}A`, "", dimensions, hasValues);
    describeAll(shape.overlay, level + 1, `${name}B`, `REDEFINES ${name}A`, dimensions, false);
  }

  describeAll(shape, 1, declaration.name, declaration.more ?? "", [], declaration.hasValues);
  return { entries, items };
}

function valueClause(random: Random, shape: Shape): string {
  if (shape.kind === "number") return `VALUE ${numberFor(random, shape)}`;
  if (shape.kind !== "text" || shape.clauses.endsWith("JUSTIFIED")) return "";
  return `VALUE "${random.characters(TEXT_ALPHABET, random.between(1, shape.size))}"`;
}
