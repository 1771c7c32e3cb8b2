import { afterAll, expect, test } from "vitest";
import { KINDS, Supervisor } from "./supervisor.ts";

const SEEDS = 300;

const supervisor = new Supervisor();
afterAll(() => supervisor.close());

test.each(KINDS)("a damaged %s is refused or runs, and never crashes or hangs", async (kind) => {
  const verdicts = new Set();
  for (let seed = 0; seed < SEEDS; seed++) {
    const { verdict, fault } = await supervisor.try(kind, seed);
    expect(fault, `npm run mutate -- --minutes 0 --kind ${kind} --seed ${seed}`).toBeUndefined();
    verdicts.add(verdict);
  }
  expect([...verdicts]).toEqual(expect.arrayContaining(["refused", "ran"]));
});
