import { Register, SLOT_SIZE } from "./bytecode/machine.ts";
import type { LinearMemory } from "./memory.ts";

/** The operand stack as the host sees it, while the interpreter is stopped. */
export class OperandStack {
  readonly #memory: LinearMemory;

  constructor(memory: LinearMemory) {
    this.#memory = memory;
  }

  /** The integer so many slots below the top, exact up to 2^53. */
  peek(depth: number): number {
    const slot = this.#slot(depth);
    return this.#memory.word(slot + 4) * 2 ** 32 + (this.#memory.word(slot) >>> 0);
  }

  /** An address or a length, of which only the low 32 bits count. */
  peekWord(depth: number): number {
    return this.#memory.word(this.#slot(depth));
  }

  drop(count: number): void {
    this.#memory.setWord(Register.sp, this.#memory.word(Register.sp) - count * SLOT_SIZE);
  }

  push(value: number | bigint): void {
    const slot = this.#memory.word(Register.sp);
    this.drop(-1);
    if (typeof value === "bigint") {
      this.#memory.data.setBigInt64(slot, value, true);
      return;
    }
    this.#memory.setWord(slot, value);
    this.#memory.setWord(slot + 4, Math.floor(value / 2 ** 32));
  }

  /** Pops a source, and gives its bytes. */
  popBytes(): Uint8Array {
    const bytes = this.#memory.view(this.peekWord(1), this.peekWord(0));
    this.drop(2);
    return bytes;
  }

  #slot(depth: number): number {
    return this.#memory.word(Register.sp) - (depth + 1) * SLOT_SIZE;
  }
}
