// INSPECT. Several phrases compete at each position, which takes a general kernel; a single phrase, and
// phrases that cannot get in one another's way, have kernels that look at 16 characters at once.

import { MAX_INSPECT_PHRASES, Phrase } from "../../vm/bytecode/text-operands.ts";
import { functionMessages } from "../diagnostics/catalogue/functions.ts";
import {
  type InspectBounds,
  type InspectConversion,
  type InspectReplacement,
  type InspectStatement,
  type InspectTally,
  integerConstant,
  isNumeric,
  type Operand,
  type Reference,
} from "../semantics/model/index.ts";
import { identifyOnce, pushAddress } from "./addresses.ts";
import { pushByteSet, pushConversion } from "./byte-tables.ts";
import { addCount } from "./counters.ts";
import type { Generator } from "./generator.ts";
import { moveCharacters } from "./move.ts";
import { constantBytes, pushBytes, pushText } from "./text.ts";

type AnyPhrase = InspectTally | InspectReplacement;

const NOTHING = new Uint8Array(0);

export function lowerInspect(g: Generator, statement: InspectStatement): void {
  const { tallying, replacing, converting, span } = statement;
  if (Math.max(tallying.length, replacing.length) > MAX_INSPECT_PHRASES) {
    g.module.diagnostics.report(
      functionMessages.tooManyPhrases,
      span,
      "INSPECT",
      "phrases of a kind",
      MAX_INSPECT_PHRASES,
    );
  }
  // Every operand is identified before any counter changes.
  const identified = <T extends Operand | undefined>(operand: T): T =>
    operand?.kind === "reference" && tallying.length > 0 ? (identifyOnce(g, operand) as T) : operand;
  const subject = identified(statement.subject);
  const replacements = replacing.map((phrase) => ({
    ...phrase,
    pattern: identified(phrase.pattern),
    by: identified(phrase.by),
    before: identified(phrase.before),
    after: identified(phrase.after),
  }));

  if (tallying.length > 0) lowerTallying(g, withoutSign(g, subject), tallying);
  if (replacing.length > 0) changeWithoutSign(g, subject, (push) => lowerReplacing(g, push, replacements));
  if (converting) changeWithoutSign(g, subject, (push) => lowerConverting(g, push, converting));
}

function isSignedZoned(operand: Operand): operand is Reference {
  const format = operand.kind === "reference" && isNumeric(operand) ? operand.item.format : undefined;
  return format?.usage === "zoned" && format.signed;
}

/** The digits of an item with SIGN SEPARATE. */
function digitsOf(reference: Reference): Reference {
  const { signLeading, digits } = reference.item.format!;
  const start = integerConstant(signLeading ? 2 : 1, reference.span);
  return { ...reference, referenceModifier: { start, length: integerConstant(digits, reference.span) } };
}

/** A signed item is read as if it had been moved to an unsigned one. */
function withoutSign(g: Generator, operand: Operand): Operand {
  if (!isSignedZoned(operand)) return operand;
  const format = operand.item.format!;
  if (format.signSeparate) return digitsOf(operand);
  const copy = g.temporaries.scratch(format);
  moveCharacters(g, operand, copy);
  pushAddress(g, copy);
  g.emit("HideSign", format);
  return copy;
}

/** `change` pushes the subject last, so that no other operand can disturb its hidden sign. */
function changeWithoutSign(g: Generator, subject: Operand, change: (pushSubject: () => void) => void): void {
  if (!isSignedZoned(subject)) {
    change(() => pushText(g, subject));
  } else if (subject.item.format!.signSeparate) {
    change(() => pushText(g, digitsOf(subject)));
  } else {
    change(() => {
      pushAddress(g, subject);
      g.emit("HideSign", subject.item.format);
      pushText(g, subject);
    });
    pushAddress(g, subject);
    g.emit("RestoreSign", subject.item.format);
  }
}

function pushOperand(g: Generator, operand: Operand | undefined): void {
  if (operand) pushText(g, withoutSign(g, operand));
  else pushBytes(g, NOTHING);
}

/** Hands the core the delimiters of a phrase, and gives the flags that say so. */
function setBounds(g: Generator, { before, after }: InspectBounds): number {
  if (before) {
    pushOperand(g, before);
    g.emit("InspectBefore");
  }
  if (after) {
    pushOperand(g, after);
    g.emit("InspectAfter");
  }
  return (before ? Phrase.before : 0) | (after ? Phrase.after : 0);
}

