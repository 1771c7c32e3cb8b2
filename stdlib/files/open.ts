// Opens a file of any organisation. It needs no VM, so tools use it as well.

import { FileStatus } from "../../vm/data/file-status.ts";
import { FileError } from "./file-error.ts";
import type { FileClaim, FileHandle, FileSystem, FileUse } from "./file-system.ts";
import type { OpenFile, OpenRequest } from "./open-file.ts";
import { RelativeFile } from "./relative-file.ts";
import { allocateOnHeap } from "./sequential/block-buffer.ts";
import { FixedFile } from "./sequential/fixed-file.ts";
import { LineFile } from "./sequential/line-file.ts";
import type { OpenedHandle, SequentialFile } from "./sequential/sequential-file.ts";
import { detectUtf16, utf16Handle } from "./sequential/streams.ts";
import { descriptorWordsOf, VariableFile } from "./sequential/variable-file.ts";

export type OpenOptions = Partial<Pick<OpenedHandle, "settings" | "allocate" | "space" | "warn">>;

/** The claim on a pipe or a device, which any number may use at once. */
export const NO_CLAIM: FileClaim = {
  use: { writes: false, sharing: "noOther" },
  lockRecord: () => true,
  isLockedByOther: () => false,
  unlockRecord() {},
  unlockAll() {},
  exclusively: (action) => action(),
  release() {},
};

/** Opens a file that exists, or one for OUTPUT. Closing it gives up its claim. */
export async function openFile(
  fileSystem: FileSystem,
  request: OpenRequest,
  options: OpenOptions = {},
): Promise<OpenFile> {
  const kind = fileSystem.kind(request.path);
  if (kind === undefined && request.mode !== "output") throw absent();
  const claim = kind === "stream" ? NO_CLAIM : fileSystem.claim(request.path, useOf(request));
  try {
    const file = await openClaimed(fileSystem, request, claim, options);
    const close = file.close.bind(file);
    file.close = async () => {
      try {
        await close();
      } finally {
        claim.release();
      }
    };
    return file;
  } catch (error) {
    claim.release();
    throw error;
  }
}

export function absent(): FileError {
  return new FileError(FileStatus.absent, "the file does not exist");
}

/** Without a SHARING phrase or a LOCK MODE, readers share a file and a writer has it alone. */
export function useOf({ description, mode, sharing = description.sharing }: OpenRequest): FileUse {
  const writes = mode !== "input";
  if (mode === "output") return { writes, sharing: "noOther" };
  if (sharing) return { writes, sharing };
  if (description.lockMode)
    return { writes, sharing: description.lockMode === "exclusive" ? "noOther" : "allOther" };
  return { writes, sharing: writes ? "noOther" : "readOnly" };
}

/** Opens a file that the caller has claimed, and makes it if it is to be written and is absent. */
export function openClaimed(
  fileSystem: FileSystem,
  request: OpenRequest,
  claim: FileClaim,
  options: OpenOptions,
): OpenFile | Promise<OpenFile> {
  const { path, mode, description } = request;
  if (description.organization === "indexed") return fileSystem.openIndexed(request, claim);
  const kind = fileSystem.kind(path);
  if (kind === "folder") throw new FileError(FileStatus.denied, "it is a folder");
  if (kind === "stream" && mode === "inputOutput") {
    throw new FileError(FileStatus.denied, "a pipe or a device cannot be opened I-O");
  }
  const access = mode === "input" ? "read" : mode === "output" || kind !== "file" ? "create" : "update";
  return openHandle(fileSystem.open(path, access), request, claim, options);
}

/** Puts an organisation on a handle, which it then owns. */
export function openHandle(
  handle: FileHandle,
  { description, mode }: OpenRequest,
  claim: FileClaim,
  { settings = {}, allocate = allocateOnHeap, space = 0x20, warn = () => {} }: OpenOptions,
): SequentialFile | RelativeFile {
  let file: SequentialFile | undefined;
  try {
    const opened = { handle, claim, description, mode, settings, allocate, space, warn };
    if (description.organization === "relative") return new RelativeFile(opened);
    file = sequentialFile(opened);
    file.examine();
    return file;
  } catch (error) {
    file?.buffer.block.free();
    handle.close();
    throw error;
  }
}

function sequentialFile(opened: OpenedHandle): SequentialFile {
  const { handle, description, mode } = opened;
  if (description.organization === "sequential") {
    if (description.minimumLength !== description.maximumLength) return new VariableFile(opened);
    const headerFormat = description.declaredVariable ? descriptorWordsOf(opened) : undefined;
    return headerFormat
      ? new VariableFile({ ...opened, settings: { ...opened.settings, headerFormat } })
      : new FixedFile(opened);
  }
  const utf16 = mode === "output" ? undefined : detectUtf16(handle);
  if (utf16 === undefined) return new LineFile(opened);
  if (mode === "input") return new LineFile({ ...opened, handle: utf16Handle(handle, utf16) });
  throw new FileError(
    FileStatus.attributeConflict,
    "it is in UTF-16, which can be read but not changed; save it as UTF-8",
  );
}
