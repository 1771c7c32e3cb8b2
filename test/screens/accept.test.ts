import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { TIERS } from "../support/run.ts";
import { drive, reported } from "./support.ts";

const FORM = {
  names: "CRT STATUS IS KEY-CODE CURSOR IS PLACE.",
  data: `01 KEY-CODE PIC X(4). 01 PLACE PIC 9(6) VALUE 0.
    01 A PIC X(4) VALUE "old". 01 B PIC S999V9 COMP-3 VALUE 0. 01 C PIC XX VALUE "no".`,
  screens: `01 S.
    05 LINE 1 "A:". 05 PIC X(4) USING A. 05 COL 10 PIC -ZZ9.9 USING B.
    05 LINE 3 COL 11 PIC XX TO C.`,
  procedure: `DISPLAY S ACCEPT S
    ON EXCEPTION DISPLAY "exception " UPON SYSERR NO ADVANCING END-ACCEPT
    DISPLAY KEY-CODE " " PLACE " " A "|" B "|" C "|" UPON SYSERR.`,
};

/** One field, which starts from the value of X. */
const field = (picture, data, options, names = "") =>
  drive(
    {
      names,
      data: `01 X ${data}.`,
      screens: `01 S. 05 LINE 1 COL 1 PIC ${picture} USING X.`,
      procedure: `ACCEPT S DISPLAY "[" X "]" UPON SYSERR.`,
    },
    options,
  );

