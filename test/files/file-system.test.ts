import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { MemoryFileSystem } from "../../stdlib/files/memory.ts";
import { mapFileName } from "../../stdlib/files/names.ts";
import { confinedFileSystem, realFileSystem } from "../../stdlib/files/node/index.ts";
import { bytes, FILE_SYSTEMS, get, put, scratchFolder, statusOf, text } from "./support.ts";

describe.each(FILE_SYSTEMS)("a file system, %s", (_, make) => {
  test("reads and writes at positions, with zeros in the gaps", () => {
    const files = make();
    const handle = files.open(files.resolve("a"), "create");
    handle.write(bytes("abcdef"), 0);
    handle.truncate(2);
    handle.write(bytes("z"), 4);
    const target = new Uint8Array(9);
    expect(text(target.subarray(0, handle.read(target, 1)))).toBe("b\0\0z");
    expect([handle.size(), handle.read(target, 5), handle.read(target, 50)]).toEqual([5, 0, 0]);
    handle.close();
  });

  test("empties a file on create, and keeps it on update", () => {
    const files = make();
    put(files, "a", "old");
    files.open(files.resolve("./a"), "update").close();
    expect(get(files, "a")).toBe("old");
    files.open(files.resolve("a"), "create").close();
    expect(get(files, "a")).toBe("");
  });

  test("gives status 35 for a file that was removed", async () => {
    const files = make();
    const file = files.resolve("a");
    put(files, "a", "x");
    expect(files.kind(file)).toBe("file");
    await files.remove(file);
    expect(files.kind(file)).toBeUndefined();
    expect(await statusOf(() => files.open(file, "read"))).toBe(35);
    expect(await statusOf(() => files.open(file, "update"))).toBe(35);
  });

  test("keeps temporary files apart", () => {
    const files = make();
    const [first, second] = [files.temporary(), files.temporary()];
    first.write(bytes("one"), 0);
    expect([first.size(), second.size()]).toEqual([3, 0]);
    first.close();
    second.close();
  });
});

describe("files in memory", () => {
  test("can be listed, fetched and deleted by the host", () => {
    const files = new MemoryFileSystem({ "b.txt": "é", "./in/../a.dat": bytes("\xff") });
    expect(files.list()).toEqual(["a.dat", "b.txt"]);
    expect(files.get("b.txt")).toEqual(Uint8Array.of(0xc3, 0xa9));
    expect([files.delete("a.dat"), files.delete("a.dat"), files.get("a.dat")]).toEqual([
      true,
      false,
      undefined,
    ]);
  });

  test("fill up at their capacity, and get room back", async () => {
    const files = new MemoryFileSystem({ a: "123456" }, { capacity: 10 });
    expect(await statusOf(() => files.put("b", "12345"))).toBe(34);
    const temporary = files.temporary();
    temporary.write(bytes("1234"), 0);
    temporary.close();
    files.delete("a");
    files.put("b", "1234567890");
    expect(get(files, "b")).toBe("1234567890");
  });
});

describe("real files", () => {
  test("name a missing folder as the cause", () => {
    const files = realFileSystem(scratchFolder());
    expect(() => files.open(files.resolve("no/such"), "create")).toThrow("its folder does not exist");
  });

  // The superuser is denied nothing.
  test("give status 37 without permission", async () => {
    const files = realFileSystem(scratchFolder());
    put(files, "a", "x");
    fs.chmodSync(files.resolve("a"), 0o400);
    // Root is denied nothing.
    const user = process.geteuid();
    process.seteuid(user === 0 ? "nobody" : user);
    try {
      expect(await statusOf(() => files.open(files.resolve("a"), "update"))).toBe(37);
    } finally {
      process.seteuid(user);
    }
  });
});

describe("a confined folder", () => {
  function setUp() {
    const outer = scratchFolder();
    const root = path.join(outer, "root");
    fs.mkdirSync(path.join(root, "sub"), { recursive: true });
    fs.mkdirSync(path.join(outer, "root-sibling"));
    fs.writeFileSync(path.join(outer, "private"), "private");
    fs.writeFileSync(path.join(root, "sub/own"), "own");
    fs.symlinkSync("../private", path.join(root, "to-file"));
    fs.symlinkSync("..", path.join(root, "to-folder"));
    fs.symlinkSync("../new", path.join(root, "dangling"));
    fs.symlinkSync("../new-folder", path.join(root, "dangling-folder"));
    fs.symlinkSync("loop", path.join(root, "loop"));
    fs.symlinkSync("sub/own", path.join(root, "to-own"));
    return { outer, root, files: confinedFileSystem(root) };
  }

  test.each([
    "../private",
    "sub/../../private",
    "../root-sibling/new",
    "OUTER/private",
    "to-file",
    "to-folder/private",
    "to-folder/new",
    "dangling",
    "dangling-folder/new",
    "loop",
  ])("cannot be left by %s", async (written) => {
    const { outer, root, files } = setUp();
    const name = written.replace("OUTER", outer);
    expect(await statusOf(() => files.resolve(name))).toBe(37);
    expect(await statusOf(() => files.open(path.resolve(root, name), "create"))).toBe(37);
    expect(await statusOf(() => files.remove(path.resolve(root, name)))).toBe(37);
    expect(fs.readdirSync(outer).sort()).toEqual(["private", "root", "root-sibling"]);
    expect(fs.readFileSync(path.join(outer, "private"), "utf8")).toBe("private");
  });

  test("is not itself a file, whose locks would lie outside it", async () => {
    const { outer, root, files } = setUp();
    expect(await statusOf(() => files.open(root, "create"))).toBe(37);
    expect(await statusOf(() => files.claim(root, { writes: true, sharing: "noOther" }))).toBe(37);
    expect(await statusOf(() => files.remove(root))).toBe(37);
    expect(fs.readdirSync(outer).sort()).toEqual(["private", "root", "root-sibling"]);
  });

  test("allows names and links that stay inside", () => {
    const { root, files } = setUp();
    for (const name of ["sub/own", "sub/../sub/own", "to-own", path.join(root, "sub/own")]) {
      expect(get(files, name)).toBe("own");
    }
  });
});

test.each([
  ["IN", { DD_IN: "a", dd_IN: "b", IN: "c" }, "a"],
  ["IN", { dd_IN: "b", IN: "c" }, "b"],
  ["IN", { IN: "c" }, "c"],
  ["IN", { DD_IN: "" }, "IN"],
  ["IN-FILE", { DD_IN_FILE: "a" }, "a"],
  ["in.dat", { COB_FILE_PATH: "/data" }, "/data/in.dat"],
  ["IN", { DD_IN: "a", COB_FILE_PATH: "/data" }, "/data/a"],
  ["IN", { DD_IN: "/a", COB_FILE_PATH: "/data" }, "/a"],
  ["DATA/in.dat", { DD_DATA: "/d" }, "/d/in.dat"],
  ["$DATA/$DAY/in", { DATA: "/d", DAY: "monday", in: "other" }, "/d/monday/in"],
])("the name %s with %o maps to %s", (name, environment, expected) => {
  expect(mapFileName(name, new Map(Object.entries(environment)))).toBe(expected);
});
