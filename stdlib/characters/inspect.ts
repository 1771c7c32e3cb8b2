// INSPECT on characters of two bytes, each of which is one code unit of a string here.

import { Phrase } from "../../vm/bytecode/text-operands.ts";
import { decodeUnits, encodeUnits } from "../../vm/data/national.ts";
import type { Service } from "../../vm/host.ts";

/** An operand that was not written is empty. */
interface InspectPhrase {
  readonly kind: number;
  readonly pattern: string;
  readonly replacement: string;
  readonly before: string;
  readonly after: string;
}

/** The part of the subject that a phrase looks at. */
function regionOf(
  { kind, pattern, before, after }: InspectPhrase,
  subject: string,
): { start: number; end: number } {
  const limit = before ? subject.indexOf(before) : -1;
  const end = limit < 0 ? subject.length : limit;
  const found = subject.slice(0, end).indexOf(after);
  let start = found < 0 ? end : found + after.length;
  if (kind === Phrase.trailing && pattern) {
    const first = start;
    for (start = end; start - pattern.length >= first && subject.endsWith(pattern, start); )
      start -= pattern.length;
  }
  return { start, end };
}

/** At each position the first phrase that matches takes its characters, and the cycle goes on after them. */
function cycle(
  subject: string,
  phrases: readonly InspectPhrase[],
  match: (index: number, at: number, length: number) => void,
): void {
  const regions = phrases.map((phrase) => regionOf(phrase, subject));
  const lengthOf = ({ kind, pattern }: InspectPhrase) => (kind === Phrase.characters ? 1 : pattern.length);
  for (let at = 0; at < subject.length; ) {
    const index = phrases.findIndex((phrase, candidate) => {
      const { start, end } = regions[candidate]!;
      const isPlaced =
        phrase.kind === Phrase.leading || phrase.kind === Phrase.trailing ? at === start : at >= start;
      return (
        isPlaced &&
        lengthOf(phrase) > 0 &&
        at + lengthOf(phrase) <= end &&
        subject.startsWith(phrase.pattern, at)
      );
    });
    if (index < 0) {
      at++;
      continue;
    }
    const phrase = phrases[index]!;
    match(index, at, lengthOf(phrase));
    const next = at + lengthOf(phrase);
    // LEADING counts from the first cycle in which it is eligible, which this match may have delayed.
    for (const [other, region] of regions.entries()) {
      if (phrases[other]!.kind === Phrase.leading && region.start > at && region.start < next)
        region.start = next;
    }
    at = next;
    regions[index]!.start = phrase.kind === Phrase.first ? subject.length : at;
  }
}

export function inspectServices(): Record<string, Service> {
  const phrases: InspectPhrase[] = [];
  let counts: number[] = [];
  return {
    /** The phrase of that index is also the last so far. */
    inspectPhrase(call) {
      const text = (position: number) => decodeUnits(call.bytes(position));
      phrases.splice(call.integer(0));
      phrases.push({
        kind: call.integer(1),
        pattern: text(2),
        replacement: text(3),
        before: text(4),
        after: text(5),
      });
    },

    tally(call) {
      counts = phrases.map(() => 0);
      cycle(decodeUnits(call.bytes(0)), phrases, (index) => counts[index]!++);
    },

    phraseCount: (call) => counts[call.integer(0)] ?? 0,

    replace(call) {
      const target = call.bytes(0);
      cycle(decodeUnits(target), phrases, (index, at, length) => {
        target.set(encodeUnits("".padEnd(length, phrases[index]!.replacement)), at * 2);
      });
    },

    convert(call) {
      const [target, phrase] = [call.bytes(0), phrases[0]];
      if (!phrase?.replacement) return;
      const subject = decodeUnits(target);
      const { start, end } = regionOf(phrase, subject);
      for (let at = start; at < end; at++) {
        const place = phrase.pattern.indexOf(subject[at]!);
        if (place >= 0)
          target.set(encodeUnits(phrase.replacement[place % phrase.replacement.length]!), at * 2);
      }
    },
  };
}
