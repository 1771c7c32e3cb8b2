import { expect, test } from "vitest";
import { check } from "../../api/index.ts";
import { program } from "../support/run.ts";

const RECORD = "01 T PIC X(9). 01 OTHER-ITEM PIC X. 01 R. 05 A PIC X. 88 IS-A VALUE 'A'. 05 G. 10 B PIC 9.";
const DOUBLING = Array.from(
  { length: 30 },
  (_, n) => `01 T${n + 1} TYPEDEF. 05 A TYPE T${n}. 05 B TYPE T${n}.`,
);

test.each([
  ["01 A TYPE MISSING.", "", "MISSING is not defined"],
  ["01 T TYPEDEF. 05 A TYPE T.", "", "this entry is part of it"],
  ["01 T TYPEDEF PIC X. 01 A TYPE T PIC 9.", "", "needs an entry with no PICTURE"],
  ["01 T TYPEDEF PIC X.", "DISPLAY T.", "T is a type"],
  ["01 T TYPEDEF STRONG. 05 A PIC X. 01 S TYPE T.", "MOVE 'x' TO S.", "S has the strong type T"],
  [`01 T0 TYPEDEF PIC X.\n${DOUBLING.join("\n")}`, "", "would pass the limit"],
  ["01 A PIC X USAGE NATIONAL.", "", "does not suit PICTURE X"],
  ["01 A PIC S9 USAGE NATIONAL.", "", "needs SIGN SEPARATE"],
  ["01 A PIC N9.", "", "N and G can be combined only"],
  ["01 A GROUP-USAGE NATIONAL. 05 B PIC 9 COMP.", "", "a group whose items all have that USAGE"],
  ["01 A PIC N(2).", "DISPLAY A (3:1).", "2"],
  ["01 A PIC 1 VALUE 'x'.", "", "must be made of 0 and 1"],
  ["01 A PIC 1 VALUE B'2'.", "", "takes the digits 0 and 1"],
  ["01 A PIC 1. 01 N PIC 9.", "MOVE N TO A.", "cannot be moved"],
  ["01 A PIC 1. 01 N PIC 9.", "COMPUTE A = A B-OR N.", "a boolean operand"],
  ["01 A PIC 9.9E99.", "", "a floating-point picture has the form"],
  ["01 A PIC X(5) DYNAMIC LENGTH.", "", "needs PICTURE X or N"],
  ["01 A PIC X.", "SET LENGTH OF A TO 1.", "a dynamic-length item"],
  [RECORD, "JSON GENERATE A FROM R.", "A shares storage with R"],
  [RECORD, "JSON GENERATE T FROM R SUPPRESS OTHER-ITEM.", "is not an item of the document"],
  [RECORD, "JSON GENERATE T FROM R NAME A OMITTED.", "OMITTED cannot apply to A"],
  [RECORD, "JSON PARSE T INTO R CONVERTING A FROM BOOLEAN USING IS-A.", "a FALSE phrase"],
  [RECORD, "XML GENERATE T FROM R TYPE G ATTRIBUTE.", "ATTRIBUTE cannot apply to G"],
  [RECORD, "XML GENERATE T FROM R NAME A '<a'.", "is not a valid XML name"],
  [RECORD, "XML PARSE T PROCESSING PROCEDURE P EXCEPTION GOBACK END-XML.", "XML PARSE is not supported"],
  ["01 T PIC X(9). 01 R. 05 P POINTER.", "JSON GENERATE T FROM R.", "it is a pointer"],
])("refuses a wrong use of data: %#", (data, procedure, message) => {
  expect(check(program(data, procedure)).map((diagnostic) => diagnostic.message)[0]).toContain(message);
});
