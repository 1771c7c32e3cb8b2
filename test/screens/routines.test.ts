import { expect, it } from "vitest";
import { drive, reported } from "./support.ts";

const DATA = `01 PLACE. 05 ROW PIC X COMP-X VALUE 1. 05 COLUMN-NUMBER PIC X COMP-X VALUE 2.
  01 LEN PIC XX COMP-X VALUE 3. 01 CHARS PIC X(3) VALUE "abc". 01 ATTRS PIC X(3) VALUE X"1E0784".
  01 BYTE PIC X COMP-X. 01 CHAR REDEFINES BYTE PIC X. 01 FUNC PIC X COMP-X. 01 N PIC 999.`;

const run = (procedure, options) => drive({ data: DATA, procedure }, options);
const REPORT_BYTE = "MOVE BYTE TO N DISPLAY N UPON SYSERR";

it("writes and reads characters and attributes", async () => {
  const screen = await run(`CALL "CBL_WRITE_SCR_CHATTRS" USING PLACE CHARS ATTRS LEN
    MOVE 2 TO ROW CALL "CBL_WRITE_SCR_N_CHAR" USING PLACE "-" LEN
    CALL "CBL_WRITE_SCR_N_ATTR" USING PLACE X"20" LEN
    MOVE 3 TO ROW CALL "CBL_WRITE_SCR_CHARS_ATTR" USING PLACE "xyz" LEN X"40"
    MOVE 1 TO ROW MOVE SPACES TO CHARS ATTRS CALL "CBL_READ_SCR_CHATTRS" USING PLACE CHARS ATTRS LEN
    IF ATTRS = X"1E0784" DISPLAY CHARS UPON SYSERR.`);
  expect(screen.text).toBe("\n  abc\n  ---\n  xyz");
  expect(Object.values(screen.cell(2, 3))).toEqual(["a", "yellow", "blue", ["highlight"]]);
  expect([screen.cell(3, 5).background, screen.cell(4, 5).background]).toEqual(["green", "red"]);
  expect(reported(screen)).toBe("abc");
});

it("moves the cursor, and tells where it is and how large the screen is", async () => {
  const screen = await run(`CALL "CBL_SET_CSR_POS" USING PLACE CALL "CBL_WRITE_SCR_TTY" USING CHARS LEN
    CALL "CBL_GET_CSR_POS" USING PLACE MOVE COLUMN-NUMBER TO BYTE ${REPORT_BYTE}
    CALL "CBL_GET_SCR_SIZE" USING ROW BYTE ${REPORT_BYTE}.`);
  expect([screen.text, reported(screen)]).toEqual(["\n  abc", "005\n080"]);
});

it("clears the screen and rings", async () => {
  const screen = await run(
    `CALL "CBL_CLEAR_SCR" USING "." X"17" ACCEPT OMITTED CALL X"E4" CALL X"E5" CALL "CBL_BELL_SOUND".`,
  );
  expect([screen.line(24), screen.cell(24, 80).background]).toEqual([".".repeat(80), "blue"]);
  await screen.press("Enter");
  expect([screen.text, screen.bells]).toEqual(["", 2]);
});

it("reads single keys, also when it polls for them", async () => {
  const screen = await run(`PERFORM UNTIL BYTE = 1 CALL "CBL_GET_KBD_STATUS" USING BYTE END-PERFORM
    PERFORM 3 TIMES CALL "CBL_READ_KBD_CHAR" USING CHAR ${REPORT_BYTE} END-PERFORM.`);
  await screen.type("A");
  await screen.press("ArrowUp");
  expect(reported(screen)).toBe("065\n000\n072");
});

it('X"AF" turns function keys off, and reads a key', async () => {
  const screen = await run(`MOVE 1 TO FUNC CALL X"AF" USING FUNC X"00310102"
    ACCEPT CHAR AT 0101 DISPLAY COB-CRT-STATUS UPON SYSERR
    MOVE 26 TO FUNC CALL X"AF" USING FUNC CHARS DISPLAY CHARS (1:2) UPON SYSERR.`);
  await screen.press("F1", "F2", "F3");
  await screen.type("q");
  expect([screen.bells, reported(screen)]).toEqual([2, "1003\n3q"]);
});

it.each([
  [`MOVE 63 TO FUNC CALL X"AF" USING FUNC CHARS.`, 'function 63 of X"AF" is not supported'],
  [`MOVE 4 TO LEN CALL "CBL_WRITE_SCR_CHARS" USING PLACE CHARS LEN.`, "argument 2 of CBL_WRITE_SCR_CHARS"],
  [`CALL "CBL_GET_CSR_POS".`, "argument 1 of CBL_GET_CSR_POS"],
])("refuses %s", async (procedure, message) => {
  await expect(run(procedure)).rejects.toThrow(message);
});
