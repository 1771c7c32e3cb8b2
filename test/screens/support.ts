import xterm from "@xterm/headless";
import { onTestFinished } from "vitest";
import { compile, driveScreen } from "../../api/index.ts";

/** A free-format program from its parts. */
export function screenProgram({ names = "", data = "", screens = "", procedure }) {
  return `>>SOURCE FREE
IDENTIFICATION DIVISION. PROGRAM-ID. SAMPLE.
ENVIRONMENT DIVISION. CONFIGURATION SECTION. SPECIAL-NAMES. ${names}
DATA DIVISION. WORKING-STORAGE SECTION.
${data}
SCREEN SECTION.
${screens}
PROCEDURE DIVISION.
${procedure}
`;
}

/** Starts a program on a headless screen. What it displays UPON SYSERR is the way to see its data. */
export async function drive(parts, { dialect, charset, encoding, ...options } = {}) {
  const source = typeof parts === "string" ? parts : screenProgram(parts);
  const screen = await driveScreen(compile(source, { dialect, charset, encoding }).bytecode, options);
  onTestFinished(() => screen.close());
  return screen;
}

export const reported = (screen) => screen.result?.errorOutput.trimEnd();

/** A terminal emulator that owes nothing to this project. */
export function emulator(rows = 24, cols = 80) {
  const terminal = new xterm.Terminal({ rows, cols, allowProposedApi: true });
  const row = (line) => terminal.buffer.active.getLine(terminal.buffer.active.baseY + line - 1);
  const line = (number) => row(number).translateToString().trimEnd();
  return {
    terminal,
    write: (data) => new Promise((resolve) => terminal.write(data, resolve)),
    line,
    cell: (line, column) => row(line).getCell(column - 1),
    text: () =>
      Array.from({ length: terminal.rows }, (_, index) => line(index + 1))
        .join("\n")
        .trimEnd(),
    cursor: () => ({ line: terminal.buffer.active.cursorY + 1, column: terminal.buffer.active.cursorX + 1 }),
  };
}
