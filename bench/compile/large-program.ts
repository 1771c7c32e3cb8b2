// A batch program of any length, in fixed format. It has the mix of a real one: a quarter data, a tenth
// comments, and paragraphs of MOVE, IF, arithmetic, PERFORM, table and text statements over many records.

const FIELDS = {
  ID: "PIC 9(7)",
  NAME: "PIC X(30)",
  CITY: "PIC X(20)",
  CODE: "PIC X(4)",
  QUANTITY: "PIC S9(5) COMP-3",
  PRICE: "PIC S9(7)V99 COMP-3 VALUE 19.99",
  BALANCE: "PIC S9(11)V99 COMP-3",
  RATE: "PIC 9V9(4)",
  COUNT: "PIC S9(4) COMP",
  SHOWN: "PIC Z,ZZZ,ZZ9.99-",
} as const;

const PARAGRAPHS_PER_RECORD = 3;

/** Gives numbers below a limit, the same ones on every run. */
function randomBelow(): (limit: number) => number {
  let state = 85;
  return (limit) => {
    state = (Math.imul(state, 1_103_515_245) + 12_345) >>> 0;
    return (state >>> 8) % limit;
  };
}

function recordLines(index: number): string[] {
  const name = (field: string): string => `WS${index}-${field}`.padEnd(20);
  return [
    `* Working record ${index}`,
    ` 01  WS${index}-RECORD.`,
    ...Object.entries(FIELDS).map(([field, picture]) => `     05  ${name(field)}${picture}.`),
    `     05  ${name("STATUS")}PIC X VALUE "A".`,
    `         88  ${name("ACTIVE")}VALUE "A" "R".`,
    `     05  ${name("MONTH")}PIC S9(9)V99 COMP-3 OCCURS 12.`,
  ];
}

/** `field` names a field of some record, and `number` gives a literal. */
type Template = (field: (name: string) => string, number: () => number) => string[];

const STATEMENTS: readonly Template[] = [
  (f) => [`MOVE ${f("NAME")} TO ${f("CITY")}`],
  (f) => [`MOVE ${f("ID")} TO ${f("ID")}`],
  (f) => [`MOVE SPACES TO ${f("NAME")}`],
  (f, n) => [`MOVE "C${n()}" TO ${f("CODE")}`],
  (f) => [`MOVE ${f("BALANCE")} TO ${f("SHOWN")}`],
  (f, n) => [`ADD ${n()} TO ${f("QUANTITY")}`],
  (f, n) => [`ADD ${f("PRICE")} TO ${f("MONTH")} (${(n() % 12) + 1})`],
  (f) => [`SUBTRACT ${f("PRICE")} FROM ${f("BALANCE")}`],
  (f, n) => [`COMPUTE ${f("BALANCE")} ROUNDED =`, `    ${f("QUANTITY")} * ${f("PRICE")} + ${n()}.25`],
  (f, n) => [
    `IF ${f("ACTIVE")} AND ${f("QUANTITY")} > ${n()}`,
    `    MULTIPLY ${f("RATE")} BY ${f("PRICE")} ROUNDED`,
    "ELSE",
    `    MOVE ZERO TO ${f("COUNT")}`,
    "END-IF",
  ],
  (f, n) => [`IF ${f("CODE")} NOT = "C${n()}"`, `    ADD 1 TO ${f("COUNT")}`, "END-IF"],
  (f, n) => [
    `EVALUATE ${f("CODE")}`,
    `    WHEN "C${n()}" MOVE ${n()} TO ${f("PRICE")}`,
    `    WHEN OTHER MOVE "R" TO ${f("STATUS")}`,
    "END-EVALUATE",
  ],
  (f) => [
    "PERFORM VARYING MONTH-NO FROM 1 BY 1 UNTIL MONTH-NO > 12",
    `    ADD ${f("MONTH")} (MONTH-NO) TO GRAND-TOTAL`,
    "END-PERFORM",
  ],
  (f) => [`STRING ${f("CODE")} "/" ${f("CITY")} DELIMITED BY SPACE`, `    INTO ${f("NAME")}`],
];

function paragraphLines(index: number, records: number, below: (limit: number) => number): string[] {
  const field = (name: string): string => `WS${below(records)}-${name}`;
  const statements = Array.from({ length: 6 }, () =>
    STATEMENTS[below(STATEMENTS.length)]!(field, () => below(1000)),
  );
  const body = statements.flat().map((line) => `     ${line}`);
  return [`* Step ${index} of the nightly update`, ` STEP-${index}.`, `${body.join("\n")}.`];
}

/** A program of about that many lines, which prints a total. */
export function largeProgram(lines: number): string {
  const records = Math.round(lines / 58.5);
  const below = randomBelow();
  const steps = Array.from({ length: records * PARAGRAPHS_PER_RECORD }, (_, index) => index);
  const text = [
    " IDENTIFICATION DIVISION.",
    " PROGRAM-ID. NIGHTLY.",
    " DATA DIVISION.",
    " WORKING-STORAGE SECTION.",
    " 01  MONTH-NO PIC S9(4) COMP.",
    " 01  GRAND-TOTAL PIC S9(15)V99 COMP-3.",
    ...Array.from({ length: records }, (_, index) => recordLines(index)).flat(),
    " PROCEDURE DIVISION.",
    " MAIN.",
    ...steps.map((index) => `     PERFORM STEP-${index}`),
    "     DISPLAY GRAND-TOTAL",
    "     GOBACK.",
    ...steps.flatMap((index) => paragraphLines(index, records, below)),
  ].join("\n");
  return `${text.replace(/^/gm, "      ")}\n`;
}
