// The operand stack as the native tier sees it while it translates: each value is a constant or lies in a
// local, and comes with what is known of it.

import { Region, SLOT_SIZE } from "../bytecode/machine.ts";
import type { SlotKind } from "../bytecode/opcodes/index.ts";
import { type Assembler, LocalPool } from "./assembler.ts";
import type { Extent } from "./facts.ts";
import { F64, I32, I64, type ValueType, Wasm } from "./wasm.ts";

export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

export const ANY_INTEGER: Range = { min: -(2n ** 63n), max: 2n ** 63n - 1n };
export const ANY_LENGTH: Range = { min: -(2n ** 31n), max: 2n ** 31n - 1n };

/**
 * The storage that an address may lead to: an extent; any record whose address has been handed out; or
 * some bytes that an earlier instruction of the statement was already given.
 */
export type Reach = Extent | "escaped" | "given";

export interface Value extends Range {
  readonly type: ValueType;
  /** Missing for a constant, whose range is one number. */
  readonly local?: number;
  /** Of an address, where its range does not tell. */
  readonly reach?: Reach | undefined;
}

export const TYPE_OF: Readonly<Record<SlotKind, ValueType>> = {
  integer: I64,
  length: I32,
  float: F64,
  address: I32,
};

export const isConstant = (value: Value): boolean => value.local === undefined;

export const contains = (outer: Range, inner: Range): boolean =>
  outer.min <= inner.min && inner.max <= outer.max;

/** The range from the least to the greatest of some results, unless one of them would wrap around. */
export function rangeOf(...results: bigint[]): Range {
  const min = results.reduce((a, b) => (a < b ? a : b));
  const max = results.reduce((a, b) => (a > b ? a : b));
  return contains(ANY_INTEGER, { min, max }) ? { min, max } : ANY_INTEGER;
}

export function constant(value: bigint | number, type: ValueType = I64): Value {
  return { type, min: BigInt(value), max: BigInt(value) };
}

/** The storage that so many bytes at an address may be. */
export function reachOf(address: Value, length: bigint | number): Reach {
  return address.reach ?? { start: Number(address.min), end: Number(address.max) + Number(length) };
}

export class ValueStack {
  readonly #wasm: Assembler;
  readonly #pool: LocalPool;
  readonly #values: Value[] = [];

  constructor(wasm: Assembler) {
    this.#wasm = wasm;
    this.#pool = new LocalPool(wasm);
  }

  /** Where the next value would be on the machine's own stack. */
  get nextSlot(): number {
    return Region.operands + this.#values.length * SLOT_SIZE;
  }

  push(value: Value): void {
    this.#values.push(value);
  }

  peek(depth: number): Value {
    return this.#values.at(-1 - depth)!;
  }

  pop(): Value {
    return this.#values.pop()!;
  }

  /** Deepest first. */
  popMany(count: number): Value[] {
    return this.#values.splice(this.#values.length - count, count);
  }

  /** Called between instructions. Tells whether the stack is empty. */
  recycleLocals(): boolean {
    if (this.#values.length > 0) return false;
    this.#pool.releaseAll();
    return true;
  }

  clear(): void {
    this.#values.length = 0;
  }

  /** Takes the value that is on top of Wasm's own stack into a local. */
  capture(type: ValueType, { min, max }: Range = ANY_INTEGER, reach?: Reach): Value {
    const local = this.#pool.take(type);
    this.#wasm.set(local);
    return { type, local, min, max, reach };
  }

  /** Puts a value on Wasm's own stack, as that type. */
  use(value: Value, type: ValueType = value.type): Assembler {
    const wasm = this.#wasm;
    if (value.local === undefined) {
      return type === I64 ? wasm.i64(value.min) : wasm.i32(Number(BigInt.asIntN(32, value.min)));
    }
    wasm.get(value.local);
    if (value.type === I64 && type === I32) wasm.op(Wasm.i32WrapI64);
    if (value.type === I32 && type === I64) wasm.op(Wasm.i64ExtendI32S);
    return wasm;
  }

  /** Puts on Wasm's own stack whether a value is outside a range. */
  useIsOutside(value: Value, { min, max }: Range): void {
    this.use(value, I64).i64(min).op(Wasm.i64Sub);
    this.#wasm.i64(max - min).op(Wasm.i64GtU);
  }

  /** Writes the values to the machine's own stack, and gives the stack pointer that goes with them. */
  spill(): number {
    this.#values.forEach((value, depth) => {
      this.#wasm.i32(Region.operands + depth * SLOT_SIZE);
      if (value.type === F64) this.use(value).access(Wasm.f64Store);
      else this.use(value, I64).access(Wasm.i64Store);
    });
    return this.nextSlot;
  }
}
