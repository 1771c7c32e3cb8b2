import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { program, runSource, TIERS } from "../support/run.ts";
import { EFFORT, SEED } from "./arbitraries.ts";
import { buildCase, KINDS, scenes } from "./statements.ts";

const CASES_PER_PROGRAM = 100;
const PROGRAMS = { arithmetic: 10, division: 2, move: 2, comparison: 2 };

async function checkProgram(cases, nativeTier) {
  const data = cases.flatMap((each) => each.data).join("\n");
  const procedure = cases.flatMap((each) => [...each.statements, 'DISPLAY "end".']).join("\n");
  const { output } = await runSource(program(data, procedure), { nativeTier });
  const displayed = output.split("end\n");
  for (const [index, each] of cases.entries()) {
    const source = [...each.data, ...each.statements].join("\n");
    expect(displayed[index].trimEnd().split("\n"), source).toEqual(each.displayed);
  }
}

describe.each(TIERS)("with the native tier %s", (nativeTier) => {
  test.each(Object.keys(KINDS))("random %s agrees with big.js", async (kind) => {
    for (let round = 0; round < PROGRAMS[kind] * EFFORT; round++) {
      const sample = fc.sample(scenes, { seed: SEED * 10_000 + round, numRuns: CASES_PER_PROGRAM });
      await checkProgram(
        sample.map((scene, number) => buildCase(KINDS[kind], scene, number)),
        nativeTier,
      );
    }
  });
});
