import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll } from "vitest";
import { MemoryFileSystem } from "../../stdlib/files/memory.ts";
import { realFileSystem } from "../../stdlib/files/node/index.ts";

/** A folder that is removed when the suite ends. */
export function scratchFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "cbo-test-")));
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Each store, as a file system and a way to name a new file in it. */
export function stores() {
  const folder = scratchFolder();
  let count = 0;
  return [
    { store: "lmdb", fileSystem: realFileSystem(folder), newPath: () => path.join(folder, `${count++}.idx`) },
    { store: "memory", fileSystem: new MemoryFileSystem(), newPath: () => `${count++}.idx` },
  ];
}
