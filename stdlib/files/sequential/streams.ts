// Handles for text that is not simply the bytes of a file.

import { FileStatus } from "../../../vm/data/file-status.ts";
import { FileError } from "../file-error.ts";
import type { FileHandle } from "../file-system.ts";

interface StreamEnds {
  /** Gives more bytes, or undefined when there are none for now. */
  pull?(): Uint8Array | undefined;
  push?(bytes: Uint8Array): void;
  close?(): void;
}

export function streamHandle({ pull, push, close }: StreamEnds): FileHandle {
  let waiting: Uint8Array | undefined;
  return {
    seekable: false,
    size: () => 0,
    read(target) {
      if (!pull) throw new FileError(FileStatus.denied, "it cannot be read");
      while (!waiting?.length) {
        waiting = pull();
        if (!waiting) return 0;
      }
      const part = waiting.subarray(0, target.length);
      target.set(part);
      waiting = waiting.subarray(part.length);
      return part.length;
    },
    write(source) {
      if (!push) throw new FileError(FileStatus.denied, "it cannot be written");
      push(source.slice());
    },
    truncate() {},
    sync() {},
    close: () => close?.(),
  };
}

/** Which UTF-16 a text file is in, by its byte-order mark, or else by the zeros in its first characters. */
export function detectUtf16(handle: FileHandle): "utf-16le" | "utf-16be" | undefined {
  if (!handle.seekable) return undefined;
  const sample = new Uint8Array(256);
  const start = sample.subarray(0, handle.read(sample, 0));
  if (start[0] === 0xff && start[1] === 0xfe) return "utf-16le";
  if (start[0] === 0xfe && start[1] === 0xff) return "utf-16be";
  // A line end must be seen whole, since records of binary items can have zeros in the same places.
  const feed = start.indexOf(0x0a);
  if (feed < 2 || handle.size() % 2 !== 0) return undefined;
  const line = start.subarray(0, (feed | 1) + 1);
  if (!line.every((byte, at) => (byte === 0) === (at % 2 !== feed % 2))) return undefined;
  return feed % 2 === 0 ? "utf-16le" : "utf-16be";
}

/** Reads a file of UTF-16 as UTF-8. */
export function utf16Handle(file: FileHandle, encoding: string): FileHandle {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  const chunk = new Uint8Array(64 * 1024);
  let position = 0;
  return streamHandle({
    pull() {
      const size = file.read(chunk, position);
      position += size;
      const text = decoder.decode(chunk.subarray(0, size), { stream: size > 0 });
      return size === 0 && text === "" ? undefined : encoder.encode(text);
    },
    close: () => file.close(),
  });
}
