// A few seeds of what `npm run fuzz` tries at length.

import { describe, expect, it } from "vitest";
import { findDisagreement, NATIVE_TIER } from "./engines.ts";
import { generate, sourceOf } from "./programs.ts";

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

describe.each(["valid", "wild"] as const)("a random %s program", (kind) => {
  it.each(seeds(25))("does the same in both tiers, with seed %i", async (seed) => {
    expect(await findDisagreement(sourceOf(generate(kind, seed)), NATIVE_TIER)).toBeUndefined();
  });
});
