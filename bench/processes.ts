// Times whole processes with Benchmark.js.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { type Ratio, type Timing, timeRepeatedly } from "../cli/bench/timing.ts";

export { showRatio, speedOf, type Timing } from "../cli/bench/timing.ts";

export const ROOT = path.resolve(import.meta.dirname, "..");

export type Command = readonly [program: string, ...args: string[]];

export const cbo = (...args: string[]): Command => [
  process.execPath,
  path.join(ROOT, "dist/cli/cbo.js"),
  ...args,
];

/** Short commands are run until this much time has gone by. */
const SAMPLING_SECONDS = 2;

export function outputOf([program, ...args]: Command, folder: string): string {
  return execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

export function time(command: Command, folder: string): Timing {
  return timeRepeatedly(() => outputOf(command, folder), SAMPLING_SECONDS);
}

export function geometricMean(ratios: readonly Ratio[]): Ratio {
  const product = ratios.reduce((all, { value }) => all * value, 1);
  const margin = Math.hypot(...ratios.map((ratio) => ratio.margin)) / ratios.length;
  return { value: product ** (1 / ratios.length), margin };
}

export function inTemporaryFolder<T>(work: (folder: string) => T): T {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "cbo-bench-"));
  try {
    return work(folder);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
