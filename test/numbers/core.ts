// The core's number kernels, without a program around them.

import { coreBytes } from "../../vm/core.ts";
import { ASCII } from "../../vm/data/charset.ts";
import { popDecimal, pushDecimal } from "../../vm/data/decimal-text.ts";
import { LinearMemory } from "../../vm/memory.ts";

/** A character set that shares no digit, sign or space with ASCII, so that a hard-coded byte shows. */
const fromLatin1 = Uint8Array.from({ length: 256 }, (_, byte) => byte ^ 0xc0);
export const SHIFTED = {
  ...ASCII,
  name: "shifted",
  family: "ebcdic",
  fromLatin1,
  toLatin1: fromLatin1,
  positiveDigits: Uint8Array.from("{ABCDEFGHI", (letter) => letter.charCodeAt(0)),
  negativeDigits: Uint8Array.from("}JKLMNOPQR", (letter) => letter.charCodeAt(0)),
};

const module = new WebAssembly.Module(coreBytes());
const GUARD = 0xa5;
const CONSTANTS_SIZE = 1 << 26;

export function createCore(charset = ASCII) {
  const memory = new LinearMemory(0);
  memory.install(charset);
  const table = new WebAssembly.Table({ initial: 16, element: "anyfunc" });
  const kernels = new WebAssembly.Instance(module, { env: { memory: memory.wasm, table, service: () => 0 } })
    .exports;
  const item = memory.allocate(1024) + 32;
  let nextConstant = memory.allocate(CONSTANTS_SIZE);
  const { bytes } = memory;

  return {
    charset,
    kernels,
    push: (text) => pushDecimal(kernels, bytes, text),
    pop: () => popDecimal(kernels, bytes),
    /** Puts an item among other bytes, and gives its address. */
    place(content) {
      bytes.fill(GUARD, item - 32, item + content.length + 32).set(content, item);
      return item;
    },
    /** Gives the address and length of a constant, which like those of a program is never overwritten. */
    constant(content) {
      bytes.set(content, nextConstant);
      nextConstant += content.length;
      return [nextConstant - content.length, content.length];
    },
    /** What `write` leaves in an item, given its address. Throws if it touches the bytes around it. */
    written(size, write) {
      write(this.place(new Uint8Array(size).fill(GUARD)));
      const around = [...bytes.subarray(item - 32, item), ...bytes.subarray(item + size, item + size + 32)];
      if (around.some((byte) => byte !== GUARD)) throw new Error("a kernel wrote outside its item");
      return bytes.slice(item, item + size);
    },
  };
}
