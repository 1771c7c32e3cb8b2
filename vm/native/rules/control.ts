// Jumps, PERFORM, CALL and services. Frames are pushed just as the interpreter pushes them, so that it can
// take over anywhere; but where they return to is known, so they are never read.

import {
  ARGUMENT_SIZE,
  Argument,
  CALL_TAG,
  FRAME_SIZE,
  Frame,
  ProgramRecord,
  Region,
  Register,
} from "../../bytecode/machine.ts";
import { slotsOf } from "../../bytecode/opcodes/index.ts";
import { callContextOf, programFoundBy } from "../region.ts";
import type { Rule, Rules, Translation } from "../translation.ts";
import { ANY_LENGTH, constant } from "../values.ts";
import { I32, I64, Wasm } from "../wasm.ts";
import { withStorageOf } from "./kernels.ts";

const comparison =
  (opcode: number): Rule =>
  (t) => {
    for (const value of t.stack.popMany(2)) t.stack.use(value, I64);
    t.wasm.op(opcode);
    t.followIf();
  };

/** An instruction at which the region was cut off has no edge, and is left to the interpreter. */
const unlessCutOff =
  (rule: Rule): Rule =>
  (t, instruction) =>
    t.edges.length > 0 ? rule(t, instruction) : t.leave();

function pushFrame(t: Translation, tag: number): void {
  const { linked, depth } = t.context;
  const returnAddress = BigInt(linked.addressOf(t.index + 1)) << BigInt(8 * Frame.returnAddress);
  t.wasm.get(t.locals.frame).i64(returnAddress | (BigInt(tag) << BigInt(8 * Frame.tag)));
  t.wasm.access(Wasm.i64Store, (depth + 1) * FRAME_SIZE);
}

/** Counts an activation in or out, and notes its frame, so that even a trap can be unwound. */
function countActivation(t: Translation, record: number, change: 1 | -1, depth: number): void {
  const { wasm } = t;
  for (const room of [record + ProgramRecord.vacancies, Register.callsLeft]) {
    wasm.setWord(room, () => wasm.word(room).i32(change).op(Wasm.i32Sub));
  }
  wasm.setWord(Register.frame, () =>
    wasm
      .get(t.locals.frame)
      .i32(depth * FRAME_SIZE)
      .op(Wasm.i32Add),
  );
}

const argumentAt = (position: number): number => Region.arguments + position * ARGUMENT_SIZE;

export const CONTROL_RULES: Rules = {
  Tick: (t) => t.wasm.get(t.locals.fuel).i32(1).op(Wasm.i32Sub).set(t.locals.fuel),
  Jump: (t) => t.follow(),
  JumpIfEqual: comparison(Wasm.i64Eq),
  JumpIfNotEqual: comparison(Wasm.i64Ne),
  JumpIfLess: comparison(Wasm.i64LtS),
  JumpIfNotLess: comparison(Wasm.i64GeS),
  JumpIfGreater: comparison(Wasm.i64GtS),
  JumpIfNotGreater: comparison(Wasm.i64LeS),

  Switch(t, { operands }) {
    const choice = t.stack.pop();
    const none = {};
    const cases = operands.map(() => ({}));
    for (const label of [none, ...cases.toReversed()]) t.wasm.open(Wasm.block, label);
    t.stack.use(choice, I32).i32(0);
    t.stack
      .use(choice, I64)
      .i64(cases.length + 1)
      .op(Wasm.i64LtU)
      .op(Wasm.select);
    t.wasm.branchTable([none, ...cases, none]);
    for (const _ of cases) {
      t.wasm.close();
      t.follow();
    }
    t.wasm.close();
  },

  Perform: unlessCutOff((t) => pushFrame(t, t.operand(1))),

  EndProcedure: unlessCutOff((t) => {
    if (t.context.depth > 0) return;
    t.wasm.get(t.locals.frame).access(Wasm.i32Load, Frame.tag);
    t.wasm.i32(t.context.linked.addressOf(t.index)).op(Wasm.i32Eq);
    t.leaveIf();
  }),

  Program(t) {
    const record = programFoundBy(t.machine, t.context.linked, t.index);
    if (record === 0) t.leave();
    else t.stack.push(constant(record));
  },

  Argument(t) {
    const [address, length] = t.stack.popMany(2);
    const entry = argumentAt(t.operand(0));
    t.wasm.setWord(entry + Argument.address, () => t.stack.use(address!));
    t.wasm.setWord(entry + Argument.length, () => t.stack.use(length!, I32));
    t.wasm.setWord(entry + Argument.mode, () => t.wasm.i32(t.operand(1)));
    t.wasm.setWord(entry + Argument.format, () => t.wasm.i32(t.operand(2)));
    t.bases.pass(t.operand(0), address!);
  },

  Call: unlessCutOff((t) => {
    const callee = t.edges[0]!.to.context;
    const { record } = callee.program!;
    for (const room of [record + ProgramRecord.vacancies, Register.callsLeft]) {
      t.wasm.word(room).i32(0).op(Wasm.i32LeS);
    }
    t.wasm.op(Wasm.i32Or);
    t.stack.use(t.stack.peek(0), I32).i32(record).op(Wasm.i32Ne).op(Wasm.i32Or);
    t.leaveIf();
    t.stack.pop();
    t.wasm.setWord(Register.argumentCount, () => t.wasm.i32(t.operand(0)));
    pushFrame(t, record + CALL_TAG);
    countActivation(t, record, 1, callee.depth);
    t.bases.call(callee, t.operand(0));
  }),

  Parameter(t) {
    const position = t.operand(0);
    const passed = t.bases.passed(position);
    if (!passed) {
      t.wasm.word(argumentAt(position) + Argument.address).i32(0);
      t.wasm.i32(position).word(Register.argumentCount).op(Wasm.i32LtS).op(Wasm.select);
    }
    t.bases.bind(t.operand(1), passed ?? t.stack.capture(I32, ANY_LENGTH));
  },

  Return: unlessCutOff((t) => {
    const call = callContextOf(t.context)!;
    t.wasm.setWord(Register.result, () => t.stack.use(t.stack.pop(), I32));
    countActivation(t, call.program!.record, -1, call.depth - 1);
  }),

  Result(t) {
    t.wasm.word(Register.result);
    t.stack.push(t.stack.capture(I32, ANY_LENGTH));
  },

  IsCalled(t) {
    if (callContextOf(t.context)) t.wasm.i32(1);
    else t.wasm.kernel("isCalled", [], I32);
    t.stack.push(t.stack.capture(I32, ANY_LENGTH));
  },

  Service(t, { operands }) {
    const { wasm, stack, context } = t;
    const { pops, pushes } = context.linked.module.services[operands[0] as number]!;
    const sp = stack.spill();
    wasm.setWord(Register.sp, () => wasm.i32(sp));
    withStorageOf(t, pops, stack.popMany(slotsOf(pops).length), () => {
      wasm.i32(t.operand(0)).kernel("service", [I32], I32);
    });
    wasm.when(() => t.leaveTo(context, t.index + 1, { sp, pending: true }));
    for (const _ of slotsOf(pushes)) {
      wasm.i32(stack.nextSlot).access(Wasm.i64Load);
      stack.push(stack.capture(I64));
    }
  },
};
