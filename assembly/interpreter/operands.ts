// The operands of instructions, in linked code and on the stack.

import { isMachineWord, Usage, usageOf } from "../generated/format";
import { Register, SLOT_SIZE } from "../generated/machine";
import { Op, Size } from "../generated/opcodes";
import {
  loadBinaryBySwitch,
  loadPackedBySwitch,
  loadZonedBySwitch,
  storeBinaryBySwitch,
  storePackedBySwitch,
  storeZonedBySwitch,
} from "../generated/switches";

/** The operand in that word after the opcode, counted from 0. */
@inline
export function operand(pc: usize, word: i32): i32 {
  return load<i32>(pc + word * 4, 4);
}

/** The value so many slots below the top of the stack. */
@inline
export function peek(sp: usize, depth: i32): i64 {
  return load<i64>(sp - (depth + 1) * SLOT_SIZE);
}

@inline
export function poke(sp: usize, depth: i32, value: i64): void {
  store<i64>(sp - (depth + 1) * SLOT_SIZE, value);
}

@inline
export function push(sp: usize, value: i64): usize {
  store<i64>(sp, value);
  return sp + SLOT_SIZE;
}

/** Replaces the top two values with one. */
@inline
export function combine(sp: usize, value: i64): usize {
  poke(sp, 1, value);
  return sp - SLOT_SIZE;
}

/** Whether a value is from 1 to `greatest`. */
@inline
export function isOrdinal(value: i64, greatest: i64): bool {
  return <u64>(value - 1) < <u64>greatest;
}

/** Reference modification may select no characters, even just past the end, as GnuCOBOL's programs do. */
@inline
export function isSlice(position: i64, length: i64, size: i64): bool {
  return isOrdinal(position, size + 1) && <u64>length <= <u64>(size + 1 - position);
}

/** The value of the Integer instruction at pc. */
@inline
export function integerAt(pc: usize): i64 {
  return load<i64>(pc, 4);
}

/** Carries out the load instruction at pc. Subscripts and counters are mostly machine words. */
@inline
export function loadBy(pc: usize, address: usize): i64 {
  const format = operand(pc, 0);
  if (isMachineWord(format)) return load<i32>(address);
  if (usageOf(format) === Usage.binary) return loadBinaryBySwitch(address, format);
  if (usageOf(format) === Usage.packed) return loadPackedBySwitch(address, format);
  return loadZonedBySwitch(address, format);
}

/** Carries out the store instruction at pc. */
@inline
export function storeBy(pc: usize, value: i64, address: usize): void {
  const format = operand(pc, 0);
  if (isMachineWord(format)) store<i32>(address, value);
  else if (usageOf(format) === Usage.binary) storeBinaryBySwitch(value, address, format);
  else if (usageOf(format) === Usage.packed) storePackedBySwitch(value, address, format);
  else storeZonedBySwitch(value, address, format);
}

/** The size of a field: a Storage instruction, and then a load or a store. */
export const FIELD: i32 = Size.Storage + Size.LoadBinary;

@inline
export function loadField(pc: usize): i64 {
  return loadBy(pc + Size.Storage, operand(pc, 0));
}

@inline
export function storeField(pc: usize, value: i64): void {
  storeBy(pc + Size.Storage, value, operand(pc, 0));
}

/** The size of a text: a Storage instruction, and then an Integer for its length. */
export const TEXT: i32 = Size.Storage + Size.Integer;

@inline
export function pushText(pc: usize, sp: usize): usize {
  return push(push(sp, operand(pc, 0)), integerAt(pc + Size.Storage));
}

/** The address that the Based instruction at pc gives, or zero if its base does not point into storage. */
@inline
export function basedAddress(pc: usize): usize {
  const base = load<usize>(operand(pc, 0));
  const inStorage = base >= load<usize>(Register.storageStart) && base < load<usize>(Register.storageEnd);
  return inStorage ? base + <usize>operand(pc, 1) : 0;
}

/** The address that the Subscript instruction at pc gives, or zero if the subscript is out of range. */
@inline
export function elementAddress(pc: usize, table: usize, subscript: i64): usize {
  return isOrdinal(subscript, operand(pc, 1)) ? table + (<i32>subscript - 1) * operand(pc, 0) : 0;
}

/** The same for a Storage instruction, a field and a Subscript. */
@inline
export function staticElementAddress(pc: usize): usize {
  return elementAddress(pc + Size.Storage + FIELD, operand(pc, 0), loadField(pc + Size.Storage));
}

export const ELEMENT: i32 = Size.Storage + FIELD + Size.Subscript;

/** Where the comparison at pc goes on. Their opcodes come in pairs: =, < and >, each with its negation. */
@inline
export function branch(pc: usize, a: i64, b: i64): usize {
  const relation = load<i32>(pc) - Op.JumpIfEqual;
  const holds = relation < 2 ? a === b : relation < 4 ? a < b : a > b;
  return i32(holds) !== (relation & 1) ? <usize>operand(pc, 0) : pc + Size.JumpIfEqual;
}
