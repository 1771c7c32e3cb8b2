// JSON and XML statements walk their record in compiled code, and tell the library of each item.

import type { ServiceParameter, ServiceResult } from "../../../vm/bytecode/module.ts";
import { MarkupEncoding, MarkupText } from "../../../vm/data/markup.ts";
import { encodeUnits } from "../../../vm/data/national.ts";
import {
  type MarkupStatement,
  type Operand,
  type Reference,
  wideCodingOf,
} from "../../semantics/model/index.ts";
import { Label } from "../emitter.ts";
import type { Generator } from "../generator.ts";
import { jumpIfInteger } from "../numbers/compare.ts";
import { addInteger, pushInteger, setInteger, storeInteger } from "../numbers/integers.ts";
import { lowerOutcomes } from "../statements.ts";
import { pushBytes } from "../text.ts";

export function emitMarkup(
  g: Generator,
  name: string,
  pops: readonly ServiceParameter[],
  result?: ServiceResult,
): void {
  g.emit("Service", { library: "markup", name, pops, pushes: result ? [result] : [] });
}

export function pushName(g: Generator, name: string): void {
  pushBytes(g, encodeUnits(name));
}

/** The `MarkupText` flag of an operand's coding. */
export function codingFlag(operand: Operand): number {
  const coding = wideCodingOf(operand);
  return coding === undefined ? 0 : coding === "national" ? MarkupText.national : MarkupText.doubleByte;
}

/** Pushes the coding of the item that holds the document, and the ENCODING phrase. */
export function pushEncoding(g: Generator, { text, encoding }: MarkupStatement): void {
  g.emit("Integer", codingFlag(text));
  if (typeof encoding === "object") pushInteger(g, encoding);
  else g.emit("Integer", MarkupEncoding[encoding ?? "usual"]);
}

/** Runs `body` with the counter at each number from 1 to what `pushCount` pushes. */
export function forEachOccurrence(
  g: Generator,
  counter: Reference,
  pushCount: () => void,
  body: () => void,
): void {
  const done = new Label();
  setInteger(g, counter, 0);
  const next = g.code.tick();
  pushInteger(g, counter);
  pushCount();
  g.emit("JumpIfNotLess", done);
  addInteger(g, counter, 1);
  body();
  g.emit("Jump", next);
  g.code.bind(done);
}

/** Pops the exception code into its register, and runs the phrase that it calls for. */
export function lowerCode(g: Generator, { code, onException, notOnException }: MarkupStatement): void {
  const failed = new Label();
  storeInteger(g, code);
  pushInteger(g, code);
  jumpIfInteger(g, "<>", 0, failed);
  lowerOutcomes(g, failed, onException, notOnException);
}
