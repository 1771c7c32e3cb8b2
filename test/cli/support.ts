import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { onTestFinished } from "vitest";
import { ROOT } from "../support/needs.ts";

export const COMMAND = path.join(ROOT, "dist/cli/cbo.js");

/** Runs the built command to its end. */
export function cbo(cwd, args, { env = {}, ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
    ...options,
  });
  return { status, stdout, stderr };
}

/** Starts Node on a script. The process is ended with the test, if it lasts that long. */
export function start(cwd, args, env = {}) {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill("SIGKILL"));
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      printed[stream] += text;
    });
  }
  const ended = once(child, "close").then(([status, signal]) => ({ status, signal, ...printed }));

  async function waitFor(pattern) {
    while (!pattern.test(printed.stdout)) {
      const early = await Promise.race([once(child.stdout, "data").then(() => undefined), ended]);
      if (early) throw new Error(`it ended without printing ${pattern}: ${JSON.stringify(early)}`);
    }
    return pattern.exec(printed.stdout);
  }
  return { child, ended, waitFor };
}
