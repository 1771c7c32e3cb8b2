// Moves, fills and STRING of a small, known length become a few loads and stores.

import { Register } from "../../bytecode/machine.ts";
import type { Rules } from "../translation.ts";
import { ANY_LENGTH, isConstant, type Value } from "../values.ts";
import { I32, Wasm } from "../wasm.ts";
import { copy, fill } from "./chunks.ts";
import { callKernel, withStorageOf } from "./kernels.ts";

const LONGEST_IN_PLACE = 160;

const isSmall = (length: Value): boolean =>
  isConstant(length) && length.min >= 0n && length.min <= LONGEST_IN_PLACE;

export const TEXT_RULES: Rules = {
  MoveText(t, instruction) {
    if (!isSmall(t.stack.peek(0)) || !isConstant(t.stack.peek(2))) return callKernel(t, instruction);
    const values = t.stack.popMany(4) as [Value, Value, Value, Value];
    const [source, sourceLength, target, targetLength] = values;
    const end = Number(targetLength.min);
    const copied = Math.max(Math.min(Number(sourceLength.min), end), 0);
    withStorageOf(t, instruction.opcode.pops, values, () => {
      copy(t, source, target, copied);
      fill(t, target, copied, end, t.machine.charset.fromLatin1[0x20]!);
    });
  },

  Fill(t, instruction) {
    if (!isSmall(t.stack.peek(0))) return callKernel(t, instruction);
    const [target, length] = t.stack.popMany(2) as [Value, Value];
    withStorageOf(t, instruction.opcode.pops, [target, length], () => {
      fill(t, target, 0, Number(length.min), t.operand(0) & 0xff);
    });
  },

  // What overflows is left to the kernel.
  StringAppend(t, instruction) {
    if (!isSmall(t.stack.peek(2))) return callKernel(t, instruction);
    const { wasm, stack } = t;
    const values = stack.popMany(4) as [Value, Value, Value, Value];
    const [source, length, target, targetLength] = values;
    withStorageOf(t, instruction.opcode.pops, values, () => {
      const done = {};
      wasm.open(Wasm.block, done).word(Register.stringFilled);
      const filled = stack.capture(I32, ANY_LENGTH);
      const useEnd = () => stack.use(filled).i32(Number(length.min)).op(Wasm.i32Add);
      useEnd();
      stack.use(targetLength, I32).op(Wasm.i32GtU).word(Register.stringOverflow).op(Wasm.i32Or);
      wasm.when(() => {
        for (const value of values) stack.use(value, I32);
        wasm.kernel("stringAppend", [I32, I32, I32, I32]).branch(done);
      });
      wasm.setWord(Register.stringFilled, useEnd);
      stack.use(target);
      stack.use(filled).op(Wasm.i32Add);
      copy(t, source, stack.capture(I32, ANY_LENGTH), Number(length.min));
      wasm.close();
    });
  },
};
