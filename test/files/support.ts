import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import type { FileSystem } from "../../stdlib/files/file-system.ts";
import { MemoryFileSystem } from "../../stdlib/files/memory.ts";
import { confinedFileSystem, realFileSystem } from "../../stdlib/files/node/index.ts";
import type { FileDescription } from "../../vm/data/file-description.ts";

export const bytes = (text: string) => Uint8Array.from(Buffer.from(text, "latin1"));
export const text = (data: Uint8Array) => Buffer.from(data).toString("latin1");

/** A folder that is removed when the test ends. */
export function scratchFolder(): string {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "cbo-files-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const FILE_SYSTEMS: [string, () => FileSystem][] = [
  ["in memory", () => new MemoryFileSystem()],
  ["real", () => realFileSystem(scratchFolder())],
  ["confined", () => confinedFileSystem(scratchFolder())],
];

export function put(fileSystem: FileSystem, name: string, content: string): void {
  const handle = fileSystem.open(fileSystem.resolve(name), "create");
  handle.write(bytes(content), 0);
  handle.close();
}

export function get(fileSystem: FileSystem, name: string): string {
  const handle = fileSystem.open(fileSystem.resolve(name), "read");
  const content = new Uint8Array(handle.size());
  handle.read(content, 0);
  handle.close();
  return text(content);
}

export function describeFile(overrides: Partial<FileDescription>): FileDescription {
  return {
    name: "F",
    organization: "sequential",
    access: "sequential",
    minimumLength: 4,
    maximumLength: 4,
    ...overrides,
  };
}

/** The status of the `FileError` that an action throws. */
export async function statusOf(action: () => unknown): Promise<number | undefined> {
  try {
    await action();
    return undefined;
  } catch (error) {
    if (error instanceof Error && "status" in error) return error.status as number;
    throw error;
  }
}