/** Text, with the names of other keys in braces. */
async function enter(screen, keys) {
  for (const [, key, text] of keys.matchAll(/\{(.+?)\}|([^{]+)/g))
    await (key ? screen.press(key) : screen.type(text));
}

describe.each(TIERS)("with the native tier %s", (nativeTier) => {
  it.each(["ascii", "ebcdic"])("a form is filled in, in %s", async (charset) => {
    const screen = await drive(FORM, { nativeTier, charset });
    expect(screen.text).toBe("A:old_   ___0.0\n\n          __");
    await screen.type("new\t-12.5\tok\n");
    expect(reported(screen)).toBe("0000 003012 new |-012.5|ok|");
    expect(screen.text).toBe("A:new    - 12.5\n\n          ok");
  });

  it("ACCEPT of a data item starts empty, unless WITH UPDATE", async () => {
    const screen = await drive(
      {
        data: `01 X PIC X(4) VALUE "old". 01 Y PIC X(4) VALUE "old". 01 N PIC S99V9 COMP VALUE 7.`,
        procedure: `ACCEPT X AT 0101 WITH UPPER PROMPT CHARACTER IS "." ACCEPT Y AT 0201 WITH UPDATE AUTO
          ACCEPT N LINE 3 COL 1 DISPLAY X Y N UPON SYSERR.`,
      },
      { nativeTier },
    );
    expect(screen.text).toBe("....");
    await enter(screen, "ab\n{End}s-1.5\n");
    expect(reported(screen)).toBe("AB  olds-01.5");
  });

  it("fills a table through OCCURS", async () => {
    const screen = await drive(
      {
        data: "01 T. 05 E PIC 99 OCCURS 3.",
        screens: "01 S. 05 LINE PLUS 1 COL 1 PIC Z9 TO E OCCURS 3 AUTO.",
        procedure: "ACCEPT S DISPLAY T UPON SYSERR.",
      },
      { nativeTier },
    );
    await screen.type("123\t45");
    expect(reported(screen)).toBe("120345");
  });
});

describe("moving between fields", () => {
  it.each([
    ["{Tab}", 1, 10],
    ["{Tab}{Tab}{Tab}", 1, 3],
    ["{Shift+Tab}", 3, 11],
    ["{ArrowDown}", 3, 11],
    ["{ArrowDown}{ArrowUp}", 1, 10],
    ["{End}", 1, 6],
    ["{End}{ArrowRight}", 1, 10],
    ["{Tab}{ArrowLeft}", 1, 3],
    ["abcd", 1, 6],
  ])("%s leaves the cursor at %i, %i", async (keys, line, column) => {
    const screen = await drive(FORM);
    await enter(screen, keys);
    expect(screen.cursor).toEqual({ line, column });
  });

  it.each([
    ["003012", 3, 12],
    ["002002", 1, 3],
  ])("CURSOR %s starts it at %i, %i", async (value, line, column) => {
    const screen = await drive({ ...FORM, procedure: `MOVE ${value} TO PLACE ${FORM.procedure}` });
    expect(screen.cursor).toEqual({ line, column });
  });

  it("AUTO runs fields together, both ways", async () => {
    const screen = await drive({
      data: "01 D. 05 DD PIC 99. 05 MM PIC 99.",
      screens: `01 S AUTO. 05 PIC 99 TO DD. 05 "/". 05 PIC 99 TO MM.`,
      procedure: "ACCEPT S DISPLAY D UPON SYSERR.",
    });
    await enter(screen, "30{Backspace}112");
    expect(reported(screen)).toBe("3112");
  });

  it("REQUIRED and FULL hold the user back, but not from a function key", async () => {
    const parts = {
      data: "01 A PIC XX. 01 B PIC XXX.",
      screens: "01 S. 05 PIC XX TO A FULL. 05 COL 5 PIC XXX TO B REQUIRED.",
      procedure: `ACCEPT S DISPLAY COB-CRT-STATUS A B UPON SYSERR.`,
    };
    const screen = await drive(parts);
    await screen.type("a\t");
    expect([screen.bells, screen.cursor.column]).toEqual([1, 2]);
    await screen.type("b\n");
    expect([screen.bells, screen.cursor.column]).toEqual([2, 5]);
    await screen.type("c\n");
    expect(reported(screen)).toBe("0000abc");

    const abandoned = await drive(parts);
    await abandoned.press("F4");
    expect(reported(abandoned)).toBe("1004");
  });
});

describe("a text field", () => {
  it.each([
    ["X(5)", "abc", "x", "xbc__", "xbc  "],
    ["X(5)", "abc", "{Insert}xyz", "xyabc", "xyabc"],
    ["X(5)", "abc", "{Delete}", "bc___", "bc   "],
    ["X(5)", "abc", "{ArrowRight}{ArrowRight}{Backspace}", "ac___", "ac   "],
    ["X(5)", "abc", "{ArrowRight}{Control+K}", "a____", "a    "],
    ["X(5)", "abc", "{End}{ArrowRight}e{Control+U}", "_____", "     "],
    ["X(5)", " ", "abcdef{Backspace}", "abcd_", "abcd "],
    ["X(5)", " ", "{ArrowRight}{ArrowRight}x", "  x__", "  x  "],
    ["A(5)", " ", "a1 b", "a b__", "a b  "],
    ["X(5) JUSTIFIED", " ", "ab", "ab___", "   ab"],
    ["X(5) SECURE", " ", "abc", "***__", "abc  "],
    ["X(5) NO-ECHO", " ", "abc", "", "abc  "],
    ["X(5) LOWER", " ", "AbC", "abc__", "abc  "],
    ["XX/XX", " ", "abc", "ab/c_", "ab/c "],
    ["X(5)", " ", "日本x", "日x__", "日x "],
    ["X(5)", "abcde", "日", "日de_", "日de"],
    ["X(5)", "日a", "{ArrowRight}{Backspace}", "a____", "a    "],
    ["X(5)", " ", "e\u0301x", "éx___", "éx  "],
  ])("PIC %s holding %j, after %s", async (picture, value, keys, shown, stored) => {
    const screen = await field(picture, `PIC X(5) VALUE "${value}"`);
    await enter(screen, keys);
    expect(screen.text).toBe(shown);
    await screen.press("Enter");
    expect(reported(screen)).toBe(`[${stored}]`);
  });

  it("counts the bytes of Shift_JIS, and refuses what it lacks", async () => {
    const screen = await field("X(5)", "PIC X(5)", { encoding: "shift_jis" });
    await screen.type("한日本語ｶ");
    expect([screen.text, screen.bells, screen.cursor.column]).toEqual(["日本ｶ", 2, 5]);
    await screen.press("Enter");
    expect(reported(screen)).toBe("[日本ｶ]");
  });
});

it.each([
  [{}, "日a本"],
  [{ dialect: "hitachi", encoding: "shift_jis" }, "日ａ本"],
])("a national field takes whole characters, with %j", async (options, stored) => {
  const screen = await drive(
    {
      data: `01 X PIC N(3) VALUE N"山". 01 K PIC 99 USAGE NATIONAL VALUE 7. 01 B PIC 1(4) USAGE BIT VALUE B"0110".`,
      screens: `01 S. 05 USAGE NATIONAL. 10 VALUE N"名前". 05 F PIC N(3) USING X. 05 "|". 05 PIC 99 USING K. 05 FROM B.`,
      procedure: `DISPLAY S ACCEPT S DISPLAY F AT 0201 ACCEPT K AT 0301 WITH UPDATE DISPLAY X K UPON SYSERR.`,
    },
    options,
  );
  expect(screen.text).toBe("名前山____|070110");
  await enter(screen, "日a本語\t12\n{Backspace}\n");
  expect([screen.bells, screen.line(2), reported(screen)]).toEqual([1, `    ${stored}`, `${stored}01`]);
});

describe("a numeric field", () => {
  it.each([
    ["999", 7, "5", "005", "+0005.00"],
    ["999", 7, "1234", "123", "+0123.00"],
    ["999", 7, "x-", "007", "+0007.00"],
    ["999", 7, "1.5", "001", "+0001.00"],
    ["999", 123, "{Backspace}9", "129", "+0129.00"],
    ["999", 123, "{ArrowRight}9", "193", "+0193.00"],
    ["999", 123, "{Delete}", "000", "+0000.00"],
    ["99V99", 0, "1.5", "0150", "+0001.50"],
    ["99V99", 0, "1234", "1234", "+0012.34"],
    ["V99", 0, "5", "50", "+0000.50"],
    ["S99 SIGN TRAILING SEPARATE", 12, "-", "12-", "-0012.00"],
    ["S99", 0, "-12", "1r", "-0012.00"],
    ["Z,ZZ9.99", 7, "1,234.5", "1,234.50", "+1234.50"],
    ["Z,ZZ9.99", 7, ".05", "____0.05", "+0000.05"],
    ["Z,ZZ9.99", 12.5, "{Backspace}{Backspace}", "____1.00", "+0001.00"],
    ["$$$9.99CR", -7, "12", "_$12.00", "+0012.00"],
    ["$$$9.99CR", 7, "12-", "_$12.00CR", "-0012.00"],
    ["ZZZ", 0, "１２", "_12", "+0012.00"],
    ["99/99", 0, "01/02", "01/02", "+0102.00"],
    ["ZZZ9 SECURE", 0, "42", "__**", "+0042.00"],
  ])("PIC %s holding %d, after %s", async (picture, value, keys, shown, stored) => {
    const screen = await field(picture, `PIC S9(4)V99 COMP-3 VALUE ${value}`);
    await enter(screen, keys);
    expect(screen.text).toBe(shown);
    await screen.press("Enter");
    expect(reported(screen)).toBe(`[${stored}]`);
  });

  it("follows DECIMAL-POINT IS COMMA", async () => {
    const screen = await field("Z.ZZ9,99", "PIC 9(4)V99", {}, "DECIMAL-POINT IS COMMA.");
    await screen.type("1.234,5\n");
    expect([screen.text, reported(screen)]).toEqual(["1.234,50", "[1234,50]"]);
  });
});

describe("the end of an ACCEPT", () => {
  const ENABLED = { env: { COB_SCREEN_EXCEPTIONS: "Y", COB_SCREEN_ESC: "Y" } };

  it.each([
    ["F1", {}, "exception 1001"],
    ["F64", {}, "exception 1064"],
    ["PageUp", ENABLED, "exception 2001"],
    ["PageDown", ENABLED, "exception 2002"],
    ["Escape", ENABLED, "exception 2005"],
    ["F1", { dialect: "hitachi" }, "1001"],
    ["Escape", { dialect: "cobol85" }, "2005"],
  ])("%s with %j gives %s, and keeps what was typed", async (key, options, outcome) => {
    const screen = await drive(FORM, options);
    await enter(screen, `x{${key}}`);
    expect(reported(screen).replace(/ 001004 xld .*/, "")).toBe(outcome);
  });

  it("Escape does nothing until the program enables it", async () => {
    const screen = await drive({
      data: "01 X PIC X. 01 K PIC 9(4). COPY screenio.",
      procedure: `ACCEPT X AT 0101 SET ENVIRONMENT "COB_SCREEN_EXCEPTIONS" TO "Y" SET ENVIRONMENT "COB_SCREEN_ESC" TO "Y"
        ACCEPT X AT 0101 ON ESCAPE ACCEPT K FROM ESCAPE KEY END-ACCEPT
        IF K = COB-SCR-ESC DISPLAY "escaped" UPON SYSERR.`,
    });
    await screen.press("Escape", "Enter", "Escape");
    expect([screen.bells, reported(screen)]).toEqual([1, "escaped"]);
  });

  it.each([
    ["ArrowUp", "2003"],
    ["ArrowDown", "2004"],
    ["Tab", "2007"],
    ["Shift+Tab", "2008"],
    ["ArrowLeft", "2009"],
    ["ArrowRight", "2010"],
  ])("%s ends that of a data item with %s", async (key, status) => {
    const screen = await drive({
      data: "01 X PIC X.",
      procedure: "ACCEPT X AT 0101 AUTO DISPLAY COB-CRT-STATUS UPON SYSERR.",
    });
    await screen.press(key);
    expect(reported(screen)).toBe(status);
  });

  it.each([
    ["Enter", "0048"],
    ["F10", "1010"],
    ["Escape", "1000"],
  ])("%s sets a status in the form of Micro Focus", async (key, status) => {
    const screen = await drive(
      {
        names: "CRT STATUS K.",
        data: "01 K. 05 KIND PIC X. 05 NUM PIC 99 COMP-X. 05 PIC XX. 01 X PIC X. 01 N PIC 999.",
        procedure: "ACCEPT X AT 0101 MOVE NUM TO N DISPLAY KIND N UPON SYSERR.",
      },
      { dialect: "mf" },
    );
    await screen.press(key);
    expect(reported(screen)).toBe(status);
  });

  it("fails with 8000 when no field is on the screen", async () => {
    const screen = await drive({
      ...FORM,
      procedure: FORM.procedure.replace("ACCEPT S", "ACCEPT S AT LINE 30"),
    });
    expect(reported(screen)).toBe("exception 8000 000000 old |+000.0|no|");
  });

  it("fails with 8001 when its time runs out", async () => {
    const screen = await drive({
      ...FORM,
      procedure: FORM.procedure.replace("ACCEPT S", "ACCEPT S TIMEOUT 5"),
    });
    await screen.timeOut();
    expect(reported(screen)).toMatch(/^exception 8001/);
  });

  it("OMITTED waits for Enter, or with AUTO for any key", async () => {
    const screen = await drive({
      procedure: `DISPLAY "1" AT 0101 ACCEPT OMITTED DISPLAY "2" AT 0101 ACCEPT OMITTED WITH AUTO DISPLAY "3" AT 0101.`,
    });
    const seen = [];
    for (const key of "x\nx") {
      await screen.type(key);
      seen.push(screen.text);
    }
    expect(seen).toEqual(["1", "2", "3"]);
  });
});

it("by the standard, ACCEPT shows only the input fields", async () => {
  const parts = {
    data: "01 X PIC X.",
    screens: `01 S BLANK SCREEN. 05 "label". 05 PIC X TO X.`,
    procedure: `DISPLAY "message" AT 0201 ACCEPT S.`,
  };
  expect((await drive(parts, { dialect: "hitachi" })).text).toBe("     _\nmessage");
  expect((await drive(parts)).text).toBe("label_");
});

it("a TO field keeps what was typed until it is initialised", async () => {
  const screen = await drive({
    data: "01 X PIC XX.",
    screens: `01 S. 05 "?". 05 F PIC XX TO X.`,
    procedure: "ACCEPT S ACCEPT S INITIALIZE S ACCEPT S.",
  });
  await screen.type("a\n");
  expect(screen.text).toBe("?a_");
  await screen.press("Enter");
  expect(screen.text).toBe("?__");
});

it("whatever is typed, fields stay within their columns, and hold what they show", async () => {
  const pictures = [
    "X(5)",
    "N(2)",
    "XX/XX",
    "X(4) JUSTIFIED",
    "S99V9 SIGN LEADING SEPARATE",
    "$$,$$9.99CR",
    "**9",
    "ZZ.ZZ",
  ];
  const screen = await drive({
    data: `01 D. ${pictures.map((picture, index) => `05 F${index} PIC ${picture}.`).join(" ")}`,
    screens: `01 S. ${pictures.map((picture, index) => `05 LINE ${index + 1} PIC ${picture} USING F${index}. 05 "|".`).join(" ")}`,
    procedure: "INITIALIZE D PERFORM FOREVER ACCEPT S END-PERFORM.",
  });
  const columns = Array.from({ length: 12 }, (_, index) => index + 1);
  const bars = () =>
    pictures.map((_, index) =>
      columns.findIndex((column) => screen.cell(index + 1, column).character === "|"),
    );
  const digits = () =>
    screen.text
      .split("\n")
      .slice(4)
      .join()
      .replace(/[^1-9]/g, "");
  const start = bars();
  const named = "Tab Tab ArrowLeft ArrowRight ArrowUp Home End Backspace Delete Insert Control+K".split(" ");
  const key = fc.constantFrom(...named.map((name) => `{${name}}`), ..."0179.-+ a日é😀\u0301");
  for (const keys of fc.sample(fc.array(key, { minLength: 25, maxLength: 40 }), { seed: 10, numRuns: 60 })) {
    await enter(screen, keys.join(""));
    expect(bars(), keys.join("")).toEqual(start);
    const shown = digits();
    await screen.press("Enter");
    expect(digits(), keys.join("")).toBe(shown);
  }
});

it("INITIAL chooses the first field, and COB_INSERT_MODE starts it inserting", async () => {
  const screen = await drive(
    { ...FORM, screens: "01 S. 05 PIC XX TO C. 05 LINE 2 PIC X(4) USING A INITIAL." },
    { env: { COB_INSERT_MODE: "Y" } },
  );
  await screen.type("b");
  expect(screen.text).toBe("__\nbold");
});
