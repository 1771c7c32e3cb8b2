import fs from "node:fs";
import { FileStatus } from "../../../../vm/data/file-status.ts";
import { FileError } from "../../file-error.ts";
import type { FileClaim, FileUse } from "../../file-system.ts";
import { canonicalPath } from "../../locks/node/index.ts";
import type { OpenFile, OpenRequest } from "../../open-file.ts";
import { Image, isImage } from "../image.ts";
import { openIndexedFile } from "../indexed-file.ts";
import { type IndexedLayout, layoutEntry, layoutOf, readLayout } from "../layout.ts";
import { MemoryStore } from "../memory-store.ts";
import type { OrderedStore } from "../store.ts";
import type { LmdbModule } from "./environment.ts";
import { asFileError } from "./failures.ts";
import { createFile, openStore, removeFile } from "./lmdb-file.ts";
import { isLmdb } from "./pages.ts";

/** Enough of a file to tell its kind. */
const SIGNATURE_SIZE = 32;

async function withLmdb<T>(path: string, action: (lmdb: LmdbModule) => T): Promise<T> {
  const lmdb = await import("lmdb").catch((cause: Error) => {
    const message = `indexed files need the package lmdb, which cannot be loaded: ${cause.message}`;
    throw new FileError(FileStatus.notAvailable, message, { cause });
  });
  try {
    return action(lmdb);
  } catch (error) {
    throw asFileError(error, path);
  }
}

function withDescriptor<T>(file: string, flags: "r" | "r+", action: (descriptor: number) => T): T {
  if (!fs.statSync(file).isFile()) throw new FileError(FileStatus.denied, "it is not a regular file");
  const descriptor = fs.openSync(file, flags);
  try {
    return action(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function signatureOf(descriptor: number): Buffer {
  const start = Buffer.alloc(SIGNATURE_SIZE);
  fs.readSync(descriptor, start, 0, start.length, 0);
  return start;
}

/** The entries of a file that was written in memory, as in a browser. */
function imageIn(descriptor: number): Image | undefined {
  if (!isImage(signatureOf(descriptor))) return undefined;
  return Image.load({
    size: () => fs.fstatSync(descriptor).size,
    read: (target, position) => fs.readSync(descriptor, target, 0, target.length, position),
  });
}

function openExisting(lmdb: LmdbModule, file: string, use: FileUse): OrderedStore {
  return withDescriptor(file, use.writes ? "r+" : "r", (descriptor) => {
    const image = imageIn(descriptor);
    return image ? new MemoryStore(image) : openStore(lmdb, file, descriptor, use);
  });
}

export function openLmdbIndexed(request: OpenRequest, claim: FileClaim): Promise<OpenFile> {
  return withLmdb(request.path, (lmdb) => {
    const file = canonicalPath(request.path);
    const layout = layoutEntry(layoutOf(request.description));
    claim.exclusively(() => {
      if (request.mode === "output" || !fs.existsSync(file)) return createFile(lmdb, file, [layout]);
      const image = claim.use.writes ? withDescriptor(file, "r", imageIn) : undefined;
      if (image) createFile(lmdb, file, image.map.all());
    });
    return openIndexedFile(openExisting(lmdb, file, claim.use), request, claim);
  });
}

export function removeLmdbIndexed(path: string): void {
  try {
    removeFile(fs.lstatSync(path).isSymbolicLink() ? path : canonicalPath(path));
  } catch (error) {
    throw asFileError(error, path);
  }
}

/** Whether a regular file begins as an indexed file does. */
export function isIndexedFile(path: string): boolean {
  const signature = withDescriptor(path, "r", signatureOf);
  return isLmdb(signature) || isImage(signature);
}

/** The layout that an indexed file was made with. The caller has claimed the file. */
export function readIndexedLayout(path: string, claim: FileClaim): Promise<IndexedLayout> {
  return withLmdb(path, (lmdb) => {
    const store = openExisting(lmdb, canonicalPath(path), claim.use);
    try {
      return readLayout(store);
    } finally {
      store.close();
    }
  });
}
