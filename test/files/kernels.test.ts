// A file that is shared is never buffered, so the library does for it what the kernels do for others.

import fc from "fast-check";
import { expect, test } from "vitest";
import { MemoryFileSystem } from "../../stdlib/files/memory.ts";
import { program, run } from "./programs.ts";
import { bytes, get } from "./support.ts";

const RECORD = "RECORD VARYING 1 TO 20 DEPENDING ON N. 01 R PIC X(20)";

async function bothWays(select: string, procedure: string, content: string) {
  const outcomes = ["NO OTHER", "ALL OTHER"].map(async (sharing) => {
    const files = new MemoryFileSystem({ "f.dat": bytes(content) });
    const source = program({ select: `${select} SHARING ${sharing} STATUS FS`, record: RECORD, procedure });
    return [await run(source, { files }), get(files, "f.dat")];
  });
  const [buffered, direct] = await Promise.all(outcomes);
  expect(buffered).toEqual(direct);
}

const READ_ALL = `OPEN INPUT F PERFORM UNTIL FS(1:1) NOT = "0" READ F DISPLAY FS N R END-PERFORM`;

test("the kernels read lines as the library does", async () => {
  const piece = fc.constantFrom("\n", "\r\n", "\r", " ", "a", "bcdefgh", "\x1a", "\0", "\f");
  const content = fc.array(piece, { maxLength: 200, size: "max" }).map((pieces) => `x\n${pieces.join("")}`);
  await fc.assert(
    fc.asyncProperty(content, (lines) => bothWays("LINE SEQUENTIAL", READ_ALL, lines)),
    { seed: 1, numRuns: 40 },
  );
});

test("the kernels read variable records as the library does", async () => {
  const record = fc
    .nat(24)
    .map((length) => `\0${String.fromCharCode(length)}\0\0${`${length}`.repeat(24).slice(0, length)}`);
  const content = fc
    .tuple(fc.array(record, { minLength: 3 }), fc.nat(5))
    .map(([records, cut]) => records.join("").slice(0, -cut || undefined));
  await fc.assert(
    fc.asyncProperty(content, (records) => bothWays("", READ_ALL, records)),
    { seed: 1, numRuns: 40 },
  );
});

test.each(["", "LINE SEQUENTIAL"])("the kernels write as the library does: %s", async (select) => {
  const advancing = fc.constantFrom(
    "",
    "AFTER 0",
    "AFTER 2",
    "BEFORE 0",
    "BEFORE 1",
    "AFTER PAGE",
    "AFTER 200000",
  );
  const write = fc
    .tuple(fc.nat(22), fc.stringMatching(/^[a ]{1,20}$/), advancing)
    .map(([length, text, phrase]) => `MOVE ${length} TO N WRITE R FROM "${text}" ${phrase} DISPLAY FS\n`);
  const property = fc.asyncProperty(fc.array(write), (writes) =>
    bothWays(select, `OPEN EXTEND F\n${writes.join("")}`, ""),
  );
  await fc.assert(property, { seed: 1, numRuns: 20 });
});
