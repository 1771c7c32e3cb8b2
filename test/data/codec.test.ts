import { expect, test } from "vitest";
import { createCodec, DataError } from "../../api/index.ts";

const hex = (bytes) => Buffer.from(bytes).toString("hex");

test.each([
  ["PIC N(3)", "é東", "00e967710020"],
  ["PIC N(2) JUSTIFIED", "a", "00200061"],
  ["PIC S9V9 NATIONAL SIGN LEADING SEPARATE", "-1.5", "002d00310035"],
  ["PIC Z9 NATIONAL", " 1", "00200031"],
  ["PIC 1(3)", "101", "313031"],
  ["PIC 1(10) USAGE BIT", "1000000011", "80c0"],
  ["FLOAT-DECIMAL-16", "1", "010000000000c031"],
  ["FLOAT-DECIMAL-16", "-9999999999999999", "ffffc06ff28673ec"],
  ["FLOAT-DECIMAL-34", "0.1", "01000000000000000000000000003e30"],
  ["PIC X DYNAMIC LENGTH LIMIT 3", "a ", "02000000612020"],
])("%s holds %o", (description, value, stored) => {
  const codec = createCodec(`01 ITEM ${description}.`);
  const bytes = codec.encode(value);
  expect(hex(bytes)).toBe(stored);
  expect(codec.decode(bytes)).toBe(value);
});

test.each([
  ["PIC N(2)", "abc"],
  ["PIC 1(2) BIT", "12"],
  ["PIC 1(2)", "1"],
  ["FLOAT-DECIMAL-16", "1.0000000000000001"],
  ["FLOAT-DECIMAL-16", "1e400"],
  ["PIC X DYNAMIC LIMIT 2", "abc"],
])("%s refuses %o", (description, value) => {
  expect(() => createCodec(`01 ITEM ${description}.`).encode(value)).toThrow(DataError);
});

test("bit items share bytes, and condition-names work on them and on national items", () => {
  const codec = createCodec(`
    01 R.
      05 LOW PIC 1(3) BIT.
      05 FLAG PIC 1 BIT.
        88 IS-SET VALUE B"1".
      05 REST PIC 1(2) BIT OCCURS 3.
      05 CITY PIC N(2).
        88 IS-CAPITAL VALUE N"京".`);
  const bytes = codec.encode({ LOW: "011", "IS-SET": true, REST: "000011", "IS-CAPITAL": true });
  expect(hex(bytes)).toBe("70c04eac0020");
  expect(codec.decode(bytes)).toEqual({
    LOW: "011",
    FLAG: "1",
    "IS-SET": true,
    REST: "000011",
    CITY: "京",
    "IS-CAPITAL": true,
  });
});
