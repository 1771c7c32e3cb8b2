import fs from "node:fs";
import type { FileHandle } from "../file-system.ts";
import { attempt, errorCode, toFileError } from "./errors.ts";

const RETRY_MILLISECONDS = 2;

export class DescriptorHandle implements FileHandle {
  readonly seekable: boolean;
  private readonly descriptor: number;

  constructor(descriptor: number) {
    this.descriptor = descriptor;
    this.seekable = fs.fstatSync(descriptor).isFile();
  }

  size(): number {
    return attempt(() => fs.fstatSync(this.descriptor).size);
  }

  read(target: Uint8Array, position: number): number {
    let done = 0;
    while (done < target.length) {
      const size = this.transfer(fs.readSync, target, done, position);
      done += size;
      if (size === 0 || !this.seekable) break;
    }
    return done;
  }

  write(source: Uint8Array, position: number): void {
    let done = 0;
    while (done < source.length) done += this.transfer(fs.writeSync, source, done, position);
  }

  truncate(size: number): void {
    attempt(() => fs.ftruncateSync(this.descriptor, size));
  }

  sync(): void {
    if (this.seekable) attempt(() => fs.fdatasyncSync(this.descriptor));
  }

  close(): void {
    attempt(() => fs.closeSync(this.descriptor));
  }

  private transfer(
    move: (descriptor: number, bytes: Uint8Array, start: number, size: number, at: number | null) => number,
    bytes: Uint8Array,
    done: number,
    position: number,
  ): number {
    for (;;) {
      try {
        return move(
          this.descriptor,
          bytes,
          done,
          bytes.length - done,
          this.seekable ? position + done : null,
        );
      } catch (error) {
        // A pipe that another program has made non-blocking is not ready yet.
        if (errorCode(error) !== "EAGAIN") throw toFileError(error);
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
      }
    }
  }
}
