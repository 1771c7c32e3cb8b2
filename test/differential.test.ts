// Runs every program under test/language through GnuCOBOL too, and holds it to the same expectations.
// support/language-cases.ts explains how a program declares a difference.

import { describe, expect, test } from "vitest";
import { scratchFolder } from "./files/support.ts";
import { cobcHasOptions, runWithCobc } from "./support/cobc.ts";
import { languageCases, linesOf } from "./support/language-cases.ts";
import { hasCobc } from "./support/needs.ts";

/** What can be compared: the two compilers word their run-time errors differently. */
function summaryOf({ refusal, output, errors, returnCode }) {
  if (refusal !== undefined) return { refusal };
  const hasFailed = returnCode === null || /^libcob: (.*: )?error/m.test(errors);
  return { lines: linesOf(output), ending: hasFailed ? "error" : returnCode };
}

describe.runIf(hasCobc())("cobc", () => {
  for (const { name, source, options, lines, returnCode, failure, cobc } of languageCases()) {
    if (cobc.lacks.length > 0 || !cobcHasOptions(options)) continue;

    test(name, () => {
      const theirs = summaryOf(runWithCobc(scratchFolder(), source, options));
      const ours = { lines, ending: failure.length > 0 ? "error" : returnCode & 0xff };
      if (cobc.differs.length === 0) {
        expect(theirs).toEqual(ours);
        return;
      }
      expect(theirs, "the declared difference is gone").not.toEqual(ours);
      if (cobc.lines) expect(theirs).toEqual({ ...ours, lines: cobc.lines });
    });
  }
});
