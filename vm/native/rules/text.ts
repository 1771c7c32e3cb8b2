// Moves and fills of a small, known length become a few loads and stores.

import type { Rules, Translation } from "../translation.ts";
import { isConstant, type Value } from "../values.ts";
import { I64, Simd, V128, Wasm } from "../wasm.ts";
import { callKernel, withStorageOf } from "./kernels.ts";

const LONGEST_IN_PLACE = 160;
const VECTOR_SIZE = 16;

const SCALARS = {
  1: { load: Wasm.i64Load8U, store: Wasm.i64Store8 },
  2: { load: Wasm.i64Load16U, store: Wasm.i64Store16 },
  4: { load: Wasm.i64Load32U, store: Wasm.i64Store32 },
  8: { load: Wasm.i64Load, store: Wasm.i64Store },
} as const;

interface Chunk {
  readonly offset: number;
  readonly size: keyof typeof SCALARS | typeof VECTOR_SIZE;
}

/** Chunks of one size that cover the bytes from `start` to `end`. The last may overlap the one before. */
function chunksOf(start: number, end: number): Chunk[] {
  const size = ([VECTOR_SIZE, 8, 4, 2, 1] as const).find((each) => each <= end - start);
  if (!size) return [];
  const count = Math.ceil((end - start) / size);
  return Array.from({ length: count }, (_, index) => ({
    offset: Math.min(start + index * size, end - size),
    size,
  }));
}

function loadChunk(t: Translation, address: Value, { offset, size }: Chunk): Value {
  if (size === VECTOR_SIZE) t.stack.use(address).simd(Simd.load, offset);
  else t.stack.use(address).access(SCALARS[size].load, offset);
  return t.stack.capture(size === VECTOR_SIZE ? V128 : I64);
}

function storeChunk(t: Translation, { offset, size }: Chunk): void {
  if (size === VECTOR_SIZE) t.wasm.simd(Simd.store, offset);
  else t.wasm.access(SCALARS[size].store, offset);
}

function fill(t: Translation, address: Value, start: number, end: number, byte: number): void {
  for (const chunk of chunksOf(start, end)) {
    t.stack.use(address).i64(BigInt(byte) * 0x0101_0101_0101_0101n);
    if (chunk.size === VECTOR_SIZE) t.wasm.simd(Simd.splatI64);
    storeChunk(t, chunk);
  }
}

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
      // All is read before anything is written, since the two may overlap.
      const loaded = chunksOf(0, copied).map((chunk) => ({ chunk, value: loadChunk(t, source, chunk) }));
      for (const { chunk, value } of loaded) {
        t.stack.use(target);
        t.stack.use(value);
        storeChunk(t, chunk);
      }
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
};
