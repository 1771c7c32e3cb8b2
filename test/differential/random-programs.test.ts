// A few seeds of what `npm run fuzz` tries at length.

import { describe, expect, it } from "vitest";
import { hasCobc } from "../support/needs.ts";
import { findDisagreement, GNUCOBOL, NATIVE_TIER } from "./engines.ts";
import { generate, optionsFor, sourceOf } from "./programs.ts";

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

async function expectAgreement(kind, seed, engines) {
  const source = sourceOf(generate(kind, seed));
  expect(await findDisagreement(source, engines, optionsFor(kind, seed))).toBeUndefined();
}

describe("a random program", () => {
  it.each(seeds(40))("does the same in both tiers, whatever it does, with seed %i", (seed) =>
    expectAgreement("wild", seed, NATIVE_TIER),
  );

  it.skipIf(!hasCobc()).each(seeds(12))("does as in GnuCOBOL if it is valid, with seed %i", (seed) =>
    expectAgreement("valid", seed, { ...NATIVE_TIER, ...GNUCOBOL }),
  );

  it("is found out by an engine that differs in its final storage alone", async () => {
    const forgetful = async (module) =>
      (await NATIVE_TIER["the native tier at 0"](module, "")).replace(/BUDGET ./, "BUDGET ?");
    const found = await findDisagreement(sourceOf(generate("valid", 0)), { forgetful });
    expect(found).toMatchObject({ engine: "forgetful", detail: expect.stringContaining("BUDGET ?") });
  });
});
