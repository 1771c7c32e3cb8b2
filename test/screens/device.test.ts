import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check, compile, createRuntime } from "../../api/index.ts";
import { charactersOf } from "../../stdlib/screen/characters.ts";
import { ATTRIBUTES, COLORS, Grid } from "../../stdlib/screen/grid.ts";
import { Painter } from "../../stdlib/screen/painter.ts";
import { TAKE_OVER } from "../../stdlib/screen/sequences.ts";
import { TerminalDevice } from "../../stdlib/screen/terminal-device.ts";
import { drive, emulator, screenProgram } from "./support.ts";

const SIZE = { lines: 4, columns: 9 };
const ANSI_COLORS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const ANSI_ATTRIBUTES = ["isBold", "isDim", "isInverse", "isUnderline", "isOverline", "isBlink"];

it("after any changes, an emulator shows what the grid holds", async () => {
  const color = fc.option(fc.constantFrom(...COLORS), { nil: undefined });
  const change = fc.record({
    position: fc.record({ line: fc.integer({ min: 1, max: 4 }), column: fc.integer({ min: 1, max: 9 }) }),
    text: fc.string({ unit: fc.constantFrom(..."ab é日本ｶ\x1b\n\x9b", "e\u0301"), maxLength: 12 }),
    style: fc.record({ foreground: color, background: color, attributes: fc.subarray([...ATTRIBUTES]) }),
    action: fc.constantFrom("write", "write", "write", "eraseLine", "eraseScreen", "scroll"),
  });
  const property = fc.asyncProperty(fc.array(fc.array(change, { maxLength: 3 })), async (frames) => {
    const [grid, painter, screen] = [new Grid(), new Painter(), emulator(SIZE.lines, SIZE.columns)];
    grid.resize(SIZE);
    let output = TAKE_OVER;
    for (const changes of frames) {
      for (const { action, position, text, style } of changes) {
        if (action === "write") grid.write(position, charactersOf(text), style);
        else if (action === "scroll") grid.scroll(position.line - 2);
        else grid[action](position, style);
      }
      output += painter.paint(grid);
    }
    await screen.write(output);
    for (let line = 1; line <= SIZE.lines; line++) {
      const shown = grid.row(line).map((_, index) => {
        const cell = screen.cell(line, index + 1);
        const attributes = ATTRIBUTES.filter((_, at) => cell[ANSI_ATTRIBUTES[at]]());
        const [foreground, background] = [ANSI_COLORS[cell.getFgColor()], ANSI_COLORS[cell.getBgColor()]];
        return {
          character: cell.getChars() || " ".repeat(cell.getWidth()),
          style: { foreground, background, attributes },
        };
      });
      expect(shown).toEqual(grid.row(line));
    }
  });
  await fc.assert(property, { seed: 2002, numRuns: 150 });
});

describe("keys", () => {
  async function keysOf(pieces) {
    const device = new TerminalDevice({ size: () => SIZE, write() {}, read: async () => pieces.shift() });
    const grid = new Grid();
    device.open(grid);
    const keys = [];
    for (let key = await device.nextKey(); key !== "endOfInput"; key = await device.nextKey()) {
      keys.push(key.character ?? key);
    }
    device.close(false);
    return keys.join(" ");
  }

  it.each([
    ["\x1bOP\x1b[11~\x1b[[A\x1b[15~\x1b[24~", "F1 F1 F1 F5 F12"],
    ["\x1b[1;2P\x1b[15;5~\x1b[25~", "F13 F29 F13"],
    ["\x1b[A\x1bOB\x1b[1;5C\x1b[Z\x1b[3~\x1b[6~", "ArrowUp ArrowDown ArrowRight Shift+Tab Delete PageDown"],
    ["a\r\n\n\r日\x7f\b", "a Enter Enter Enter 日 Backspace Backspace"],
    ["\x1b\x1bx\x1b", "Escape Escape x Escape"],
    ["\x1b[200~a\x1b[?1;2c\x00\f", "a"],
  ])("%j is read as %s, however it is split", async (input, expected) => {
    expect(await keysOf([input])).toBe(expected);
    expect(await keysOf([...input])).toBe(expected);
  });
});

