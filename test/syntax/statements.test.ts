import { expect, test } from "vitest";
import { cleanProgram, cleanStatements, program } from "./parsing.ts";

/** The nesting of statements, as text. */
function outline(statements) {
  return statements.map(outlineOne).join(" ");
}

function outlineOne(statement) {
  const lists = Object.entries(statement).filter(
    ([key, value]) => /^(when|on|not|at|invalid|body|other|branches|statements)/.test(key) && value?.length,
  );
  return statement.kind + lists.map(([key, list]) => `{${key}: ${outline(list)}}`).join("");
}

test.each([
  ["IF A IF B GOBACK ELSE CONTINUE", "if{whenTrue: if{whenTrue: goback}{whenFalse: continue}}"],
  ["IF A IF B GOBACK END-IF ELSE CONTINUE", "if{whenTrue: if{whenTrue: goback}}{whenFalse: continue}"],
  ["IF A NEXT SENTENCE ELSE GOBACK. CONTINUE", "if{whenTrue: nextSentence}{whenFalse: goback} continue"],
  ["READ F NEXT END GOBACK NOT END ADD 1 TO A END-READ GOBACK", "read{atEnd: goback}{notAtEnd: add} goback"],
  ["IF A READ F INVALID GOBACK ELSE GOBACK", "if{whenTrue: read{invalidKey: goback}}{whenFalse: goback}"],
  [
    "ADD 1 TO A NOT SIZE ERROR GOBACK ON SIZE ERROR CONTINUE",
    "add{notOnSizeError: goback}{onSizeError: continue}",
  ],
  [
    'CALL "X" ON EXCEPTION DISPLAY 1 NOT ON EXCEPTION DISPLAY 2',
    "call{onException: display}{notOnException: display}",
  ],
  ["PERFORM N TIMES EXIT PERFORM CYCLE END-PERFORM PERFORM P N TIMES", "perform{body: exit} perform"],
  ["PERFORM UNTIL EXIT EXIT PERFORM END-PERFORM", "perform{body: exit}"],
  [
    "EVALUATE A WHEN 1 WHEN 2 GOBACK WHEN OTHER CONTINUE",
    "evaluate{branches: when{statements: goback}}{other: continue}",
  ],
  [
    "SEARCH T AT END GOBACK WHEN A = 1 CONTINUE",
    "search{atEnd: goback}{branches: searchWhen{statements: continue}}",
  ],
])("%s", (text, tree) => {
  expect(outline(cleanStatements(program(`${text}.`)))).toBe(tree);
});

const name = (text) => ({ name: text });

test.each([
  [
    "ADD A TO B GIVING C ROUNDED MODE NEAREST-EVEN",
    { operands: [name("A"), name("B")], giving: true, targets: [{ rounded: "nearestEven" }] },
  ],
  ["DIVIDE A BY B GIVING C REMAINDER D", { dividend: name("A"), divisor: name("B"), remainder: name("D") }],
  ["DIVIDE A INTO B GIVING C", { dividend: name("B"), divisor: name("A") }],
  [
    "INITIALIZE A WITH FILLER ALL TO VALUE THEN REPLACING NUMERIC DATA BY 1 THEN TO DEFAULT",
    { withFiller: true, toValue: "all", replacing: [{ category: "numeric" }], toDefault: true },
  ],
  [
    "INSPECT A TALLYING N FOR ALL B C AFTER D M FOR CHARACTERS",
    {
      tallying: [
        { counter: name("N"), pattern: name("B") },
        { counter: name("N"), after: name("D") },
        { counter: name("M"), mode: "characters" },
      ],
    },
  ],
  [
    "STRING A B DELIMITED C D DELIMITED SIZE E INTO F",
    { sources: [name("C"), name("C"), undefined, undefined].map((delimiter) => ({ delimiter })) },
  ],
  [
    "UNSTRING A DELIMITED ALL SPACE OR B INTO C COUNT D E",
    { delimiters: [{ all: true }, { all: false }], into: [{ count: name("D") }, { item: name("E") }] },
  ],
  [
    "CALL P USING A BY CONTENT B C BY VALUE 1 REFERENCE OMITTED RETURNING R",
    {
      using: [undefined, "content", "content", "value", "reference"].map((mode) => ({ mode })),
      returning: name("R"),
    },
  ],
  ["SET ADDRESS OF A TO NULL", { targets: [{ kind: "addressOf" }], value: { value: "null" } }],
  ["SET A B TO ON C TO OFF", { settings: [{ on: true }, { on: true }, { on: false }] }],
  ['SET ENVIRONMENT "A" TO B', { kind: "setEnvironment" }],
  ["ACCEPT A FROM DATE YYYYMMDD", { from: "dateYyyymmdd" }],
  ['ACCEPT A FROM ENVIRONMENT "HOME"', { from: "environment", variable: { text: "HOME" } }],
  ["DISPLAY A WITH NO ADVANCING UPON SYSERR", { upon: name("SYSERR"), noAdvancing: true }],
  [
    "OPEN I-O SHARING WITH READ ONLY F OUTPUT G",
    { files: [{ mode: "inputOutput", sharing: "readOnly" }, { mode: "output" }] },
  ],
  ["READ F PREVIOUS RECORD INTO A WITH NO LOCK", { direction: "previous", lock: "noLock" }],
  ["START F KEY IS NOT > K", { position: "<=", key: name("K") }],
  ["START F LAST", { position: "last" }],
  ["DELETE FILE F G", { kind: "deleteFile", files: [name("F"), name("G")] }],
  ["SORT T DESCENDING", { keys: [{ order: "descending", key: name("T") }], using: [] }],
  ["GO TO 010 P OF S DEPENDING N", { targets: [name("010"), { name: "P", section: "S" }] }],
  ["STOP RUN RETURNING 4", { returning: { digits: "4" } }],
])("%s", (text, tree) => {
  expect(cleanStatements(program(`${text}.`))).toMatchObject([tree]);
});

test("a newer keyword is a name in a program that declares it", () => {
  const data = "01 COMMIT PIC X. 01 FREE PIC X. 01 YYYYMMDD PIC 9(8). 01 ADDRESS PIC X.";
  expect(
    cleanStatements(program("MOVE ADDRESS OF A TO FREE COMMIT ACCEPT YYYYMMDD FROM DATE YYYYMMDD.", data)),
  ).toMatchObject([
    { source: { name: "ADDRESS", qualifiers: ["A"] }, targets: [name("FREE"), name("COMMIT")] },
    { target: name("YYYYMMDD"), from: "dateYyyymmdd" },
  ]);
  expect(outline(cleanStatements(program("MOVE A TO B COMMIT. ROLLBACK.")))).toBe("move commit rollback");
});

test("a newer verb is a paragraph in a program that performs it", () => {
  const { paragraphs } = cleanProgram(program("PERFORM ROLLBACK.\nROLLBACK.\nGOBACK.")).procedure.sections[0];
  expect(paragraphs).toMatchObject([{ name: undefined }, { name: "ROLLBACK", sentences: [{}] }]);
});

test("many period-ended IFs and long lists take no more than linear work", () => {
  expect(cleanStatements(program("IF A = 1 MOVE 1 TO B ELSE MOVE 2 TO B.\n".repeat(2000)))).toHaveLength(
    2000,
  );
  expect(cleanStatements(program(`MOVE 0 TO ${"A\n".repeat(10_000)}.`))[0].targets).toHaveLength(10_000);
});
