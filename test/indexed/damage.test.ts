import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MemoryFileSystem } from "../../stdlib/files/memory.ts";
import { realFileSystem } from "../../stdlib/files/node/index.ts";
import { openFile } from "../../stdlib/files/open.ts";
import { bytes, failure, indexed, key, scan } from "./records.ts";
import { scratchFolder, stores } from "./support.ts";

const LONGEST = 6000;
const description = indexed(LONGEST, [key(0, 4), key(4, 1, { duplicates: true })], { minimumLength: 5 });
const recordOf = (number) => `${1000 + number}${number % 3}`.padEnd(number % 50 === 0 ? LONGEST : 30, "r");

async function fill(fileSystem, path, count) {
  const file = await openFile(fileSystem, { path, description, mode: "output" });
  for (let number = 0; number < count; number++) {
    file.write(bytes(recordOf(number)), "respect");
    if (number % 40 === 0) file.commit();
  }
  await file.close();
}

function put(fileSystem, path, content) {
  const handle = fileSystem.open(path, "create");
  handle.write(content, 0);
  handle.close();
}

function get(fileSystem, path) {
  const handle = fileSystem.open(path, "read");
  const content = new Uint8Array(handle.size());
  handle.read(content, 0);
  handle.close();
  return content;
}

describe.each(stores())("the $store store", ({ fileSystem, newPath }) => {
  const COUNT = 200;

  /** Damage may fall on bytes that are not in use. Anywhere else it must be found. */
  async function isRefused(content) {
    const path = newPath();
    put(fileSystem, path, content);
    const file = await openFile(fileSystem, { path, description, mode: "inputOutput" }).catch(
      (error) => error,
    );
    if (file instanceof Error) {
      expect([30, 39]).toContain(file.status);
      return true;
    }
    expect(file.write(bytes(recordOf(COUNT)), "respect")).toBe(2);
    file.commit();
    expect(scan(file, 0, LONGEST)).toEqual(
      Array.from({ length: COUNT + 1 }, (_, number) => recordOf(number)),
    );
    expect(scan(file, 1, LONGEST)).toHaveLength(COUNT + 1);
    await file.close();
    return false;
  }

  async function soundFile() {
    const path = newPath();
    await fill(fileSystem, path, COUNT);
    return get(fileSystem, path);
  }

  test("refuses a truncated file", async () => {
    const sound = await soundFile();
    expect(await isRefused(sound)).toBe(false);
    for (const size of [0, 1, 19, 100, 4096, 8192, 10_000, sound.length >> 1]) {
      expect(await isRefused(sound.subarray(0, size))).toBe(true);
    }
  });

  test("never misreads a damaged file", async () => {
    const sound = await soundFile();
    const page = fc.nat(Math.ceil(sound.length / 4096) - 1);
    const offset = fc.oneof(fc.nat(170), fc.nat(4095));
    let refusals = 0;
    const property = fc.asyncProperty(page, offset, fc.nat(7), async (page, offset, bit) => {
      const content = sound.slice();
      content[(page * 4096 + offset) % content.length] ^= 1 << bit;
      if (await isRefused(content)) refusals++;
    });
    await fc.assert(property, { seed: 1985, numRuns: 300, endOnFailure: true, unbiased: true });
    expect(refusals).toBeGreaterThan(50);
  });
});

describe("files of format 1", () => {
  const folder = scratchFolder();

  test.each([
    ["version-1.lmdb", realFileSystem(folder)],
    ["version-1.image", new MemoryFileSystem()],
    ["version-1.image", realFileSystem(folder)],
  ])("%s can be read and changed: %#", async (name, fileSystem) => {
    const request = { path: fileSystem.resolve(name), description };
    put(fileSystem, request.path, fs.readFileSync(path.join(import.meta.dirname, "fixtures", name)));
    const writer = await openFile(fileSystem, { ...request, mode: "inputOutput" });
    expect(writer.write(bytes(recordOf(4)), "respect")).toBe(2);
    await writer.close();
    const reader = await openFile(fileSystem, { ...request, mode: "input" });
    expect(scan(reader, 1, LONGEST)).toEqual([0, 3, 1, 4, 2].map(recordOf));
    await reader.close();
  });
});

test("in memory, a commit that finds no room leaves the file as it was", async () => {
  const fileSystem = new MemoryFileSystem({}, { capacity: 20_000 });
  const request = { path: fileSystem.resolve("full"), description };
  await fill(fileSystem, request.path, 10);
  const writer = await openFile(fileSystem, { ...request, mode: "inputOutput" });
  for (let number = 10; number < 500; number++) writer.write(bytes(recordOf(number)), "respect");
  expect((await failure(() => writer.close())).status).toBe(34);
  const reader = await openFile(fileSystem, { ...request, mode: "input" });
  expect(scan(reader, 0, LONGEST)).toHaveLength(10);
});
