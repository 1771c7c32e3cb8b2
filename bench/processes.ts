// Times whole processes with Benchmark.js.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import Benchmark from "benchmark";
import type { Ratio } from "./section.ts";

export const ROOT = path.resolve(import.meta.dirname, "..");

export type Command = readonly [program: string, ...args: string[]];

export const cbo = (...args: string[]): Command => [
  process.execPath,
  path.join(ROOT, "dist/cli/cbo.js"),
  ...args,
];

export interface Timing {
  readonly seconds: number;
  /** Relative, at 95% confidence. */
  readonly margin: number;
}

/** Short commands are run until this much time has gone by. */
const SAMPLING_SECONDS = 2;
const LEAST_SAMPLES = 4;

export function outputOf([program, ...args]: Command, folder: string): string {
  return execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

export function time(command: Command, folder: string): Timing {
  const options = { minSamples: LEAST_SAMPLES, maxTime: SAMPLING_SECONDS };
  const { stats, error } = new Benchmark(() => outputOf(command, folder), options).run();
  if (error) throw error;
  return { seconds: stats.mean, margin: stats.rme / 100 };
}

export function speedOf(timing: Timing, baseline: Timing): Ratio {
  return { value: baseline.seconds / timing.seconds, margin: Math.hypot(timing.margin, baseline.margin) };
}

export function geometricMean(ratios: readonly Ratio[]): Ratio {
  const product = ratios.reduce((all, { value }) => all * value, 1);
  const margin = Math.hypot(...ratios.map((ratio) => ratio.margin)) / ratios.length;
  return { value: product ** (1 / ratios.length), margin };
}

export const showRatio = ({ value, margin }: Ratio): string =>
  `${value.toFixed(1)}× ±${Math.round(margin * 100)}%`;

export function inTemporaryFolder<T>(work: (folder: string) => T): T {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "cbo-bench-"));
  try {
    return work(folder);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
