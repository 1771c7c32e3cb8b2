// Checking a file's pages takes time in proportion to its size. So a note is kept, beside the locks, of
// the state in which a sound file was last closed, and the check is left out while the file stays so.

import fs from "node:fs";
import path from "node:path";
import { digest, lockFolder } from "../../locks/node/index.ts";

/** A smaller file is checked in a few milliseconds, and gets no note. */
const NOTED_SIZE = 256 * 1024;

const noteFor = (file: string): string => path.join(lockFolder().root, `${digest(file)}.checked`);

/** Any write changes the time of the last change, which no one can set. */
function stateOf(file: string): string | undefined {
  const { ino, size, ctimeNs } = fs.statSync(file, { bigint: true });
  return size < NOTED_SIZE ? undefined : `${ino} ${size} ${ctimeNs}`;
}

export function isKnownSound(file: string): boolean {
  try {
    return stateOf(file) === fs.readFileSync(noteFor(file), "latin1");
  } catch {
    return false;
  }
}

export function noteSound(file: string): void {
  try {
    const state = stateOf(file);
    if (state === undefined || isKnownSound(file)) return;
    forget(file);
    fs.writeFileSync(noteFor(file), state, { flag: "wx" });
  } catch {
    // Without a note the file is only checked again.
  }
}

export function forget(file: string): void {
  fs.rmSync(noteFor(file), { force: true });
}
