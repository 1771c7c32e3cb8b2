// The sign of a zoned item, for the statements that treat its digits as characters.

import { isSignLeading, isSignSeparate, sizeOf } from "../generated/format";
import { Region, SignedDigit } from "../generated/machine";
import { characterAt, isDigit, Latin1, storageByte } from "./characters";

let hiddenSign = 0;

@inline
function signPosition(item: usize, format: i32): usize {
  return isSignLeading(format) ? item : item + sizeOf(format) - 1;
}

export function putSign(item: usize, format: i32, negative: bool): void {
  const at = signPosition(item, format);
  if (isSignSeparate(format)) {
    store<u8>(at, storageByte(negative ? Latin1.minus : Latin1.plus));
  } else if (isDigit(characterAt(at))) {
    const signedDigits = negative ? Region.negativeDigits : Region.positiveDigits;
    store<u8>(at, load<u8>(signedDigits + characterAt(at) - Latin1.zero));
  }
}

export function hideSign(item: usize, format: i32): void {
  const at = signPosition(item, format);
  // An unsigned digit stays as it is, and so does a byte that is no digit.
  hiddenSign = isDigit(characterAt(at)) ? SignedDigit.invalid : load<u8>(<usize>load<u8>(at), Region.signedDigits);
  if (hiddenSign & SignedDigit.invalid) return;
  store<u8>(at, storageByte(Latin1.zero + (hiddenSign & SignedDigit.value)));
}

export function restoreSign(item: usize, format: i32): void {
  if (hiddenSign & SignedDigit.invalid) return;
  putSign(item, format, (hiddenSign & SignedDigit.negative) !== 0);
}
