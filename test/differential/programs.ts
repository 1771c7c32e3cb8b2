// A random run unit: programs that call one another, and one that makes them all display their storage.

import { type DataRecord, declare, MIN_OCCURS, numberShape, type Shape, Shapes } from "./data.ts";
import { Operands } from "./operands.ts";
import { type Callee, paragraphName, writeParagraphs } from "./procedures.ts";
import { Random } from "./random.ts";
import type { Statement } from "./statements.ts";

/** "valid" programs do nothing that the standard leaves undefined. "wild" ones do. */
export type Kind = "valid" | "wild";

export interface Program extends Callee {
  readonly attribute: string;
  readonly working: readonly DataRecord[];
  readonly local: readonly DataRecord[];
  readonly linkage: readonly DataRecord[];
  readonly prologue: readonly string[];
  readonly paragraphs: Statement[][];
}

/** The first program is called so many times, and then SHOW-ALL once. */
export const ROUNDS = 6;

const CURSORS = ["ROW", "COL-NO"];

/** LINKAGE items may be anywhere that has been passed or whose address has been taken. */
const ANYWHERE = "anywhere";

/** Some wild programs are built in another way than the default. */
export function optionsFor(kind: Kind, seed: number) {
  const others = [{ charset: "ebcdic", dialect: "gnu" }, { numericChecks: true }];
  return (kind === "wild" && others[seed % 6]) || {};
}

export function generate(kind: Kind, seed: number): Program[] {
  const random = new Random(`${kind} ${seed}`);
  const wild = kind === "wild";
  const shapes = new Shapes(random, wild);
  const programs: Program[] = [];
  for (let number = random.between(0, 2); number >= 0; number--) {
    programs.unshift(generateProgram(random, wild, shapes, number, [...programs]));
  }
  return programs;
}

function generateProgram(random: Random, wild: boolean, shapes: Shapes, number: number, callees): Program {
  const stored = (shape: Shape, name: string, area = name) =>
    declare(random, shape, { name, area, hasValues: true });
  const linked = (shape: Shape, name: string) =>
    declare(random, shape, { name, area: ANYWHERE, hasValues: false });

  const parameters = number === 0 ? [] : random.several(1, 3, () => shapes.any());
  const windowShape = random.chance(0.25) ? shapes.any() : undefined;
  const wanted = [shapes.integer(), shapes.text(), ...random.several(3, 6, () => shapes.any())];
  wanted.push(...callees.flatMap((callee) => callee.parameters));
  // Where there is a window, it may be over any record.
  const area = windowShape && ANYWHERE;
  const working = wanted.map((shape, index) => stored(shape, `W${index}`, area));
  const local = random.chance(0.2) ? [stored(shapes.any(), "T0", area)] : [];
  const linkage = parameters.map((shape, index) => linked(shape, `L${index}`));
  const prologue = [`MOVE ${random.between(0, 8)} TO BUDGET`];
  if (windowShape) {
    working.push(stored(windowShape, "SEEN", area));
    linkage.push(linked(windowShape, "VIEW"));
    prologue.push("SET ADDRESS OF VIEW TO ADDRESS OF SEEN");
  }
  const items = [...working, ...local, ...linkage].flatMap((record) => record.items);

  const reserve = (name: string, digits = random.between(2, 9)) => {
    const shape = numberShape(
      random.pick(["DISPLAY", "COMP-3", "COMP", "COMP-5"]),
      digits,
      0,
      random.chance(0.5),
    );
    working.push({
      entries: [`01 ${name} ${shape.clauses} VALUE 1.`],
      items: [{ name, shape, dimensions: [], area: name }],
    });
    return name;
  };
  for (const name of [...CURSORS, "BUDGET"]) reserve(name);
  for (const name of ["COUNTED", "PLACE"]) reserve(name, 9);

  working.push(listOf(shapes.integer()));

  const { paragraphs, cost } = writeParagraphs({
    random,
    wild,
    callees,
    cursors: CURSORS,
    operands: new Operands(random, wild, items, CURSORS),
    window: windowShape && linkage.at(-1).items[0],
    counter: () => reserve(`I${working.length}`),
  });
  // GnuCOBOL 3.1.2 can crash in arithmetic once a program has been cancelled, so only wild ones are.
  const attribute = number > 0 ? random.pick(["", "", "", "", "", " RECURSIVE", wild ? " INITIAL" : ""]) : "";
  return {
    name: `PART${number}`,
    attribute,
    parameters,
    working,
    local,
    linkage,
    prologue,
    paragraphs,
    cost,
  };
}

