// View files. A view is a record's layout, and the field of a fielded buffer that each member stands for.

import { inAreaB } from "../layout.ts";
import {
  FIELD_TYPES,
  type FmlField,
  type Line,
  linesOf,
  parseFieldTables,
  type TextFile,
  wholeNumber,
} from "./field-tables.ts";

const MEMBER_TYPES = [...FIELD_TYPES, "int", "dec_t"] as const;
export type MemberType = (typeof MEMBER_TYPES)[number];

const NUMERIC_TYPES: Partial<Record<MemberType, { size: number; clauses: string }>> = {
  short: { size: 2, clauses: "PIC S9(4) COMP-5" },
  int: { size: 4, clauses: "PIC S9(9) COMP-5" },
  long: { size: 4, clauses: "PIC S9(9) COMP-5" },
  float: { size: 4, clauses: "COMP-1" },
  double: { size: 8, clauses: "COMP-2" },
};

const ALIGNMENT = 4;
const LARGEST_MEMBER = 65_535;
const LARGEST_VIEW = 16 << 20;

export interface Member {
  readonly type: MemberType;
  readonly offset: number;
  /** Of one occurrence. */
  readonly size: number;
  readonly count: number;
  /** dec_t: the digits after the point. */
  readonly scale: number;
  /** Where the lengths (flag L) and the number of occurrences in use (flag C) are kept. */
  readonly lengthsOffset: number | undefined;
  readonly countOffset: number | undefined;
  readonly fieldName: string | undefined;
  readonly field: FmlField | undefined;
  readonly toBuffer: boolean;
  readonly fromBuffer: boolean;
  /** The value that stands for an absent occurrence. With NONE there is no such value. */
  readonly nullValue: string | undefined;
}

export class View {
  readonly name: string;
  readonly members: Member[] = [];
  size = 0;
  readonly #entries: string[] = [];

  constructor(name: string) {
    this.name = name;
  }

  get copybook(): string {
    return inAreaB(this.#entries);
  }

  /** The columns are: type, name, field, count, flags, size and null value. */
  add(line: Line, fields: ReadonlyMap<string, FmlField>): void {
    const [typeName, member = "", fieldName, occurs, flags = "", sizeText = "", nullText] = line.words;
    const type = MEMBER_TYPES.find((each) => each === typeName);
    if (!type) line.fail(`the type ${typeName} is not supported; there are ${MEMBER_TYPES.join(", ")}`);
    if (nullText === undefined)
      line.fail("a member has seven columns: type, cname, fbname, count, flag, size and null");
    if (!/^[A-Za-z]\w{0,29}$/.test(member)) line.fail(`${member} cannot be the name of a member`);
    if (!/^(-|[CFLNPS]+)$/.test(flags)) line.fail(`the flags are C, F, L, N, P and S, not ${flags}`);
    const count = wholeNumber(line, occurs, "the count", 1, 32_767);
    const { size, scale, clauses } = pictureOf(line, type, sizeText);
    const name = member.toUpperCase().replaceAll("_", "-");
    const hasLengths = flags.includes("L") && (type === "string" || type === "carray");
    const isMapped = fieldName !== "-" && !flags.includes("N");
    this.members.push({
      lengthsOffset: hasLengths ? this.#place(`L-${name}`, "PIC 9(4) COMP-5", 2, count, 2) : undefined,
      countOffset: flags.includes("C") ? this.#place(`C-${name}`, "PIC S9(4) COMP-5", 2, 1, 2) : undefined,
      offset: this.#place(name, clauses, size, count, type in NUMERIC_TYPES ? Math.min(size, ALIGNMENT) : 1),
      type,
      size,
      count,
      scale,
      fieldName: isMapped ? fieldName : undefined,
      field: isMapped ? fields.get(fieldName!) : undefined,
      toBuffer: !flags.includes("F"),
      fromBuffer: !flags.includes("S"),
      nullValue: nullText === "NONE" ? undefined : nullText === "-" ? "" : unquote(nullText),
    });
    if (this.size > LARGEST_VIEW) line.fail(`a view may have ${LARGEST_VIEW} bytes`);
  }

  align(alignment = ALIGNMENT): void {
    const slack = (alignment - (this.size % alignment)) % alignment;
    if (slack > 0) this.#entries.push(`05 FILLER PIC X(${slack}).`);
    this.size += slack;
  }

  #place(name: string, clauses: string, size: number, count: number, alignment: number): number {
    this.align(alignment);
    const occurs = count > 1 ? ` OCCURS ${count}` : "";
    const entry = `05 ${name} ${clauses}${occurs}.`;
    this.#entries.push(...(entry.length <= 60 ? [entry] : [`05 ${name}`, `    ${clauses}${occurs}.`]));
    this.size += size * count;
    return this.size - size * count;
  }
}

export type Views = ReadonlyMap<string, View>;

function pictureOf(line: Line, type: MemberType, sizeText: string) {
  const numeric = NUMERIC_TYPES[type];
  if (numeric) return { ...numeric, scale: 0 };
  if (type !== "dec_t") {
    const size = type === "char" ? 1 : wholeNumber(line, sizeText, "the size", 1, LARGEST_MEMBER);
    return { size, scale: 0, clauses: `PIC X(${size})` };
  }
  const [bytes, decimals] = sizeText.split(",");
  const size = wholeNumber(line, bytes, "the bytes of a dec_t", 1, 16);
  const scale = wholeNumber(line, decimals, "the decimal places of a dec_t", 0, 2 * size - 1);
  const nines = (count: number): string => (count > 0 ? `9(${count})` : "");
  return {
    size,
    scale,
    clauses: `PIC S${nines(2 * size - 1 - scale)}${scale > 0 ? "V" : ""}${nines(scale)} COMP-3`,
  };
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", f: "\f", v: "\v", b: "\b" };

function unquote(word: string): string {
  const text = word.replace(/^(["'])(.*)\1$/, "$2").replace(/\\([0-7]{1,3}|.)/g, (_, code: string) => {
    return /^[0-7]/.test(code) ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code);
  });
  return text.replace(/[\0 ]+$/, "");
}

export function parseViews(viewFiles: readonly TextFile[], fieldTables: readonly TextFile[]): Views {
  const fields = parseFieldTables(fieldTables);
  const views = new Map<string, View>();
  for (const file of viewFiles) {
    let open: { view: View; line: Line } | undefined;
    for (const line of linesOf(file)) {
      const [first, name = ""] = line.words;
      if (open && first === "END") {
        open.view.align();
        open = undefined;
      } else if (open) {
        open.view.add(line, fields);
      } else {
        if (first !== "VIEW" || !/^\w{1,33}$/.test(name)) line.fail("expected VIEW and a name");
        if (views.has(name)) line.fail(`the view ${name} is declared twice`);
        open = { view: new View(name), line };
        views.set(name, open.view);
      }
    }
    open?.line.fail(`the view ${open.view.name} has no END`);
  }
  return views;
}
