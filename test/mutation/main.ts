// `npm run mutate -- [--minutes 30] [--kind source] [--seed N]` tries new cases until the time is up.
// The input of each kind of fault is saved. With --minutes 0 it tries the one seed, to repeat a fault.

import fs from "node:fs";
import { parseArgs } from "node:util";
import { KINDS, Supervisor } from "./supervisor.ts";

const OUTPUT_FOLDER = "build/mutation";

const { values } = parseArgs({
  options: {
    minutes: { type: "string", default: "30" },
    kind: { type: "string", multiple: true, default: [...KINDS] },
    seed: { type: "string", default: String(Date.now() % 2 ** 30) },
  },
});
const end = Date.now() + Number(values.minutes) * 60_000;
const supervisor = new Supervisor();
const tally = Object.fromEntries(
  values.kind.map((kind) => [kind, { refused: 0, failed: 0, ran: 0, fault: 0 }]),
);
const faults = new Set<string>();

function report(kind: string, seed: number, fault: string, input: string | Uint8Array = ""): void {
  const isThrown = /^\s+at /m.test(fault) && !fault.startsWith("AssertionError");
  const signature = isThrown
    ? fault
        .match(/^\s+at .*/gm)
        .slice(0, 2)
        .join()
    : `${kind} ${seed}`;
  if (faults.has(signature)) return;
  faults.add(signature);
  const file = `${OUTPUT_FOLDER}/${kind}-${seed}.${kind === "bytecode" ? "cbo" : "cbl"}`;
  fs.mkdirSync(OUTPUT_FOLDER, { recursive: true });
  fs.writeFileSync(file, input);
  console.log(`${file} (--kind ${kind} --seed ${seed})\n${fault}\n`);
}

let seed = Number(values.seed);
console.log(`Starting at seed ${seed}.`);
do {
  for (const kind of values.kind) {
    const { verdict = "fault", fault, input } = await supervisor.try(kind, seed);
    tally[kind][verdict]++;
    if (fault) report(kind, seed, fault, input);
  }
  seed++;
} while (Date.now() < end);
await supervisor.close();
console.table(tally);
process.exitCode = faults.size > 0 ? 1 : 0;
