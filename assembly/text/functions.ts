import { TrimSide } from "../generated/machine";
import { skipByte, skipByteBackwards } from "./bytes";
import { space } from "./characters";

let lengthAfterTrim = 0;

export function trim(text: usize, length: i32, sides: i32): usize {
  let end = text + max(length, 0);
  if (sides & TrimSide.trailing) end = skipByteBackwards(text, end, space());
  const start = sides & TrimSide.leading ? skipByte(text, end, space()) : text;
  lengthAfterTrim = <i32>(end - start);
  return start;
}

export function trimmedLength(): i32 {
  return lengthAfterTrim;
}

export function reverse(from: usize, fromLength: i32, to: usize, toLength: i32): i32 {
  const length = min(fromLength, toLength);
  const end = from + fromLength;
  let done = 0;
  for (; done + 16 <= length; done += 16) {
    const bytes = v128.load(end - done - 16);
    v128.store(to + done, i8x16.shuffle(bytes, bytes, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
  }
  for (; done < length; done++) store<u8>(to + done, load<u8>(end - done - 1));
  return length;
}
