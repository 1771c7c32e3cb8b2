import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { FileSystem } from "../../stdlib/files/file-system.ts";
import { MemoryFileSystem } from "../../stdlib/files/memory.ts";
import { type OpenOptions, openFile } from "../../stdlib/files/open.ts";
import { HEADER_FORMATS } from "../../stdlib/files/sequential/headers.ts";
import type { FileDescription } from "../../vm/data/file-description.ts";
import type { OpenMode } from "../../vm/data/file-statements.ts";
import { bytes, describeFile, FILE_SYSTEMS, get, put, statusOf, text } from "./support.ts";

const FIXED = describeFile({});
const VARIABLE = describeFile({ minimumLength: 1 });
const LINES = describeFile({ organization: "lineSequential" });
const RELATIVE = describeFile({ organization: "relative", access: "dynamic", minimumLength: 1 });

function open(files: FileSystem, description: FileDescription, mode: OpenMode, options?: OpenOptions) {
  return openFile(files, { path: files.resolve("f"), description, mode }, options);
}

/** Each record, after its status if that is not 00. */
async function readAll(files: FileSystem, description: FileDescription, options?: OpenOptions) {
  const file = await open(files, description, "input", options);
  const area = new Uint8Array(description.maximumLength);
  const records: string[] = [];
  try {
    for (
      let status = file.readNext(area, "respect");
      status !== 10;
      status = file.readNext(area, "respect")
    ) {
      records.push((status ? `${status}:` : "") + text(area.subarray(0, file.recordLength)));
    }
  } finally {
    await file.close();
  }
  return records;
}

async function writeAll(
  files: FileSystem,
  description: FileDescription,
  mode: OpenMode,
  records: string[],
  options?: OpenOptions,
) {
  const file = await open(files, description, mode, options);
  for (const record of records) expect(file.write(bytes(record), "respect")).toBe(0);
  await file.close();
}

const holding = (content: string) => new MemoryFileSystem({ f: bytes(content) });

describe.each(FILE_SYSTEMS)("on a file system, %s", (_, make) => {
  test.each([
    ["fixed", FIXED],
    ["variable", VARIABLE],
    ["line", LINES],
    ["relative", { ...RELATIVE, access: "sequential" } as const],
  ])("a %s file keeps its records over many blocks, EXTEND and REWRITE", async (_, kind) => {
    const files = make();
    const description = { ...kind, minimumLength: kind === FIXED ? 997 : 1, maximumLength: 997 };
    const records = Array.from({ length: 600 }, (_, n) => `${n}`.padEnd(kind === FIXED ? 997 : 997 - n, "."));
    await writeAll(files, description, "output", records.slice(0, 400));
    await writeAll(files, description, "extend", records.slice(400));

    const file = await open(files, description, "inputOutput");
    for (const [n, record] of records.entries()) {
      file.readNext(new Uint8Array(997), "respect");
      if (n % 7 !== 0) continue;
      records[n] = record.replaceAll(".", "*");
      expect(file.rewrite(bytes(records[n]), "respect")).toBe(0);
    }
    await file.close();
    expect(await readAll(files, description)).toEqual(records);
  });

  test("readers share a file, and a writer needs it alone", async () => {
    const files = make();
    put(files, "f", "abcd");
    const readers = [await open(files, FIXED, "input"), await open(files, FIXED, "input")];
    expect(await statusOf(() => open(files, FIXED, "output"))).toBe(61);
    expect(get(files, "f")).toBe("abcd");
    for (const reader of readers) await reader.close();
    await writeAll(files, FIXED, "extend", ["efgh"]);
  });

  test("writers that share a file each add to its end", async () => {
    const files = make();
    put(files, "f", "");
    const shared = { ...LINES, sharing: "allOther" } as const;
    const writers = [await open(files, shared, "extend"), await open(files, shared, "extend")];
    for (const n of [0, 1, 2, 3]) writers[n % 2]!.write(bytes(`${n}   `), "respect");
    for (const writer of writers) await writer.close();
    expect(get(files, "f")).toBe("0\n1\n2\n3\n");
  });

  test("a locked sequential record stays next, and is read as rewritten", async () => {
    const files = make();
    put(files, "f", "abcdefgh");
    const shared = { ...FIXED, lockMode: "manual" } as const;
    const [first, second] = [
      await open(files, shared, "inputOutput"),
      await open(files, shared, "inputOutput"),
    ];
    const area = new Uint8Array(4);
    expect([first.readNext(area, "take"), second.readNext(area, "respect")]).toEqual([0, 51]);
    first.rewrite(bytes("ABCD"), "respect");
    expect([second.readNext(area, "respect"), text(area)]).toEqual([0, "ABCD"]);
    await first.close();
    await second.close();
  });
});

