import { ROUNDING_MODES } from "../../bytecode/machine.ts";
import { type Format, formatOf } from "../formats.ts";
import type { Rule, Rules, Translation } from "../translation.ts";
import { ANY_INTEGER, constant, contains, isConstant, type Range, rangeOf, type Value } from "../values.ts";
import { I32, I64, Wasm } from "../wasm.ts";

type Pair = [Value, Value];

const CHECKED_RANGE: Range = { min: -ANY_INTEGER.max, max: ANY_INTEGER.max };

function useBoth(t: Translation, [a, b]: Pair) {
  t.stack.use(a, I64);
  return t.stack.use(b, I64);
}

const pushResult = (t: Translation, range: Range): void => t.stack.push(t.stack.capture(I64, range));

/** A range around zero that holds the magnitude of a value, or its upper half if the value is never negative. */
function noLargerThan({ min, max }: Range, canBeNegative = min < 0n): Range {
  const bound = rangeOf(-min, max, min, -max);
  return bound === ANY_INTEGER || canBeNegative ? bound : { min: 0n, max: bound.max };
}

const OPERATIONS = {
  add: { opcode: Wasm.i64Add, range: (a: Range, b: Range) => rangeOf(a.min + b.min, a.max + b.max) },
  subtract: { opcode: Wasm.i64Sub, range: (a: Range, b: Range) => rangeOf(a.min - b.max, a.max - b.min) },
  multiply: {
    opcode: Wasm.i64Mul,
    range: (a: Range, b: Range) => rangeOf(a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max),
  },
};

const arithmetic =
  (name: keyof typeof OPERATIONS): Rule =>
  (t) => {
    const pair = t.stack.popMany(2) as Pair;
    useBoth(t, pair).op(OPERATIONS[name].opcode);
    pushResult(t, OPERATIONS[name].range(...pair));
  };

/** Pops a condition, and takes the guard's way out if it holds. */
function giveUpIf(t: Translation): void {
  t.wasm.when(() => {
    if (t.decimals > 0) t.wasm.kernel("clearDecimals", []);
    t.follow();
  });
}

const checked =
  (name: keyof typeof OPERATIONS, test: string): Rule =>
  (t, instruction) => {
    useBoth(t, [t.stack.peek(1), t.stack.peek(0)]).kernel(test, [I64, I64], I32);
    giveUpIf(t);
    arithmetic(name)(t, instruction);
    const result = t.stack.pop();
    t.stack.push(contains(CHECKED_RANGE, result) ? result : { ...result, ...CHECKED_RANGE });
  };

/** Pops a dividend and a divisor, leaving a zero divisor to the interpreter. */
function popDivision(t: Translation): Pair {
  const divisor = t.stack.peek(0);
  if (divisor.min <= 0n && divisor.max >= 0n) {
    t.stack.use(divisor, I64).op(Wasm.i64Eqz);
    t.leaveIf();
  }
  return t.stack.popMany(2) as Pair;
}

const arePositive = ([a, b]: Pair): boolean => a.min >= 0n && b.min >= 0n;

function divide(t: Translation): void {
  const pair = popDivision(t);
  const [a, b] = pair;
  const mode = ROUNDING_MODES[t.operand(0)];
  const half = b.min / 2n;
  const isByConstant = isConstant(b) && b.min > 0n;
  const withHalf = rangeOf(a.min - half, a.max + half);
  const roundsByHalf = mode === "nearestAwayFromZero" && isByConstant && withHalf !== ANY_INTEGER;
  if (mode === "truncation" && (b.min >= 0n || a.min > ANY_INTEGER.min)) {
    useBoth(t, pair).op(arePositive(pair) ? Wasm.i64DivU : Wasm.i64DivS);
  } else if (roundsByHalf && a.min >= 0n) {
    t.stack.use(a, I64).i64(half).op(Wasm.i64Add).i64(b.min).op(Wasm.i64DivU);
  } else if (roundsByHalf) {
    t.stack.use(a, I64).i64(-half).i64(half);
    t.stack.use(a, I64).i64(0).op(Wasm.i64LtS).op(Wasm.select).op(Wasm.i64Add);
    t.wasm.i64(b.min).op(Wasm.i64DivS);
  } else {
    useBoth(t, pair).kernelFor(t.operand(0), "divideRounded", [I64, I64], I64);
  }
  const shrunk = isByConstant ? rangeOf(a.min / b.min - 1n, a.max / b.min + 1n) : a;
  pushResult(t, noLargerThan(shrunk, !arePositive(pair)));
}

const extreme =
  (opcode: number): Rule =>
  (t) => {
    const pair = t.stack.popMany(2) as Pair;
    useBoth(t, pair);
    useBoth(t, pair).op(opcode).op(Wasm.select);
    pushResult(t, rangeOf(...pair.flatMap(({ min, max }) => [min, max])));
  };

