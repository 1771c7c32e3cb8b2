import { describe, expect, test } from "vitest";
import { MAX_KEY_LENGTH } from "../../stdlib/files/indexed/layout.ts";
import { openFile } from "../../stdlib/files/open.ts";
import { bytes, failure, indexed, key, scan, textOf } from "./records.ts";
import { stores } from "./support.ts";

const PLAIN = indexed(4, [key(0, 2), key(2, 1, { duplicates: true }), key(3, 1)]);

describe.each(stores())("the $store store", ({ fileSystem, newPath }) => {
  async function fileWith(description, ...records) {
    const path = newPath();
    const open = (mode, changes = {}) =>
      openFile(fileSystem, { path, mode, description: { ...description, ...changes } });
    const file = await open("output");
    for (const record of records) expect(file.write(bytes(record), "respect")).toBeLessThan(10);
    await file.close();
    return { path, open };
  }

  test("OPEN OUTPUT empties a file", async () => {
    const { open } = await fileWith(PLAIN, "01aw");
    await (await open("output")).close();
    const file = await open("input");
    expect(scan(file, 0, 4)).toEqual([]);
    await file.close();
  });

  test("keeps many records in order", async () => {
    const numbers = Array.from({ length: 5000 }, (_, index) => `${(index * 7919) % 5003}`.padStart(4, "0"));
    const { open } = await fileWith(indexed(4, [key(0, 4)]), ...numbers);
    const file = await open("inputOutput");
    for (const number of numbers.splice(0, 4000)) expect(file.delete(bytes(number))).toBe(0);
    await file.close();
    const again = await open("input");
    expect(scan(again, 0, 4)).toEqual(numbers.sort());
    await again.close();
  });

  test("sequential access wants ascending keys, also after EXTEND", async () => {
    const { open } = await fileWith(PLAIN, "05aw");
    const file = await open("extend", { access: "sequential" });
    const statuses = ["04bx", "05bx", "07bx", "06cy"].map((record) => file.write(bytes(record), "respect"));
    expect(statuses).toEqual([21, 21, 0, 21]);
    await file.close();
  });

  test("sequential access rewrites and deletes the record that was read", async () => {
    const { open } = await fileWith(PLAIN, "01aw", "02bx");
    const file = await open("inputOutput", { access: "sequential" });
    file.readNext(new Uint8Array(4), "respect");
    expect(file.rewrite(bytes("02bx"), "respect")).toBe(21);
    expect(file.delete(bytes("02bx"))).toBe(0);
    expect(scan(file, 0, 4)).toEqual(["02bx"]);
    await file.close();
  });

  test.each([
    [{ minimumLength: 5, maximumLength: 5 }, "the file has 4 bytes, but the program 5"],
    [{ keys: [key(0, 1), ...PLAIN.keys.slice(1)] }, "the prime keys differ"],
    [{ keys: PLAIN.keys.slice(0, 2) }, "the alternate keys differ"],
    [{ keys: [key(0, 2), key(2, 1), key(3, 1)] }, "3:1 with duplicates"],
    [{ collatingSequence: Array.from({ length: 256 }, (_, byte) => 255 - byte) }, "collating sequence"],
  ])("another layout has status 39: %#", async (changes, message) => {
    const { open } = await fileWith(PLAIN, "01aw");
    const expected = { status: 39, message: expect.stringContaining(message) };
    expect(await failure(() => open("inputOutput", changes))).toEqual(expected);
    await (await open("inputOutput")).close();
  });

  test("alternate keys may be declared in any order", async () => {
    const { open } = await fileWith(PLAIN, "01az", "02by");
    const file = await open("input", { keys: [PLAIN.keys[0], PLAIN.keys[2], PLAIN.keys[1]] });
    expect(scan(file, 1, 4)).toEqual(["02by", "01az"]);
    await file.close();
  });

  test("keys follow the collating sequence", async () => {
    const collatingSequence = Array.from({ length: 256 }, (_, byte) => 255 - byte);
    const { open } = await fileWith(indexed(1, [key(0, 1)], { collatingSequence }), "a", "c", "b");
    const file = await open("input");
    expect(scan(file, 0, 1)).toEqual(["c", "b", "a"]);
    await file.close();
  });

  test("the longest key works, and a longer one is refused", async () => {
    const wide = (length) => indexed(length, [key(0, length), key(0, length, { duplicates: true })]);
    const records = [..."abcdefghij"].map((last) => last.padStart(MAX_KEY_LENGTH, "x"));
    const file = await (await fileWith(wide(MAX_KEY_LENGTH), ...records)).open("input");
    expect(scan(file, 1, MAX_KEY_LENGTH)).toEqual(records);
    await file.close();
    expect(await failure(() => fileWith(wide(MAX_KEY_LENGTH + 1)))).toEqual({
      status: 91,
      message: "it has a key of 1961 bytes, and the limit is 1960",
    });
  });

  test("a record of a megabyte comes back whole", async () => {
    const record = "k".padEnd(1 << 20, "0123456789");
    const file = await (await fileWith(indexed(record.length, [key(0, 1)]), record)).open("input");
    const area = bytes("k".padEnd(record.length));
    expect(file.readByKey(area, 0, "respect")).toBe(0);
    expect(textOf(file, area) === record && scan(file, 0, record.length)[0] === record).toBe(true);
    await file.close();
  });

  test("a record too short to hold its keys has status 44", async () => {
    const file = await (await fileWith({ ...PLAIN, minimumLength: 1 })).open("inputOutput");
    expect(file.write(bytes("01a"), "respect")).toBe(44);
    await file.close();
  });

  test.each(["", "01aw\n".repeat(3000)])("a file of another kind has status 39: %#", async (content) => {
    const path = newPath();
    const handle = fileSystem.open(path, "create");
    handle.write(bytes(content), 0);
    handle.close();
    const open = () => openFile(fileSystem, { path, mode: "inputOutput", description: PLAIN });
    expect((await failure(open)).status).toBe(39);
  });

  test("a writer has the file alone unless it shares", async () => {
    const { open } = await fileWith(PLAIN, "01aw");
    const writer = await open("inputOutput");
    expect((await failure(() => open("input"))).status).toBe(61);
    await writer.close();
    const readers = [await open("input"), await open("input")];
    expect((await failure(() => open("output"))).status).toBe(61);
    for (const reader of readers) await reader.close();
  });

  test("a locked record has status 51, and the READ can be tried again", async () => {
    const { open } = await fileWith({ ...PLAIN, lockMode: "manual" }, "01aw", "02bx");
    const [first, second] = [await open("inputOutput"), await open("inputOutput")];
    const area = new Uint8Array(4);
    expect(first.readByKey(bytes("01  "), 0, "take")).toBe(0);
    expect(second.readNext(area, "take")).toBe(51);
    expect(second.rewrite(bytes("01cy"), "respect")).toBe(51);
    expect(second.delete(bytes("01  "))).toBe(51);
    expect(first.rewrite(bytes("01dz"), "respect")).toBe(0);
    expect(second.readNext(area, "take")).toBe(0);
    expect(textOf(second, area)).toBe("01dz");
    expect(first.readByKey(area, 0, "ignore")).toBe(0);
    expect(first.readByKey(area, 0, "respect")).toBe(51);
    second.commit();
    expect(first.readByKey(area, 0, "respect")).toBe(0);
    await first.close();
    await second.close();
  });
});
