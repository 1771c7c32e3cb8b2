import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished } from "vitest";
import { emulator } from "./support.ts";

/** Runs shell commands on a pseudo-terminal of 24 lines and 80 columns, in a new folder that has the files. */
export function onPseudoTerminal(commands, files) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "cbo-screen-"));
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(cwd, name), content);
  const script = `stty rows 24 columns 80; ${commands}`;
  const env = { ...process.env, SHELL: "/bin/sh", TERM: "xterm", LANG: "C.UTF-8" };
  const child = spawn("script", ["--quiet", "--return", "--command", script, "/dev/null"], { cwd, env });
  const screen = emulator();
  child.stdout.on("data", screen.write);
  const ended = once(child, "close").then(() => screen.write(""));
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await ended;
    fs.rmSync(cwd, { recursive: true });
  });
  return {
    ...screen,
    ended,
    type: (keys) => child.stdin.write(keys),
    read: (name) => fs.readFileSync(path.join(cwd, name), "utf8"),
    shows: (text) => expect.poll(screen.text, { timeout: 30_000 }).toContain(text),
  };
}