function magnitudeOf(t: Translation, value: Value): Value {
  if (value.min >= 0n) return value;
  useBoth(t, [constant(0), value]).op(Wasm.i64Sub);
  useBoth(t, [value, value]).i64(0).op(Wasm.i64LtS).op(Wasm.select);
  return t.stack.capture(I64, noLargerThan(value, false));
}

/** The low-order bits of a value, extended as the item's sign asks. */
function wrapped(t: Translation, value: Value, { size, signed, loaded }: Format): Value {
  if (size === 8) return value;
  const spare = 64 - 8 * size;
  const wasm = t.stack.use(value, I64);
  if (!signed) wasm.i64(loaded.max).op(Wasm.i64And);
  else if (size === 4) wasm.op(Wasm.i64Extend32S);
  else wasm.i64(spare).op(Wasm.i64Shl).i64(spare).op(Wasm.i64ShrS);
  return t.stack.capture(I64, loaded);
}

/** What an item keeps of a value, as the kernel `fit` has it. A call here would cost the loop its registers. */
function fitted(t: Translation, value: Value, format: Format): Value {
  const { signed, fullRange, room } = format;
  if (contains(room, value)) return value;
  if (fullRange) return wrapped(t, signed ? value : magnitudeOf(t, value), format);
  t.stack.use(value, I64);
  const result = t.stack.capture(I64, room);
  t.stack.useIsOutside(value, room);
  t.wasm.when(() => {
    t.stack.use(signed ? value : magnitudeOf(t, value), I64).i64(room.max + 1n);
    t.wasm.op(signed ? Wasm.i64RemS : Wasm.i64RemU).set(result.local!);
  });
  return result;
}

const load: Rule = (t) => t.stack.push(t.fields.load(t.stack.pop(), formatOf(t.operand(0))));

const store: Rule = (t) => {
  const [value, address] = t.stack.popMany(2) as Pair;
  const format = formatOf(t.operand(0));
  t.fields.store(fitted(t, value, format), address, format);
};

export const INTEGER_RULES: Rules = {
  Integer: (t, { operands }) => t.stack.push(constant(operands[0]!)),
  LoadZoned: load,
  LoadPacked: load,
  LoadBinary: load,
  StoreZoned: store,
  StorePacked: store,
  StoreBinary: store,
  Add: arithmetic("add"),
  Subtract: arithmetic("subtract"),
  Multiply: arithmetic("multiply"),
  AddChecked: checked("add", "addOverflows"),
  SubtractChecked: checked("subtract", "subtractOverflows"),
  MultiplyChecked: checked("multiply", "multiplyMayOverflow"),
  Divide: divide,
  Minimum: extreme(Wasm.i64LtS),
  Maximum: extreme(Wasm.i64GtS),
  Drop: (t) => t.stack.pop(),

  Remainder(t) {
    const pair = popDivision(t);
    useBoth(t, pair).op(arePositive(pair) ? Wasm.i64RemU : Wasm.i64RemS);
    pushResult(t, noLargerThan(pair[1], pair[0].min < 0n));
  },

  Modulo(t) {
    const pair = popDivision(t);
    if (arePositive(pair)) useBoth(t, pair).op(Wasm.i64RemU);
    else useBoth(t, pair).kernel("modulo", [I64, I64], I64);
    pushResult(t, noLargerThan(pair[1]));
  },

  Negate(t) {
    const value = t.stack.pop();
    useBoth(t, [constant(0), value]).op(Wasm.i64Sub);
    pushResult(t, rangeOf(-value.min, -value.max));
  },

  Absolute: (t) => t.stack.push(magnitudeOf(t, t.stack.pop())),

  GuardNonZero(t) {
    t.stack.use(t.stack.peek(0), I64).op(Wasm.i64Eqz);
    giveUpIf(t);
  },

  GuardNonNegative(t) {
    t.stack.use(t.stack.peek(0), I64).i64(0).op(Wasm.i64LtS);
    giveUpIf(t);
  },

  GuardFits(t) {
    const value = t.stack.pop();
    const format = formatOf(t.operand(1));
    if (format.fullRange) {
      t.stack.use(value, I64).i32(t.operand(1)).kernel("fits", [I64, I32], I32).op(Wasm.i32Eqz);
      giveUpIf(t);
      t.stack.push(value);
      return;
    }
    const { max } = format.room;
    const min = -max;
    t.stack.useIsOutside(value, { min, max });
    giveUpIf(t);
    t.stack.push(isConstant(value) ? value : { ...value, min: value.min < 0n ? min : 0n, max });
  },
};
