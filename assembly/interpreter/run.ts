// The interpreter. It runs linked code, in which an opcode and most operands are 32-bit words and every
// address is absolute, until it has a reason to return to the host.

import { KERNEL_SIZES, runKernel } from "../generated/dispatch";
import {
  ARGUMENT_SIZE,
  Argument,
  CallState,
  FRAME_SIZE,
  Frame,
  ProgramRecord,
  Region,
  Register,
  SLOT_SIZE,
  Stop,
  TickState,
} from "../generated/machine";
import { Op, Size } from "../generated/opcodes";
import { addOverflows, modulo, multiplyMayOverflow, subtractOverflows } from "../integers";
import { clearDecimals, divideRounded, fits, isNumeric } from "../numbers";
import { adjust, enterProgram, isCalled, leaveProgram, pushFrame } from "./frames";
import {
  basedAddress,
  branch,
  combine,
  ELEMENT,
  elementAddress,
  FIELD,
  integerAt,
  isOrdinal,
  isSlice,
  loadBy,
  loadField,
  operand,
  peek,
  poke,
  push,
  pushText,
  staticElementAddress,
  storeBy,
  storeField,
  TEXT,
} from "./operands";

/** Calls a linked service, which pops and pushes for itself. True if it waits or has failed. */
@external("env", "service")
declare function service(id: i32): bool;

/** Where a guard that has failed goes on, with empty stacks. */
@inline
function giveUp(pc: usize): usize {
  clearDecimals();
  return operand(pc, 0);
}

@inline
function leave(pc: usize, sp: usize, reason: Stop): Stop {
  store<usize>(Register.pc, pc);
  store<usize>(Register.sp, sp);
  return reason;
}

function failSubscript(pc: usize, sp: usize): Stop {
  const withTable = push(sp, operand(pc, 0));
  return leave(pc + ELEMENT - Size.Subscript, push(withTable, loadField(pc + Size.Storage)), Stop.fault);
}

