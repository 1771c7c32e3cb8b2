import { describe, expect, it } from "vitest";
import { TIERS } from "../support/run.ts";
import { drive, reported } from "./support.ts";

describe.each(TIERS)("with the native tier %s", (nativeTier) => {
  const show = (parts, options) => drive(parts, { nativeTier, ...options });

  it("places items absolutely, relatively and one after another", async () => {
    const screen = await show({
      data: "01 ROW PIC 9 VALUE 5. 01 GAP BINARY-LONG VALUE 3.",
      screens: `01 S.
        05 VALUE "a".
        05 LINE 2 COLUMN 5. 10 "b". 10 "c". 10 COL PLUS 1 "d". 10 COL + GAP "e".
        05 LINE PLUS 1 "f".
        05 LINE ROW COLUMN NUMBER IS 10 "g".
        05 LINE MINUS 1 COL MINUS 2 "h".
        05 LINE +2 COL 3 "i".
        05 COL 1 "j".`,
      procedure: "DISPLAY S.",
    });
    expect(screen.text).toBe("a\n    bcd  e\nf\n       h\n         g\nj i");
    expect(screen.cursor).toEqual({ line: 6, column: 2 });
  });

  it("moves a whole screen with AT, and keeps a part of one in its place", async () => {
    const screen = await show({
      screens: `01 S. 05 LINE 1 COL 1 "one". 05 PART. 10 COL PLUS 2 "two". 05 LINE 2 "end".`,
      procedure: "DISPLAY PART DISPLAY S AT LINE 3 COLUMN 5 DISPLAY PART AT 0611.",
    });
    expect(screen.text).toBe("    two\n\n    one two\n    end\n\n              two");
  });

  it("spells out OCCURS, and shows one occurrence by its subscript", async () => {
    const screen = await show({
      data: `01 T VALUE "abcdef". 05 R OCCURS 2. 10 C PIC X OCCURS 3. 01 I PIC 9 VALUE 2.`,
      screens: "01 S. 05 ROW LINE PLUS 1 OCCURS 2 TIMES. 10 COL PLUS 2 PIC X FROM C OCCURS 3.",
      procedure: `DISPLAY S MOVE "ABCDEF" TO T DISPLAY ROW (I).`,
    });
    expect(screen.text).toBe("\n  a b c\n  D E F");
  });

  it("edits by the clauses of each item", async () => {
    const screen = await show({
      data: `01 N PIC S9(4)V99 COMP-3 VALUE -12.5. 01 Z PIC 9 VALUE 0. 01 X PIC XX VALUE "ab". 78 TITLE VALUE "t".`,
      screens: `01 S.
        05 LINE 1 PIC $$,$$9.99CR FROM N.
        05 LINE 2 PIC S999 SIGN LEADING SEPARATE FROM N.
        05 LINE 3 PIC 99 BLANK WHEN ZERO FROM Z. 05 "|".
        05 LINE 4 PIC X(5) JUSTIFIED RIGHT FROM X.
        05 LINE 5 PIC X(4) VALUE ALL "-=". 05 VALUE ALL "*" SIZE 3. 05 VALUE TITLE. 05 FROM X. 05 VALUE 12.
        05 LINE 6 PIC X(3) FROM FUNCTION UPPER-CASE (X).`,
      procedure: "DISPLAY S.",
    });
    expect(screen.text).toBe("   $12.50CR\n-012\n  |\n   ab\n-=-=***tab12\nAB");
  });

  it("passes attributes and colours down from groups", async () => {
    const screen = await show({
      data: "01 HUE PIC 99 VALUE 10.",
      screens: `01 S BLANK SCREEN BACKGROUND-COLOR 1 FOREGROUND-COLOR 7.
        05 HIGHLIGHT BLINK FOREGROUND-COLOR 4.
          10 "a".
          10 "b" LOWLIGHT UNDERLINE BACKGROUND-COLOR 6.
        05 "c" REVERSE-VIDEO OVERLINE BELL.
        05 "d" FOREGROUND-COLOR HUE.`,
      procedure: `DISPLAY S DISPLAY "e" AT 0105.`,
    });
    expect([1, 2, 3, 4, 5, 6].map((column) => Object.values(screen.cell(1, column)))).toEqual([
      ["a", "red", "blue", ["highlight", "blink"]],
      ["b", "red", "yellow", ["lowlight", "underline", "blink"]],
      ["c", "white", "blue", ["reverseVideo", "overline"]],
      ["d", "green", "blue", ["highlight"]],
      ["e", "white", "blue", []],
      [" ", "white", "blue", []],
    ]);
    expect(screen.bells).toBe(1);
  });

  it.each([
    ["BLANK LINE", "aaaa\n x\ncccc"],
    ["BLANK SCREEN", "\n x"],
    ["ERASE EOL", "aaaa\nbx\ncccc"],
    ["ERASE END OF LINE", "aaaa\nbx\ncccc"],
    ["ERASE LINE", "aaaa\nbx\ncccc"],
    ["ERASE TO END OF SCREEN", "aaaa\nbx"],
    ["ERASE EOS", "aaaa\nbx"],
    ["ERASE END OF SCREEN", "aaaa\nbx"],
  ])("%s clears its part, in an entry and in a statement", async (clause, expected) => {
    for (const statement of ["DISPLAY S", `DISPLAY "x" AT 0202 WITH ${clause}`]) {
      const screen = await show({
        screens: `01 S LINE 2 COL 2 ${clause} VALUE "x".`,
        procedure: `DISPLAY "aaaa" AT 0101 "bbbb" AT 0201 "cccc" AT 0301 ${statement}.`,
      });
      expect(screen.text).toBe(expected);
    }
  });

  it("takes the usual ways of saying where an item goes", async () => {
    const screen = await show({
      data: `01 AT-4. 05 L PIC 99 VALUE 2. 05 C PIC 99 VALUE 3. 01 AT-6 PIC 9(6) VALUE 3004.
        01 N PIC S999 COMP VALUE -7.`,
      procedure: `DISPLAY "a" AT 0102 "b" AT AT-4 WITH HIGHLIGHT "c" AT AT-6
        DISPLAY "d" LINE 4 POSITION L + 3 DISPLAY "e" UPON CRT DISPLAY "f" AT COLUMN 9 WITH NO ADVANCING
        DISPLAY N AT LINE 5 DISPLAY 1.5 AT 0506 DISPLAY ALL "-" AT 0601 WITH SIZE 4
        DISPLAY "truncated" AT 0701 SIZE 5 DISPLAY LOW-VALUE AT 0803 DISPLAY "g" UPON CRT-UNDER.`,
    });
    expect(screen.text).toBe(" a\n  b\n   c\n    de  f\n-007 1.5\n----\ntrunc\n  g");
    expect(screen.cell(8, 3).attributes).toEqual(["underline"]);
  });

  it("takes ON EXCEPTION for an item that does not fit", async () => {
    const attempt = (place) =>
      `DISPLAY "abc" AT ${place} ON EXCEPTION MOVE "E" TO R (I:1) NOT ON EXCEPTION MOVE "-" TO R (I:1) END-DISPLAY ADD 1 TO I`;
    const screen = await show(
      {
        data: "01 R PIC X(4). 01 I PIC 9 VALUE 1.",
        procedure: `${["0108", "0209", "0111", "0501"].map(attempt).join("\n")} DISPLAY R UPON SYSERR.`,
      },
      { lines: 4, columns: 10 },
    );
    expect(reported(screen)).toBe("-EEE");
    expect(screen.text).toBe("       abc\n        ab\nc");
  });

  it("raises the EC-SCREEN conditions", async () => {
    const screen = await show({
      data: "01 X PIC XXX.",
      screens: "01 S. 05 COL 1 PIC XXX TO X. 05 COL 3 PIC XXX TO X.",
      procedure: `DECLARATIVES. D SECTION. USE AFTER EXCEPTION CONDITION EC-SCREEN.
          DISPLAY FUNCTION TRIM (FUNCTION EXCEPTION-STATUS) UPON SYSERR.
        END DECLARATIVES. M SECTION.
        DISPLAY "unchecked" AT 2501
        >>TURN EC-SCREEN CHECKING ON
        DISPLAY "a" AT 2501 DISPLAY "a" AT 0181 DISPLAY "abc" AT 0179 DISPLAY "fits" AT 0101
        DISPLAY "a" AT 2501 ON EXCEPTION DISPLAY "phrase" UPON SYSERR END-DISPLAY
        ACCEPT S ACCEPT S ON EXCEPTION DISPLAY "phrase" UPON SYSERR.`,
    });
    await screen.press("Enter", "Enter");
    expect(reported(screen).replaceAll("EC-SCREEN-", "").split("\n")).toEqual(
      "LINE-NUMBER STARTING-COLUMN ITEM-TRUNCATED phrase FIELD-OVERLAP phrase".split(" "),
    );
  });

  it("shows a GLOBAL screen from a contained program", async () => {
    const screen = await show({
      data: `01 X PIC X(5) GLOBAL VALUE "outer".`,
      screens: "01 S IS GLOBAL. 05 LINE 1 PIC X(5) FROM X.",
      procedure: `CALL "INNER". PROGRAM-ID. INNER. PROCEDURE DIVISION. MOVE "inner" TO X DISPLAY S.
        END PROGRAM INNER. END PROGRAM SAMPLE.`,
    });
    expect(screen.text).toBe("inner");
  });
});

