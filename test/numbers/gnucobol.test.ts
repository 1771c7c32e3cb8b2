// MOVE and editing, held against GnuCOBOL wherever docs/arithmetic.md lists no difference.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { planEditing, runsOfPicture } from "../../vm/data/editing.ts";
import { hasCobc } from "../support/needs.ts";
import { program, runSource, TIERS } from "../support/run.ts";
import { EFFORT, editedPictures, integers, SEED } from "./arbitraries.ts";
import { scaled } from "./oracle.ts";

function runWithCobc(source) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "cbo-numbers-"));
  try {
    fs.writeFileSync(path.join(folder, "sample.cbl"), source);
    execFileSync("cobc", ["-x", "-free", "-w", "sample.cbl"], { cwd: folder });
    return execFileSync(path.join(folder, "sample"), { encoding: "latin1" });
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** Each statement displays one line. */
async function expectAgreement(data, statements, paragraphs = "") {
  const procedure = `${statements.map(({ text }) => text).join("\n")}\nSTOP RUN.\n${paragraphs}`;
  const source = program(data.join("\n"), procedure);
  const expected = runWithCobc(source).split("\n");
  expect(expected).toHaveLength(statements.length + 1);
  for (const nativeTier of TIERS) {
    const actual = (await runSource(source, { nativeTier })).output.split("\n");
    const differences = statements.flatMap(({ title }, index) =>
      actual[index] === expected[index] ? [] : [`${title}: ${actual[index]} and not ${expected[index]}`],
    );
    expect(differences).toEqual([]);
  }
}

const ITEMS = {
  alphanumeric: ["PIC X(3)", "PIC X(9)", "PIC X(3) JUSTIFIED", "PIC X(9) JUSTIFIED"],
  alphabetic: ["PIC A(4)"],
  alphanumericEdited: ["PIC XBX0X/XXX"],
  integer: [
    "PIC 9(3)",
    "PIC 9(8)",
    "PIC S9(5)",
    "PIC S9(5) SIGN LEADING",
    "PIC S9(5) SIGN LEADING SEPARATE",
    "PIC S9(5) SIGN TRAILING SEPARATE",
    "PIC S9(24)",
    "PIC 999PP",
    "PIC 9(4) COMP-3",
    "PIC S9(7) COMP-3",
    "PIC S9(24) COMP-3",
    "PIC S9(4) COMP",
    "PIC 9(12) COMP",
    "PIC S9(9) COMP-5",
  ],
  fraction: ["PIC S99V9", "PIC 9(5)V9(4)", "PIC S9(5)V99 COMP-3", "PIC S9(5)V99 COMP", "COMP-1", "COMP-2"],
  numericEdited: ["PIC -ZZ,ZZ9.99", "PIC $$$$$9.9CR", "PIC 9(5) BLANK WHEN ZERO"],
  group: [". 10 PIC X(2). 10 PIC X(4)"],
};

const VALUES = {
  alphanumeric: ['"123456789"'],
  alphabetic: ['"WXYZ"'],
  alphanumericEdited: ['"ABCDEF"'],
  integer: ["12345", "-407", "0"],
  fraction: ["1234.5", "-7.25"],
  numericEdited: ["1234.5", "-7.25", "0"],
  group: ['"654321"'],
};

const LITERALS = {
  alphanumeric: ['"42"', '"1234567890"', 'ALL "12"'],
  alphabetic: ["SPACE", "QUOTE", "HIGH-VALUE", '"Text"', 'ALL "XY"'],
  integer: ["ZERO", "42", "-12345", "007"],
  fraction: ["-12.75", "1.5"],
};

const TEXT = ["alphanumeric", "alphanumericEdited", "group"];
const NUMBERS = ["integer", "fraction", "numericEdited"];

/** The categories that the standard lets each one be moved to. */
const RECEIVERS = {
  alphanumeric: [...TEXT, "alphabetic", ...NUMBERS],
  alphabetic: [...TEXT, "alphabetic"],
  alphanumericEdited: [...TEXT, "alphabetic"],
  integer: [...TEXT, ...NUMBERS],
  fraction: ["group", ...NUMBERS],
  numericEdited: [...TEXT, ...NUMBERS],
  group: [...TEXT, "alphabetic", ...NUMBERS],
};

const DUMP_DATA = `
01 DUMPED. 05 DUMPED-BYTE PIC X OCCURS 24.
01 SHOWN PIC X(72).
01 HEX-DIGITS PIC X(16) VALUE "0123456789ABCDEF".
01 WORD. 05 PIC X VALUE LOW-VALUE. 05 LOW-BYTE PIC X.
01 CODE-POINT REDEFINES WORD PIC 9(4) COMP.
01 I PIC 99. 01 AT-END PIC 99. 01 HIGH PIC 99. 01 LOW PIC 99.`;

const DUMP = `
DUMP.
  MOVE SPACES TO SHOWN MOVE 1 TO AT-END
  PERFORM VARYING I FROM 1 BY 1 UNTIL I > 24
    MOVE DUMPED-BYTE (I) TO LOW-BYTE SHOWN (AT-END:1)
    IF CODE-POINT < 32 OR > 126
      DIVIDE CODE-POINT BY 16 GIVING HIGH REMAINDER LOW
      STRING "~" HEX-DIGITS (HIGH + 1:1) HEX-DIGITS (LOW + 1:1) DELIMITED BY SIZE INTO SHOWN POINTER AT-END
    ELSE
      ADD 1 TO AT-END
    END-IF
  END-PERFORM
  DISPLAY SHOWN.`;

/** The moves in which GnuCOBOL departs from the standard. */
const DEPARTURES = [
  // It refuses a literal with a point for a group.
  /^-?\d+\.\d+ to \. /,
  // It ignores JUSTIFIED when a longer number is cut, and puts invalid digits where P stands.
  /^PIC (9\(8\)|999PP) to PIC X\(3\) JUSTIFIED/,
  /^PIC 999PP to .*COMP-3/,
  // It cuts a fraction off in binary, where we take the nearest float.
  /^PIC (S99V9|\$+9\.9CR) to COMP-2/,
  // It neither edits a repeated literal nor repeats it from the left over all of an item's digits.
  /^ALL ".." to (?!PIC [XA]\(|\. )/,
];

function everyMove() {
  const items = Object.entries(ITEMS)
    .flatMap(([category, descriptions]) => descriptions.map((clauses) => ({ category, clauses })))
    .map((item, number) => ({ ...item, number }));
  const senders = [
    ...items.flatMap((item) => VALUES[item.category].map((value) => ({ ...item, value }))),
    ...Object.entries(LITERALS).flatMap(([category, values]) => values.map((value) => ({ category, value }))),
  ];
  const data = items.flatMap(({ clauses, number }) => [
    `01 SENDER-${number} ${clauses}.`,
    `01 HOLDER-${number}. 05 RECEIVER-${number} ${clauses}.`,
  ]);
  const statements = senders.flatMap((sender) => {
    const name = sender.clauses ? `SENDER-${sender.number}` : sender.value;
    const setup = sender.clauses ? `MOVE ${sender.value} TO ${name} ` : "";
    return items
      .filter((item) => RECEIVERS[sender.category].includes(item.category))
      .filter(
        (item) =>
          !DEPARTURES.some((pattern) => pattern.test(`${sender.clauses ?? sender.value} to ${item.clauses}`)),
      )
      .map(({ clauses, number }) => ({
        title: `${sender.value} ${sender.clauses ?? ""} to ${clauses}`,
        text: `${setup}MOVE ${name} TO RECEIVER-${number} MOVE HOLDER-${number} TO DUMPED PERFORM DUMP`,
      }));
  });
  return [[...data, DUMP_DATA], statements, DUMP];
}

/** GnuCOBOL refuses these valid pictures, or loses their sign or their currency symbol. */
const MISHANDLED_PICTURE = /P[^P]|\$\$.*P|[.V]\$\$?([^$]|$)|^[+-]\$/;

function randomEdits() {
  const options = { seed: SEED, numRuns: 300 * EFFORT };
  const pictures = fc
    .sample(editedPictures(24, [",", ",", "B"]), options)
    .filter((text) => !MISHANDLED_PICTURE.test(text));
  const values = fc.sample(fc.array(integers(24), { minLength: 3, maxLength: 3 }), options);
  const statements = pictures.flatMap((picture, number) => {
    const { scale, digitPositions } = planEditing(runsOfPicture(picture));
    return [0n, ...values[number]].map((integer) => {
      const value = scaled(integer % 10n ** BigInt(digitPositions.length), scale).toFixed();
      return {
        title: `${value} to ${picture}`,
        text: `MOVE ${value} TO E-${number} DISPLAY "[" E-${number} "]"`,
      };
    });
  });
  return [pictures.map((picture, number) => `01 E-${number} PIC ${picture}.`), statements];
}

describe.skipIf(!hasCobc())("as in GnuCOBOL", () => {
  test("MOVE between every pair of categories", () => expectAgreement(...everyMove()));
  test("editing by random pictures", () => expectAgreement(...randomEdits()));
});
