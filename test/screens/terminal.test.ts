import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { COMMAND, cbo } from "../cli/support.ts";
import { hasScript, ROOT } from "../support/needs.ts";
import { onPseudoTerminal } from "./pseudo-terminal.ts";
import { emulator, screenProgram } from "./support.ts";

const ORDER_FORM = "playground/examples/order-form.cbl";
const RUN = `"${process.execPath}" "${COMMAND}" run form.cbl`;
const Palette = { yellow: 3, blue: 4, white: 7 };

/** Notes the terminal's settings around a command. The shell outlives the signals that the command dies of. */
function watched(command, source, files = {}) {
  const commands = `echo earlier; stty -g > before; sh -c 'echo $$ > pid; exec ${command}'; echo "status $?"; stty -g > after`;
  return onPseudoTerminal(commands, { "form.cbl": source, ...files });
}

async function expectRestored(pty, status) {
  await pty.ended;
  expect(pty.read("after")).toBe(pty.read("before"));
  expect(pty.terminal.buffer.active.type).toBe("normal");
  expect(pty.terminal.modes.wraparoundMode).toBe(true);
  expect(pty.line(1)).toBe("earlier");
  expect(pty.text()).toContain(`status ${status}`);
}

const asking = (then) =>
  screenProgram({
    data: "01 N PIC 9. 01 T. 05 E PIC X OCCURS 2.",
    procedure: `DISPLAY "Number?" AT 0301 WITH REVERSE-VIDEO ACCEPT N AT 0310 ${then}.`,
  });

describe.skipIf(!hasScript())("on a pseudo-terminal", () => {
  it("a form is filled in", async () => {
    const pty = watched(RUN, fs.readFileSync(path.join(ROOT, ORDER_FORM)));
    await pty.shows("Customer  ____");
    expect(pty.terminal.buffer.active.type).toBe("alternate");
    expect(pty.cursor()).toEqual({ line: 3, column: 13 });

    pty.type("山田 Ltx\x7fd\tBolts\t12\t1.5\x1b[B\x1b[Z\x1b[ZNuts\t3\t1000.25\r");
    await pty.shows("$3,018.75");
    expect(pty.line(3)).toBe(`  Customer  山田 Ltd${"_".repeat(22)}`);
    expect(pty.line(6)).toBe("  Bolts___________________   _12   ____1.50          18.00");
    expect(pty.line(7)).toBe("  Nuts____________________   __3   1,000.25       3,000.75");
    expect([pty.cell(3, 13).getWidth(), pty.cell(3, 15).getChars()]).toEqual([2, "田"]);
    expect(pty.cell(1, 80).isInverse()).toBeTruthy();
    expect(pty.cell(5, 3).isUnderline()).toBeTruthy();
    expect(pty.cell(5, 12).isUnderline()).toBeFalsy();
    expect(pty.cell(11, 58).isBold()).toBeTruthy();
    expect(pty.cell(11, 58).getFgColor()).toBe(Palette.yellow);
    expect(pty.cell(3, 3).getFgColor()).toBe(Palette.white);
    expect(pty.cell(24, 80).getBgColor()).toBe(Palette.blue);

    pty.type("\x1bOR");
    await expectRestored(pty, 0);
    expect(pty.text()).toBe("earlier\nstatus 0");
  });

  it("what is displayed last stays to be read", async () => {
    const pty = watched(RUN, asking('DISPLAY "Thank you" AT 0501'));
    await pty.shows("Number?");
    pty.type("7\r");
    await expectRestored(pty, 0);
    expect(pty.text()).toBe("earlier\nNumber?  7\n\nThank you\nstatus 0");
  });

  it("a run-time error is reported on the restored terminal", async () => {
    const pty = watched(RUN, asking('MOVE "X" TO E (N)'));
    await pty.shows("Number?");
    pty.type("7\r");
    await expectRestored(pty, 1);
    expect(pty.text()).toContain("EC-BOUND-SUBSCRIPT");
  });

  it("Control+C stops a program that is busy", async () => {
    const pty = watched(RUN, asking('DISPLAY "Busy" AT 0501 PERFORM UNTIL N = 0 CONTINUE END-PERFORM'));
    await pty.shows("Number?");
    pty.type("7\r");
    await pty.shows("Busy");
    pty.type("\x03");
    await expectRestored(pty, 130);
  });

  it.each([
    ["SIGTERM", 143],
    ["SIGHUP", 129],
    ["SIGQUIT", 131],
  ])("%s restores it", async (signal, status) => {
    const pty = watched(RUN, asking(""));
    await pty.shows("Number?");
    process.kill(Number(pty.read("pid")), signal);
    await expectRestored(pty, status);
  });

  it("a host that exits in a routine restores it", async () => {
    const host = `
      import { compileFile, createRuntime, processTerminal } from "${path.join(ROOT, "dist/esm/node.js")}";
      const { bytecode } = await compileFile("form.cbl");
      const routines = { QUIT: () => process.exit(9) };
      await (await createRuntime(bytecode, { terminal: processTerminal(), routines })).run();`;
    const pty = watched(`"${process.execPath}" host.mjs`, asking('CALL "QUIT"'), { "host.mjs": host });
    await pty.shows("Number?");
    pty.type("\r");
    await expectRestored(pty, 9);
  });

  it("a time limit ends an ACCEPT, and the program then ends without a key", async () => {
    const pty = watched(RUN, asking("TIMEOUT 0.05 DISPLAY COB-CRT-STATUS AT 0401"));
    await expectRestored(pty, 0);
    expect(pty.text()).toContain("8001");
  });
});

it("keys may come from a pipe", async () => {
  const { status, stdout } = cbo(ROOT, ["run", ORDER_FORM], { input: "Ada\tBolts\t2\t3\r\n\x1bOR" });
  const screen = emulator();
  await screen.write(stdout.slice(0, stdout.lastIndexOf("\x1b[?1049l")));
  expect(status).toBe(0);
  expect(screen.line(11)).toMatch(/Total +\$6\.00/);
});

it("a program that loops after the end of its input is stopped", () => {
  const { status, stderr } = cbo(ROOT, ["run", ORDER_FORM], { input: "" });
  expect(status).toBe(1);
  expect(stderr).toContain("ACCEPT has failed 100 times in a row: the input has ended");
});
