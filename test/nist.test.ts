// NIST's COBOL-85 validation suite, by its own scorer.

import { spawn } from "node:child_process";
import path from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { hasNist, ROOT, SHARED } from "./support/needs.ts";

const MINUTES = 60_000;

function score(options, environment) {
  const command = [process.execPath, path.join(ROOT, "dist/cli/cbo.js")].join(" ");
  const args = [path.join(SHARED, "nist/score.mjs"), "--engine", "cbo", "--cbo", command, ...options];
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...environment };
  return text(spawn(process.execPath, args, { env, stdio: ["ignore", "pipe", "inherit"] }).stdout);
}

describe.runIf(hasNist())("NIST", () => {
  test.each([
    ["as users run it", "on"],
    ["in the interpreter", "off"],
    ["with every statement in the native tier", "eager"],
  ])(
    "passes whole %s",
    async (_, tier) => {
      expect(await score(["--jobs", "2"], { CBO_NATIVE_TIER: tier })).toMatch(/total +434\/434 +9529\/9529/);
    },
    15 * MINUTES,
  );
});