const repeatsFlag = (replacement: Operand | undefined): number =>
  replacement?.kind === "figurative" || replacement?.kind === "null" ? Phrase.repeats : 0;

/** Pushes the pattern and the replacement of a phrase, and gives its `Phrase` operand. */
function pushPhrase(g: Generator, phrase: AnyPhrase): number {
  const replacement = "by" in phrase ? phrase.by : undefined;
  const bounds = setBounds(g, phrase);
  pushOperand(g, phrase.pattern);
  pushOperand(g, replacement);
  return Phrase[phrase.mode] | bounds | repeatsFlag(replacement);
}

function listPhrases(g: Generator, phrases: readonly AnyPhrase[]): void {
  for (const [index, phrase] of phrases.entries()) g.emit("InspectPhrase", pushPhrase(g, phrase), index);
}

function constantCharacter(g: Generator, operand: Operand | undefined): number | undefined {
  const bytes = operand && constantBytes(g, operand);
  return bytes?.length === 1 ? bytes[0] : undefined;
}

/** The character of each phrase, if every one is ALL of a single constant character, with no bounds. */
function plainCharacters(g: Generator, phrases: readonly AnyPhrase[]): number[] | undefined {
  const characters = phrases.map(({ mode, pattern, before, after }) =>
    mode === "all" && !before && !after ? constantCharacter(g, pattern) : undefined,
  );
  return characters.every((character) => character !== undefined) ? characters : undefined;
}

/** Gives the phrases that count into one plain item the same reference to it. */
function withSharedCounters(phrases: readonly InspectTally[]): InspectTally[] {
  const plain = phrases.map(({ counter }) => counter).filter(({ subscripts }) => subscripts.length === 0);
  return phrases.map((phrase) => {
    return { ...phrase, counter: plain.find(({ item }) => item === phrase.counter.item) ?? phrase.counter };
  });
}

function lowerTallying(g: Generator, subject: Operand, tallies: readonly InspectTally[]): void {
  const phrases = withSharedCounters(tallies);
  if (phrases.length === 1) {
    const phrase = phrases[0]!;
    addCount(g, phrase.counter, () => {
      const bounds = setBounds(g, phrase);
      pushText(g, subject);
      pushOperand(g, phrase.pattern);
      g.emit("Tally", Phrase[phrase.mode] | bounds);
    });
    return;
  }
  const written = [...new Set(phrases.map(({ counter }) => counter))];
  const counters = new Map(written.map((counter) => [counter, identifyOnce(g, counter)]));
  const characters = plainCharacters(g, phrases);
  if (!characters || (counters.size > 1 && subject.kind === "function")) {
    listPhrases(g, phrases);
    pushText(g, subject);
    g.emit("TallyPhrases");
    for (const [index, { counter }] of phrases.entries()) {
      addCount(g, counters.get(counter)!, () => g.emit("PhraseCount", index));
    }
    return;
  }
  for (const [counter, identified] of counters) {
    addCount(g, identified, () => {
      pushText(g, subject);
      // A character goes to the first phrase that names it.
      pushByteSet(g, (byte) => phrases[characters.indexOf(byte)]?.counter === counter);
      g.emit("TallySet", Phrase.all);
    });
  }
}

function lowerReplacing(g: Generator, pushSubject: () => void, phrases: readonly InspectReplacement[]): void {
  if (phrases.length === 1) {
    const phrase = pushPhrase(g, phrases[0]!);
    pushSubject();
    g.emit("Replace", phrase);
    return;
  }
  const from = plainCharacters(g, phrases);
  const to = phrases.map(({ by }) => constantCharacter(g, by));
  if (from && to.every((character) => character !== undefined)) {
    const rows = pushConversion(g, from, to);
    pushSubject();
    g.emit("ConvertByTable", Phrase.all, rows);
    return;
  }
  listPhrases(g, phrases);
  pushSubject();
  g.emit("ReplacePhrases");
}

function lowerConverting(g: Generator, pushSubject: () => void, conversion: InspectConversion): void {
  const bounds = setBounds(g, conversion);
  const from = constantBytes(g, conversion.from);
  const to = constantBytes(g, conversion.to);
  if (from && to) {
    const rows = pushConversion(g, from, to);
    pushSubject();
    g.emit("ConvertByTable", bounds, rows);
    return;
  }
  pushOperand(g, conversion.from);
  pushOperand(g, conversion.to);
  pushSubject();
  g.emit("Convert", bounds | repeatsFlag(conversion.to));
}
