// Runs every program under test/language in both tiers. support/language-cases.ts explains their comments.

import { describe, expect, test } from "vitest";
import { formatRuntimeError, RuntimeError } from "../vm/errors.ts";
import { languageCases, linesOf } from "./support/language-cases.ts";
import { runSource, TIERS } from "./support/run.ts";

describe.each(TIERS)("native tier %s", (nativeTier) => {
  for (const { name, source, options, lines, returnCode, failure } of languageCases()) {
    test(name, async () => {
      expect(lines.length + failure.length + returnCode, "the program must expect something").not.toBe(0);
      const outcome = await runSource(source, { ...options, nativeTier }).catch((error) => error);
      if (outcome instanceof Error && !(outcome instanceof RuntimeError && failure.length > 0)) throw outcome;

      expect(linesOf(outcome.output)).toEqual(lines);
      if (failure.length === 0) expect(outcome.returnCode).toBe(returnCode);
      else expect(outcome).toBeInstanceOf(RuntimeError);
      for (const text of failure) expect(formatRuntimeError(outcome)).toContain(text);
    });
  }
});
