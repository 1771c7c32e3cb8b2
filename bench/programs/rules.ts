// Writes a rule book of some 5,000 lines. Each policy passes once through every rule, so no part is hot.

const RULES = 600;
const FIELDS = 40;
const POLICIES = 20_000;

const PICTURES = ["S9(7)V99 COMP-3", "S9(7)V99", "S9(9) COMP", "S9(5)V9(4) COMP-3"];

const amount = (index: number): string => `AMOUNT-${index % FIELDS}`;
const code = (index: number): string => `CODE-${index % FIELDS}`;

const SHAPES: readonly ((n: number) => string[])[] = [
  (n) => [
    `IF ${amount(n * 7)} > ${amount(n * 3 + 1)}`,
    `    COMPUTE ${amount(n)} ROUNDED = ${amount(n * 7)} * .${(n % 80) + 11}`,
    `    MOVE "HIGH-${n}" TO ${code(n)}`,
    "ELSE",
    `    ADD ${n}.25 TO ${amount(n)}`,
    "END-IF",
  ],
  (n) => [
    "EVALUATE TRUE",
    `    WHEN ${code(n * 3)} = SPACES MOVE "NONE" TO ${code(n)}`,
    `    WHEN ${code(n * 3)} (1:4) = "HIGH" ADD 1 TO FLAGGED`,
    `    WHEN OTHER MOVE ${code(n * 11)} TO ${code(n)}`,
    "END-EVALUATE",
    `SUBTRACT ${n % 50} FROM ${amount(n * 13)} GIVING ${amount(n)}`,
  ],
  (n) => [
    `COMPUTE ${amount(n)} ROUNDED =`,
    `    (${amount(n * 5)} + ${amount(n + 9)} + POLICY-NO) / ${(n % 5) + 3}`,
    `IF ${amount(n)} > ${n * 10}`,
    `    MOVE ${amount(n)} TO SHOWN`,
    "    PERFORM CHARGE",
    "END-IF",
  ],
  (n) => [
    `MOVE ${amount(n * 17)} TO FEE`,
    `IF FEE IS NEGATIVE OR ${code(n + 2)} = "NONE"`,
    `    MOVE SPACES TO ${code(n * 7)}`,
    `    MOVE ${n} TO FEE`,
    "END-IF",
    `DIVIDE FEE BY ${(n % 9) + 2} GIVING ${amount(n)} ROUNDED`,
  ],
];

const times = (count: number, lines: (index: number) => string[]): string[] =>
  Array.from({ length: count }, (_, index) => lines(index)).flat();

const paragraph = (name: string, statements: readonly string[]): string[] => [
  `${name}.`,
  ...statements.map((line, index) => `    ${line}${index === statements.length - 1 ? "." : ""}`),
];

export function ruleBook(): string {
  const lines = [
    "IDENTIFICATION DIVISION.",
    "PROGRAM-ID. RULES.",
    "DATA DIVISION.",
    "WORKING-STORAGE SECTION.",
    "01  POLICY.",
    ...times(FIELDS, (n) => [
      `    05  ${amount(n)} PIC ${PICTURES[n % PICTURES.length]} VALUE ${n}.`,
      `    05  ${code(n)} PIC X(10) VALUE SPACES.`,
    ]),
    "01  POLICY-NO PIC 9(6).",
    "01  FLAGGED PIC 9(9) VALUE 0.",
    "01  FEE PIC S9(7)V99 COMP-3 VALUE 0.",
    "01  FEES PIC S9(15)V99 COMP-3 VALUE 0.",
    "01  SHOWN PIC -(15)9.99.",
    "PROCEDURE DIVISION.",
    ...paragraph("MAIN", [
      "PERFORM APPLY-RULES VARYING POLICY-NO FROM 1 BY 1",
      `    UNTIL POLICY-NO > ${POLICIES}`,
      "MOVE FEES TO SHOWN",
      "DISPLAY FLAGGED SHOWN",
      "STOP RUN",
    ]),
    ...paragraph("CHARGE", ["ADD FEE TO FEES"]),
    ...paragraph(
      "APPLY-RULES",
      times(RULES, (n) => [`PERFORM RULE-${n}`]),
    ),
    ...times(RULES, (n) => paragraph(`RULE-${n}`, SHAPES[(n + Math.floor(n / 7)) % SHAPES.length]!(n))),
  ];
  return lines.map((line) => `       ${line}\n`).join("");
}
