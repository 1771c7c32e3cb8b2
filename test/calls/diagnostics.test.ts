import { describe, expect, test } from "vitest";
import { check, compile } from "../../api/index.ts";

const PROTOTYPE = `IDENTIFICATION DIVISION. PROGRAM-ID. POST IS PROTOTYPE.
DATA DIVISION. LINKAGE SECTION. 01 AMOUNT PIC S9(5)V99. 01 TIMES-BY BINARY-LONG. 01 NOTE PIC X(8). 01 DONE PIC 9.
PROCEDURE DIVISION USING AMOUNT BY VALUE TIMES-BY BY REFERENCE OPTIONAL NOTE RETURNING DONE.
END PROGRAM POST.
IDENTIFICATION DIVISION. FUNCTION-ID. HALF IS PROTOTYPE.
DATA DIVISION. LINKAGE SECTION. 01 WHOLE PIC 99. 01 PART PIC 99.
PROCEDURE DIVISION USING WHOLE RETURNING PART.
END FUNCTION HALF.
`;

const main = (code, { data = "", after = "" } = {}) => `${PROTOTYPE}
IDENTIFICATION DIVISION. PROGRAM-ID. MAIN.
ENVIRONMENT DIVISION. CONFIGURATION SECTION. REPOSITORY. PROGRAM POST FUNCTION HALF FUNCTION ABSENT CLASS ACCOUNT.
DATA DIVISION. WORKING-STORAGE SECTION.
01 AMOUNT PIC S9(5)V99. 01 PACKED PIC S9(5)V99 COMP-3. 01 WORD PIC X(4). 01 HERE POINTER. 01 MINE OBJECT REFERENCE.
${data}
PROCEDURE DIVISION.
${code}
END PROGRAM MAIN.
${after}`;

/** Each case has one fault, and must get one diagnostic. */
function expectOnly(source, text) {
  const found = check(source, { format: "free" }).map(({ message, hint }) => `${message}; ${hint}`);
  expect(found).toEqual([expect.stringContaining(text)]);
}

const declarative = (use, code = "CONTINUE.") =>
  `DECLARATIVES. D SECTION. ${use}. ${code} END DECLARATIVES. WORK SECTION. GOBACK.`;

