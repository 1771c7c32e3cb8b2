// INSPECT with several phrases. At each position the first phrase that matches takes the characters,
// and the next comparison cycle begins after them.

import { MAX_INSPECT_PHRASES, Phrase } from "../generated/machine";
import { afterDelimiter, afterLength, beforeDelimiter, beforeLength, pastDelimiter } from "./bounds";
import { findPattern, matchesAt } from "./bytes";
import { canReplace, trailingRunStart } from "./inspect";
import { fill, fillPattern } from "./move";

@unmanaged
class ListedPhrase {
  phrase: i32;
  pattern: usize;
  length: i32;
  replacement: usize;
  replacementLength: i32;
  before: usize;
  beforeLength: i32;
  after: usize;
  afterLength: i32;
  /** The part of the subject in which it can still match. LEADING and TRAILING match only at `start`. */
  start: usize;
  end: usize;
  count: i32;

  @inline
  get kind(): i32 {
    return this.phrase & Phrase.kindMask;
  }
}

const PHRASES = memory.data(MAX_INSPECT_PHRASES * offsetof<ListedPhrase>());
/** For each byte, whether a match can begin with it. */
const FIRST_BYTES = memory.data(256);
let listed = 0;

@inline
function phraseAt(index: i32): ListedPhrase {
  return changetype<ListedPhrase>(PHRASES + index * offsetof<ListedPhrase>());
}

export function inspectPhrase(
  pattern: usize,
  length: i32,
  replacement: usize,
  replacementLength: i32,
  phrase: i32,
  index: i32,
): void {
  if (index >= MAX_INSPECT_PHRASES) return;
  const entry = phraseAt(index);
  entry.phrase = phrase;
  entry.pattern = pattern;
  entry.length = entry.kind === Phrase.characters ? 1 : length;
  entry.replacement = replacement;
  entry.replacementLength = replacementLength;
  entry.before = beforeDelimiter;
  entry.beforeLength = beforeLength;
  entry.after = afterDelimiter;
  entry.afterLength = afterLength;
  listed = index + 1;
}

export function tallyPhrases(subject: usize, length: i32): void {
  inspect(subject, subject + max(length, 0), false);
}

export function replacePhrases(subject: usize, length: i32): void {
  inspect(subject, subject + max(length, 0), true);
}

export function phraseCount(index: i32): i32 {
  return index < listed ? phraseAt(index).count : 0;
}

function inspect(subject: usize, end: usize, replacing: bool): void {
  fill(FIRST_BYTES, 256, 0);
  for (let index = 0; index < listed; index++) prepare(phraseAt(index), subject, end, replacing);
  let at = subject;
  while (at < end) {
    if (load<u8>(FIRST_BYTES + load<u8>(at))) at += compareCycle(at, replacing);
    else at++;
  }
}

function prepare(entry: ListedPhrase, subject: usize, subjectEnd: usize, replacing: bool): void {
  const phrase = entry.phrase;
  let end = subjectEnd;
  let start = subject;
  if (phrase & Phrase.before) end = findPattern(subject, end, entry.before, entry.beforeLength);
  if (phrase & Phrase.after) start = pastDelimiter(subject, end, entry.after, entry.afterLength);
  if (entry.kind === Phrase.trailing) start = trailingRunStart(start, end, entry.pattern, entry.length);
  entry.start = start;
  entry.end = replacing && !canReplace(entry.length, entry.replacementLength, phrase) ? start : end;
  entry.count = 0;
  if (entry.kind === Phrase.characters) fill(FIRST_BYTES, 256, 1);
  else store<u8>(FIRST_BYTES + load<u8>(entry.pattern), 1);
}

/** Gives the position to the first phrase that matches there, and tells how many characters to pass. */
@inline
function compareCycle(at: usize, replacing: bool): i32 {
  for (let index = 0; index < listed; index++) {
    const entry = phraseAt(index);
    if (!matches(entry, at)) continue;
    const length = entry.length;
    entry.count++;
    if (replacing) fillPattern(entry.replacement, entry.replacementLength, at, length);
    if (entry.kind === Phrase.first) entry.end = at;
    if (entry.kind === Phrase.leading) entry.start = at + length;
    if (length > 1) deferLeading(at, at + length);
    return length;
  }
  return 1;
}

@inline
function matches(entry: ListedPhrase, at: usize): bool {
  if (at < entry.start || at >= entry.end) return false;
  const kind = entry.kind;
  if (kind === Phrase.characters) return true;
  if (load<u8>(at) !== load<u8>(entry.pattern) || (kind === Phrase.leading && at !== entry.start)) return false;
  if (entry.length === 1) return true;
  if (!matchesAt(at, entry.end, entry.pattern, entry.length)) return false;
  return kind !== Phrase.trailing || <i32>(at - entry.start) % entry.length === 0;
}

/** LEADING counts from the first cycle in which it is eligible, which another phrase's match can delay. */
function deferLeading(matchStart: usize, matchEnd: usize): void {
  for (let index = 0; index < listed; index++) {
    const entry = phraseAt(index);
    const passedOver = entry.start > matchStart && entry.start < matchEnd;
    if (entry.kind === Phrase.leading && passedOver) entry.start = matchEnd;
  }
}
