// Text of a known length, as a few machine words and vectors.

import type { Translation } from "../translation.ts";
import type { Value } from "../values.ts";
import { I64, Simd, V128, Wasm } from "../wasm.ts";

const VECTOR_SIZE = 16;

const SIZES = [VECTOR_SIZE, 8, 4, 2, 1] as const;

const SCALARS = {
  1: { load: Wasm.i64Load8U, store: Wasm.i64Store8 },
  2: { load: Wasm.i64Load16U, store: Wasm.i64Store16 },
  4: { load: Wasm.i64Load32U, store: Wasm.i64Store32 },
  8: { load: Wasm.i64Load, store: Wasm.i64Store },
} as const;

export interface Chunk {
  readonly offset: number;
  readonly size: keyof typeof SCALARS | typeof VECTOR_SIZE;
}

/** Chunks of one size that cover the bytes from `start` to `end`. The last may overlap the one before. */
export function chunksOf(start: number, end: number, widest = VECTOR_SIZE): Chunk[] {
  const size = SIZES.find((each) => each <= Math.min(end - start, widest)) ?? 1;
  const chunks: Chunk[] = [];
  for (let offset = start; offset < end; offset += size)
    chunks.push({ offset: Math.min(offset, end - size), size });
  return chunks;
}

export function loadChunk(t: Translation, address: Value, { offset, size }: Chunk): Value {
  if (size === VECTOR_SIZE) t.stack.use(address).simd(Simd.load, offset);
  else t.stack.use(address).access(SCALARS[size].load, offset);
  return t.stack.capture(size === VECTOR_SIZE ? V128 : I64);
}

function storeChunk(t: Translation, { offset, size }: Chunk): void {
  if (size === VECTOR_SIZE) t.wasm.simd(Simd.store, offset);
  else t.wasm.access(SCALARS[size].store, offset);
}

export function fill(t: Translation, address: Value, start: number, end: number, byte: number): void {
  for (const chunk of chunksOf(start, end)) {
    t.stack.use(address).i64(BigInt(byte) * 0x0101_0101_0101_0101n);
    if (chunk.size === VECTOR_SIZE) t.wasm.simd(Simd.splatI64);
    storeChunk(t, chunk);
  }
}

/** All is read before anything is written, since the two may overlap. */
export function copy(t: Translation, source: Value, target: Value, length: number): void {
  const loaded = chunksOf(0, length).map((chunk) => ({ chunk, value: loadChunk(t, source, chunk) }));
  for (const { chunk, value } of loaded) {
    t.stack.use(target);
    t.stack.use(value);
    storeChunk(t, chunk);
  }
}

/** The bytes at an address among the constants, which never change. */
export function constantBytes(t: Translation, address: Value, length: number): Uint8Array | undefined {
  const { bytes, storageStart } = t.machine.memory;
  const start = Number(address.min);
  return address.local === undefined && start < storageStart
    ? bytes.subarray(start, start + length)
    : undefined;
}
