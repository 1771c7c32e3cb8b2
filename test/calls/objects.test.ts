import { describe, expect, it } from "vitest";
import { Handles } from "../../stdlib/objects/handles.ts";
import { LinearMemory } from "../../vm/memory.ts";
import { runtimeOf, sleep, TIERS } from "../api/support.ts";

class Account {
  static opened = 0;
  entries = [];

  constructor(owner) {
    this.owner = owner;
    Account.opened++;
  }

  static describe() {
    return "accounts";
  }

  async post(amount, count, note, omitted) {
    await sleep(1);
    this.entries.push([amount, count, note, omitted]);
    return this.entries.length;
  }

  getOwner = () => this.owner;
  history = () => JSON.stringify(this.entries);
  balance = () => "1234.50";
  itself = () => this;
  isSame = (other) => other === this;
  ledger = () => new Map();
  leak = () => Account;

  refuse() {
    throw new Error("the account is frozen");
  }
}

const source = (body, declaratives = "") => `
>>TURN EC-OO CHECKING ON
IDENTIFICATION DIVISION. PROGRAM-ID. MAIN.
ENVIRONMENT DIVISION. CONFIGURATION SECTION.
REPOSITORY. CLASS ACCOUNT CLASS TAX-OFFICE AS "tax" CLASS ABSENT.
DATA DIVISION. WORKING-STORAGE SECTION.
01 MINE USAGE OBJECT REFERENCE ACCOUNT.
01 ANY-OBJECT OBJECT REFERENCE.
01 AMOUNT PIC S9(5)V99 COMP-3 VALUE -12.5.
01 SHOWN PIC $$,$$9.99.
01 N PIC 9.
01 WORD PIC X(60).
PROCEDURE DIVISION.
${declaratives}
WORK SECTION.
    INVOKE ACCOUNT "NEW" USING "Ada" RETURNING MINE.
    ${body}.
`;

describe.each(TIERS)("INVOKE, with the native tier %s", (nativeTier) => {
  const classes = { Account, tax: { rate: () => "0.20" } };
  const run = async (...parts) => (await runtimeOf(source(...parts), { nativeTier, classes })).run();
  const lines = async (...parts) => (await run(...parts)).output.trimEnd().split(/ *\n/);

  it("passes exact values, waits for a promise, and converts results", async () => {
    const body = `
      INVOKE MINE "post" USING AMOUNT 3 FUNCTION TRIM (" rent ") OMITTED RETURNING N DISPLAY N
      INVOKE MINE "history" RETURNING WORD DISPLAY WORD
      MOVE "GET-OWNER" TO WORD INVOKE MINE WORD RETURNING WORD DISPLAY WORD
      INVOKE MINE "balance" RETURNING SHOWN DISPLAY SHOWN
      INVOKE ACCOUNT "describe" RETURNING WORD DISPLAY WORD
      INVOKE TAX-OFFICE "rate" RETURNING AMOUNT DISPLAY AMOUNT`;
    const expected = ["1", '[["-12.50",3,"rent",null]]', "Ada", "$1,234.50", "accounts", "+00000.20"];
    expect(await lines(body)).toEqual(expected);
  });

  it("keeps the identity of objects", async () => {
    const body = `
      INVOKE MINE "itself" RETURNING ANY-OBJECT
      IF ANY-OBJECT = MINE DISPLAY "equal" END-IF
      INVOKE MINE "isSame" USING ANY-OBJECT RETURNING N DISPLAY N
      SET ANY-OBJECT TO NULL
      INVOKE MINE "isSame" USING ANY-OBJECT RETURNING N DISPLAY N`;
    expect(await lines(body)).toEqual(["equal", "1", "0"]);
  });

  it("keeps an object that is referred to while many others come and go", async () => {
    const body = `
      PERFORM 25000 TIMES INVOKE MINE "ledger" RETURNING ANY-OBJECT END-PERFORM
      INVOKE MINE "getOwner" RETURNING WORD DISPLAY WORD`;
    expect(await lines(body)).toEqual(["Ada"]);
  });

  it("gives a failure to ON EXCEPTION, or else to a declarative", async () => {
    const declaratives = `DECLARATIVES. TROUBLE SECTION. USE AFTER EC EC-OO.
      DISPLAY FUNCTION EXCEPTION-STATUS RESUME NEXT STATEMENT. END DECLARATIVES.`;
    const body = `
      INVOKE MINE "refuse" ON EXCEPTION DISPLAY "phrase" NOT ON EXCEPTION DISPLAY "done" END-INVOKE
      INVOKE MINE "refuse"
      INVOKE ANY-OBJECT "refuse"`;
    expect(await lines(body, declaratives)).toEqual(["phrase", "EC-OO-EXCEPTION", "EC-OO-NULL"]);
  });
});

it.each([
  ['INVOKE MINE "refuse"', "EC-OO-EXCEPTION", "the method refuse failed: the account is frozen"],
  ['INVOKE MINE "close"', "EC-OO-METHOD", 'the object has no method "close"'],
  ['INVOKE MINE "constructor"', "EC-OO-METHOD", "no method"],
  ['INVOKE MINE "hasOwnProperty" USING "owner"', "EC-OO-METHOD", "no method"],
  ['INVOKE ACCOUNT "toString"', "EC-OO-METHOD", "the class has no method"],
  ['INVOKE ABSENT "NEW"', "EC-PROGRAM-NOT-FOUND", 'the host has no class named "ABSENT"'],
  ['INVOKE MINE "balance" RETURNING N', "EC-OO-CONFORMANCE", "digits would be lost"],
  ['INVOKE MINE "leak" RETURNING ANY-OBJECT', "EC-OO-CONFORMANCE", "expected an object, not a function"],
  ['INVOKE MINE "ledger" RETURNING MINE', "EC-OO-CONFORMANCE", "not an object of the class ACCOUNT"],
  [
    'INVOKE MINE "ledger" RETURNING ANY-OBJECT SET MINE TO ANY-OBJECT INVOKE MINE "clear"',
    "EC-OO-CONFORMANCE",
    "not an object of the class ACCOUNT",
  ],
])("%s ends the run with %s", async (body, code, message) => {
  const runtime = await runtimeOf(source(body), { classes: { Account } });
  await expect(runtime.run()).rejects.toMatchObject({ code, message: expect.stringContaining(message) });
});

it("lets go of an object whose handle is nowhere in memory", () => {
  const memory = new LinearMemory(0);
  const handles = new Handles();
  const [kept, dropped] = [handles.handleOf({}), handles.handleOf({})];
  memory.data.setInt32(memory.allocate(16) + 1, kept, true);
  handles.sweep(memory);
  expect([handles.objectOf(kept), handles.objectOf(dropped)]).toEqual([{}, undefined]);
});
