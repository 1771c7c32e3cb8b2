// Finding copybooks and called programs in folders.

import fs from "node:fs";
import path from "node:path";
import type { CopybookFinder } from "../compile.ts";
import { copybookFileNames, fileNamesFor, SOURCE_EXTENSIONS } from "../file-names.ts";

/** Looks for a copybook in the folders, and then beside the file that copies it. */
export function copybooksIn(...folders: readonly string[]): CopybookFinder {
  return copybookFinder(folders, []);
}

/** The folder of the file that copies is searched between the first folders and the last. */
export function copybookFinder(first: readonly string[], last: readonly string[]): CopybookFinder {
  return (name, library, fromFile) => {
    const searched = [...new Set([...first, path.dirname(fromFile), ...last])];
    for (const names of copybookFileNames(name, library)) {
      // PAYROLL.cbl that says COPY PAYROLL does not mean itself.
      const itself = path.resolve(fromFile);
      const file = findFile(searched, names, itself) ?? findFile(searched, names, itself, inAnyCase);
      if (file !== undefined) return { name: file, content: fs.readFileSync(file) };
    }
    return { searched: [...new Set(searched.map((folder) => path.resolve(folder)))] };
  };
}

/** The `.cbo` or source file that is named after a program. A name cannot lead out of the folders. */
export function findProgramFile(folders: readonly string[], name: string): string | undefined {
  if (/[/\\\0]/.test(name)) return undefined;
  return findFile(folders, [...fileNamesFor(name, [".cbo"]), ...fileNamesFor(name, SOURCE_EXTENSIONS)]);
}

function findFile(folders: readonly string[], names: readonly string[], skipped?: string, locate = exactly) {
  for (const folder of folders) {
    const found = locate(folder, names).find((file) => isFile(file) && path.resolve(file) !== skipped);
    if (found !== undefined) return found;
  }
  return undefined;
}

function exactly(folder: string, names: readonly string[]): string[] {
  return names.map((name) => (path.isAbsolute(name) ? name : path.join(folder, name)));
}

/** Sources that come from Windows spell the names of their copybooks in any case. */
function inAnyCase(folder: string, names: readonly string[]): string[] {
  const files = exactly(folder, names);
  const wanted = new Set(files.map((file) => file.toUpperCase()));
  const folders = [...new Set(files.map((file) => path.dirname(file)))];
  return folders.flatMap(filesIn).filter((file) => wanted.has(file.toUpperCase()));
}

function filesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).map((name) => path.join(folder, name));
  } catch {
    return [];
  }
}

function isFile(file: string): boolean {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // A folder that cannot be searched holds nothing that can be used.
    return false;
  }
}
