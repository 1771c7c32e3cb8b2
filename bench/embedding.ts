// What it costs to embed cbo. It measures the built package, in a process of its own for each figure.

import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { inTemporaryFolder, ROOT } from "./processes.ts";

const FOLDER = path.join(ROOT, "bench/embedding");

const BROWSER_FOLDER = path.join(ROOT, "dist/browser");

/** How the names start of the lazy chunks that standard COBOL can need. */
const LANGUAGE_CHUNK = /^(tier|files|memory|sort|intrinsics|storage)-/;

const SPAWNS = 300;

export interface EmbeddingFigures {
  /** Gzipped bytes that a page loads, the Wasm core among them, for a program that uses none of the libraries. */
  readonly smallestBytes: number;
  /** With the native tier, all kinds of file, SORT and the intrinsic functions. */
  readonly runtimeBytes: number;
  readonly withCompilerBytes: number;
  /** With the compiler and every library: screens, the transaction monitor, JSON and the rest. */
  readonly allBytes: number;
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
    smallestBytes: gzippedSize(withImports(["vm.js"])),
    runtimeBytes: gzippedSize(withImports(["vm.js", ...languageChunks()])),
    withCompilerBytes: gzippedSize(withImports(["index.js", ...languageChunks()])),
    allBytes: gzippedSize(fs.readdirSync(BROWSER_FOLDER)),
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
  const { smallestBytes, allBytes, idleRuntimesBytes, bytesBeforeCalls, bytesAfterCalls } = figures;
  const ratio = spawnMicroseconds / callMicroseconds;
  return [
    {
      text: `runtime, gzipped: ${kilobytes(runtimeBytes)}, of which ${kilobytes(smallestBytes)} at the start (under 150 KB)`,
      met: runtimeBytes < 150e3,
    },
    {
      text: `with the compiler: ${kilobytes(withCompilerBytes)}, and with every library ${kilobytes(allBytes)} (under 400 KB)`,
      met: allBytes < 400e3,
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

const readChunk = (name: string): string => fs.readFileSync(path.join(BROWSER_FOLDER, name), "utf8");

const languageChunks = (): string[] =>
  fs.readdirSync(BROWSER_FOLDER).filter((name) => LANGUAGE_CHUNK.test(name));

function withImports(chunks: readonly string[]): string[] {
  const all = new Set(chunks);
  for (const name of all) {
    for (const [, imported] of readChunk(name).matchAll(/(?:from|import)"\.\/([^"]+)"/g)) all.add(imported!);
  }
  return [...all];
}

function gzippedSize(chunks: readonly string[]): number {
  return chunks.reduce((size, name) => size + gzipSync(readChunk(name), { level: 9 }).length, 0);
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
  return inTemporaryFolder((folder) => {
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
  });
}
