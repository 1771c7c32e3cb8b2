import { expect, test } from "vitest";
import { compile } from "../../api/index.ts";
import { findEncoding } from "../../vm/data/encoding.ts";
import { program, runBytecode } from "../support/run.ts";

test("under hitachi, PIC N holds the double-byte characters of a Shift_JIS source", async () => {
  const source = program(
    `01 ROW. 05 CITY PIC N(3) VALUE N"東京". 05 MARK PIC X VALUE "|".
     01 WIDE PIC N(2) USAGE NATIONAL. 01 HITS PIC 9.`,
    `DISPLAY ROW " " FUNCTION HEX-OF (CITY) " " FUNCTION LENGTH (CITY)
     MOVE CITY (2:1) TO WIDE
     MOVE ZERO TO CITY (1:1)
     INSPECT CITY TALLYING HITS FOR ALL SPACE
     IF CITY = N"0京" DISPLAY FUNCTION TRIM (CITY) HITS " " FUNCTION HEX-OF (WIDE).`,
  );
  const { bytecode } = compile(findEncoding("shift_jis").encode(source), {
    dialect: "hitachi",
    encoding: "shift_jis",
  });
  expect((await runBytecode(bytecode)).output).toBe("東京　| 938C8B9E8140 3\n０京1 4EAC0020\n");
});
