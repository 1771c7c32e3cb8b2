// The cost of `cbo build`: beside GnuCOBOL's, as programs grow, and in the size of what it writes.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { largeProgram } from "./compile/large-program.ts";
import { cbo, inTemporaryFolder, outputOf, showRatio, speedOf, type Timing, time } from "./processes.ts";
import type { Finding, Ratio } from "./section.ts";
import { WORKLOAD_FOLDER } from "./speed.ts";

const SIZES = [10_000, 30_000, 100_000];

const TARGETS = { speed: 5, size: 1 / 3, growth: 1.15 };

interface Build {
  readonly lines: number;
  readonly timing: Timing;
  readonly peakMegabytes: number;
}

export interface CompileFigures {
  readonly builds: readonly Build[];
  readonly speed: Ratio;
  /** The size of each `.cbo` without symbols, as a share of its source's. */
  readonly sizes: Readonly<Record<string, number>>;
}

function peakMegabytes(source: string, folder: string): number {
  const [node, ...args] = cbo("build", source);
  const probe = "data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))";
  return Number(execFileSync(node, ["--import", probe, ...args], { cwd: folder })) / 1024;
}

function sizeShare(source: string, folder: string): number {
  const built = path.join(folder, "bare.cbo");
  outputOf(cbo("build", source, "--no-symbols", "-w", "-o", built), folder);
  return fs.statSync(built).size / fs.statSync(path.resolve(folder, source)).size;
}

export function measureCompile(): CompileFigures {
  return inTemporaryFolder((folder) => {
    const builds = SIZES.map((size) => {
      const source = `large-${size}.cbl`;
      const text = largeProgram(size);
      fs.writeFileSync(path.join(folder, source), text);
      const timing = time(cbo("build", source), folder);
      return { lines: text.split("\n").length, timing, peakMegabytes: peakMegabytes(source, folder) };
    });
    const smallest = `large-${SIZES[0]}.cbl`;
    const speed = speedOf(builds[0]!.timing, time(["cobc", "-x", "-o", "large", smallest], folder));
    if (outputOf(["./large"], folder) !== outputOf(cbo("run", smallest), folder))
      throw new Error("cbo and cobc disagree on the result of the large program");

    const workloads = fs.readdirSync(WORKLOAD_FOLDER).filter((name) => name.endsWith(".cbl"));
    const sources = [smallest, ...workloads.map((name) => path.join(WORKLOAD_FOLDER, name))];
    const sizes = sources.map((source) => [path.parse(source).name, sizeShare(source, folder)]);
    return { builds, speed, sizes: Object.fromEntries(sizes) };
  });
}

/** Growth is linear if a line of the largest program costs about as much as one of the smallest, or less. */
function growth(
  what: string,
  unit: string,
  builds: readonly Build[],
  cost: (build: Build) => number,
): Finding {
  const [first, last] = [builds[0]!, builds.at(-1)!];
  const factor = cost(last) / cost(first);
  const lineFactor = last.lines / first.lines;
  const steps = builds.map((build) => `${cost(build).toPrecision(3)} ${unit} for ${build.lines}`).join(", ");
  return {
    text: `${what} grows ${factor.toFixed(1)}× for ${lineFactor.toFixed(1)}× the lines: ${steps}`,
    met: factor <= lineFactor * TARGETS.growth,
  };
}

export function describeCompile({ builds, speed, sizes }: CompileFigures): Finding[] {
  const shares = Object.entries(sizes).map(([name, share]) => `${name} ${Math.round(share * 100)}%`);
  return [
    {
      text: `a build of ${builds[0]!.lines} lines is ${showRatio(speed)} as fast as cobc -x (target ${TARGETS.speed}×)`,
      met: speed.value >= TARGETS.speed,
    },
    growth("build time", "s", builds, ({ timing }) => timing.seconds),
    growth("peak memory", "MB", builds, (build) => build.peakMegabytes),
    {
      text: `a .cbo without symbols, beside its source (target under a third): ${shares.join(", ")}`,
      met: Object.values(sizes).every((share) => share < TARGETS.size),
    },
  ];
}
