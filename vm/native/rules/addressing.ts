import { formatOf } from "../formats.ts";
import type { Rules, Translation } from "../translation.ts";
import {
  ANY_LENGTH,
  constant,
  contains,
  isConstant,
  type Reach,
  rangeOf,
  reachOf,
  type Value,
} from "../values.ts";
import { I32, I64, Wasm } from "../wasm.ts";

/** Leaves the instruction to the interpreter, which will report it, unless a value is within a range. */
function check(t: Translation, value: Value, min: number, max: number): void {
  const range = { min: BigInt(min), max: BigInt(max) };
  if (contains(range, value)) return;
  if (max < min) t.wasm.i32(1);
  else t.stack.useIsOutside(value, range);
  t.leaveIf();
}

/** Emits the address of an element, counted from 1. */
function useElement(t: Translation, address: Value, ordinal: Value, stride: number): void {
  t.stack.use(ordinal, I32).i32(stride).op(Wasm.i32Mul);
  t.stack.use(address).i32(stride).op(Wasm.i32Sub).op(Wasm.i32Add);
}

/** With no check, a subscript is trusted to stay within its record. */
function recordAround(t: Translation, address: Value): Reach {
  return address.reach ?? t.recordAt(Number(address.min)) ?? "escaped";
}

/** Emits the test of whether a position is neither within so many bytes nor just past them. */
function useIsBeyond(t: Translation, position: Value, size: Value): void {
  t.stack.use(position, I64).i64(1).op(Wasm.i64Sub);
  t.stack.use(size, I64).op(Wasm.i64GtU);
}

/** Emits how many of `size` bytes there are from a position on. */
function useRest(t: Translation, size: Value, position: Value): void {
  t.stack.use(size, I64).i64(1).op(Wasm.i64Add);
  t.stack.use(position, I64).op(Wasm.i64Sub);
}

function pushSliceStart(t: Translation, address: Value, size: Value, position: Value): void {
  useElement(t, address, position, 1);
  t.stack.push(t.stack.capture(I32, ANY_LENGTH, reachOf(address, size.max)));
}

export const ADDRESSING_RULES: Rules = {
  Storage: (t) => t.stack.push(constant(t.operand(0), I32)),
  Constant: (t) => t.stack.push(constant(t.operand(0), I32)),
  External: (t) => t.stack.push(constant(t.operand(0) + t.operand(1), I32)),
  Based: (t) => t.stack.push(t.bases.addressFrom(t.operand(0), t.operand(1))),

  GetBase(t) {
    const known = t.bases.known(t.operand(0));
    if (known === undefined) t.wasm.word(t.operand(0));
    t.stack.push(known === undefined ? t.stack.capture(I32, ANY_LENGTH, "escaped") : constant(known, I32));
  },

  SetBase: (t) => t.bases.set(t.operand(0), t.stack.pop()),

  Pointer(t) {
    t.stack.use(t.stack.pop()).op(Wasm.i64ExtendI32U);
    t.stack.push(t.stack.capture(I64, { min: 0n, max: 2n ** 32n - 1n }));
  },

  Subscript(t) {
    const [stride, greatest] = [t.operand(0), t.operand(1)];
    check(t, t.stack.peek(0), 1, greatest);
    const [address, subscript] = t.stack.popMany(2) as [Value, Value];
    const range = { min: address.min, max: address.max + BigInt(stride * (greatest - 1)) };
    useElement(t, address, subscript, stride);
    t.stack.push(t.stack.capture(I32, range, address.reach));
  },

  Offset(t) {
    const [address, subscript] = t.stack.popMany(2) as [Value, Value];
    useElement(t, address, subscript, t.operand(0));
    t.stack.push(t.stack.capture(I32, ANY_LENGTH, recordAround(t, address)));
  },

  Slice(t) {
    const [size, position, length] = [t.stack.peek(2), t.stack.peek(1), t.stack.peek(0)];
    if (isConstant(size) && isConstant(length) && length.min > 0n) {
      check(t, position, 1, Number(size.min - length.min) + 1);
    } else {
      useIsBeyond(t, position, size);
      t.stack.use(length, I64);
      useRest(t, size, position);
      t.wasm.op(Wasm.i64GtU).op(Wasm.i32Or);
      t.leaveIf();
    }
    pushSliceStart(t, t.stack.popMany(4)[0]!, size, position);
    t.stack.push(isConstant(length) ? length : { ...length, ...rangeOf(0n, size.max) });
  },

  SliceToEnd(t) {
    const [size, position] = [t.stack.peek(1), t.stack.peek(0)];
    useIsBeyond(t, position, size);
    t.leaveIf();
    pushSliceStart(t, t.stack.popMany(3)[0]!, size, position);
    useRest(t, size, position);
    t.stack.push(t.stack.capture(I64, rangeOf(0n, size.max)));
  },

  Length: (t) => t.stack.push(t.stack.popMany(2)[1]!),

  CheckDigits(t) {
    const address = t.stack.peek(0);
    t.fields.around([reachOf(address, formatOf(t.operand(0)).size)], [], () => {
      t.stack.use(address, I32).i32(t.operand(0)).kernel("isNumeric", [I32, I32], I32).op(Wasm.i32Eqz);
      t.leaveIf();
    });
  },

  CheckRange(t) {
    check(t, t.stack.peek(0), t.operand(0), t.operand(1));
    const value = t.stack.pop();
    t.stack.push(
      isConstant(value) ? value : { ...value, min: BigInt(t.operand(0)), max: BigInt(t.operand(1)) },
    );
  },
};
