import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CompileError, createCodec, DataError } from "../../api/index.ts";
import { program, runtimeOf, textOf } from "./support.ts";

const hex = (bytes) => Buffer.from(bytes).toString("hex");
const bytesOf = (text) => new TextEncoder().encode(text);
const itemOf = (description, options) => createCodec(`01 ITEM ${description}.`, options);

describe("an elementary item", () => {
  it.each([
    ["PIC 9(3)", "007", 7, "303037"],
    ["PIC S9(3)V99 COMP-3", -1.5, "-1.50", "00150d"],
    ["PIC S9(4) COMP", -2n, -2, "fffe"],
    ["PIC 9(4) COMP-5", 65535, 65535, "ffff"],
    ["PIC S99 SIGN LEADING SEPARATE", "+1.000", 1, "2b3031"],
    ["PIC 99PPP", "1.2e4", 12000, "3132"],
    ["PIC VPP99", ".0012", "0.0012", "3132"],
    ["PIC 9(18) COMP", "999999999999999999", "999999999999999999", "0de0b6b3a763ffff"],
    ["PIC S9V9", "-0", "0.0", "3030"],
    ["COMP-2", "0.5", 0.5, "000000000000e03f"],
    ["PIC X(4)", " é", " é", "20c3a920"],
    ["PIC X(3) JUSTIFIED", "a", "a", "202061"],
    ["PIC Z9.9", " 1.5", " 1.5", "20312e35"],
  ])("%s takes %o", (description, given, read, stored) => {
    const codec = itemOf(description);
    expect(hex(codec.encode(given))).toBe(stored);
    expect(codec.decode(codec.encode(given))).toBe(read);
  });

  it.each([
    ["PIC 9(3)", 1000, /not within 0 to 999/],
    ["PIC 9(3)", -1, /not within/],
    ["PIC 9(3)", "1e999999999", /not within/],
    ["PIC 9V99", 0.1 + 0.2, /digits would be lost/],
    ["PIC 99PPP", 12001, /multiple of 1000/],
    ["PIC 9(18)", 2 ** 53, /too large to be exact/],
    ["PIC 9", "", /expected a number/],
    ["PIC 9", Number.NaN, /expected a number/],
    ["PIC 9", true, /expected a number/],
    ["PIC 9", null, /expected a number/],
    ["COMP-1", 1e39, /beyond floating point/],
    ["PIC XX", "éé", /takes 4 bytes/],
    ["PIC XX", 12, /expected a string/],
    ["PIC XX", new Uint8Array(3), /3 bytes are given/],
    ["PIC ZZ9.9", "1.5", /edited text/],
  ])("%s refuses %o", (description, given, message) => {
    const encode = () => itemOf(description).encode(given);
    expect(encode).toThrow(message);
    expect(encode).toThrow(expect.objectContaining({ name: "DataError", field: "ITEM" }));
  });

  it.each(["utf-8", "windows-1252"])("keeps any bytes through text in %s", (encoding) => {
    const codec = createCodec("01 ITEM PIC X(6).", { encoding });
    const bytes = fc.uint8Array({ minLength: 6, maxLength: 6 });
    fc.assert(
      fc.property(bytes, (given) => hex(codec.encode(codec.decode(given))) === hex(given)),
      { seed: 1, numRuns: 3000 },
    );
  });

  it("is text in the encoding that is asked for", () => {
    const codec = itemOf("PIC X(5)", { encoding: "shift_jis" });
    expect(hex(codec.encode("日本"))).toBe("93fa967b20");
    expect(codec.decode(codec.encode("日本"))).toBe("日本");
    expect(() => codec.encode("é")).toThrow(/cannot be written in shift_jis/);
  });

  it("holds the same number for the codec as for a program", async () => {
    const usages = ["DISPLAY", "COMP-3", "COMP", "SIGN LEADING", "SIGN TRAILING SEPARATE"];
    const items = usages.map((usage, index) => `05 N${index} PIC S9(13)V9(5) ${usage}.`).join("\n");
    const body = usages.map((_, index) => `COMPUTE N${index} = - N${index} DISPLAY N${index}`).join("\n");
    const runtime = await runtimeOf(program("P", { linkage: `01 R. ${items}`, using: "R", body }));
    const stored = fc.bigInt({ min: 1n, max: 10n ** 18n - 1n });
    await fc.assert(
      fc.asyncProperty(stored, async (value) => {
        const text = String(value).padStart(6, "0").replace(/.{5}$/, ".$&");
        const R = Object.fromEntries(usages.map((_, index) => [`N${index}`, text]));
        const { args, output } = await runtime.call("P", { R });
        expect(Object.values(args.R)).toEqual(usages.map(() => `-${text}`));
        expect(output.replaceAll("-", "")).toBe(`${text.padStart(19, "0")}\n`.repeat(usages.length));
      }),
      { seed: 1 },
    );
  });
});

