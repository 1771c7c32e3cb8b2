// Random INSPECT, STRING and UNSTRING statements, against the standard's rules and against GnuCOBOL.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hasCobc } from "../support/needs.ts";
import { runSource, TIERS } from "../support/run.ts";
import * as cases from "./cases.ts";
import { matchesOf, replaced } from "./inspect-model.ts";

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 1, numRuns });

async function expectLines(sources, lines) {
  for (const nativeTier of TIERS) {
    const { output } = await runSource(cases.programOf(sources), { format: "free", nativeTier });
    const printed = output.split("\n");
    for (const [index, source] of sources.entries()) expect(printed[index], source).toBe(lines[index]);
  }
}

describe("INSPECT follows the standard's comparison cycle", () => {
  test("in TALLYING", async () => {
    const samples = sample(cases.tallyings, 400);
    const lines = samples.map(({ subject, phrases }) => {
      const counts = [0, 0, 0];
      for (const { index } of matchesOf(subject, phrases)) counts[phrases[index].counter - 1]++;
      return counts.map((count) => String(count).padStart(3, "0")).join("");
    });
    await expectLines(samples.map(cases.tallyingSource), lines);
  });

  test("in REPLACING", async () => {
    const samples = sample(cases.replacings, 400);
    const lines = samples.map(
      ({ subject, phrases }) => `${replaced(subject, phrases, phrases.map(cases.replacementOf))}|`,
    );
    await expectLines(samples.map(cases.replacingSource), lines);
  });

  test("in CONVERTING", async () => {
    const samples = sample(cases.convertings, 200);
    const lines = samples.map(({ subject, from, bounds }) => {
      const phrases = [...from.text].map((text) => ({ mode: "ALL", pattern: { text }, bounds }));
      return `${replaced(subject, phrases, cases.CONVERTED)}|`;
    });
    await expectLines(samples.map(cases.convertingSource), lines);
  });
});

function runWithCobc(source) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "cbo-text-"));
  try {
    fs.writeFileSync(path.join(folder, "cases.cbl"), source);
    execFileSync("cobc", ["-x", "-free", "-w", "cases.cbl"], { cwd: folder });
    return execFileSync(path.join(folder, "cases"), { encoding: "latin1" }).split("\n");
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

// GnuCOBOL departs from the standard where phrases compete, and where BEFORE and AFTER come together.
const hasOneBound = ({ bounds }) => !(bounds.before && bounds.after);
const isSingle = ({ phrases }) => phrases.length === 1 && hasOneBound(phrases[0]);

describe.skipIf(!hasCobc())("GnuCOBOL agrees", () => {
  test.each([
    ["TALLYING", cases.tallyings.filter(isSingle), cases.tallyingSource],
    ["REPLACING", cases.replacings.filter(isSingle), cases.replacingSource],
    ["CONVERTING", cases.convertings.filter(hasOneBound), cases.convertingSource],
    ["STRING", cases.strings, cases.stringSource],
    ["UNSTRING", cases.unstrings, cases.unstringSource],
  ])("on %s", async (_, arbitrary, sourceOf) => {
    const sources = sample(arbitrary, 150).map(sourceOf);
    await expectLines(sources, runWithCobc(cases.programOf(sources)));
  });
});
