import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { itemsIn, layoutOf } from "../../compiler/semantics/model/index.ts";
import { hasCobc } from "../support/needs.ts";
import { analysed, runWithCobc, source } from "./support.ts";

const digits = fc.integer({ min: 1, max: 18 });
const sign = fc.constantFrom("", "S");
const sync = fc.constantFrom("", " SYNC");
const clause = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((all) => all.join(""));

const elementary = fc.oneof(
  clause("PIC X(", digits, ")"),
  clause("PIC ", fc.constantFrom("$$,$$9.99CR", "ZZ9PP", "+9(4)V9", "XBX/X")),
  clause("PIC S9(", digits, ")V9", fc.constantFrom("", " SIGN LEADING", " SIGN TRAILING SEPARATE")),
  clause("PIC ", sign, "9(", digits, ") ", fc.constantFrom("COMP", "COMP-3", "COMP-5"), sync),
  clause("PIC 9(", digits, ") ", fc.constantFrom("COMP-6", "COMP-X")),
  clause(
    fc.constantFrom("COMP-1", "COMP-2", "INDEX", "POINTER", "BINARY-CHAR", "BINARY-SHORT", "BINARY-DOUBLE"),
    sync,
  ),
);
const occurs = fc.constantFrom("", "", " OCCURS 2", " OCCURS 3");

function items(depth) {
  const leaf = fc.record({ clauses: elementary, occurs });
  const item = depth === 0 ? leaf : fc.oneof(leaf, fc.record({ occurs, children: items(depth - 1) }));
  return fc.array(item, { minLength: 1, maxLength: 4 });
}

function entries(list, level, prefix) {
  return list.flatMap(({ clauses = "", occurs, children = [] }, index) => [
    `${level} ${prefix}-${index} ${clauses}${occurs}.`,
    ...entries(children, level + 1, `${prefix}-${index}`),
  ]);
}

/** A statement that displays an item's offset and size. */
function probe(item) {
  const first = item.dimensions.length > 0 ? `(${item.dimensions.map(() => 1).join(" ")})` : "";
  return [
    `SET START-AT TO ADDRESS OF ${item.area.name} SET ITEM-AT TO ADDRESS OF ${item.name}${first}`,
    `COMPUTE PLACE = ITEM-NUMBER - START-NUMBER MOVE LENGTH OF ${item.name}${first} TO BYTES`,
    `DISPLAY "${item.name} " PLACE " " BYTES.`,
  ].join("\n");
}

const PROBE_DATA = `
01 START-AT POINTER. 01 START-NUMBER REDEFINES START-AT BINARY-DOUBLE.
01 ITEM-AT POINTER. 01 ITEM-NUMBER REDEFINES ITEM-AT BINARY-DOUBLE.
01 PLACE PIC 9(5). 01 BYTES PIC 9(5).`;

/** GnuCOBOL misplaces items when a group that repeats holds a synchronized one; see the test of slack bytes. */
const unsynchronizedInTables = (list, inTable = false) =>
  list.map(({ clauses, occurs, children }) => ({
    occurs,
    clauses: inTable ? clauses?.replace(" SYNC", "") : clauses,
    children: children && unsynchronizedInTables(children, inTable || occurs !== ""),
  }));

describe.runIf(hasCobc())("against cobc", () => {
  test("random records have the same offsets and sizes", () => {
    const data = fc
      .sample(items(2), { seed: 85, numRuns: 60 })
      .flatMap((list, index) => [`01 R${index}.`, ...entries(unsynchronizedInTables(list), 2, `R${index}`)])
      .join("\n");
    const { program, diagnostics } = analysed({ data });
    expect(diagnostics).toEqual([]);
    const all = program.records.workingStorage.flatMap((record) => itemsIn(record));
    const output = runWithCobc(source({ data: data + PROBE_DATA, code: all.map(probe).join("\n") }));
    const shown = (number) => String(number).padStart(5, "0");
    expect(all.map(({ name, offset, size }) => `${name} ${shown(offset)} ${shown(size)}`)).toEqual(
      output.trim().split("\n"),
    );
  }, 60_000);
});

test("slack bytes end each element of a table, so that every occurrence is aligned", () => {
  const { item } = analysed({
    data: "01 R. 02 A PIC X. 02 T OCCURS 3. 03 B PIC X. 03 C PIC S9(9) COMP SYNC. 03 D PIC XX. 02 E PIC X.",
  });
  expect(["T", "B", "C", "D", "E"].map((name) => item(name).offset)).toEqual([1, 1, 4, 8, 37]);
  expect(item("T").size).toBe(12);
});

test.each([
  ["gnu", [1, 2, 4, 8, 8]],
  ["ibm", [2, 2, 4, 8, 4]],
  ["mf", [1, 2, 3, 5, 8]],
])("binary items and pointers have the sizes of the %s dialect", (dialect, sizes) => {
  const data = "01 R COMP. 02 PIC S99. 02 PIC S9(4). 02 PIC S9(6). 02 PIC S9(11). 02 POINTER.";
  expect(
    analysed({ data }, dialect)
      .item("R")
      .children.map(({ size }) => size),
  ).toEqual(sizes);
});

test("a record and all that redefines it share an area as large as the largest", () => {
  const { item } = analysed({ data: "01 A PIC X(4). 01 B REDEFINES A PIC X(9). 01 C PIC X." });
  expect(item("B").area).toBe(item("A").area);
  expect(item("A").area.size).toBe(9);
  expect(item("C").area).not.toBe(item("A").area);
});

test.each([
  ["", "01 A PIC X(4). 01 B PIC X(9).", "gnu", [4, 9]],
  ["RECORD CONTAINS 9", "01 A PIC X(4).", "gnu", [4, 9]],
  ["RECORD CONTAINS 9", "01 A PIC X(4).", "ibm", [9, 9]],
  ["RECORDING MODE F", "01 A PIC X(4). 01 B PIC X(9).", "gnu", [9, 9]],
  ["RECORD VARYING FROM 2 TO 20", "01 A PIC X(9).", "gnu", [2, 20]],
  ["", "01 A. 02 N PIC 9. 02 T PIC XX OCCURS 1 TO 5 DEPENDING N.", "gnu", [3, 11]],
])("FD %s with %s in %s", (clause, records, dialect, lengths) => {
  const [file] = analysed({ select: 'SELECT F ASSIGN "f".', files: `FD F ${clause}. ${records}` }, dialect)
    .program.files;
  expect([file.minimumLength, file.maximumLength]).toEqual(lengths);
});

test("a layout describes tables and condition-names to hosts", () => {
  const { item } = analysed({
    data: `01 R. 02 HEAD. 03 N PIC 9V9. 88 SMALL VALUE ZERO THRU 0.5. 03 M PIC 9.
           02 T PIC XX OCCURS 0 TO 5 DEPENDING M. 88 EMPTY VALUE SPACE.`,
  });
  const [head, table] = layoutOf(item("R")).children;
  expect(head.children[0].conditions).toEqual([{ name: "SMALL", ranges: [{ from: "0", through: "0.5" }] }]);
  expect(table).toMatchObject({ offset: 3, size: 2, occurs: { min: 0, max: 5, dependingOn: ["HEAD", "M"] } });
  expect(table.conditions[0].ranges).toEqual([{ from: "  ", through: "  " }]);
});
