import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { createCodec } from "../../api/codec.ts";
import { FileError } from "../../stdlib/files/file-error.ts";
import { MemoryFileSystem } from "../../stdlib/files/memory.ts";
import { COMMAND, start } from "../cli/support.ts";
import { scratchFolder } from "../indexed/support.ts";
import { runSource } from "../support/run.ts";

/** A program with the files INPUT-FILE, WORK and OUTPUT-FILE, which have records of one size. */
const sorting = (items, size, procedure) => `>>SOURCE FREE
IDENTIFICATION DIVISION. PROGRAM-ID. SORTING.
ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
SELECT INPUT-FILE ASSIGN "in". SELECT OUTPUT-FILE ASSIGN "out". SELECT WORK ASSIGN "work".
DATA DIVISION. FILE SECTION.
FD INPUT-FILE. 01 PIC X(${size}).
FD OUTPUT-FILE. 01 PIC X(${size}).
SD WORK. 01 WORK-RECORD.
${items}
PROCEDURE DIVISION.
${procedure}`;

const NUMBERS = [0n, 1n, 9n, 10n, 255n, 256n, 99_999n, 10n ** 17n, 10n ** 30n + 1n];

const numericKey = fc
  .record({
    usage: fc.constantFrom(
      "",
      "SIGN LEADING",
      "SIGN TRAILING SEPARATE",
      "SIGN LEADING SEPARATE",
      "COMP-3",
      "COMP-6",
      "COMP",
      "COMP-5",
    ),
    digits: fc.integer({ min: 1, max: 38 }),
    signed: fc.boolean(),
  })
  .map(({ usage, digits: wanted, signed: wantsSign }) => {
    const digits = usage === "COMP" || usage === "COMP-5" ? (wanted % 18) + 1 : wanted;
    const signed = usage.startsWith("SIGN") || (wantsSign && usage !== "COMP-6");
    const magnitudes = [...NUMBERS, 10n ** BigInt(digits) - 1n].filter(
      (number) => `${number}`.length <= digits,
    );
    const values = signed ? magnitudes.flatMap((number) => [number, -number]) : magnitudes;
    return { clauses: `PIC ${signed ? "S" : ""}9(${digits}) ${usage}`, values };
  });
const floatKey = fc
  .constantFrom("COMP-1", "COMP-2")
  .map((clauses) => ({ clauses, values: [-256, -0.5, -0, 0, 0.25, 3] }));
const textKey = fc.integer({ min: 1, max: 20 }).map((length) => ({
  clauses: `PIC X(${length})`,
  values: ["a", "b", "~"].flatMap((letter) => [letter.padEnd(length, "m"), letter.padStart(length, "m")]),
}));
const key = fc.tuple(fc.oneof(numericKey, numericKey, numericKey, floatKey, textKey), fc.boolean());

test("agrees with a stable sort on keys of every kind, in memory and through temporary files", async () => {
  const property = fc.asyncProperty(
    fc.array(key, { minLength: 1, maxLength: 3 }),
    fc.constantFrom(0, 1, 2, 100, 3000),
    fc.constantFrom("16K", "128M"),
    fc.infiniteStream(fc.noBias(fc.nat(999))),
    async (keys, count, budget, random) => {
      const items = `${keys.map(([{ clauses }], at) => `05 K${at} ${clauses}.\n`).join("")}05 SERIAL PIC 9(4).\n`;
      const codec = createCodec(`01 R.\n${items}`, { format: "free" });
      const rows = Array.from({ length: count }, (_, serial) => {
        const values = keys.map(([{ values }]) => values[random.next().value % values.length]);
        const fields = Object.fromEntries(values.map((value, at) => [`K${at}`, value]));
        return { values, bytes: codec.encode({ ...fields, SERIAL: serial }) };
      });
      const files = new MemoryFileSystem({ in: Buffer.concat(rows.map(({ bytes }) => bytes)) });
      const order = keys
        .map(([, descending], at) => `${descending ? "DESCENDING" : "ASCENDING"} K${at}`)
        .join(" ");
      const source = sorting(items, codec.size, `SORT WORK ${order} USING INPUT-FILE GIVING OUTPUT-FILE.`);
      await runSource(source, { files, env: { COB_SORT_MEMORY: budget } });

      for (const [at, [, descending]] of [...keys.entries()].reverse()) {
        const sign = descending ? -1 : 1;
        rows.sort(({ values: a }, { values: b }) => sign * (a[at] < b[at] ? -1 : a[at] > b[at] ? 1 : 0));
      }
      expect(Buffer.concat(rows.map(({ bytes }) => bytes)).equals(files.get("out"))).toBe(true);
    },
  );
  await fc.assert(property, { seed: 1985, numRuns: 50, endOnFailure: true });
});

const ITEMS = "05 K PIC X(4). 05 FILLER PIC X(96).";
const PLAIN_SORT = sorting(ITEMS, 100, "SORT WORK ASCENDING K USING INPUT-FILE GIVING OUTPUT-FILE.");

