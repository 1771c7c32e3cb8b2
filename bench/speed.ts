// `cbo run X.cbo` beside GnuCOBOL's native code, as whole processes.

import fs from "node:fs";
import path from "node:path";
import {
  type Command,
  cbo,
  geometricMean,
  inTemporaryFolder,
  outputOf,
  ROOT,
  showRatio,
  speedOf,
  type Timing,
  time,
} from "./processes.ts";
import { ruleBook } from "./programs/rules.ts";
import type { Finding, Ratio, Report } from "./section.ts";

export const WORKLOAD_FOLDER = path.resolve(ROOT, "../shared/workloads");
export const COMPUTING_WORKLOADS = ["billing", "loans", "tables", "text", "calls"];
const FILE_WORKLOADS = ["batch", "master"];

const PROGRAM_FOLDER = path.join(ROOT, "bench/programs");

interface Race {
  readonly name: string;
  readonly gnucobol: Timing;
  readonly cbo: Timing;
  readonly speed: Ratio;
  /** The speed with `--interpret`, where that is measured. */
  readonly interpreted?: Ratio | undefined;
}

/** Nothing is timed unless its output is GnuCOBOL's. */
function race(source: string, alsoInterpreted: boolean): Race {
  const name = path.parse(source).name;
  return inTemporaryFolder((folder) => {
    outputOf(["cobc", "-x", "-O2", "-fstatic-call", "-o", "native", source], folder);
    outputOf(cbo("build", source, "-o", "program.cbo"), folder);
    const native: Command = [path.join(folder, "native")];
    const expected = outputOf(native, folder);
    const timeChecked = (command: Command): Timing => {
      if (outputOf(command, folder) !== expected) throw new Error(`${name}: the output is not GnuCOBOL's`);
      return time(command, folder);
    };

    const gnucobol = time(native, folder);
    const ours = timeChecked(cbo("run", "program.cbo"));
    const interpreter = alsoInterpreted ? timeChecked(cbo("run", "--interpret", "program.cbo")) : undefined;
    const interpreted = interpreter && speedOf(interpreter, gnucobol);
    const result = { name, gnucobol, cbo: ours, speed: speedOf(ours, gnucobol), interpreted };
    console.log(rowOf(result));
    return result;
  });
}

function rowOf({ name, gnucobol, cbo: ours, speed, interpreted }: Race): string {
  const seconds = (timing: Timing): string => `${timing.seconds.toFixed(3)} s`.padStart(9);
  const row = `  ${name.padEnd(10)} cobc ${seconds(gnucobol)}   cbo ${seconds(ours)}   ${showRatio(speed).padEnd(12)}`;
  return interpreted ? `${row} interpreted ${showRatio(interpreted)}` : row.trimEnd();
}

function atLeast(target: number, what: string, ratio: Ratio): Finding {
  return { text: `${what}: ${showRatio(ratio)} (at least ${target})`, met: ratio.value >= target };
}

const meanOf = (races: readonly Race[]): Ratio => geometricMean(races.map(({ speed }) => speed));

function reportOn(races: readonly Race[], leastMean: number, more: readonly Finding[] = []): Report {
  const slowest = races.reduce((a, b) => (a.speed.value < b.speed.value ? a : b));
  return {
    figures: races,
    bars: races.map(({ name, speed }) => ({ label: name, ratio: speed })),
    findings: [
      atLeast(leastMean, "geometric mean", meanOf(races)),
      atLeast(1.5, `the slowest, ${slowest.name}`, slowest.speed),
      ...more,
    ],
  };
}

export function measureWorkloads(): Report {
  if (!fs.existsSync(WORKLOAD_FOLDER)) {
    throw new Error("The workloads are missing: put the project's shared folder beside this checkout.");
  }
  const sourceOf = (name: string): string => path.join(WORKLOAD_FOLDER, `${name}.cbl`);
  const computing = COMPUTING_WORKLOADS.map((name) => race(sourceOf(name), true));
  const races = [...computing, ...FILE_WORKLOADS.map((name) => race(sourceOf(name), false))];
  const alone = (name: string, target: number): Finding =>
    atLeast(target, name, races.find((each) => each.name === name)!.speed);
  return reportOn(races, 8, [
    alone("billing", 20),
    alone("batch", 4),
    atLeast(4, "the computing workloads", meanOf(computing)),
    atLeast(2, "those interpreted", geometricMean(computing.map(({ interpreted }) => interpreted!))),
  ]);
}

export function measurePrograms(): Report {
  const files = fs.readdirSync(PROGRAM_FOLDER).filter((file) => file.endsWith(".cbl"));
  return inTemporaryFolder((folder) => {
    const generated = path.join(folder, "rules.cbl");
    fs.writeFileSync(generated, ruleBook());
    const sources = [...files.map((file) => path.join(PROGRAM_FOLDER, file)), generated];
    const races = sources.map((source) => race(source, false));
    return reportOn(races, 5);
  });
}
