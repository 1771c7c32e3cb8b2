import fs from "node:fs";
import path from "node:path";

export function isFile(file: string): boolean {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // A folder that cannot be searched holds nothing that can be used.
    return false;
  }
}

/** The first file, folder by folder, that has one of the names. */
export function findFile(folders: readonly string[], names: readonly string[], skipped?: string) {
  for (const folder of folders) {
    const candidates = names.map((name) => (path.isAbsolute(name) ? name : path.join(folder, name)));
    const found = candidates.find((file) => isFile(file) && path.resolve(file) !== skipped);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The folders in a variable such as COBCPY. */
export function foldersIn(list: string | undefined): string[] {
  return list?.split(path.delimiter).filter((folder) => folder !== "") ?? [];
}
