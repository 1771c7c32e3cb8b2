// How long a short program takes from end to end, beside a Node that does nothing.

import path from "node:path";
import { type Command, cbo, inTemporaryFolder, outputOf, ROOT, speedOf, time } from "./processes.ts";
import type { Finding, Report } from "./section.ts";

const SOURCE = path.join(ROOT, "bench/start-up/small.cbl");

export function measureStartUp(): Report {
  return inTemporaryFolder((folder) => {
    outputOf(cbo("build", SOURCE, "-o", "small.cbo"), folder);
    const node = time([process.execPath, "-e", "0"], folder);
    const beside = (what: string, command: Command, target: number) => {
      const timing = time(command, folder);
      const { value, margin } = speedOf(node, timing);
      const milliseconds = (1000 * timing.seconds).toFixed(1);
      const text = `${what}: ${milliseconds} ms, ${value.toFixed(2)}× ±${Math.round(100 * margin)}% of node -e 0 (at most ${target})`;
      return { timing, finding: { text, met: value <= target } satisfies Finding };
    };
    const built = beside("a small .cbo", cbo("run", "small.cbo"), 1.3);
    const source = beside("its source", cbo("run", SOURCE), 2);
    return {
      figures: { node, built: built.timing, source: source.timing },
      findings: [built.finding, source.finding],
    };
  });
}
