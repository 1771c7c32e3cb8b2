// Going on after an exception condition. A handler costs nothing until there is one.

import { CALL_TAG, FRAME_SIZE, Frame, Region, Register } from "./bytecode/machine.ts";
import { RuntimeError } from "./errors.ts";
import { placeError } from "./faults.ts";
import type { Machine } from "./machine.ts";

/** Sends the machine to the handler for the instruction that has failed. False if the error is to end the run. */
export function enterHandler(machine: Machine, error: unknown): boolean {
  const { core, memory, linker, caught } = machine;
  // An error that has its place has been through a handler, or has ended a program that a routine called.
  if (!(error instanceof RuntimeError) || !error.code.startsWith("EC-") || error.place) return false;
  const pc = memory.word(Register.pc);
  const location = linker.locate(pc);
  const handler = location?.linked.module.handlers.find(
    ({ start, end }) => start <= location.index && location.index < end,
  );
  if (!location || !handler) return false;
  placeError(machine, error, pc);
  caught.error = error;
  core.clearDecimals();
  memory.setWord(Register.sp, Region.operands);
  memory.setWord(Register.pc, location.linked.addressOf(handler.target));
  return true;
}

/** Carries out an Unwind instruction. */
export function unwind({ memory }: Machine, end: number): void {
  for (let frame = memory.word(Register.frame); ; frame -= FRAME_SIZE) {
    const tag = memory.word(frame + Frame.tag);
    if (tag & CALL_TAG)
      throw new RuntimeError("EC-FLOW-IMP", "RESUME is reached, but its declarative is not in progress");
    if (tag !== end) continue;
    memory.setWord(Register.frame, frame);
    memory.setWord(Register.pc, end);
    return;
  }
}
