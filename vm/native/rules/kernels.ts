// Instructions that the core's kernels carry out, and the few of them that are cheaper done in place.

import { kernelName, slotsOf, type ValueKind } from "../../bytecode/opcodes/index.ts";
import { formatOf } from "../formats.ts";
import type { Rule, Rules, Translation } from "../translation.ts";
import {
  ANY_INTEGER,
  ANY_LENGTH,
  constant,
  contains,
  type Reach,
  reachOf,
  TYPE_OF,
  type Value,
} from "../values.ts";
import { F64, I32, I64, Wasm } from "../wasm.ts";

/** Emits something that reads the sources among `values`, and reads and writes the targets. */
export function withStorageOf(
  t: Translation,
  kinds: readonly ValueKind[],
  values: readonly Value[],
  emit: () => void,
  item?: { readonly size: number; readonly writes: boolean },
): void {
  const reads: Reach[] = [];
  const writes: Reach[] = [];
  let slot = 0;
  for (const kind of kinds) {
    if (kind === "source" || kind === "target") {
      (kind === "source" ? reads : writes).push(reachOfText(t, values[slot]!, values[slot + 1]!));
    } else if (kind === "address" && item) {
      (item.writes ? writes : reads).push(reachOf(values[slot]!, item.size));
    }
    slot += slotsOf([kind]).length;
  }
  t.fields.around(reads, writes, emit);
}

/** Text of a length that is not known stays within its record. */
function reachOfText(t: Translation, address: Value, length: Value): Reach {
  const reach = reachOf(address, length.max);
  if (typeof reach === "string" || length.max < ANY_LENGTH.max) return reach;
  return { start: reach.start, end: t.recordAt(reach.start)?.end ?? reach.end };
}

export const callKernel: Rule = (t, { opcode, operands }) => {
  const { wasm, stack } = t;
  const slots = slotsOf(opcode.pops);
  const [result] = slotsOf(opcode.pushes);
  const values = stack.popMany(slots.length);
  const immediates = opcode.operands.map((kind, position) =>
    kind === "integer" ? constant(operands[position]!) : constant(t.operand(position), I32),
  );
  const types = [...slots.map((kind) => TYPE_OF[kind]), ...immediates.map(({ type }) => type)];
  const item = opcode.access && {
    size: formatOf(t.operand(opcode.operands.indexOf("format"))).size,
    writes: opcode.access === "write",
  };

  const call = (): void => {
    for (const [position, value] of [...values, ...immediates].entries()) stack.use(value, types[position]);
    wasm.kernel(kernelName(opcode), types, result && TYPE_OF[result]);
    if (!result) return;
    const range = TYPE_OF[result] === I64 ? ANY_INTEGER : ANY_LENGTH;
    stack.push(stack.capture(TYPE_OF[result], range, result === "address" ? "given" : undefined));
  };
  withStorageOf(t, opcode.pops, values, call, item);
};

const EXACT_FLOATS = { min: -(2n ** 53n), max: 2n ** 53n };

const float =
  (opcode: number): Rule =>
  (t, instruction) => {
    for (const value of t.stack.popMany(instruction.opcode.pops.length)) t.stack.use(value);
    t.wasm.op(opcode);
    t.stack.push(t.stack.capture(F64));
  };

export const FLOAT_RULES: Rules = {
  FloatAdd: float(Wasm.f64Add),
  FloatSubtract: float(Wasm.f64Sub),
  FloatMultiply: float(Wasm.f64Mul),
  FloatNegate: float(Wasm.f64Neg),

  LoadFloat(t) {
    const address = t.stack.pop();
    const { size, storageWord, loadKernel } = formatOf(t.operand(0));
    t.fields.around([reachOf(address, size)], [], () => {
      t.stack.use(address).kernelFor(storageWord, loadKernel, [I32], F64);
      t.stack.push(t.stack.capture(F64));
    });
  },

  StoreFloat(t) {
    const [value, address] = t.stack.popMany(2) as [Value, Value];
    const { size, storageWord, storeKernel } = formatOf(t.operand(0));
    t.fields.around([], [reachOf(address, size)], () => {
      t.stack.use(value);
      t.stack.use(address).kernelFor(storageWord, storeKernel, [F64, I32]);
    });
  },

  // With both parts exact as floats, one division rounds correctly.
  FloatFromInteger(t, instruction) {
    const scale = Number(instruction.operands[0]);
    if (scale < 0 || scale > 18 || !contains(EXACT_FLOATS, t.stack.peek(0)))
      return callKernel(t, instruction);
    t.stack.use(t.stack.pop(), I64).op(Wasm.f64ConvertI64S);
    if (scale > 0) t.wasm.f64(Number(10n ** BigInt(scale))).op(Wasm.f64Div);
    t.stack.push(t.stack.capture(F64));
  },
};
