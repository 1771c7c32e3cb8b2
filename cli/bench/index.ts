// Times a user's program as whole processes, as it would be run in earnest.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { writeModule } from "../../vm/bytecode/writing.ts";
import type { BenchFlags } from "../commands/bench.ts";
import { type InputFile, modulesOf, programFolders, readInput } from "../inputs.ts";
import { CommandError, print } from "../output.ts";
import { tableOf } from "../table.ts";
import { buildWithCobc } from "./gnucobol.ts";
import { type Ratio, showMargin, showRatio, speedOf, type Timing, timeRepeatedly } from "./timing.ts";

interface Contender {
  readonly name: string;
  readonly command: readonly [program: string, ...args: string[]];
}

interface Result extends Timing {
  readonly name: string;
  /** Beside the last contender. */
  readonly speed: Ratio;
  readonly exitStatus: number;
  /** Whether its standard output is that of the first contender. */
  readonly sameOutput: boolean;
}

interface Setting {
  readonly args: readonly string[];
  readonly input: Uint8Array;
  readonly env: NodeJS.ProcessEnv;
  /** Where standard output goes. */
  readonly outputFile: string;
}

export async function bench(
  files: readonly string[],
  args: readonly string[],
  flags: BenchFlags,
): Promise<void> {
  const inputs = files.map(readInput);
  const input = flags.input === undefined ? new Uint8Array(0) : readInput(flags.input).content;
  const libraries = programFolders(files[0]!, flags);
  // GnuCOBOL's programs are told of their files through the environment, with _ for a period.
  const assignments = Object.entries(flags.file ?? {}).map(([name, file]) => [
    `DD_${name.replaceAll(".", "_")}`,
    file,
  ]);
  const env = {
    ...process.env,
    ...Object.fromEntries(assignments),
    COB_LIBRARY_PATH: libraries.join(path.delimiter),
  };

  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "cbo-bench-"));
  try {
    const { contenders, notes } = await prepare(inputs, flags, folder);
    const setting = { args, input, env, outputFile: path.join(folder, "output") };
    const results = race(contenders, setting, flags.seconds);
    notes.push(...results.flatMap((result) => differencesOf(result, results[0]!)));
    print(flags.json ? `${JSON.stringify({ results, notes }, undefined, 2)}\n` : reportOf(results, notes));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

async function prepare(inputs: readonly InputFile[], flags: BenchFlags, folder: string) {
  const built = (await modulesOf(inputs, flags)).map((module, index) => {
    const file = path.join(folder, `${index}.cbo`);
    fs.writeFileSync(file, writeModule(module));
    return file;
  });
  const run = [process.execPath, process.argv[1]!, "run", ...built, ...runFlagsOf(flags)] as const;
  const contenders: Contender[] = [
    { name: "cbo", command: [...run, "--native-tier", "on", "--"] },
    { name: "cbo --interpret", command: [...run, "--interpret", "--"] },
  ];
  if (!flags.cobc) return { contenders, notes: [] };
  const executable = path.join(folder, "program.exe");
  const obstacle = buildWithCobc(inputs, flags, executable);
  if (obstacle !== undefined) return { contenders, notes: [`cobc is left out, as ${obstacle}.`] };
  return { contenders: [...contenders, { name: "cobc -O2", command: [executable] } as const], notes: [] };
}

/** A called source is compiled when it is first called, so the run needs the compiler's flags too. */
function runFlagsOf(flags: BenchFlags): string[] {
  const { include = [], set = [], define = {}, file = {}, dialect, format, encoding, charset } = flags;
  const named = Object.entries({ dialect, format, encoding, charset }).filter(
    ([, value]) => value !== undefined,
  );
  return [
    ...Object.entries(file).map((assignment) => `--file=${assignment.join("=")}`),
    ...(flags.boundsChecks === false ? ["--no-bounds-checks"] : []),
    ...(flags.numericChecks ? ["--numeric-checks"] : []),
    ...set.map((option) => `--set=${option}`),
    ...include.map((folder) => `--include=${folder}`),
    ...Object.entries(define).map(([name, value]) => `--define=${name}=${JSON.stringify(value)}`),
    ...named.map(([name, value]) => `--${name}=${value}`),
  ];
}

function race(contenders: readonly Contender[], setting: Setting, seconds: number): Result[] {
  const measured = contenders.map((contender) => {
    const exitStatus = runOnce(contender, setting);
    const digest = digestOf(setting.outputFile);
    const timing = timeRepeatedly(() => {
      const status = runOnce(contender, setting);
      if (status === exitStatus) return;
      throw new CommandError(
        `with ${contender.name} the exit status went from ${exitStatus} to ${status}, so the runs are not alike`,
      );
    }, seconds);
    return { name: contender.name, exitStatus, digest, timing };
  });
  return measured.map(({ name, exitStatus, digest, timing }) => {
    const last = measured.at(-1)!.timing;
    const speed = timing === last ? { value: 1, margin: 0 } : speedOf(timing, last);
    return { name, ...timing, speed, exitStatus, sameOutput: digest === measured[0]!.digest };
  });
}

/** A run-time error ends the benchmark. A RETURN-CODE that the program sets does not. */
const RUN_TIME_ERROR = /run-time error|^cbo: |^libcob: .*error/m;

function runOnce(
  { name, command: [program, ...words] }: Contender,
  { args, input, env, outputFile }: Setting,
): number {
  const output = fs.openSync(outputFile, "w");
  try {
    const { status, signal, stderr } = spawnSync(program, [...words, ...args], {
      input,
      env,
      stdio: ["pipe", output, "pipe"],
      encoding: "utf8",
      maxBuffer: Number.POSITIVE_INFINITY,
    });
    if (status === 0 || (status !== null && !RUN_TIME_ERROR.test(stderr))) return status;
    throw new CommandError(`the program fails with ${name}:\n${stderr?.trimEnd() || signal}`);
  } finally {
    fs.closeSync(output);
  }
}

function digestOf(file: string): string {
  const hash = createHash("sha256");
  const block = new Uint8Array(1 << 20);
  const descriptor = fs.openSync(file, "r");
  for (let size = fs.readSync(descriptor, block); size > 0; size = fs.readSync(descriptor, block)) {
    hash.update(block.subarray(0, size));
  }
  fs.closeSync(descriptor);
  return hash.digest("hex");
}

function differencesOf({ name, sameOutput, exitStatus }: Result, first: Result): string[] {
  const differences = sameOutput ? [] : [`The output with ${name} is not that with ${first.name}.`];
  if (exitStatus === first.exitStatus) return differences;
  return [
    ...differences,
    `The exit status is ${exitStatus} with ${name}, but ${first.exitStatus} with ${first.name}.`,
  ];
}

function reportOf(results: readonly Result[], notes: readonly string[]): string {
  const rows = results.map(({ name, seconds, margin, samples, speed }, index) => [
    name,
    (1000 * seconds).toFixed(1),
    showMargin(margin),
    String(samples),
    index === results.length - 1 ? "1×" : showRatio(speed),
  ]);
  return (
    tableOf([["", "ms", "", "samples", "speed"], ...rows], "lrlrl") +
    notes.map((note) => `${note}\n`).join("")
  );
}
