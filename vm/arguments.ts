// The argument list in linear memory, as the host writes and reads it.

import {
  ARGUMENT_SIZE,
  Argument,
  MAX_ARGUMENTS,
  PASSING_MODES,
  POINTER_BY_VALUE,
  ProgramRecord,
  Region,
  Register,
} from "./bytecode/machine.ts";
import { NO_FORMAT, packFormat, unpackFormat } from "./data/format.ts";
import { RuntimeError } from "./errors.ts";
import type { CallArgument } from "./host.ts";
import type { LinearMemory } from "./memory.ts";

export function writeArguments(memory: LinearMemory, args: readonly CallArgument[]): void {
  if (args.length > MAX_ARGUMENTS) {
    throw new RuntimeError("EC-PROGRAM-ARG-MISMATCH", `a call has ${MAX_ARGUMENTS} arguments at most`);
  }
  memory.setWord(Register.argumentCount, args.length);
  args.forEach((argument, position) => {
    writeEntry(memory, Region.arguments + position * ARGUMENT_SIZE, argument);
  });
}

/** Describes an argument, or the result of a program. */
export function writeEntry(
  memory: LinearMemory,
  entry: number,
  { address, length, format, mode }: CallArgument,
): void {
  memory.setWord(entry + Argument.address, address);
  memory.setWord(entry + Argument.length, length);
  memory.setWord(entry + Argument.format, format ? packFormat(format) : NO_FORMAT);
  memory.setWord(entry + Argument.mode, PASSING_MODES.indexOf(mode));
}

/** Leaves the text that a routine has returned where a RETURNING phrase looks, in place of its last. */
export function writeRoutineResult(memory: LinearMemory, record: number, text: Uint8Array | undefined): void {
  const entry = record + ProgramRecord.result;
  const last = memory.word(entry + Argument.address);
  memory.setWord(entry + Argument.address, 0);
  if (last !== 0) memory.free(last);
  if (!text) return;
  const address = memory.allocate(text.length);
  memory.bytes.set(text, address);
  writeEntry(memory, entry, { address, length: text.length, format: undefined, mode: "value" });
}

export function readArguments(memory: LinearMemory): CallArgument[] {
  const args: CallArgument[] = [];
  const end = Region.arguments + memory.word(Register.argumentCount) * ARGUMENT_SIZE;
  for (let entry = Region.arguments; entry < end; entry += ARGUMENT_SIZE) args.push(readEntry(memory, entry));
  return args;
}

function readEntry(memory: LinearMemory, entry: number): CallArgument {
  const length = memory.word(entry + Argument.length);
  const packed = memory.word(entry + Argument.format);
  const format = packed === NO_FORMAT ? undefined : unpackFormat(packed);
  const mode = memory.word(entry + Argument.mode);
  if (mode === POINTER_BY_VALUE) return { address: length, length: format?.size ?? 0, format, mode: "value" };
  return { address: memory.word(entry + Argument.address), length, format, mode: PASSING_MODES[mode]! };
}
