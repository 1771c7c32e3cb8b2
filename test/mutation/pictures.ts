import { program } from "../support/run.ts";
import type { Random } from "./random.ts";

const PICTURES = `
  X X(8) A(3) XXBXX/X0 9 99 9(4) S9 S9(4) 9(9) S9(9)V99 S9(18) 9(19) S9(20)V9(18) SV9(18) V9 99PP SPP99 P(17)9
  ZZ9 Z(6) ZZ,ZZ9.99 $$,$$9.99CR ***,**9.99DB +9(4) -(5)9 ++++.++ $**.** 99/99/99 9B90 ZZVZZ ZZPP ZZ9- N(4) 1(8)
  +9.99E+99`
  .trim()
  .split(/\s+/);

const SYMBOLS = [..."9999XAZZ*$+-.,VSPB0/EN1()", "CR", "DB"];
const COUNTS = [0, 1, 2, 7, 17, 18, 19, 37, 38, 39, 127, 128, 255, 256, 70_000, 2 ** 31, 2 ** 32 + 1, 1e22];

export const USAGES = `
  DISPLAY COMP COMP-1 COMP-2 COMP-3 COMP-5 COMP-6 COMP-X INDEX POINTER BINARY-CHAR BINARY-DOUBLE NATIONAL`
  .trim()
  .split(/\s+/);

const CLAUSES = [
  "BLANK WHEN ZERO",
  "JUSTIFIED",
  "SIGN LEADING",
  "SIGN TRAILING SEPARATE",
  "SYNC",
  "VALUE ZERO",
];

/** A usual picture, with up to three symbols or repetitions put in or taken out. */
export function mutatedPicture(random: Random): string {
  const parts = random.pick(PICTURES).match(/CR|DB|\(\d+\)|./g);
  for (let edits = random.below(4); edits > 0; edits--) {
    const inserted = random.oneIn(3) ? `(${BigInt(random.pick(COUNTS))})` : random.pick(SYMBOLS);
    parts.splice(random.below(parts.length + 1), random.below(2), random.oneIn(4) ? "" : inserted);
  }
  return parts.join("");
}

const USES = [
  "MOVE -1234.567 TO ITEM",
  "MOVE 99999999999999999999999999999999999999 TO ITEM",
  'MOVE "12AB" TO ITEM',
  "MOVE ZERO TO ITEM",
  "MOVE HIGH-VALUES TO WHOLE",
  "MOVE OTHER-ITEM TO ITEM",
  "MOVE ITEM TO OTHER-ITEM",
  "INITIALIZE WHOLE",
  "COMPUTE ITEM ROUNDED = 200 / 3 ON SIZE ERROR DISPLAY 'SIZE' END-COMPUTE",
  "COMPUTE OTHER-ITEM = ITEM * ITEM - 0.5",
  "DIVIDE 7 INTO 1000.1 GIVING ITEM REMAINDER OTHER-ITEM",
  "ADD 1 TO ITEM",
  "IF ITEM > OTHER-ITEM DISPLAY 'GREATER' END-IF",
  "IF ITEM NUMERIC DISPLAY 'NUMERIC' END-IF",
  "INSPECT ITEM REPLACING ALL ZERO BY '7'",
];

/** A program that uses an item with a mutated picture. */
export function pictureProgram(random: Random): string {
  const extra = random.oneIn(3) ? random.pick(random.oneIn(2) ? USAGES : CLAUSES) : "";
  const data = `01 WHOLE.
    05 ITEM PIC ${mutatedPicture(random)} ${extra} .
    05 OTHER-ITEM PIC ${random.pick(PICTURES)} .`;
  const uses = [random.pick(USES), random.pick(USES)];
  return program(data, `${uses.map((use) => `${use}\nDISPLAY ITEM "|" OTHER-ITEM`).join("\n")}.`);
}
