// The file that the tests of crashes and of sharing work on.

import { realFileSystem } from "../../stdlib/files/node/index.ts";
import { openFile } from "../../stdlib/files/open.ts";
import { indexed, key } from "./records.ts";

export const LENGTH = 200;
const description = indexed(LENGTH, [key(0, 8), key(8, 8), key(16, 1, { duplicates: true })]);

const digits = (number) => `${number}`.padStart(8, "0");

/** A record's number, a second key that changes with its version, and a key with many duplicates. */
export const recordOf = (number, version = 0) =>
  `${digits(number)}${digits(number * 2 + version)}${(number + version) % 7}`.padEnd(LENGTH, ".");

export const openLedger = (path, mode, lockMode?) =>
  openFile(realFileSystem(), { path, mode, description: { ...description, lockMode } });
