// BEFORE and AFTER. Each delimiter is sought in the whole subject, whatever the other finds.

import { Phrase } from "../generated/machine";
import { findPattern } from "./bytes";

export let beforeDelimiter: usize = 0;
export let beforeLength = 0;
export let afterDelimiter: usize = 0;
export let afterLength = 0;

export function inspectBefore(delimiter: usize, length: i32): void {
  beforeDelimiter = delimiter;
  beforeLength = length;
}

export function inspectAfter(delimiter: usize, length: i32): void {
  afterDelimiter = delimiter;
  afterLength = length;
}

/** Where the first occurrence of a delimiter ends, or `end` if there is none. */
export function pastDelimiter(subject: usize, end: usize, delimiter: usize, length: i32): usize {
  return min(findPattern(subject, end, delimiter, length) + length, end);
}

/** Where the part of the subject that a phrase sees ends. */
@inline
export function phraseEnd(subject: usize, length: i32, phrase: i32): usize {
  const end = subject + max(length, 0);
  return phrase & Phrase.before ? findPattern(subject, end, beforeDelimiter, beforeLength) : end;
}

/** Where the part of the subject that a phrase sees starts, given where it ends. */
@inline
export function phraseStart(subject: usize, end: usize, phrase: i32): usize {
  return phrase & Phrase.after ? pastDelimiter(subject, end, afterDelimiter, afterLength) : subject;
}