describe("a record", () => {
  const ORDER = createCodec(`
01 ORDER-RECORD.
   05 KIND PIC X.
      88 IS-RUSH VALUE "R" "X" THRU "Z".
   05 DETAILS PIC X(3).
   05 FILLER REDEFINES DETAILS.
      10 DAYS PIC 999.
         88 IS-SOON VALUE 1 THRU 7.
   05 FILLER PIC X.
   05 LINE-COUNT PIC 9.
   05 ORDER-LINE OCCURS 1 TO 3 DEPENDING ON LINE-COUNT.
      10 CODES PIC X OCCURS 2.
      10 PRICE PIC 9V9.`);

  it("has every name of its description, and ends with its table", () => {
    const bytes = ORDER.encode({
      "IS-RUSH": true,
      DAYS: 5,
      "ORDER-LINE": [{ CODES: ["a"], PRICE: 1.5 }, {}],
    });
    expect(textOf(bytes)).toBe("R005 2a 15  00");
    expect(ORDER.decode(bytes)).toEqual({
      KIND: "R",
      "IS-RUSH": true,
      DETAILS: "005",
      DAYS: 5,
      "IS-SOON": true,
      "LINE-COUNT": 2,
      "ORDER-LINE": [
        { CODES: ["a", ""], PRICE: "1.5" },
        { CODES: ["", ""], PRICE: "0.0" },
      ],
    });
  });

  it("can be encoded again as it was decoded, whichever description holds", () => {
    for (const text of ["Y007 1ab12", "Nabc 3ab12cd34ef56"]) {
      expect(textOf(ORDER.encode(ORDER.decode(bytesOf(text))))).toBe(text);
    }
    expect(ORDER.decode(bytesOf("Nabc 1ab12")).DAYS).toBeNull();
  });

  it.each([
    [{ KIND: "N", "IS-RUSH": true }, "ORDER-RECORD.KIND"],
    [{ KIND: "Y", "IS-RUSH": false }, "ORDER-RECORD.IS-RUSH"],
    [{ DETAILS: "abc", DAYS: 1 }, "ORDER-RECORD.DETAILS"],
    [{ "ORDER-LINE": [{}], "LINE-COUNT": 2 }, "ORDER-RECORD.ORDER-LINE"],
    [{ "ORDER-LINE": [] }, "ORDER-RECORD.ORDER-LINE"],
    [{ "ORDER-LINE": [{}, {}, {}, {}] }, "ORDER-RECORD.ORDER-LINE"],
    [{ "LINE-COUNT": 4 }, "LINE-COUNT"],
    [{ "ORDER-LINE": [{}, { CODES: ["a", "bc"] }] }, "ORDER-RECORD.ORDER-LINE[1].CODES[1]"],
    [JSON.parse('{"__proto__": 1}'), "ORDER-RECORD.__proto__"],
    [new Map(), "ORDER-RECORD"],
  ])("refuses %j", (value, field) => {
    expect(() => ORDER.encode(value)).toThrow(expect.objectContaining({ field }));
  });

  it("is updated by whichever of its descriptions has changed, or not at all", () => {
    const bytes = bytesOf("R005?1ab12");
    ORDER.update(bytes, { ...ORDER.decode(bytes), KIND: "N", DAYS: 30 });
    expect(textOf(bytes)).toBe("N030?1ab12");
    expect(() => ORDER.update(bytes, { KIND: "Z", DAYS: 1000 })).toThrow(DataError);
    expect(() => ORDER.update(bytes, { "ORDER-LINE": [{}, {}] })).toThrow(/has 14 bytes, but 10/);
    expect(textOf(bytes)).toBe("N030?1ab12");
  });

  it("refuses bytes of the wrong length, and invalid numbers unless told otherwise", () => {
    expect(() => ORDER.decode(bytesOf("R005 2ab12"))).toThrow(/has 14 bytes, but 10/);
    expect(() => ORDER.decode(bytesOf("R005 1ab  "))).toThrow(/LINE\[0\].PRICE: X"2020" is not a valid/);
    expect(itemOf("PIC 99", { invalidData: "null" }).decode(bytesOf("  "))).toBeNull();
  });
});

describe("a copybook", () => {
  it("may lack a level 01, or have several", () => {
    expect(createCodec("05 A PIC X. 05 A PIC 9.").decode(bytesOf("x1"))).toEqual({ A: "x", "A#2": 1 });
    const two = "01 A PIC X. 01 B PIC X(5).";
    expect(createCodec(two, { record: "b" }).size).toBe(5);
    expect(() => createCodec(two)).toThrow(/records: A, B/);
  });

  it("has its errors reported in its own lines", () => {
    const make = () => createCodec({ name: "bad.cpy", content: "01 A.\n05 B PIC 9(." });
    expect(make).toThrow(CompileError);
    expect(make).toThrow(/^bad.cpy:2:(?![\s\S]*copied)/);
  });

  it("describes mainframe data in an EBCDIC code page", () => {
    const codec = createCodec(
      `01 R. 05 T PIC X(3). 88 IS-HI VALUE "Hi". 05 Z PIC S99. 05 P PIC S999 COMP-3.
       05 B PIC S9 COMP-5. 05 F COMP-1. 05 D COMP-2.`,
      { charset: "cp037" },
    );
    const value = { T: "Hi", "IS-HI": true, Z: -12, P: 345, B: 1, F: -118.625, D: 0.1 };
    const stored = ["c88940", "f1d2", "345c", "0001", "c276a000", "401999999999999a"].join("");
    expect(hex(codec.encode(value))).toBe(stored);
    expect(codec.decode(Buffer.from(stored, "hex"))).toEqual(value);
  });
});