describe("a line file", () => {
  const utf16 = (content: string) => Buffer.from(content, "utf16le");

  test.each([
    ["LF", "ab\n\ncdef\n"],
    ["CRLF", "ab\r\n\r\ncdef\r\n"],
    ["CR", "ab\r\rcdef\r"],
    ["no last line end", "ab\n\ncdef"],
    ["a byte-order mark", "\xef\xbb\xbfab\n\ncdef\n"],
    ["a DOS end-of-file byte", "ab\r\n\r\ncdef\r\n\x1a"],
    ["spaces past the record", "ab\n\ncdef    \n"],
    ["UTF-16LE", text(utf16("\ufeffab\r\n\r\ncdef\r\n"))],
    ["UTF-16BE", text(utf16("\ufeffab\n\ncdef\n").swap16())],
    ["UTF-16LE with no mark", text(utf16("ab\n\ncdef\n"))],
    ["UTF-16BE with no mark", text(utf16("ab\n\ncdef\n").swap16())],
  ])("is read the same with %s", async (_, content) => {
    const warnings: string[] = [];
    expect(await readAll(holding(content), LINES, { warn: (line) => warnings.push(line) })).toEqual([
      "ab",
      "",
      "cdef",
    ]);
    expect(warnings).toEqual([]);
  });

  test("warns of a line that is cut, however long", async () => {
    const warnings: string[] = [];
    const files = holding(`${"x".repeat(300_000)}\nab\n`);
    expect(await readAll(files, LINES, { warn: (line) => warnings.push(line) })).toEqual(["xxxx", "ab"]);
    expect(warnings).toEqual(["a line of 300000 bytes was cut to the record's 4"]);
  });

  test.each([
    ["ab", "ab\ncd\n"],
    ["a", "a\ncd\n"],
    ["ab\r\n\x1a", "ab\r\ncd\n"],
    ["\x1a", "cd\n"],
  ])("is extended on a line of its own after %j", async (before, after) => {
    const files = holding(before);
    await writeAll(files, LINES, "extend", ["cd  "]);
    expect(get(files, "f")).toBe(after);
  });

  test("in UTF-16 is not extended", async () => {
    expect(await statusOf(() => open(holding(text(utf16("\ufeffab\n"))), LINES, "extend"))).toBe(39);
  });

  test("takes no longer line in a REWRITE", async () => {
    const files = holding("ab\r\ncd\r\n");
    const file = await open(files, LINES, "inputOutput");
    file.readNext(new Uint8Array(4), "respect");
    expect([file.rewrite(bytes("xyz "), "respect"), file.rewrite(bytes("x   "), "respect")]).toEqual([44, 0]);
    await file.close();
    expect(get(files, "f")).toBe("x \r\ncd\r\n");
  });
});

describe("a file of variable records", () => {
  test.each([
    ["GnuCOBOL's headers", "\0\x02\0\0ab\0\x03\0\0cde", "\0\x01\0\0f"],
    ["record descriptor words", "\0\x06\0\0ab\0\x07\0\0cde", "\0\x05\0\0f"],
    ["block descriptor words", "\0\x11\0\0\0\x06\0\0ab\0\x07\0\0cde", "\0\x09\0\0\0\x05\0\0f"],
  ])("with %s is recognised, and extended in kind", async (_, content, added) => {
    const files = holding(content);
    await writeAll(files, VARIABLE, "extend", ["f"]);
    expect(get(files, "f")).toBe(content + added);
    expect(await readAll(files, VARIABLE)).toEqual(["ab", "cde", "f"]);
  });

  test("gives back any records in any header format", async () => {
    const records = fc.array(fc.uint8Array({ minLength: 1, maxLength: 4 }).map(text));
    const property = fc.asyncProperty(
      records,
      fc.constantFrom(...Object.values(HEADER_FORMATS)),
      async (written, headerFormat) => {
        const files = new MemoryFileSystem();
        await writeAll(files, VARIABLE, "output", written, { settings: { headerFormat } });
        expect(await readAll(files, VARIABLE, { settings: { headerFormat } })).toEqual(written);
      },
    );
    await fc.assert(property, { seed: 1 });
  });

  test("can hold records of more than 65,535 bytes", async () => {
    const files = new MemoryFileSystem();
    const description = { ...VARIABLE, maximumLength: 200_000 };
    const records = ["a", "b".repeat(200_000), "c".repeat(65_536)];
    await writeAll(files, description, "output", records);
    expect(await readAll(files, description)).toEqual(records);
  });

  test("gives 04 for a record that is too long or cut short", async () => {
    expect(await readAll(holding("\0\x06\0\0abcdef\0\x01\0\0g\0\x03\0\0h"), VARIABLE)).toEqual([
      "4:abcd",
      "g",
      "4:h",
    ]);
  });

  test("gives 39 if it has no headers, and 30 at a damaged one", async () => {
    expect(await statusOf(() => open(holding("plain text\n"), VARIABLE, "input"))).toBe(39);
    await expect(readAll(holding("\0\x01\0\0a\0\x01\0\0bjunk"), VARIABLE)).rejects.toThrow(
      "header at byte 10",
    );
  });
});

