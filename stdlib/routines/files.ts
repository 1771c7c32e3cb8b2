// The routines that manage files and folders, and that read and write files as plain bytes.
// Their return codes are GnuCOBOL's.

import { FileStatus } from "../../vm/data/file-status.ts";
import { type Library, type RunContext, RuntimeError } from "../../vm/host.ts";
import { FileError } from "../files/file-error.ts";
import type { FileHandle, FileSystem, Folders } from "../files/file-system.ts";
import { findAssignment, mapFileName } from "../files/names.ts";
import { type LocalTime, localTime } from "../system/clock.ts";
import type { Parameters } from "./parameters.ts";
import { asRoutines, type RoutineHost, type VendorRoutine } from "./routine.ts";

const Code = { done: 0, invalid: -1, endOfFile: 10, notWritten: 30, absent: 35, failed: 128, badFlags: 129 };

const Access = { read: 1, write: 2, readAndWrite: 3, mask: 0x3f };
/** The flag that makes CBL_READ_FILE give the size of the file in place of the offset. */
const ASKS_SIZE = 0x80;
const HANDLE_SIZE = 4;
const DETAILS_SIZE = 16;
const COPY_BLOCK_SIZE = 1 << 20;

export async function createFileRoutines(context: RunContext, host: RoutineHost): Promise<Library> {
  const files = new FileRoutines(await host.fileSystem(), host);
  return { routines: asRoutines(context, routinesOf(files)), endRun: () => files.endRun() };
}

/** A routine that gives `code` when the file system refuses. */
function failingWith(code: number, routine: VendorRoutine): (parameters: Parameters) => Promise<number> {
  return async (parameters) => {
    try {
      return (await routine(parameters)) ?? Code.done;
    } catch (error) {
      if (error instanceof FileError) return code;
      throw error;
    }
  };
}

function routinesOf(files: FileRoutines): Record<string, VendorRoutine> {
  const createFolder = failingWith(Code.failed, (p) => files.folders(p).create(files.folderPath(p)));
  const enterFolder = failingWith(Code.failed, (p) => files.enterFolder(p));
  const remove = failingWith(Code.failed, (p) => files.remove(p));
  return {
    CBL_OPEN_FILE: failingWith(Code.absent, (p) => files.open(p, false)),
    CBL_CREATE_FILE: failingWith(Code.absent, (p) => files.open(p, true)),
    CBL_READ_FILE: failingWith(Code.invalid, (p) => files.read(p)),
    CBL_WRITE_FILE: failingWith(Code.notWritten, (p) => files.write(p)),
    CBL_FLUSH_FILE: failingWith(Code.notWritten, (p) => files.flush(p)),
    CBL_CLOSE_FILE: failingWith(Code.invalid, (p) => files.close(p)),
    CBL_CHECK_FILE_EXIST: failingWith(Code.absent, (p) => files.describe(p, writeTimeAsBytes)),
    C$FILEINFO: failingWith(Code.absent, (p) => files.describe(p, writeTimeAsNumbers)),
    CBL_COPY_FILE: failingWith(Code.invalid, (p) => files.copy(p)),
    C$COPY: failingWith(Code.failed, (p) => files.copy(p)),
    CBL_RENAME_FILE: failingWith(Code.failed, (p) => files.rename(p)),
    CBL_DELETE_FILE: remove,
    C$DELETE: remove,
    CBL_CREATE_DIR: createFolder,
    C$MAKEDIR: createFolder,
    CBL_DELETE_DIR: failingWith(Code.failed, (p) => files.folders(p).remove(files.folderPath(p))),
    CBL_CHANGE_DIR: enterFolder,
    C$CHDIR: async (p) => p.setNumber(1, await enterFolder(p)),
    CBL_GET_CURRENT_DIR: (p) => files.currentFolder(p),
  };
}

function writeTimeAsBytes(details: DataView, { year, month, day, hour, minute, second }: LocalTime): void {
  for (const [index, byte] of [day, month, year >> 8, year, hour, minute, second, 0].entries()) {
    details.setUint8(8 + index, byte);
  }
}

function writeTimeAsNumbers(details: DataView, { year, month, day, hour, minute, second }: LocalTime): void {
  details.setUint32(8, year * 10_000 + month * 100 + day);
  details.setUint32(12, hour * 1_000_000 + minute * 10_000 + second * 100);
}

interface ByteFile {
  readonly handle: FileHandle;
  readonly access: number;
}

class FileRoutines {
  readonly #open = new Map<number, ByteFile>();
  #lastNumber = 0;
  /** Set once a program has left it. */
  #firstFolder: string | undefined;

  constructor(
    private readonly fileSystem: FileSystem,
    private readonly host: RoutineHost,
  ) {}

