// Arguments and results, as the side that receives them sees them.

import { NO_FORMAT, sizeOf } from "./generated/format";
import {
  ARGUMENT_SIZE,
  Argument,
  PassingMode,
  POINTER_BY_VALUE,
  ProgramRecord,
  Region,
  Register,
} from "./generated/machine";
import { loadDecimal, storeDecimal } from "./numbers";
import { numval } from "./text";

let length = 0;
let format = 0;
let mode = 0;

export function argumentCount(): i32 {
  return load<i32>(Register.argumentCount);
}

function selectEntry(entry: usize): i32 {
  length = load<i32>(entry, Argument.length);
  format = load<i32>(entry, Argument.format);
  mode = load<i32>(entry, Argument.mode);
  if (mode !== POINTER_BY_VALUE) return load<i32>(entry, Argument.address);
  const copy = length;
  length = sizeOf(format);
  mode = PassingMode.value;
  return copy;
}

export function selectArgument(position: i32): i32 {
  if (position < argumentCount()) return selectEntry(Region.arguments + position * ARGUMENT_SIZE);
  length = 0;
  mode = PassingMode.omitted;
  return 0;
}

export function selectResult(program: i64): i32 {
  return selectEntry(<usize>program + ProgramRecord.result);
}

export function selectedLength(): i32 {
  return length;
}

export function selectedMode(): i32 {
  return mode;
}

export function receiveNumber(from: usize, fromLength: i32, to: usize, toFormat: i32): void {
  if (format === toFormat) {
    for (let index = 0; index < sizeOf(toFormat); index++) store<u8>(to + index, load<u8>(from + index));
    return;
  }
  if (format === NO_FORMAT) numval(from, fromLength, 0);
  else loadDecimal(from, format);
  storeDecimal(to, toFormat);
}
