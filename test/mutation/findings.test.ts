// What the longer runs have found.

import { expect, test } from "vitest";
import { check } from "../../api/index.ts";
import { program } from "../support/run.ts";

test.each([
  ["01 A PIC XX. 01 B REDEFINES A PIC XX BASED.", "GOBACK.", "BASED needs a record of its own"],
  [
    "01 G GROUP-USAGE NATIONAL. 05 N PIC N. 05 T PIC 9 SIGN.",
    "DISPLAY FUNCTION LENGTH(G).",
    "but found a period",
  ],
])("%s", (data, procedure, message) => {
  expect(check(program(data, procedure))).toMatchObject([{ message: expect.stringContaining(message) }]);
});