it("gives a double-width character two cells, and never leaves half of one", async () => {
  const screen = await drive({
    data: `01 NAME PIC X(9) VALUE "山田".`,
    screens: `01 S. 05 LINE 1 "氏名". 05 PIC X(9) FROM NAME. 05 "|". 05 LINE 2 "日本語".`,
    procedure: `DISPLAY "xxxxxxxxxxxxxxxx" AT 0101 DISPLAY S DISPLAY "ab" AT 0202 DISPLAY "端" AT 0380.`,
  });
  expect(screen.text).toBe("氏名山田     |xx\n ab 語\n\n端");
  expect([screen.cell(1, 3).character, screen.cell(1, 4).character]).toEqual(["名", ""]);
});

it("sends ordinary DISPLAY and ACCEPT to the screen once it is in use, and scrolls", async () => {
  const screen = await drive(
    {
      data: "01 X PIC X(5).",
      procedure: `DISPLAY "before" DISPLAY "top" AT 0101 DISPLAY "!" DISPLAY "Name? " NO ADVANCING ACCEPT X
        DISPLAY "Hello, " X DISPLAY "up" AT 0301 WITH SCROLL DOWN.`,
    },
    { lines: 3 },
  );
  expect(screen.text).toBe("top!\nName?");
  await screen.type("Ada\n");
  expect(screen.text).toBe("\nName? Ada\nupllo, Ada");
  expect(screen.result.output).toBe("before\n");
});

