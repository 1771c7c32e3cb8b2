// The interpreter. It runs linked code, in which an opcode and most operands are 32-bit words and every
// address is absolute, until it has a reason to return to the host.

import { addOverflows, modulo, multiplyMayOverflow, subtractOverflows } from "./integers";
import { KERNEL_SIZES, runKernel } from "./generated/dispatch";
import {
  ARGUMENT_SIZE,
  Argument,
  CALL_TAG,
  FRAME_SIZE,
  Frame,
  Halt,
  ProgramRecord,
  Region,
  Register,
  SLOT_SIZE,
  Stop,
  TickState,
} from "./generated/machine";
import { Op, Size } from "./generated/opcodes";
import {
  clearDecimals,
  divideRounded,
  fit,
  isNumeric,
  fits,
  loadBinary,
  loadPacked,
  loadZoned,
  storeBinary,
  storePacked,
  storeZoned,
} from "./numbers";

/** Calls a linked service, which pops and pushes for itself. True if it waits or has failed. */
@external("env", "service")
declare function service(id: i32): bool;

/** The operand in that word after the opcode, counted from 0. */
@inline
function operand(pc: usize, word: i32): i32 {
  return load<i32>(pc + word * 4, 4);
}

/** The value so many slots below the top of the stack. */
@inline
function peek(sp: usize, depth: i32): i64 {
  return load<i64>(sp - (depth + 1) * SLOT_SIZE);
}

@inline
function poke(sp: usize, depth: i32, value: i64): void {
  store<i64>(sp - (depth + 1) * SLOT_SIZE, value);
}

@inline
function push(sp: usize, value: i64): usize {
  store<i64>(sp, value);
  return sp + SLOT_SIZE;
}

/** Replaces the top two values with one. */
@inline
function combine(sp: usize, value: i64): usize {
  poke(sp, 1, value);
  return sp - SLOT_SIZE;
}

/** Where a comparison goes on. */
@inline
function branch(pc: usize, taken: bool): usize {
  return taken ? <usize>operand(pc, 0) : pc + Size.JumpIfEqual;
}

/** Where a guard that has failed goes on, with empty stacks. */
@inline
function giveUp(pc: usize): usize {
  clearDecimals();
  return operand(pc, 0);
}

@inline
function adjust(address: usize, amount: i32): void {
  store<i32>(address, load<i32>(address) + amount);
}

/** False if there is no room for another frame. */
@inline
function pushFrame(returnAddress: usize, tag: usize): bool {
  const frame = load<usize>(Register.frame) + FRAME_SIZE;
  if (frame >= <usize>Region.code) return false;
  store<usize>(frame, returnAddress, Frame.returnAddress);
  store<usize>(frame, tag, Frame.tag);
  store<usize>(Register.frame, frame);
  return true;
}

function newestCallFrame(): usize {
  let frame = load<usize>(Register.frame);
  while (!(load<usize>(frame, Frame.tag) & CALL_TAG)) frame -= FRAME_SIZE;
  return frame;
}

export function isCalled(): bool {
  return load<i32>(newestCallFrame(), Frame.returnAddress) !== Halt.main;
}

/** Makes a program active. False if it, or the machine, has no room for another activation. */
export function enterProgram(program: usize, returnAddress: usize): bool {
  if (load<i32>(program, ProgramRecord.vacancies) <= 0 || load<i32>(Register.callsLeft) <= 0) return false;
  if (!pushFrame(returnAddress, program + CALL_TAG)) return false;
  adjust(program + ProgramRecord.vacancies, -1);
  adjust(Register.callsLeft, -1);
  return true;
}

/** Ends the newest activation, and gives its return address. */
export function leaveProgram(): usize {
  const frame = newestCallFrame();
  adjust(load<usize>(frame, Frame.tag) - CALL_TAG + ProgramRecord.vacancies, 1);
  adjust(Register.callsLeft, 1);
  store<usize>(Register.frame, frame - FRAME_SIZE);
  return load<usize>(frame, Frame.returnAddress);
}

/** Whether a value is from 1 to `greatest`. */
@inline
function isOrdinal(value: i64, greatest: i64): bool {
  return <u64>(value - 1) < <u64>greatest;
}

@inline
function leave(pc: usize, sp: usize, reason: Stop): Stop {
  store<usize>(Register.pc, pc);
  store<usize>(Register.sp, sp);
  return reason;
}

