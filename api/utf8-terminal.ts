import type { Terminal } from "../stdlib/system/console.ts";
import { findEncoding } from "../vm/data/encoding.ts";
import { RuntimeError } from "../vm/errors.ts";

/** Lets a program whose text is in `encoding` use a terminal that reads and writes UTF-8. */
export function utf8Terminal(terminal: Terminal, encoding: string): Terminal {
  if (encoding === "utf-8") return terminal;
  const encoder = new TextEncoder();
  // A character may be split between two writes, or between two reads.
  const decoders = { stdout: new TextDecoder(encoding), stderr: new TextDecoder(encoding) };
  let pending: Uint8Array = new Uint8Array(0);

  return {
    ...terminal,
    write(bytes, stream) {
      terminal.write(encoder.encode(decoders[stream].decode(bytes, { stream: true })), stream);
    },
    async read() {
      const block = await terminal.read();
      if (!block && pending.length === 0) return undefined;
      const bytes = new Uint8Array(pending.length + (block?.length ?? 0));
      bytes.set(pending);
      bytes.set(block ?? [], pending.length);
      const end = block ? endOfWholeCharacters(bytes) : bytes.length;
      pending = bytes.slice(end);
      return fromUtf8(bytes.subarray(0, end), encoding);
    },
  };
}

/** Leaves out a last character that is not ASCII, since more of it may be on its way. */
function endOfWholeCharacters(bytes: Uint8Array): number {
  const lead = bytes.findLastIndex((byte) => byte < 0x80 || byte >= 0xc0);
  return lead >= 0 && bytes.length - lead < 4 && bytes[lead]! >= 0xc0 ? lead : bytes.length;
}

/** Input that is not UTF-8 is taken to be in the program's encoding already. */
function fromUtf8(bytes: Uint8Array, encoding: string): Uint8Array {
  let text: string;
  try {
    text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return bytes;
  }
  try {
    return findEncoding(encoding).encode(text);
  } catch (cause) {
    throw new RuntimeError("EC-IMP-ACCEPT", `in the input, ${(cause as RangeError).message}`, { cause });
  }
}
