// A decimal is a sign, a scale and a magnitude in limbs of eight digits, least significant first.

import { MAX_DECIMALS } from "../../generated/machine";
import { digitCountOf, magnitudeOf, OCTET } from "../digits";

export const LIMB_DIGITS = 8;

/** Results keep this many limbs, which is 313 digits or more, and lose the low-order ones beyond them. */
export const MAX_LIMBS = 40;

/** An operation may widen an operand to this many limbs, and a few more, before it settles its result. */
export const WORKING_LIMBS = 2 * MAX_LIMBS;

/** Magnitudes of 10^MAX_EXPONENT and more are undefined, and those below its reciprocal are zero. */
export const MAX_EXPONENT = 10_000;

const LIMBS_OFFSET = 16;
export const DECIMAL_SIZE = LIMBS_OFFSET + (WORKING_LIMBS + 12) * 4;

@unmanaged
export class Decimal {
  /** The last limb in use is never zero, so zero has none. Nor has the undefined decimal. */
  length: i32;
  scale: i32;
  /** Never set for zero. */
  negative: bool;
  defined: bool;

  @inline
  limb(index: i32): u32 {
    return load<u32>(changetype<usize>(this) + (<usize>index << 2), LIMBS_OFFSET);
  }

  @inline
  setLimb(index: i32, value: u32): void {
    store<u32>(changetype<usize>(this) + (<usize>index << 2), value, LIMBS_OFFSET);
  }

  @inline
  limbAddress(index: i32): usize {
    return changetype<usize>(this) + (<usize>index << 2) + LIMBS_OFFSET;
  }

  @inline
  limbOrZero(index: i32): u32 {
    return select<u32>(this.limb(index), 0, index < this.length);
  }

  /** Sets the length, less any leading zeros. */
  @inline
  trim(length: i32): void {
    while (length > 0 && this.limb(length - 1) === 0) length--;
    this.length = length;
    if (length === 0) this.negative = false;
  }

  @inline
  setMagnitude(magnitude: u64, negative: bool, scale: i32): void {
    const rest = magnitude / OCTET;
    const top = rest / OCTET;
    this.setLimb(0, <u32>(magnitude - rest * OCTET));
    this.setLimb(1, <u32>(rest - top * OCTET));
    this.setLimb(2, <u32>top);
    this.length = <i32>(magnitude !== 0) + <i32>(rest !== 0) + <i32>(top !== 0);
    this.scale = scale;
    this.negative = negative;
    this.defined = true;
  }

  @inline
  setInteger(value: i64, scale: i32): void {
    this.setMagnitude(magnitudeOf(value), value < 0, scale);
  }

  @inline
  setUndefined(): void {
    this.length = 0;
    this.scale = 0;
    this.negative = false;
    this.defined = false;
  }

  @inline
  negate(): void {
    this.negative = !this.negative && this.length !== 0;
  }

  copy(other: Decimal): void {
    const length = other.length;
    for (let index = 0; index < length; index++) this.setLimb(index, other.limb(index));
    this.length = length;
    this.scale = other.scale;
    this.negative = other.negative;
    this.defined = other.defined;
  }

  /** The last sixteen digits. */
  @inline
  lowLimbs(): u64 {
    return <u64>this.limbOrZero(1) * OCTET + this.limbOrZero(0);
  }

  /** The magnitude modulo 2^64, whatever the scale. */
  lowBits(): u64 {
    let bits: u64 = 0;
    for (let index = this.length - 1; index >= 0; index--) bits = bits * OCTET + this.limb(index);
    return bits;
  }

  /** Whether the magnitude is below 2^64, whatever the scale. */
  @inline
  fitsBits(): bool {
    if (this.length !== 3) return this.length < 3;
    const limit = <u32>(u64.MAX_VALUE / OCTET / OCTET);
    // With that top limb, a magnitude that overflows wraps to a small number.
    return this.limb(2) < limit || (this.limb(2) === limit && <i64>this.lowBits() < 0);
  }

  /** The digits of the magnitude, whatever the scale. Zero has none. */
  @inline
  digitCount(): i32 {
    if (this.length === 0) return 0;
    return (this.length - 1) * LIMB_DIGITS + digitCountOf(this.limb(this.length - 1));
  }
}

// The stack is a ring, so that no sequence of instructions reaches outside it.
const STACK = memory.data(MAX_DECIMALS * DECIMAL_SIZE, 16);
let depth = 0;

@inline
function slot(index: i32): Decimal {
  return changetype<Decimal>(STACK + <usize>((index & (MAX_DECIMALS - 1)) * DECIMAL_SIZE));
}

/** A new decimal on the stack, for the caller to set. */
@inline
export function push(): Decimal {
  return slot(depth++);
}

/** The result is the caller's to use, and to alter, until the next push. */
@inline
export function pop(): Decimal {
  return slot(--depth);
}

@inline
export function peek(): Decimal {
  return slot(depth - 1);
}

export function clearDecimals(): void {
  depth = 0;
}

const REGISTER_COUNT = 4;
const REGISTERS = memory.data(REGISTER_COUNT * DECIMAL_SIZE, 16);

@inline
function register(number: i32): Decimal {
  return changetype<Decimal>(REGISTERS + <usize>((number & (REGISTER_COUNT - 1)) * DECIMAL_SIZE));
}

export function decimalSave(number: i32): void {
  register(number).copy(pop());
}

export function decimalRecall(number: i32): void {
  push().copy(register(number));
}

/** A scale from an instruction, brought within the range where sums of scales cannot overflow. */
@inline
export function boundedScale(scale: i64): i32 {
  return <i32>max<i64>(min<i64>(scale, 4 * MAX_EXPONENT), -4 * MAX_EXPONENT);
}
