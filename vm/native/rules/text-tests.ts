// Tests of short text of a known length: for equality, and for a class that is one range of bytes.

import type { Instruction } from "../../bytecode/module.ts";
import type { Rules, Translation } from "../translation.ts";
import { isConstant, type Value } from "../values.ts";
import { I32, Wasm } from "../wasm.ts";
import { type Chunk, chunksOf, constantBytes, loadChunk } from "./chunks.ts";
import { callKernel, withStorageOf } from "./kernels.ts";

const LONGEST_COMPARED = 40;

/** A class is tested a byte at a time, since a wider load would wait for the stores of the fields in it. */
const LONGEST_CLASSIFIED = 16;

const WORD_SIZE = 8;
const SET_SIZE = 32;
const TRUTH = { min: 0n, max: 1n };

type Operands = [Value, Value, Value, Value];

/** Text in storage, or bytes that are known now. */
type Text = Value | Uint8Array;

const operandsOf = (t: Translation): Operands => [3, 2, 1, 0].map((depth) => t.stack.peek(depth)) as Operands;

const isUpTo = (most: number, length: Value): boolean =>
  isConstant(length) && length.min >= 0n && length.min <= most;

/** Whether all that is asked of the comparison's result is whether it is zero. */
function isEqualityTest(t: Translation): boolean {
  const zero = t.ahead(1);
  const jump = t.ahead(2)?.opcode.name;
  const againstZero = zero?.opcode.name === "Integer" && zero.operands[0] === 0n;
  return againstZero && (jump === "JumpIfEqual" || jump === "JumpIfNotEqual");
}

function useChunk(t: Translation, text: Text, chunk: Chunk): void {
  if (!(text instanceof Uint8Array)) {
    t.stack.use(loadChunk(t, text, chunk));
    return;
  }
  const bytes = text.subarray(chunk.offset, chunk.offset + chunk.size);
  t.wasm.i64(bytes.reduceRight((word, byte) => (word << 8n) | BigInt(byte), 0n));
}

type Stretch = readonly [a: Text, b: Text, start: number, end: number];

/** Replaces the operands with 1 if the texts differ in any of the stretches, or else with 0. */
function pushDiffers(t: Translation, { opcode }: Instruction, stretches: readonly Stretch[]): void {
  withStorageOf(t, opcode.pops, t.stack.popMany(4), () => {
    t.wasm.i64(0);
    for (const [a, b, start, end] of stretches) {
      for (const chunk of chunksOf(start, end, WORD_SIZE)) {
        useChunk(t, a, chunk);
        useChunk(t, b, chunk);
        t.wasm.op(Wasm.i64Xor).op(Wasm.i64Or);
      }
    }
    t.wasm.i64(0).op(Wasm.i64Ne);
    t.stack.push(t.stack.capture(I32, TRUTH));
  });
}

/** The first and the last member of a set of 256 bits, if all between them are members too. */
function rangeOfSet(set: Uint8Array): readonly [number, number] | undefined {
  const members: number[] = [];
  for (let byte = 0; byte < 8 * SET_SIZE; byte++) {
    if ((set[byte >> 3]! >> (byte & 7)) & 1) members.push(byte);
  }
  const [first = 0, last = 0] = [members[0], members.at(-1)];
  return last - first + 1 === members.length ? [first, last] : undefined;
}

export const TEXT_TEST_RULES: Rules = {
  CompareText(t, instruction) {
    const [a, aLength, b, bLength] = operandsOf(t);
    const areShort = isUpTo(LONGEST_COMPARED, aLength) && isUpTo(LONGEST_COMPARED, bLength);
    if (!areShort || !isEqualityTest(t)) return callKernel(t, instruction);
    const [aEnd, bEnd] = [Number(aLength.min), Number(bLength.min)];
    const [left, right] = [constantBytes(t, a, aEnd) ?? a, constantBytes(t, b, bEnd) ?? b];
    const spaces = new Uint8Array(LONGEST_COMPARED).fill(t.machine.charset.fromLatin1[0x20]!);
    pushDiffers(t, instruction, [
      [left, right, 0, Math.min(aEnd, bEnd)],
      [left, spaces, bEnd, aEnd],
      [right, spaces, aEnd, bEnd],
    ]);
  },

  ComparePattern(t, instruction) {
    const [text, length, pattern, patternLength] = operandsOf(t);
    const byte =
      isConstant(patternLength) && patternLength.min === 1n ? constantBytes(t, pattern, 1) : undefined;
    if (!byte || !isUpTo(LONGEST_COMPARED, length) || !isEqualityTest(t)) return callKernel(t, instruction);
    pushDiffers(t, instruction, [
      [text, new Uint8Array(LONGEST_COMPARED).fill(byte[0]!), 0, Number(length.min)],
    ]);
  },

  IsInClass(t, instruction) {
    const [text, length, set, setLength] = operandsOf(t);
    const bits =
      isUpTo(LONGEST_CLASSIFIED, length) && setLength.min >= SET_SIZE && constantBytes(t, set, SET_SIZE);
    const range = bits && rangeOfSet(bits);
    if (!range) return callKernel(t, instruction);
    const [first, last] = range;
    // A byte outside the range makes one of the two differences negative.
    withStorageOf(t, instruction.opcode.pops, t.stack.popMany(4), () => {
      t.wasm.i64(0);
      for (const chunk of chunksOf(0, Number(length.min), 1)) {
        const byte = loadChunk(t, text, chunk);
        t.stack.use(byte).i64(first).op(Wasm.i64Sub).op(Wasm.i64Or).i64(last);
        t.stack.use(byte).op(Wasm.i64Sub).op(Wasm.i64Or);
      }
      t.wasm.i64(0).op(Wasm.i64GeS);
      t.stack.push(t.stack.capture(I32, TRUTH));
    });
  },
};
