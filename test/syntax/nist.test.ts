import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { hasNist, SHARED } from "../support/needs.ts";
import { parseFile } from "./parsing.ts";

const NIST = path.join(SHARED, "nist");
const MODULES = "NC SM IC SQ RL IX ST SG OB IF RW DB CM".split(" ");

function findCopybook(name, library = "") {
  const file = path.join(NIST, "copy", library, `${name}.cpy`);
  return { name: file, content: fs.readFileSync(file) };
}

test.runIf(hasNist()).each(MODULES)(
  "each piece of the NIST module %s has exactly one parse",
  { timeout: 60_000 },
  (module) => {
    const files = fs.readdirSync(path.join(NIST, module)).filter((file) => file.endsWith(".cbl"));
    expect(files.length).toBeGreaterThan(0);
    for (const file of files) {
      expect(
        parseFile(fs.readFileSync(path.join(NIST, module, file)), { findCopybook }).diagnostics,
        file,
      ).toEqual([]);
    }
  },
);
