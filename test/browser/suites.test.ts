// The language tests and a part of the NIST suite, compiled and run in the browser.

import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { client, TOUPPER } from "../monitor/samples.ts";
import { languageCases, linesOf } from "../support/language-cases.ts";
import { hasChromium, hasNist, ROOT, SHARED } from "../support/needs.ts";
import { COMPILE_OPTIONS, TIERS } from "../support/run.ts";
import { useBrowser } from "./support.ts";

const NIST = path.join(SHARED, "nist");

/** One of each module but CM, whose programs need a message control system. */
const NIST_PROGRAMS =
  "NC101A SM101A IC101A SQ102A RL101A IX101A ST101A SG101A OBSQ1A IF101A RW101A DB101A".split(" ");

/** The page has only to be on the server's origin, so that it may import from it. */
const BLANK_PAGE = "/LICENSE";

function runIn(page, sources, options) {
  // It is text, because Vitest would rewrite the import in a function.
  const run = `async ([sources, compileOptions, options]) => {
    const { compile, createRuntime, formatRuntimeError, RuntimeError } = await import("/dist/browser/index.js");
    const { bytecode } = compile(sources, compileOptions);
    const runtime = await createRuntime(bytecode, options);
    const outcome = await runtime.run().catch((error) => {
      if (!(error instanceof RuntimeError)) throw error;
      return { output: error.output, failure: formatRuntimeError(error) };
    });
    await runtime.close();
    return { ...outcome, report: new TextDecoder().decode(runtime.files.get("REPORT")) };
  }`;
  const part = (isForCompiler) =>
    Object.fromEntries(
      Object.entries(options).filter(([name]) => COMPILE_OPTIONS.includes(name) === isForCompiler),
    );
  return page.evaluate(`(${run})(${JSON.stringify([sources, part(true), part(false)])})`);
}

describe.skipIf(!hasChromium())("in Chromium", () => {
  const open = useBrowser();

  it.each(TIERS)("the language tests pass with the native tier %s", async (nativeTier) => {
    const page = await open(ROOT, BLANK_PAGE);
    for (const { name, source, options, lines, returnCode, failure } of languageCases()) {
      const outcome = await runIn(page, source, { ...options, nativeTier });
      expect.soft(linesOf(outcome.output), name).toEqual(lines);
      if (failure.length === 0) expect.soft(outcome, name).toMatchObject({ returnCode });
      for (const text of failure) expect.soft(outcome.failure, name).toContain(text);
    }
  });

  it("a client calls a service through the transaction monitor", async () => {
    const run = `async (sources) => {
      const { compile, createDomain, createRuntime } = await import("/dist/browser/index.js");
      const [server, caller] = sources.map((source) => compile(source).bytecode);
      const domain = await createDomain({ services: { TOUPPER: server } });
      return (await (await createRuntime(caller, { domain })).run()).output;
    }`;
    const page = await open(ROOT, BLANK_PAGE);
    expect(await page.evaluate(`(${run})(${JSON.stringify([TOUPPER, client("TOUPPER")])})`)).toBe(
      "00 HELLO\n",
    );
  });

  describe.skipIf(!hasNist())("NIST", () => {
    const read = (file) => fs.readFileSync(path.join(NIST, file), "latin1");
    const testNamed = (name) => JSON.parse(read("manifest.json")).tests.find((test) => test.name === name);

    it.each(NIST_PROGRAMS)("%s passes", async (name) => {
      const { main, subs, env, minPass } = testNamed(name);
      const sources = [main, ...subs].map((file) => ({ name: file, content: read(file) }));
      const names = fs.readdirSync(path.join(NIST, "copy"));
      const copybooks = Object.fromEntries(names.map((file) => [file, read(`copy/${file}`)]));

      const { returnCode, report } = await runIn(await open(ROOT, BLANK_PAGE), sources, { copybooks, env });
      expect(returnCode).toBe(0);
      expect(report).toMatch(/NO +TEST\(S\) FAILED/);
      expect(Number(/(\d+) +OF +\d+ +TESTS WERE EXECUTED/.exec(report)[1])).toBeGreaterThanOrEqual(
        minPass || 1,
      );
    });
  });
});
