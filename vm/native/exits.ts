// All ways out of a region share one epilogue. Each tells it what the registers are to hold, in one word.

import { FRAME_SIZE, Region, Register } from "../bytecode/machine.ts";
import type { Assembler } from "./assembler.ts";
import { I64, Wasm } from "./wasm.ts";

export interface ExitState {
  readonly sp: number;
  /** A service waits or has failed. */
  readonly pending?: boolean;
}

/** The parts of the word above the program counter, as [first bit, mask]. */
const PARTS = { sp: [32, 0x7fff], frames: [47, 0xff], pending: [55, 1] } as const;

export class Exits {
  count = 0;
  /** The label of the block that the epilogue follows. */
  readonly label = {};
  readonly #wasm: Assembler;
  readonly #word: number;

  constructor(wasm: Assembler) {
    this.#wasm = wasm;
    this.#word = wasm.local(I64);
  }

  /** Leaves with so many more frames than the region was entered with. */
  take(pc: number, depth: number, { sp, pending }: ExitState = { sp: Region.operands }): void {
    const part = (name: keyof typeof PARTS, value: number): bigint => BigInt(value) << BigInt(PARTS[name][0]);
    const state = part("sp", sp) | part("frames", depth * FRAME_SIZE) | part("pending", pending ? 1 : 0);
    this.#wasm.i64(BigInt(pc) | state);
    this.#wasm.set(this.#word).branch(this.label);
    this.count++;
  }

  /** Sets the registers, and leaves the function's result: whether a service is pending. */
  emitEpilogue(frame: number): void {
    const wasm = this.#wasm;
    wasm.setWord(Register.pc, () => wasm.get(this.#word).op(Wasm.i32WrapI64));
    wasm.setWord(Register.sp, () => this.#pushPart("sp"));
    wasm.setWord(Register.frame, () => this.#pushPart("frames").get(frame).op(Wasm.i32Add));
    this.#pushPart("pending");
  }

  #pushPart(name: keyof typeof PARTS): Assembler {
    const [shift, mask] = PARTS[name];
    return this.#wasm
      .get(this.#word)
      .i64(shift)
      .op(Wasm.i64ShrU)
      .op(Wasm.i32WrapI64)
      .i32(mask)
      .op(Wasm.i32And);
  }
}
