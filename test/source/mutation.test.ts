import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatDiagnostics } from "../../compiler/diagnostics/index.ts";
import { parseFile } from "../syntax/parsing.ts";

/** Set MUTATIONS for a longer run, which also takes a new seed. */
const runs = process.env.MUTATIONS ? { numRuns: Number(process.env.MUTATIONS) } : { numRuns: 400, seed: 85 };

const folder = path.resolve(import.meta.dirname, "../language");
const sources = fs
  .readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".cbl"))
  .sort()
  .map((file) => fs.readFileSync(path.join(folder, file), "latin1"));

const MARKS = [
  ..."().,;:\"'*-=&\t\n\0\xe9\x82",
  "==",
  "*>",
  ">>",
  " COPY BOOK ",
  " REPLACE ",
  " END ",
  " PIC ",
  " NOT ",
];

const edit = fc.record({
  at: fc.nat(),
  remove: fc.constantFrom(0, 0, 1, 1, 2, 8, 1000),
  insert: fc.oneof(fc.constant(""), fc.constantFrom(...MARKS), fc.nat()),
});

/** Changes a source word by word. A number stands for one of its own words. */
function mutate(source, edits) {
  const parts = source.split(/(?<=\s)(?=\S)/);
  const words = [...parts];
  for (const { at, remove, insert } of edits) {
    parts.splice(
      at % (parts.length + 1),
      remove,
      typeof insert === "number" ? words[insert % words.length] : insert,
    );
  }
  return parts.join("");
}

test("a damaged source gives a tree or an error, and each piece at most one parse", {
  timeout: 3_600_000,
}, () => {
  const property = fc.property(
    fc.constantFrom(...sources),
    fc.array(edit, { minLength: 1, maxLength: 6 }),
    (source, edits) => {
      const content = Buffer.from(mutate(source, edits), "latin1");
      const { programs, diagnostics } = parseFile(content, { copybooks: { BOOK: "MOVE A TO B" } });
      expect(programs.length > 0 || diagnostics.some(({ severity }) => severity === "error")).toBe(true);
      expect(formatDiagnostics(diagnostics)).not.toMatch(/(expected|found) undefined|:NaN/);
    },
  );
  fc.assert(property, runs);
});