function listOf(entry: Shape): DataRecord {
  const occurs = `OCCURS 1 TO ${MIN_OCCURS} DEPENDING ON ${CURSORS[0]} INDEXED BY AT-HAND`;
  const item = (name) => ({
    name,
    shape: { ...entry, size: MIN_OCCURS * entry.size },
    dimensions: [],
    area: "LIST",
  });
  return {
    entries: ["01 LIST.", ` 02 LISTED ${occurs} ${entry.clauses} VALUE 3.`],
    items: ["LIST", "LISTED"].map(item),
  };
}

function linesOf(statements: readonly Statement[]): string[] {
  if (statements.length === 0) return ["  CONTINUE"];
  const lines = statements.flat().flatMap((part) => (typeof part === "string" ? [part] : linesOf(part)));
  return lines.map((line) => `  ${line}`);
}

function programText({
  name,
  attribute,
  parameters,
  working,
  local,
  linkage,
  prologue,
  paragraphs,
}: Program) {
  const body = paragraphs.flatMap((statements, index) => [
    `${paragraphName(index)}.`,
    ...linesOf(statements),
    "  .",
  ]);
  const words = new Set([...CURSORS, ...prologue, ...body].join(" ").split(/[^\w-]+/));
  const used = (records) => records.filter(({ items }) => items.some((item) => words.has(item.name)));
  // An elementary item is shown through a redefinition, so that its very bytes are compared.
  const shown = used(working).map(({ entries, items: [{ name, shape }] }) => ({
    entries:
      entries.length > 1 ? entries : [...entries, `01 ${name}-BYTES REDEFINES ${name} PIC X(${shape.size}).`],
    statement: `    DISPLAY "${name} " ${name}${entries.length > 1 ? "" : "-BYTES"}`,
  }));
  const entriesOf = (records) => records.flatMap(({ entries }) => entries);
  return [
    `IDENTIFICATION DIVISION. PROGRAM-ID. ${name}${attribute}.`,
    "DATA DIVISION. WORKING-STORAGE SECTION.",
    "01 SHOWING PIC X EXTERNAL. 01 CALLED PIC X(8).",
    ...entriesOf(shown),
    "LOCAL-STORAGE SECTION.",
    ...entriesOf(used(local)),
    "LINKAGE SECTION.",
    ...entriesOf(linkage),
    `PROCEDURE DIVISION${parameters.map((_, index) => `${index === 0 ? " USING" : ""} L${index}`).join("")}.`,
    '  IF SHOWING = "Y"',
    ...shown.map(({ statement }) => statement),
    "    GOBACK",
    "  END-IF",
    `  ${prologue.join(" ")}.`,
    ...body,
    "LAST-STEP. GOBACK.",
    `END PROGRAM ${name}.`,
  ];
}

export function sourceOf(programs: readonly Program[]): string {
  const lines = [
    "       >>SOURCE FREE",
    "IDENTIFICATION DIVISION. PROGRAM-ID. ALL-ROUNDS. PROCEDURE DIVISION.",
    `  PERFORM ${ROUNDS} TIMES CALL "PART0" END-PERFORM CALL "SHOW-ALL" GOBACK.`,
    "END PROGRAM ALL-ROUNDS.",
    "IDENTIFICATION DIVISION. PROGRAM-ID. SHOW-ALL.",
    "DATA DIVISION. WORKING-STORAGE SECTION. 01 SHOWING PIC X EXTERNAL.",
    `PROCEDURE DIVISION. MOVE "Y" TO SHOWING ${programs.map(({ name }) => `CALL "${name}"`).join(" ")} GOBACK.`,
    "END PROGRAM SHOW-ALL.",
    ...programs.flatMap(programText),
  ];
  // GnuCOBOL takes lines of at most 512 bytes.
  return `${lines.map((line) => line.replace(/(.{200}[^"]*?) (?=[A-Z]{2,} [^"]*("[^"]*"[^"]*)*$)/g, "$1\n")).join("\n")}\n`;
}