export function run(): Stop {
  let pc = load<usize>(Register.pc);
  let sp = load<usize>(Register.sp);

  while (true) {
    let address: usize;
    switch (load<i32>(pc)) {
      // biome-ignore lint/suspicious/noFallthroughSwitchClause: a loop goes straight on to its tick
      case Op.Jump:
        pc = operand(pc, 0);
        if (load<i32>(pc) !== Op.Tick) continue;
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
      case Op.JumpIfEqual:
      case Op.JumpIfNotEqual:
      case Op.JumpIfLess:
      case Op.JumpIfNotLess:
      case Op.JumpIfGreater:
      case Op.JumpIfNotGreater:
        pc = branch(pc, peek(sp, 1), peek(sp, 0));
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
        store<usize>(pc, program, CallState.callee);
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
      case Op.Unwind:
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
      case Op.Based:
        address = basedAddress(pc);
        if (!address) return leave(pc, sp, Stop.fault);
        sp = push(sp, address);
        pc += Size.Based;
        continue;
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
        address = elementAddress(pc, <usize>peek(sp, 1), peek(sp, 0));
        if (!address) return leave(pc, sp, Stop.fault);
        sp = combine(sp, address);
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
        if (!isSlice(position, length, size)) return leave(pc, sp, Stop.fault);
        sp -= 2 * SLOT_SIZE;
        poke(sp, 1, peek(sp, 1) + position - 1);
        poke(sp, 0, length);
        pc += Size.Slice;
        continue;
      }
      case Op.SliceToEnd: {
        const size = peek(sp, 1);
        const position = peek(sp, 0);
        if (!isSlice(position, 0, size)) return leave(pc, sp, Stop.fault);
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
        sp = push(sp, integerAt(pc));
        pc += Size.Integer;
        continue;
      case Op.LoadZoned:
      case Op.LoadPacked:
      case Op.LoadBinary:
        poke(sp, 0, loadBy(pc, <usize>peek(sp, 0)));
        pc += Size.LoadBinary;
        continue;
      case Op.StoreZoned:
      case Op.StorePacked:
      case Op.StoreBinary:
        storeBy(pc, peek(sp, 1), <usize>peek(sp, 0));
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

      // Where a fused instruction would fail, it stops at the instruction that fails, with that one's operands.
      case Op.Field:
        sp = push(sp, loadField(pc));
        pc += FIELD;
        continue;
      case Op.AddField:
        poke(sp, 0, loadField(pc) + peek(sp, 0));
        pc += FIELD + Size.Add;
        continue;
      case Op.SubtractField:
        poke(sp, 0, -loadField(pc) + peek(sp, 0));
        pc += FIELD + Size.Subtract;
        continue;
      case Op.MultiplyField:
        poke(sp, 0, loadField(pc) * peek(sp, 0));
        pc += FIELD + Size.Multiply;
        continue;
      case Op.CompareField:
        pc = branch(pc + FIELD, peek(sp, 0), loadField(pc));
        sp = Region.operands;
        continue;
      case Op.SubscriptField:
        address = elementAddress(pc + FIELD, <usize>peek(sp, 0), loadField(pc));
        if (!address) return leave(pc + FIELD, push(sp, loadField(pc)), Stop.fault);
        poke(sp, 0, address);
        pc += FIELD + Size.Subscript;
        continue;
      case Op.CompareFieldWithInteger:
        pc = branch(pc + FIELD + Size.Integer, loadField(pc), integerAt(pc + FIELD));
        continue;
      case Op.AddIntegerToField:
        storeField(pc + FIELD + Size.Integer + Size.Add, loadField(pc) + integerAt(pc + FIELD));
        pc += 2 * FIELD + Size.Integer + Size.Add;
        continue;
      case Op.AddFields:
        storeField(pc + 2 * FIELD + Size.Add, loadField(pc) + loadField(pc + FIELD));
        pc += 3 * FIELD + Size.Add;
        continue;
      case Op.MoveField:
        storeField(pc + FIELD, loadField(pc));
        pc += 2 * FIELD;
        continue;
      case Op.Element:
        address = staticElementAddress(pc);
        if (!address) return failSubscript(pc, sp);
        sp = push(sp, address);
        pc += ELEMENT;
        continue;
      case Op.LoadElement:
        address = staticElementAddress(pc);
        if (!address) return failSubscript(pc, sp);
        sp = push(sp, loadBy(pc + ELEMENT, address));
        pc += ELEMENT + Size.LoadBinary;
        continue;
      case Op.StoreElement:
        address = staticElementAddress(pc);
        if (!address) return failSubscript(pc, sp);
        storeBy(pc + ELEMENT, peek(sp, 0), address);
        sp -= SLOT_SIZE;
        pc += ELEMENT + Size.StoreBinary;
        continue;
      case Op.StoreField:
        storeField(pc, peek(sp, 0));
        sp -= SLOT_SIZE;
        pc += FIELD;
        continue;
      case Op.Text:
        sp = pushText(pc, sp);
        pc += TEXT;
        continue;
      case Op.TwoTexts:
        sp = pushText(pc + TEXT, pushText(pc, sp));
        pc += 2 * TEXT;
        continue;
      case Op.BasedField:
        address = basedAddress(pc);
        if (!address) return leave(pc, sp, Stop.fault);
        sp = push(sp, loadBy(pc + Size.Based, address));
        pc += Size.Based + Size.LoadBinary;
        continue;
      case Op.CompareBasedWithInteger: {
        address = basedAddress(pc);
        if (!address) return leave(pc, sp, Stop.fault);
        const integer = pc + Size.Based + Size.LoadBinary;
        pc = branch(integer + Size.Integer, loadBy(pc + Size.Based, address), integerAt(integer));
        continue;
      }
      case Op.AddInteger:
        poke(sp, 0, peek(sp, 0) + integerAt(pc));
        pc += Size.Integer + Size.Add;
        continue;
      case Op.SubtractInteger:
        poke(sp, 0, peek(sp, 0) - integerAt(pc));
        pc += Size.Integer + Size.Subtract;
        continue;
      case Op.MultiplyInteger:
        poke(sp, 0, peek(sp, 0) * integerAt(pc));
        pc += Size.Integer + Size.Multiply;
        continue;
      case Op.DivideInteger:
        if (!integerAt(pc)) return leave(pc + Size.Integer, push(sp, 0), Stop.fault);
        poke(sp, 0, divideRounded(peek(sp, 0), integerAt(pc), operand(pc + Size.Integer, 0)));
        pc += Size.Integer + Size.Divide;
        continue;
      case Op.CompareInteger:
        pc = branch(pc + Size.Integer, peek(sp, 0), integerAt(pc));
        sp = Region.operands;
        continue;
      case Op.StoreInteger:
        storeField(pc + Size.Integer, integerAt(pc));
        pc += Size.Integer + FIELD;
        continue;

      default:
        sp = runKernel(pc, sp);
        pc += load<u8>(KERNEL_SIZES + load<i32>(pc));
        continue;
    }
  }
}
