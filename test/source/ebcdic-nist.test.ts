// NIST's nucleus on EBCDIC storage. It runs in this process, which takes a fraction of the scorer's time.

import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { MemoryFileSystem } from "../../api/index.ts";
import { hasNist, SHARED } from "../support/needs.ts";
import { runSource } from "../support/run.ts";

const inSuite = (file) => fs.readFileSync(path.join(SHARED, "nist", file));

test.runIf(hasNist())(
  "every check of the nucleus passes on EBCDIC storage",
  { timeout: 600_000 },
  async () => {
    const { tests } = JSON.parse(String(inSuite("manifest.json")));
    const failed = {};
    let passed = 0;
    for (const { name, module, kind, main, stdin, env } of tests) {
      if (module !== "NC" || kind === "flagging") continue;
      const files = new MemoryFileSystem();
      await runSource(inSuite(main), { charset: "ebcdic", files, env, input: stdin && inSuite(stdin) });
      if (!files.get("REPORT")) continue;
      const report = Buffer.from(files.get("REPORT")).toString("latin1");
      passed += Number(/(\d+) +OF +\d+ +TESTS WERE EXECUTED/.exec(report)?.[1] ?? 0);
      const failures = [...report.matchAll(/FAIL\* +(\S+)/g)].map((match) => match[1]);
      if (failures.length > 0) failed[name] = failures;
    }
    expect(failed).toEqual({});
    expect(passed).toBe(4363);
  },
);