test("a short last record gives 04, and keeps the file from being extended", async () => {
  expect(await readAll(holding("abcdef"), FIXED)).toEqual(["abcd", "4:ef"]);
  expect(await statusOf(() => open(holding("abcdef"), FIXED, "extend"))).toBe(39);
});

describe("a relative file", () => {
  test("with records of another length gives 39", async () => {
    const files = new MemoryFileSystem();
    await writeAll(files, { ...RELATIVE, access: "sequential" }, "output", ["abcd", "efgh", "ijkl"]);
    for (const maximumLength of [1, 5, 10]) {
      expect(await statusOf(() => open(files, { ...RELATIVE, maximumLength }, "input"))).toBe(39);
    }
  });

  test("keeps changes that its cache has no more room for", async () => {
    const files = new MemoryFileSystem();
    const large = { ...RELATIVE, access: "sequential", maximumLength: 1 << 20 } as const;
    const records = Array.from({ length: 40 }, (_, index) => `${index}`);
    await writeAll(files, large, "output", records);
    const file = await open(files, { ...large, access: "random" }, "inputOutput");
    for (const [index, record] of records.entries()) {
      file.recordNumber = index + 1;
      file.rewrite(bytes(`${record}!`), "respect");
    }
    await file.close();
    expect(await readAll(files, large)).toEqual(records.map((record) => `${record}!`));
  });

  test("behaves as a map from numbers to records", async () => {
    const key = fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 5455, max: 5467 }));
    const step = fc.tuple(
      fc.constantFrom("write", "rewrite", "delete", "read", ">=", "<="),
      key,
      fc.stringMatching(/^\w{1,4}$/),
    );
    const property = fc.asyncProperty(fc.array(step, { maxLength: 60, size: "max" }), async (steps) => {
      const file = await open(holding(""), RELATIVE, "inputOutput");
      const model = new Map<number, string>();
      const area = new Uint8Array(4);
      const lastRead = () => text(area.subarray(0, file.recordLength));
      for (const [statement, number, record] of steps) {
        const present = model.has(number);
        file.recordNumber = number;
        if (statement === "write") {
          expect(file.write(bytes(record), "respect")).toBe(present ? 22 : 0);
          if (!present) model.set(number, record);
        } else if (statement === "rewrite") {
          expect(file.rewrite(bytes(record), "respect")).toBe(present ? 0 : 23);
          if (present) model.set(number, record);
        } else if (statement === "delete") {
          expect(file.delete(area)).toBe(model.delete(number) ? 0 : 23);
        } else if (statement === "read") {
          expect(file.readByKey(area, 0, "respect") === 0 ? lastRead() : undefined).toBe(model.get(number));
        } else {
          const way = statement === ">=" ? 1 : -1;
          const expected = [...model]
            .filter(([n]) => way * (n - number) >= 0)
            .sort(([a], [b]) => way * (a - b));
          const found = [];
          const read = () => (way > 0 ? file.readNext(area, "respect") : file.readPrevious(area, "respect"));
          if (file.start(area, statement, 0, 0) === 0)
            while (read() === 0) found.push([file.recordNumber, lastRead()]);
          expect(found).toEqual(expected);
        }
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});
