import type { Sharing } from "../../vm/data/file-description.ts";
import type { Awaitable } from "../../vm/host.ts";
import type { OpenFile, OpenRequest } from "./open-file.ts";

/** Where a run unit's files are. Every method reports failure by throwing a `FileError`. */
export interface FileSystem {
  /** The path that an ASSIGN clause's name stands for. The other methods take such paths. */
  resolve(name: string): string;
  /** Whether a name means a file of the file system's own, whatever assignments and the environment say. */
  reserves?(name: string): boolean;
  /** What is at the path, if anything. A stream is a pipe or a device. */
  kind(path: string): "file" | "stream" | "folder" | undefined;
  open(path: string, access: FileAccess): FileHandle;
  /** Removes a file of any organisation. */
  remove(path: string): Awaitable<void>;
  /** An empty file with no name, which is gone once it is closed or the process ends. */
  temporary(): FileHandle;
  /** Asks for the use of a file, which need not exist yet. A conflict has status 61. */
  claim(path: string, use: FileUse): FileClaim;
  /** Opens an indexed file. It is made anew for OUTPUT, and made empty if it is absent. */
  openIndexed(request: OpenRequest, claim: FileClaim): Awaitable<OpenFile>;
  /** Present if it has folders. Only routines such as CBL_CREATE_DIR need them. */
  readonly folders?: Folders;
}

export interface Folders {
  /** Where relative names start from. */
  current(): string;
  enter(path: string): void;
  create(path: string): void;
  /** Removes an empty folder. */
  remove(path: string): void;
  /** Gives a file or a folder another path. */
  move(from: string, to: string): void;
  /** The size in bytes of a file or a folder, and its last change in milliseconds since 1970. */
  describe(path: string): { readonly size: number; readonly modified: number };
}

/** "create" empties the file or makes it; "update" needs it to exist. Both may also read. */
export type FileAccess = "read" | "create" | "update";

export interface FileHandle {
  /** False for a pipe or a device, which takes no notice of positions. */
  readonly seekable: boolean;
  size(): number;
  /** Gives the number of bytes read: 0 at the end, and short of it fewer than asked only for a stream. */
  read(target: Uint8Array, position: number): number;
  /** Writes all the bytes, or throws. A gap before the position reads as zeros. */
  write(source: Uint8Array, position: number): void;
  truncate(size: number): void;
  /** Returns when what was written is on the medium. */
  sync(): void;
  close(): void;
}

export interface FileUse {
  readonly writes: boolean;
  /** What others may do meanwhile. */
  readonly sharing: Sharing;
}

/** One connector's hold on a file and its records, against all others, in any process that is alive. */
export interface FileClaim {
  readonly use: FileUse;
  /** False if another connector has the lock. A record's name is its number, position or prime key. */
  lockRecord(record: string): boolean;
  isLockedByOther(record: string): boolean;
  unlockRecord(record: string): void;
  unlockAll(): void;
  /** Runs a short action while no other connector runs one on this file. */
  exclusively<T>(action: () => T): T;
  /** Gives up the file and all its locks. */
  release(): void;
}