export function run(): Stop {
  let pc = load<usize>(Register.pc);
  let sp = load<usize>(Register.sp);

  while (true) {
    const op = load<i32>(pc);
    switch (op) {
      case Op.Tick: {
        store<usize>(Register.pc, pc);
        if (load<i32>(Register.fuel) <= 0) return leave(pc, sp, Stop.sliceEnded);
        const region = load<u32>(pc, TickState.region);
        if (region) {
          if (call_indirect<bool>(region)) return Stop.servicePending;
          pc = load<usize>(Register.pc);
          sp = load<usize>(Register.sp);
          continue;
        }
        if (load<i32>(pc, TickState.count) >= load<i32>(Register.hotThreshold)) return leave(pc, sp, Stop.hotTick);
        adjust(pc + TickState.count, 1);
        adjust(Register.fuel, -1);
        pc += Size.Tick;
        continue;
      }
      case Op.Jump:
        pc = operand(pc, 0);
        continue;
      case Op.JumpIfEqual:
        pc = branch(pc, peek(sp, 1) === peek(sp, 0));
        sp = Region.operands;
        continue;
      case Op.JumpIfNotEqual:
        pc = branch(pc, peek(sp, 1) !== peek(sp, 0));
        sp = Region.operands;
        continue;
      case Op.JumpIfLess:
        pc = branch(pc, peek(sp, 1) < peek(sp, 0));
        sp = Region.operands;
        continue;
      case Op.JumpIfNotLess:
        pc = branch(pc, peek(sp, 1) >= peek(sp, 0));
        sp = Region.operands;
        continue;
      case Op.JumpIfGreater:
        pc = branch(pc, peek(sp, 1) > peek(sp, 0));
        sp = Region.operands;
        continue;
      case Op.JumpIfNotGreater:
        pc = branch(pc, peek(sp, 1) <= peek(sp, 0));
        sp = Region.operands;
        continue;
      case Op.Switch: {
        const count = operand(pc, 0);
        const choice = peek(sp, 0);
        pc = isOrdinal(choice, count) ? <usize>operand(pc, <i32>choice) : pc + Size.Switch + count * 4;
        sp = Region.operands;
        continue;
      }
      case Op.Perform:
        if (!pushFrame(pc + Size.Perform, operand(pc, 1))) return leave(pc, sp, Stop.fault);
        pc = operand(pc, 0);
        continue;
      case Op.EndProcedure: {
        const frame = load<usize>(Register.frame);
        const returns = load<usize>(frame, Frame.tag) === pc;
        if (returns) store<usize>(Register.frame, frame - FRAME_SIZE);
        pc = returns ? load<usize>(frame, Frame.returnAddress) : pc + Size.EndProcedure;
        store<usize>(Register.pc, pc);
        continue;
      }
      case Op.Program:
        if (!operand(pc, 1)) return leave(pc, sp, Stop.hostInstruction);
        sp = push(sp, operand(pc, 1));
        pc += Size.Program;
        continue;
      case Op.Argument: {
        const argument = <usize>(Region.arguments + operand(pc, 0) * ARGUMENT_SIZE);
        store<i32>(argument, peek(sp, 1), Argument.address);
        store<i32>(argument, peek(sp, 0), Argument.length);
        store<i32>(argument, operand(pc, 1), Argument.mode);
        store<i32>(argument, operand(pc, 2), Argument.format);
        sp -= 2 * SLOT_SIZE;
        pc += Size.Argument;
        continue;
      }
      case Op.Call: {
        const program = <usize>peek(sp, 0);
        const entry = program ? load<usize>(program, ProgramRecord.entry) : 0;
        store<i32>(Register.argumentCount, operand(pc, 0));
        if (!entry) return leave(pc, sp, Stop.hostInstruction);
        if (!enterProgram(program, pc + Size.Call)) return leave(pc, sp, Stop.fault);
        sp = Region.operands;
        pc = entry;
        store<usize>(Register.pc, pc);
        continue;
      }
      case Op.Parameter: {
        const position = operand(pc, 0);
        const address = load<i32>(Region.arguments + position * ARGUMENT_SIZE, Argument.address);
        store<i32>(operand(pc, 1), position < load<i32>(Register.argumentCount) ? address : 0);
        pc += Size.Parameter;
        continue;
      }
      case Op.Return:
        store<i32>(Register.result, peek(sp, 0));
        sp = Region.operands;
        pc = leaveProgram();
        store<usize>(Register.pc, pc);
        continue;
      case Op.Result:
        sp = push(sp, load<i32>(Register.result));
        pc += Size.Result;
        continue;
      case Op.IsCalled:
        sp = push(sp, isCalled() ? 1 : 0);
        pc += Size.IsCalled;
        continue;
      case Op.Service:
        leave(pc + Size.Service, sp, Stop.servicePending);
        if (service(operand(pc, 0))) return Stop.servicePending;
        sp = load<usize>(Register.sp);
        pc += Size.Service;
        continue;
      case 0:
      case Op.FindProgram:
      case Op.Cancel:
      case Op.StopRun:
        return leave(pc, sp, Stop.hostInstruction);
      case Op.Fail:
        return leave(pc, sp, Stop.fault);

      case Op.Storage:
      case Op.Constant:
        sp = push(sp, operand(pc, 0));
        pc += Size.Storage;
        continue;
      case Op.External:
        sp = push(sp, operand(pc, 0) + operand(pc, 1));
        pc += Size.External;
        continue;
      case Op.Based: {
        const base = load<i32>(operand(pc, 0));
        const inStorage = base >= load<i32>(Register.storageStart) && base < load<i32>(Register.storageEnd);
        if (!inStorage) return leave(pc, sp, Stop.fault);
        sp = push(sp, base + operand(pc, 1));
        pc += Size.Based;
        continue;
      }
      case Op.GetBase:
        sp = push(sp, load<u32>(operand(pc, 0)));
        pc += Size.GetBase;
        continue;
      case Op.SetBase:
        store<i32>(operand(pc, 0), peek(sp, 0));
        sp -= SLOT_SIZE;
        pc += Size.SetBase;
        continue;
      case Op.Pointer:
        poke(sp, 0, <u32>peek(sp, 0));
        pc += Size.Pointer;
        continue;
      case Op.Subscript:
        if (!isOrdinal(peek(sp, 0), operand(pc, 1))) return leave(pc, sp, Stop.fault);
        sp = combine(sp, peek(sp, 1) + (peek(sp, 0) - 1) * operand(pc, 0));
        pc += Size.Subscript;
        continue;
      case Op.Offset:
        sp = combine(sp, peek(sp, 1) + (peek(sp, 0) - 1) * operand(pc, 0));
        pc += Size.Offset;
        continue;
      case Op.Slice: {
        const size = peek(sp, 2);
        const position = peek(sp, 1);
        const length = peek(sp, 0);
        if (!isOrdinal(position, size) || !isOrdinal(length, size - position + 1)) return leave(pc, sp, Stop.fault);
        sp -= 2 * SLOT_SIZE;
        poke(sp, 1, peek(sp, 1) + position - 1);
        poke(sp, 0, length);
        pc += Size.Slice;
        continue;
      }
      case Op.SliceToEnd: {
        const size = peek(sp, 1);
        const position = peek(sp, 0);
        if (!isOrdinal(position, size)) return leave(pc, sp, Stop.fault);
        sp = combine(sp, size - position + 1);
        poke(sp, 1, peek(sp, 1) + position - 1);
        pc += Size.SliceToEnd;
        continue;
      }
      case Op.Length:
        sp = combine(sp, peek(sp, 0));
        pc += Size.Length;
        continue;
      case Op.CheckRange:
        if (peek(sp, 0) < <i64>operand(pc, 0) || peek(sp, 0) > <i64>operand(pc, 1)) return leave(pc, sp, Stop.fault);
        pc += Size.CheckRange;
        continue;
      case Op.CheckDigits:
        if (!isNumeric(<usize>peek(sp, 0), operand(pc, 0))) return leave(pc, sp, Stop.fault);
        pc += Size.CheckDigits;
        continue;

      case Op.Integer:
        sp = push(sp, load<i64>(pc, 4));
        pc += Size.Integer;
        continue;
      case Op.LoadZoned:
        poke(sp, 0, loadZoned(<usize>peek(sp, 0), operand(pc, 0)));
        pc += Size.LoadZoned;
        continue;
      case Op.LoadPacked:
        poke(sp, 0, loadPacked(<usize>peek(sp, 0), operand(pc, 0)));
        pc += Size.LoadPacked;
        continue;
      case Op.LoadBinary:
        poke(sp, 0, loadBinary(<usize>peek(sp, 0), operand(pc, 0)));
        pc += Size.LoadBinary;
        continue;
      case Op.StoreZoned:
        storeZoned(fit(peek(sp, 1), operand(pc, 0)), <usize>peek(sp, 0), operand(pc, 0));
        sp -= 2 * SLOT_SIZE;
        pc += Size.StoreZoned;
        continue;
      case Op.StorePacked:
        storePacked(fit(peek(sp, 1), operand(pc, 0)), <usize>peek(sp, 0), operand(pc, 0));
        sp -= 2 * SLOT_SIZE;
        pc += Size.StorePacked;
        continue;
      case Op.StoreBinary:
        storeBinary(fit(peek(sp, 1), operand(pc, 0)), <usize>peek(sp, 0), operand(pc, 0));
        sp -= 2 * SLOT_SIZE;
        pc += Size.StoreBinary;
        continue;
      case Op.Add:
        sp = combine(sp, peek(sp, 1) + peek(sp, 0));
        pc += Size.Add;
        continue;
      case Op.Subtract:
        sp = combine(sp, peek(sp, 1) - peek(sp, 0));
        pc += Size.Subtract;
        continue;
      case Op.Multiply:
        sp = combine(sp, peek(sp, 1) * peek(sp, 0));
        pc += Size.Multiply;
        continue;
      case Op.Divide:
        if (!peek(sp, 0)) return leave(pc, sp, Stop.fault);
        sp = combine(sp, divideRounded(peek(sp, 1), peek(sp, 0), operand(pc, 0)));
        pc += Size.Divide;
        continue;
      case Op.Remainder:
        if (!peek(sp, 0)) return leave(pc, sp, Stop.fault);
        sp = combine(sp, peek(sp, 1) % peek(sp, 0));
        pc += Size.Remainder;
        continue;
      case Op.Modulo:
        if (!peek(sp, 0)) return leave(pc, sp, Stop.fault);
        sp = combine(sp, modulo(peek(sp, 1), peek(sp, 0)));
        pc += Size.Modulo;
        continue;
      case Op.Negate:
        poke(sp, 0, -peek(sp, 0));
        pc += Size.Negate;
        continue;
      case Op.Absolute:
        poke(sp, 0, abs(peek(sp, 0)));
        pc += Size.Absolute;
        continue;
      case Op.Minimum:
        sp = combine(sp, min(peek(sp, 1), peek(sp, 0)));
        pc += Size.Minimum;
        continue;
      case Op.Maximum:
        sp = combine(sp, max(peek(sp, 1), peek(sp, 0)));
        pc += Size.Maximum;
        continue;
      case Op.AddChecked:
        if (addOverflows(peek(sp, 1), peek(sp, 0))) {
          sp = Region.operands;
          pc = giveUp(pc);
          continue;
        }
        sp = combine(sp, peek(sp, 1) + peek(sp, 0));
        pc += Size.AddChecked;
        continue;
      case Op.SubtractChecked:
        if (subtractOverflows(peek(sp, 1), peek(sp, 0))) {
          sp = Region.operands;
          pc = giveUp(pc);
          continue;
        }
        sp = combine(sp, peek(sp, 1) - peek(sp, 0));
        pc += Size.SubtractChecked;
        continue;
      case Op.MultiplyChecked:
        if (multiplyMayOverflow(peek(sp, 1), peek(sp, 0))) {
          sp = Region.operands;
          pc = giveUp(pc);
          continue;
        }
        sp = combine(sp, peek(sp, 1) * peek(sp, 0));
        pc += Size.MultiplyChecked;
        continue;
      case Op.GuardNonZero:
        if (!peek(sp, 0)) {
          sp = Region.operands;
          pc = giveUp(pc);
          continue;
        }
        pc += Size.GuardNonZero;
        continue;
      case Op.GuardNonNegative:
        if (peek(sp, 0) < 0) {
          sp = Region.operands;
          pc = giveUp(pc);
          continue;
        }
        pc += Size.GuardNonNegative;
        continue;
      case Op.GuardFits:
        if (!fits(peek(sp, 0), operand(pc, 1))) {
          sp = Region.operands;
          pc = giveUp(pc);
          continue;
        }
        pc += Size.GuardFits;
        continue;
      case Op.Drop:
        sp -= SLOT_SIZE;
        pc += Size.Drop;
        continue;

      default:
        sp = runKernel(op, pc, sp);
        pc += load<u8>(KERNEL_SIZES + op);
        continue;
    }
  }
}
