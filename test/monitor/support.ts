import { type ChildProcess, execFile, fork } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ROOT } from "../support/needs.ts";

export const CBO = path.join(ROOT, "dist/cli/cbo.js");

/** A temporary folder with some files in it. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "cbo-domain-"));
  const at = (name: string) => path.join(folder, name);
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(at(name), content);
  return { folder, at, remove: () => fs.rmSync(folder, { recursive: true, force: true }) };
}

export function cbo(args: string[], options = {}) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    const settings = { timeout: 100_000, killSignal: "SIGKILL" as const, ...options };
    execFile(process.execPath, [CBO, ...args], settings, (error, stdout, stderr) => {
      resolve({ status: error ? Number(error.code ?? -1) : 0, stdout, stderr });
    });
  });
}

export interface RunningNode {
  readonly process: ChildProcess;
  log(): string;
  /** Signals the supervisor, and waits until it and all its servers have gone. */
  stop(signal?: NodeJS.Signals): Promise<void>;
}

/** Runs `cbo domain up` in the foreground, and returns when it is up. */
export async function startNode(config: string, node = "first"): Promise<RunningNode> {
  const child = fork(CBO, ["domain", "up", config, "--foreground", "--node", node], {
    silent: true,
    execArgv: [],
  });
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (log += text));
  const closed = once(child, "close");
  const [news] = await Promise.race([once(child, "message"), closed]);
  if (news?.kind !== "ready") throw new Error(`the domain did not start: ${news?.reason}\n${log}`);
  return {
    process: child,
    log: () => log,
    async stop(signal = "SIGTERM") {
      child.kill(signal);
      await closed;
    },
  };
}

/** Polls until a probe gives something. The test's own time limit ends the wait. */
export async function eventually<T>(probe: () => T | Promise<T>) {
  for (const end = Date.now() + 100_000; Date.now() < end; await sleep(25)) {
    const found = await probe();
    if (found) return found;
  }
  throw new Error(`it never came true: ${probe}`);
}

/** The code with which a request is refused, or "TPOK". */
export const codeOf = (request: Promise<unknown>) =>
  request.then(
    () => "TPOK",
    (error) => error.code ?? Promise.reject(error),
  );
