// The frames of PERFORM and CALL.

import { CALL_TAG, FRAME_SIZE, Frame, Halt, ProgramRecord, Region, Register } from "../generated/machine";

@inline
export function adjust(address: usize, amount: i32): void {
  store<i32>(address, load<i32>(address) + amount);
}

/** False if there is no room for another frame. */
@inline
export function pushFrame(returnAddress: usize, tag: usize): bool {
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
