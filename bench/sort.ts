// How SORT scales. It measures the built package, in a process of its own for each size.

import { execFileSync } from "node:child_process";
import path from "node:path";

const PROBE = path.join(import.meta.dirname, "sort/probe.js");

/** Records have 100 bytes. */
const RECORDS_IN_GIGABYTE = 10_000_000;

export interface SortFigures {
  /** Seconds to sort 100 MB, and 1 GB. */
  readonly tenthSeconds: number;
  readonly gigabyteSeconds: number;
  /** The most resident bytes of the process that compiles the program and sorts 1 GB. */
  readonly peakBytes: number;
}

function probe(records: number): { seconds: number; peakBytes: number } {
  return JSON.parse(execFileSync(process.execPath, [PROBE, `${records}`], { encoding: "utf8" }));
}

/** Needs a build, and 1.3 GB of room for temporary files. */
export function measureSort(): SortFigures {
  const tenth = probe(RECORDS_IN_GIGABYTE / 10);
  const { seconds, peakBytes } = probe(RECORDS_IN_GIGABYTE);
  return { tenthSeconds: tenth.seconds, gigabyteSeconds: seconds, peakBytes };
}

/** Each figure beside its target. */
export function describeSort({
  tenthSeconds,
  gigabyteSeconds,
  peakBytes,
}: SortFigures): { text: string; met: boolean }[] {
  const ratio = gigabyteSeconds / tenthSeconds;
  const times = `${tenthSeconds.toFixed(2)} s, then ${gigabyteSeconds.toFixed(2)} s`;
  return [
    {
      text: `sorting 1 GB: ${Math.round(peakBytes / 1e6)} MB of memory (under 300 MB)`,
      met: peakBytes < 300e6,
    },
    {
      text: `ten times the records: ${times}, ${ratio.toFixed(1)} times as long (under 15)`,
      met: ratio < 15,
    },
  ];
}
