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
      const file = findFile(searched, names, path.resolve(fromFile));
      if (file !== undefined) return { name: file, content: fs.readFileSync(file) };
    }
    return { searched };
  };
}

/** The `.cbo` or source file that is named after a program. A name cannot lead out of the folders. */
export function findProgramFile(folders: readonly string[], name: string): string | undefined {
  if (/[/\\\0]/.test(name)) return undefined;
  return findFile(folders, [...fileNamesFor(name, [".cbo"]), ...fileNamesFor(name, SOURCE_EXTENSIONS)]);
}

function findFile(
  folders: readonly string[],
  names: readonly string[],
  skipped?: string,
): string | undefined {
  for (const folder of folders) {
    const candidates = names.map((name) => (path.isAbsolute(name) ? name : path.join(folder, name)));
    const found = candidates.find((file) => isFile(file) && path.resolve(file) !== skipped);
    if (found !== undefined) return found;
  }
  return undefined;
}

function isFile(file: string): boolean {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // A folder that cannot be searched holds nothing that can be used.
    return false;
  }
}