  endRun(): void {
    for (const { handle } of this.#open.values()) handle.close();
    this.#open.clear();
    if (this.#firstFolder !== undefined) this.fileSystem.folders!.enter(this.#firstFolder);
    this.#firstFolder = undefined;
  }

  /** USING name, access, deny mode, device, handle. */
  open(parameters: Parameters, creates: boolean): number {
    const access = parameters.binary(1) & Access.mask;
    const number = parameters.data(4, HANDLE_SIZE);
    number.setInt32(0, -1);
    if (access < Access.read || access > Access.readAndWrite) return Code.invalid;
    const kept = access === Access.read ? "read" : "update";
    const mode = creates || access === Access.write ? "create" : kept;
    const handle = this.fileSystem.open(this.#path(parameters, 0), mode);
    this.#open.set(++this.#lastNumber, { handle, access });
    number.setInt32(0, this.#lastNumber);
    return Code.done;
  }

  /** USING handle, offset, count, flags, buffer. */
  read(parameters: Parameters): number {
    const file = this.#fileOf(parameters);
    if (!file) return Code.invalid;
    const count = parameters.binary(2);
    let code = Code.done;
    if (count > 0) {
      if (file.access === Access.write) return Code.invalid;
      if (file.handle.read(parameters.bytes(4, count), parameters.binary(1)) === 0) code = Code.endOfFile;
    }
    if (parameters.binary(3) & ASKS_SIZE) parameters.setNumber(1, file.handle.size());
    return code;
  }

  write(parameters: Parameters): number {
    const file = this.#fileOf(parameters);
    if (!file) return Code.invalid;
    if (file.access === Access.read) return Code.notWritten;
    file.handle.write(parameters.bytes(4, parameters.binary(2)), parameters.binary(1));
    return Code.done;
  }

  flush(parameters: Parameters): number {
    const file = this.#fileOf(parameters);
    file?.handle.sync();
    return file ? Code.done : Code.invalid;
  }

  close(parameters: Parameters): number {
    const file = this.#fileOf(parameters);
    this.#open.delete(handleNumber(parameters));
    file?.handle.close();
    return file ? Code.done : Code.invalid;
  }

  /** USING name, and an area for the size and the time of the last change. */
  describe(parameters: Parameters, writeTime: (details: DataView, time: LocalTime) => void): number {
    const { fileSystem } = this;
    const path = this.#path(parameters, 0);
    const kind = fileSystem.kind(path);
    if (!kind) return Code.absent;
    const { size, modified } = fileSystem.folders?.describe(path) ?? {
      size: this.#using(path, "read", (handle) => handle.size()),
      modified: this.host.clock.now(),
    };
    const details = parameters.data(1, DETAILS_SIZE);
    details.setBigUint64(0, BigInt(size));
    writeTime(details, localTime({ now: () => modified, utcOffset: (at) => this.host.clock.utcOffset(at) }));
    return Code.done;
  }

  copy(parameters: Parameters): number {
    const [from, to] = [this.#path(parameters, 0), this.#path(parameters, 1)];
    if (from === to || this.fileSystem.kind(from) === "folder") return Code.failed;
    const block = new Uint8Array(COPY_BLOCK_SIZE);
    return this.#using(from, "read", (source) =>
      this.#using(to, "create", (target) => {
        for (let position = 0, length = 1; length > 0; position += length) {
          length = source.read(block, position);
          target.write(block.subarray(0, length), position);
        }
        return Code.done;
      }),
    );
  }

  async rename(parameters: Parameters): Promise<void> {
    const { folders } = this.fileSystem;
    if (folders) folders.move(this.#path(parameters, 0), this.#path(parameters, 1));
    else if (this.copy(parameters) === Code.done) await this.remove(parameters);
  }

  async remove(parameters: Parameters): Promise<void> {
    await this.fileSystem.remove(this.#path(parameters, 0));
  }

  folders({ routine }: Parameters): Folders {
    if (this.fileSystem.folders) return this.fileSystem.folders;
    throw new RuntimeError(
      "EC-IMP",
      `${routine} needs folders, which this runtime's file system does not have`,
    );
  }

  folderPath(parameters: Parameters): string {
    return this.fileSystem.resolve(nameOf(parameters, 0));
  }

  enterFolder(parameters: Parameters): void {
    const folders = this.folders(parameters);
    this.#firstFolder ??= folders.current();
    folders.enter(this.folderPath(parameters));
  }

  /** USING BY VALUE flags and length, BY REFERENCE an area. A name with a space comes in quotation marks. */
  currentFolder(parameters: Parameters): number {
    if (parameters.integer(0) !== 0) return Code.badFlags;
    const folder = this.folders(parameters).current();
    const name = parameters.encode(folder.includes(" ") ? `"${folder}"` : folder);
    const area = parameters.bytes(2, parameters.integer(1)).fill(parameters.byteOf(" "));
    if (name.length > area.length) return Code.failed;
    area.set(name);
    return Code.done;
  }

  /** A name leads to the file that it would lead to in an ASSIGN clause. */
  #path(parameters: Parameters, position: number): string {
    const name = nameOf(parameters, position);
    const { assignments = {}, environment } = this.host;
    return this.fileSystem.resolve(findAssignment(name, assignments) ?? mapFileName(name, environment));
  }

  #fileOf(parameters: Parameters): ByteFile | undefined {
    return this.#open.get(handleNumber(parameters));
  }

  #using<Result>(path: string, access: "read" | "create", action: (handle: FileHandle) => Result): Result {
    const handle = this.fileSystem.open(path, access);
    try {
      return action(handle);
    } finally {
      handle.close();
    }
  }
}

const handleNumber = (parameters: Parameters): number => parameters.data(0, HANDLE_SIZE).getInt32(0);

/** Quotation marks may surround a name that has spaces. */
function nameOf(parameters: Parameters, position: number): string {
  const name = parameters.text(position).replaceAll('"', "");
  if (name === "") throw new FileError(FileStatus.invalidName, "the name is blank");
  return name;
}