it("a run that is stopped while it waits gives the terminal back, and the next starts afresh", async () => {
  const source = screenProgram({ data: "01 X PIC X.", procedure: "ACCEPT X AT 0101 DISPLAY X UPON SYSERR." });
  const modes = [];
  const stop = new AbortController();
  let type = (_keys) => {};
  const screen = {
    size: () => SIZE,
    write() {},
    setRawMode: (on) => modes.push(on),
    read() {
      stop.abort();
      return new Promise((resolve) => {
        type = resolve;
      });
    },
  };
  const runtime = await createRuntime(compile(source).bytecode, { screen });
  await expect(runtime.run({ signal: stop.signal })).rejects.toThrow("aborted");
  expect(modes).toEqual([true, false]);
  type("y\r");
  expect((await runtime.run()).errorOutput).toBe("y\n");
  await runtime.close();
});

it("ACCEPT OMITTED alone leaves the terminal as it is", async () => {
  const source = screenProgram({ data: "01 X PIC X.", procedure: "ACCEPT OMITTED ACCEPT X DISPLAY X." });
  const runtime = await createRuntime(compile(source).bytecode, { input: "a\nb\n" });
  expect((await runtime.run()).output).toBe("b\n");
  await runtime.close();
});

it("the driver refuses what a test cannot have meant", async () => {
  const parts = { data: "01 X PIC X.", procedure: "ACCEPT X AT 0101." };
  const screen = await drive(parts);
  await expect(screen.press("Return")).rejects.toThrow('there is no key named "Return"');
  await expect(screen.timeOut()).rejects.toThrow("this ACCEPT has no time limit");
  expect(() => screen.cell(25, 1)).toThrow("no cell at line 25, column 1");
  await expect(screen.type("\nx")).rejects.toThrow("the program has ended");
  await expect(drive(parts, { lines: 0 })).rejects.toThrow("whole numbers from 2 to 999");
});

it.each([
  [{ screens: "01 S PIC X FROM X USING X." }, "FROM cannot be given together with USING"],
  [{ screens: `01 S VALUE "a". 05 "b".` }, "VALUE"],
  [{ screens: "01 S. 05 LINE INTO." }, "but found INTO"],
  [{ procedure: 'DISPLAY X WITH CONTROL "BLINK".' }, "WITH CONTROL clause of screens is not supported"],
  [{ screens: "01 S." }, "this screen item needs a PICTURE"],
  [{ screens: "01 S PIC 9 COMP FROM N." }, "a screen item needs USAGE DISPLAY or NATIONAL"],
  [{ screens: "01 S PIC 9V9 TO X." }, "cannot be moved"],
  [{ screens: `01 S "a" FOREGROUND-COLOR 16.` }, "a colour is a number from 0 to 7"],
  [{ screens: `01 S. 05 OCCURS 200. 10 "a" OCCURS 200.` }, "a screen may have 10000 items at most"],
  [{ screens: `01 S "a" GRID.` }, "this screen clause has no effect"],
  [{ screens: `01 S "a".`, procedure: "ACCEPT S." }, "S has no item with TO or USING"],
  [{ procedure: "DISPLAY X AT X." }, "a line and a column, in 4 or 6 digits"],
  [{ procedure: "DISPLAY X AT 0101 LINE 2." }, "AT cannot be given together with LINE"],
  [{ procedure: "DISPLAY X INTO X." }, "a function, a phrase for the screen or the end of the statement"],
  [{ names: "CRT STATUS IS N." }, "an item of 4 digits"],
])("reports %j", (parts, message) => {
  const diagnostics = check(
    screenProgram({ data: "01 X PIC X. 01 N PIC 9.", procedure: "GOBACK.", ...parts }),
  );
  expect(diagnostics.map((diagnostic) => diagnostic.message)).toEqual([expect.stringContaining(message)]);
});