describe("a statement", () => {
  test.each([
    ['CALL "POST" USING AMOUNT.', "POST takes 2 to 3 arguments, but is given 1"],
    ['CALL POST USING AMOUNT 1 "a" "b".', "but is given 4"],
    [
      'CALL "POST" USING AMOUNT BY CONTENT 1.',
      "TIMES-BY of POST is received BY VALUE, but this is passed BY CONTENT",
    ],
    ['CALL "POST" USING BY VALUE AMOUNT 1.', "AMOUNT of POST is received BY REFERENCE"],
    ['CALL "POST" USING OMITTED 1.', "AMOUNT of POST is not OPTIONAL"],
    [
      'CALL "POST" USING PACKED 1.',
      "in 4 bytes, does not conform to AMOUNT of POST, which is PICTURE S9(5)V99 in 7",
    ],
    ["CALL WORD AS POST USING AMOUNT 1 WORD.", "pass it BY CONTENT to have it converted"],
    ['CALL "POST" USING AMOUNT "one".', "the literal does not conform to TIMES-BY"],
    ['CALL "POST" USING AMOUNT 1 RETURNING HERE.', "HERE does not conform to the result of POST"],
    ['CALL STDCALL "POST" USING AMOUNT 1.', "POST has the call convention COBOL, but this call has STDCALL"],
    ['>>CALL-CONVENTION EXTERN\nCALL "POST" USING AMOUNT 1.', "but this call has EXTERN"],
    [">>CALL-CONVENTION PASCAL\nGOBACK.", "must be one of COBOL"],
    ['CALL "OTHER" USING BY VALUE SIZE 3 AMOUNT.', "must be 1, 2, 4 or 8"],
    ["CALL MINE.", "MINE is an object reference, but this needs the name of a program"],
    ["DISPLAY HALF (1, 2).", "HALF takes 1 argument, but is given 2"],
    ["DISPLAY HALF (HERE).", "HERE does not conform"],
    ["DISPLAY HALF (OMITTED).", "WHOLE of HALF is not OPTIONAL"],
    ["DISPLAY FUNCTION RANDOM (OMITTED).", "cannot take OMITTED"],
    ['DISPLAY MINE::"name".', "in-line invocation of a method is not supported"],
    ["RAISE MINE.", "RAISE of an object is not supported"],
    ["GOBACK RAISING EXCEPTION EC-USER-A.", "the RAISING phrase is not supported"],
    ["DISPLAY ABSENT.", "no prototype or definition of the function ABSENT"],
    ["EXIT FUNCTION.", "must be within a function"],
    ['ENTRY "A". ENTRY "A".', "already declared"],
    ['PERFORM 2 TIMES ENTRY "A" END-PERFORM.', "ENTRY cannot be within"],
    ['SET AMOUNT TO ENTRY "A".', "needs a program pointer"],
    ["SET MINE TO HERE.", "HERE is a pointer, but this needs an object reference"],
    ["SET MINE UP BY 1.", "needs an index or a pointer"],
    ['INVOKE HERE "close".', "needs an object reference or the name of a class"],
    ["ALLOCATE WORD.", "the address of WORD cannot be set"],
    ["ALLOCATE 4 CHARACTERS.", "needs a RETURNING phrase"],
    ["FREE WORD.", "needs a pointer"],
    ["RAISE EXCEPTION EC-SIZE.", "RAISE needs a single one"],
    ["RAISE EXCEPTION EC-BOUND-SUBSCRIPTS.", "did you mean EC-BOUND-SUBSCRIPT?"],
    ["RAISE EXCEPTION OVERDRAWN.", "must start with EC-USER-"],
    ["RESUME NEXT STATEMENT.", "RESUME must be within"],
    [declarative("USE GLOBAL AFTER EC EC-ALL", "RESUME NEXT STATEMENT."), "that is not GLOBAL"],
    [declarative("USE AFTER EC EC-ALL", "RESUME AT D."), "cannot go to a procedure within"],
    [declarative("USE AFTER EC EC-SIZE EC-SIZE"), "another USE statement"],
    [">>TURN EC-ALL ON\nGOBACK.", "expected >>TURN"],
    [">>TURN EC-I-O LEDGER CHECKING ON\nGOBACK.", "LEDGER is neither"],
    [">>TURN EC-SIZE-UNDERFLOW CHECKING ON\nGOBACK.", "is never detected"],
  ])("%s", (code, text) => expectOnly(main(code), text));
});

test("ANY LENGTH is for parameters", () => {
  expectOnly(main("GOBACK.", { data: "01 A PIC X ANY LENGTH." }), "ANY LENGTH needs");
  expectOnly(main("GOBACK.", { data: "LINKAGE SECTION. 01 A PIC X ANY LENGTH." }), "must be a parameter");
});

test("a definition agrees with its prototype", () => {
  const after = PROTOTYPE.replaceAll(" IS PROTOTYPE", "").replace("WHOLE PIC 99", "WHOLE PIC 999");
  expectOnly(main("GOBACK.", { after }), "HALF differs from its prototype in the parameter WHOLE");
});

test("a function has a result, and stands alone", () => {
  const header = "IDENTIFICATION DIVISION. FUNCTION-ID. F.";
  expectOnly(`${header} PROCEDURE DIVISION. GOBACK. END FUNCTION F.`, "needs a RETURNING item");
  const inner = `${header} DATA DIVISION. LINKAGE SECTION. 01 R PIC X. PROCEDURE DIVISION RETURNING R. END FUNCTION F.`;
  expectOnly(main(`GOBACK. ${inner}`), "is an END marker missing?");
});

test("prototypes alone cannot be built", () => {
  expect(() => compile(PROTOTYPE, { format: "free" })).toThrow("only prototypes");
});