it("ERASE alone clears the screen, before a LINE phrase too", async () => {
  const screen = await drive({ procedure: `DISPLAY "old" AT 0301 DISPLAY "new" ERASE LINE 2 POSITION 2.` });
  expect(screen.text).toBe("\n new");
});

it.each([
  ["01", "ab\nc", 0],
  ["02", "", 0],
  ["07", "ab\ncd", 1],
])('ALL X"%s" is a command', async (byte, text, bells) => {
  const screen = await drive({ procedure: `DISPLAY "ab" AT 0101 "cd" AT 0201 ALL X"${byte}" AT 0202.` });
  expect([screen.text, screen.bells]).toEqual([text, bells]);
});

it("takes a position in parentheses", async () => {
  const screen = await drive({
    data: "01 L PIC 9 VALUE 2. 01 X PIC XX.",
    procedure: `DISPLAY (1, 1) "one" (L, L) "t" "wo" WITH BLINK DISPLAY (L + 1, 1) "three" DISPLAY (3, L) ERASE
      ACCEPT (4, 2) X WITH PROMPT.`,
  });
  expect(screen.text).toBe("one\n two\nt\n __");
  expect(screen.cell(2, 4).attributes).toEqual(["blink"]);
});

it("CONSOLE IS CRT puts every plain DISPLAY on the screen", async () => {
  const screen = await drive({
    names: "CONSOLE IS CRT.",
    procedure: `DISPLAY "a" DISPLAY "b" DISPLAY "c" UPON SYSOUT.`,
  });
  expect(screen.text).toBe("abc");
});

it("tells the size of the screen without taking it over", async () => {
  const screen = await drive(
    {
      data: "01 L PIC 99. 01 C PIC 999 COMP.",
      procedure: `ACCEPT L FROM LINES ACCEPT C FROM COLUMNS DISPLAY L " " C.`,
    },
    { lines: 30, columns: 132 },
  );
  expect(screen.result.output).toBe("30 132\n");
});

it("in the mf dialect, SPACE erases and FILLER is left alone", async () => {
  const screen = await drive(
    {
      data: `01 FORM. 05 A PIC XX VALUE "ab". 05 FILLER PIC X(9). 05 B PIC X OCCURS 2 VALUE "c".`,
      procedure: `DISPLAY ALL "." AT 0101 SIZE 40 DISPLAY SPACE AT 0401 DISPLAY FORM AT 0101
        DISPLAY FORM (1:4) AT 0301 MODE IS BLOCK.`,
    },
    { dialect: "mf", columns: 10 },
  );
  expect(screen.text).toBe("ab........\n.cc.......\nab  ......");
});
