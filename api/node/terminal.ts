import fs from "node:fs";
import type { Terminal } from "../../stdlib/system/console.ts";
import { RuntimeError } from "../../vm/errors.ts";
import { describeSystemError, errorCode } from "./system-errors.ts";

const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 } as const;
const INPUT_BLOCK_SIZE = 64 * 1024;

/** How long to wait for a descriptor that another process has made non-blocking, in milliseconds. */
const RETRY_DELAY = 2;

/** The process's own input and output. It uses the descriptors, as Node's streams take milliseconds to load. */
export function processTerminal(): Terminal {
  const terminal: Terminal = {
    utf8: true,
    write(bytes, stream) {
      try {
        writeAll(DESCRIPTORS[stream], bytes);
      } catch (cause) {
        const message = `${stream} cannot be written: ${describeSystemError(cause)}`;
        throw new RuntimeError("EC-IMP-DISPLAY", message, { cause });
      }
    },
    read: () => readBlock(new Uint8Array(INPUT_BLOCK_SIZE)),
    async screen() {
      const { ProcessScreen } = await import("../../stdlib/screen/node/terminal.ts");
      return new ProcessScreen((text) => terminal.write(Buffer.from(text), "stdout"));
    },
  };
  return terminal;
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += fs.writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_DELAY);
    }
  }
}

function readBlock(block: Uint8Array): Promise<Uint8Array | undefined> {
  return new Promise((resolve, reject) => {
    fs.read(DESCRIPTORS.stdin, block, 0, block.length, null, function received(cause, length) {
      if (!cause || cause.code === "EOF") return resolve(length ? block.subarray(0, length) : undefined);
      if (cause.code === "EAGAIN") {
        setTimeout(
          () => fs.read(DESCRIPTORS.stdin, block, 0, block.length, null, received),
          10 * RETRY_DELAY,
        );
        return;
      }
      reject(
        new RuntimeError("EC-IMP-ACCEPT", `stdin cannot be read: ${describeSystemError(cause)}`, { cause }),
      );
    });
  });
}
