import { FileStatus } from "../../vm/data/file-status.ts";
import { FileError } from "./file-error.ts";
import type { FileAccess, FileClaim, FileHandle, FileSystem, FileUse } from "./file-system.ts";
import { MemoryLockTable } from "./locks/memory.ts";
import type { OpenFile, OpenRequest } from "./open-file.ts";

const DEFAULT_CAPACITY = 1024 ** 3;

export interface MemoryFileSystemOptions {
  /** The bytes that all the files together may hold; past it the medium is full. 1 GiB by default. */
  readonly capacity?: number;
}

interface Content {
  /** Zeros from `size` on. */
  bytes: Uint8Array;
  size: number;
  /** Its name, if it has one, and each open handle. */
  holders: number;
}

/** Files kept in memory. A name is only a name: there are no folders to make. */
export class MemoryFileSystem implements FileSystem {
  private readonly files = new Map<string, Content>();
  private readonly locks = new MemoryLockTable();
  private free: number;

  constructor(
    files: Readonly<Record<string, Uint8Array | string>> = {},
    options: MemoryFileSystemOptions = {},
  ) {
    this.free = options.capacity ?? DEFAULT_CAPACITY;
    for (const [name, content] of Object.entries(files)) this.put(name, content);
  }

  list(): string[] {
    return [...this.files.keys()].sort();
  }

  /** A copy of a file's bytes. */
  get(name: string): Uint8Array | undefined {
    const content = this.files.get(this.resolve(name));
    return content?.bytes.slice(0, content.size);
  }

  /** Makes or replaces a file. Text is stored as UTF-8. */
  put(name: string, content: Uint8Array | string): void {
    const handle = this.open(this.resolve(name), "create");
    try {
      handle.write(typeof content === "string" ? new TextEncoder().encode(content) : content, 0);
    } finally {
      handle.close();
    }
  }

  /** Removes a file, and tells whether there was one. */
  delete(name: string): boolean {
    const path = this.resolve(name);
    const content = this.files.get(path);
    if (content) this.letGo(content);
    return this.files.delete(path);
  }

  resolve(name: string): string {
    const parts: string[] = [];
    for (const part of name.split("/")) {
      if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
      else if (part !== "." && part !== "") parts.push(part);
    }
    return (name.startsWith("/") ? "/" : "") + parts.join("/");
  }

  kind(path: string): "file" | undefined {
    return this.files.has(path) ? "file" : undefined;
  }

  open(path: string, access: FileAccess): FileHandle {
    const content = this.files.get(path) ?? (access === "create" ? emptyContent(1) : undefined);
    if (!content) throw new FileError(FileStatus.absent, "the file does not exist");
    this.files.set(path, content);
    if (access === "create") this.resize(content, 0);
    return this.handle(content, access !== "read");
  }

  remove(path: string): void {
    if (!this.delete(path)) throw new FileError(FileStatus.absent, "the file does not exist");
  }

  temporary(): FileHandle {
    return this.handle(emptyContent(0), true);
  }

  claim(path: string, use: FileUse): FileClaim {
    return this.locks.claim(path, use);
  }

  async openIndexed(request: OpenRequest, claim: FileClaim): Promise<OpenFile> {
    const { openMemoryIndexed } = await import("./indexed/memory.ts");
    return openMemoryIndexed(this, request, claim);
  }

  private handle(content: Content, writable: boolean): FileHandle {
    const resize = (size: number): void => {
      if (!writable) throw new FileError(FileStatus.denied, "it is open for reading only");
      this.resize(content, size);
    };
    content.holders++;
    return {
      seekable: true,
      size: () => content.size,
      read(target, position) {
        const part = content.bytes.subarray(position, Math.min(position + target.length, content.size));
        target.set(part);
        return part.length;
      },
      write(source, position) {
        resize(Math.max(content.size, position + source.length));
        content.bytes.set(source, position);
      },
      truncate: resize,
      sync() {},
      close: () => this.letGo(content),
    };
  }

  private letGo(content: Content): void {
    if (--content.holders === 0) this.resize(content, 0);
  }

  private resize(content: Content, size: number): void {
    if (size - content.size > this.free)
      throw new FileError(FileStatus.boundary, "the files in memory have no room left");
    if (size < content.size) content.bytes = content.bytes.slice(0, size);
    if (size > content.bytes.length) {
      const grown = new Uint8Array(
        Math.min(Math.max(size, 2 * content.bytes.length), content.size + this.free),
      );
      grown.set(content.bytes);
      content.bytes = grown;
    }
    this.free -= size - content.size;
    content.size = size;
  }
}

function emptyContent(holders: number): Content {
  return { bytes: new Uint8Array(0), size: 0, holders };
}
