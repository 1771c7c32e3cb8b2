import { ROUNDING_MODES } from "../../bytecode/machine.ts";
import { storedRange, unpackFormat } from "../../data/format.ts";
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
  if (mode === "truncation") {
    useBoth(t, pair).op(arePositive(pair) ? Wasm.i64DivU : Wasm.i64DivS);
  } else if (
    mode === "nearestAwayFromZero" &&
    isByConstant &&
    rangeOf(a.min - half, a.max + half) !== ANY_INTEGER
  ) {
    t.stack.use(a, I64).i64(-half).i64(half);
    t.stack.use(a, I64).i64(0).op(Wasm.i64LtS).op(Wasm.select).op(Wasm.i64Add);
    t.wasm.i64(b.min).op(Wasm.i64DivS);
  } else {
    useBoth(t, pair).i32(t.operand(0)).kernel("divideRounded", [I64, I64, I32], I64);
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

const load: Rule = (t) => t.stack.push(t.fields.load(t.stack.pop(), t.operand(0)));

const store: Rule = (t) => t.fields.store(...(t.stack.popMany(2) as Pair), t.operand(0));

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
    useBoth(t, pair).kernel("modulo", [I64, I64], I64);
    pushResult(t, noLargerThan(pair[1]));
  },

  Negate(t) {
    const value = t.stack.pop();
    useBoth(t, [constant(0), value]).op(Wasm.i64Sub);
    pushResult(t, rangeOf(-value.min, -value.max));
  },

  Absolute(t) {
    const value = t.stack.pop();
    useBoth(t, [constant(0), value]).op(Wasm.i64Sub);
    useBoth(t, [value, value]).i64(0).op(Wasm.i64LtS).op(Wasm.select);
    pushResult(t, noLargerThan(value, false));
  },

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
    const format = unpackFormat(t.operand(1))!;
    if (format.fullRange) {
      t.stack.use(value, I64).i32(t.operand(1)).kernel("fits", [I64, I32], I32).op(Wasm.i32Eqz);
      giveUpIf(t);
      t.stack.push(value);
      return;
    }
    const [min, max] = storedRange({ ...format, signed: true });
    t.fields.pushIsOutside(value, { min, max });
    giveUpIf(t);
    t.stack.push(isConstant(value) ? value : { ...value, min: value.min < 0n ? min : 0n, max });
  },
};
