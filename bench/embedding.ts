// What it costs to embed cbo. It measures the built package, in a process of its own for each figure.

import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { gzipSync } from "node:zlib";

const ROOT = path.resolve(import.meta.dirname, "..");
const FOLDER = path.join(ROOT, "bench/embedding");

const SPAWNS = 300;

export interface EmbeddingFigures {
  /** Bytes of the browser's bundles, gzipped, each with the Wasm core in it. */
  readonly runtimeBytes: number;
  readonly withCompilerBytes: number;
  /** Microseconds to price a record of ten fields by `call`, and by spawning a GnuCOBOL executable. */
  readonly callMicroseconds: number;
  readonly spawnMicroseconds: number;
  /** Resident bytes of a process that holds 1,000 runtimes, each of which has been called once. */
  readonly idleRuntimesBytes: number;
  /** Bytes of heap and buffers in use after 100,000 calls, and after a million more. */
  readonly bytesBeforeCalls: number;
  readonly bytesAfterCalls: number;
}

/** Needs a build, and `cobc`. */
export function measureEmbedding(): EmbeddingFigures {
  const calls = probe("calls");
  return {
    runtimeBytes: gzippedSize("vm.js"),
    withCompilerBytes: gzippedSize("index.js"),
    callMicroseconds: calls.microseconds,
    spawnMicroseconds: timeSpawning(calls.total),
    idleRuntimesBytes: probe("idle").resident,
    bytesBeforeCalls: calls.before,
    bytesAfterCalls: calls.after,
  };
}

/** Each figure beside its target. */
export function describeEmbedding(figures: EmbeddingFigures): { text: string; met: boolean }[] {
  const kilobytes = (bytes: number): string => `${Math.round(bytes / 1e3)} KB`;
  const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`;
  const { runtimeBytes, withCompilerBytes, callMicroseconds, spawnMicroseconds } = figures;
  const { idleRuntimesBytes, bytesBeforeCalls, bytesAfterCalls } = figures;
  const ratio = spawnMicroseconds / callMicroseconds;
  return [
    { text: `runtime, gzipped: ${kilobytes(runtimeBytes)} (under 150 KB)`, met: runtimeBytes < 150e3 },
    {
      text: `with the compiler: ${kilobytes(withCompilerBytes)} (under 400 KB)`,
      met: withCompilerBytes < 400e3,
    },
    {
      text: `call: ${callMicroseconds.toFixed(1)} µs, ${Math.round(ratio)} times as fast as spawning (at least 200)`,
      met: ratio >= 200,
    },
    {
      text: `1,000 idle runtimes: ${megabytes(idleRuntimesBytes)} (under 1 GB)`,
      met: idleRuntimesBytes < 1e9,
    },
    {
      text: `a million calls: from ${megabytes(bytesBeforeCalls)} to ${megabytes(bytesAfterCalls)} (within 1 MB)`,
      met: bytesAfterCalls - bytesBeforeCalls < 1e6,
    },
  ];
}

function gzippedSize(bundle: string): number {
  return gzipSync(fs.readFileSync(path.join(ROOT, "dist/browser", bundle)), { level: 9 }).length;
}

interface Probes {
  readonly calls: { microseconds: number; total: string; before: number; after: number };
  readonly idle: { resident: number };
}

function probe<Name extends keyof Probes>(name: Name): Probes[Name] {
  const args = ["--expose-gc", path.join(FOLDER, "probe.js"), name];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

/** The other way to call COBOL from Node: a record in on standard input, and back on standard output. */
function timeSpawning(expectedTotal: string): number {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "cbo-bench-"));
  try {
    const executable = path.join(folder, "filter");
    const sources = ["filter.cbl", "quote.cbl"];
    execFileSync("cobc", ["-x", "-O2", "-fstatic-call", "-o", executable, ...sources], { cwd: FOLDER });
    const input = `${["C0042".padEnd(8), "HINGE".padEnd(12), "00003", "0001999", "0125", "0750"].join("")}\n`;

    const started = performance.now();
    for (let count = 0; count < SPAWNS; count++) {
      const total = spawnSync(executable, { input, encoding: "utf8" }).stdout.trim().slice(-11);
      if (Number(total) / 100 !== Number(expectedTotal)) {
        throw new Error(`GnuCOBOL's total is ${total}, but cbo's is ${expectedTotal}`);
      }
    }
    return ((performance.now() - started) * 1000) / SPAWNS;
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