/** Files in memory that count their temporary ones. The write of that number fails. */
function watchedFiles(failingWrite = 0) {
  const files = new MemoryFileSystem({ in: new Uint8Array(300_000) });
  const counts = { made: 0, open: 0, writes: 0 };
  const temporary = files.temporary.bind(files);
  vi.spyOn(files, "temporary").mockImplementation(() => {
    const handle = temporary();
    const write = handle.write.bind(handle);
    counts.made++;
    counts.open++;
    return Object.assign(handle, {
      close: () => counts.open--,
      write(...args) {
        if (++counts.writes === failingWrite) throw new FileError(34, "no space is left on the device");
        write(...args);
      },
    });
  });
  return { files, counts };
}

test("spills only past its budget, in several passes if need be, and closes its files", async () => {
  for (const [budget, made] of [
    ["1M", 0],
    ["128K", 1],
    ["16K", 2],
  ]) {
    const { files, counts } = watchedFiles();
    await runSource(PLAIN_SORT, { files, env: { COB_SORT_MEMORY: budget } });
    expect(counts).toMatchObject({ made, open: 0 });
    expect(files.get("out")).toHaveLength(300_000);
  }
});

test.each([1, 100, 250])("a failure of write %i to a temporary file ends the run", async (failingWrite) => {
  const { files, counts } = watchedFiles(failingWrite);
  await expect(runSource(PLAIN_SORT, { files, env: { COB_SORT_MEMORY: "16K" } })).rejects.toThrow(
    "the temporary file of the sort of WORK failed: no space is left on the device",
  );
  expect(counts.open).toBe(0);
  expect(files.get("out")).toBeUndefined();
});

test("sorts records that are larger than its budget", async () => {
  const records = [..."cabed"].map((letter) => letter.repeat(100_000));
  const files = new MemoryFileSystem({ in: records.join("") });
  const procedure = "SORT WORK DESCENDING K USING INPUT-FILE GIVING OUTPUT-FILE.";
  await runSource(sorting("05 K PIC X(100000).", 100_000, procedure), {
    files,
    env: { COB_SORT_MEMORY: "16K" },
  });
  expect(Buffer.from(records.sort().reverse().join("")).equals(files.get("out"))).toBe(true);
});

test("is stable on many long keys that differ late, or in which one value prevails", async () => {
  const piece = fc.oneof(
    { arbitrary: fc.constant("aaaaa"), weight: 9 },
    fc.stringMatching(/^[a\x7f]{4}[ -~]$/),
  );
  const keys = fc.sample(fc.array(piece, { minLength: 7, maxLength: 7 }), { seed: 1985, numRuns: 4000 });
  const records = keys.map((pieces, number) => pieces.join("") + String(number).padStart(5));
  const keyOf = (record) => Buffer.from(record.slice(0, 35));
  const expected = records.toSorted((a, b) => Buffer.compare(keyOf(a), keyOf(b))).join("");
  const procedure = "SORT WORK ASCENDING K USING INPUT-FILE GIVING OUTPUT-FILE.";
  for (const COB_SORT_MEMORY of ["1M", "64K"]) {
    const files = new MemoryFileSystem({ in: records.join("") });
    await runSource(sorting("05 K PIC X(35). 05 FILLER PIC X(5).", 40, procedure), {
      files,
      env: { COB_SORT_MEMORY },
    });
    expect(Buffer.from(files.get("out")).toString() === expected).toBe(true);
  }
});

test("gives its memory back", async () => {
  const procedure = "PERFORM 50 TIMES SORT WORK ASCENDING K USING INPUT-FILE GIVING OUTPUT-FILE END-PERFORM.";
  const { files } = watchedFiles();
  const { returnCode } = await runSource(sorting(ITEMS, 100, procedure), {
    files,
    limits: { memory: 4 << 20 },
  });
  expect(returnCode).toBe(0);
});

test.each([
  ["RELEASE WORK-RECORD.", {}, "RELEASE is outside the input procedure"],
  ["RETURN WORK AT END CONTINUE.", {}, "RETURN is outside the output procedure"],
  ["SORT WORK ASCENDING K USING OUTPUT-FILE GIVING INPUT-FILE.", {}, "does not exist"],
  ["SORT WORK ASCENDING K USING INPUT-FILE GIVING OUTPUT-FILE.", { COB_SORT_MEMORY: "lots" }, "not a size"],
])("%s can fail, and says why: %#", async (procedure, env, message) => {
  await expect(runSource(sorting(ITEMS, 100, procedure), { env })).rejects.toThrow(message);
});

const folder = scratchFolder();

test("a sort that is killed leaves no temporary file", async () => {
  const procedure = `SORT WORK ASCENDING K INPUT PROCEDURE FILL GIVING OUTPUT-FILE. STOP RUN.
    FILL. PERFORM 5000 TIMES RELEASE WORK-RECORD END-PERFORM DISPLAY "spilled" ACCEPT K.`;
  const temporary = path.join(folder, "temporary");
  fs.mkdirSync(temporary);
  fs.writeFileSync(path.join(folder, "sort.cbl"), sorting(ITEMS, 100, procedure));
  const run = start(folder, [COMMAND, "run", "sort.cbl"], { COB_SORT_MEMORY: "16K", TMPDIR: temporary });
  await run.waitFor(/spilled/);
  run.child.kill("SIGKILL");
  await run.ended;
  expect(fs.readdirSync(temporary)).toEqual([]);
});
