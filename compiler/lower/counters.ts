// The pointers, counts and overflow phrases of INSPECT, STRING and UNSTRING.

import type { OverflowPhrases, Reference } from "../semantics/model/index.ts";
import { Label } from "./emitter.ts";
import { isDetected } from "./exceptions/checking.ts";
import type { Generator } from "./generator.ts";
import { assign } from "./numbers/assign.ts";
import { jumpIfInteger } from "./numbers/compare.ts";
import { pushInteger } from "./numbers/integers.ts";
import { countTerm, termOf } from "./numbers/operands.ts";
import { sum } from "./numbers/terms.ts";
import { lowerOutcomes } from "./statements.ts";

/** No item is longer, so no count of its characters is greater. */
const GREATEST_COUNT = 2n ** 31n - 1n;

/** `pushCount` may be run twice, and so must change nothing. */
export function addCount(g: Generator, counter: Reference, pushCount: () => void): void {
  assign(g, sum(g, "Add", termOf(g, counter), countTerm(g, GREATEST_COUNT, pushCount)), counter);
}

/** Pushes the position at which a statement starts. */
export function pushPointer(g: Generator, pointer: Reference | undefined): void {
  if (pointer) pushInteger(g, pointer);
  else g.emit("Integer", 1);
}

export function lowerOverflow(
  g: Generator,
  test: "StringOverflow" | "UnstringOverflow",
  { onOverflow, notOnOverflow }: OverflowPhrases,
): void {
  const exception = test === "StringOverflow" ? "EC-OVERFLOW-STRING" : "EC-OVERFLOW-UNSTRING";
  if (!onOverflow && !notOnOverflow && !isDetected(g, exception)) return;
  const overflowed = new Label();
  g.emit(test);
  jumpIfInteger(g, "<>", 0, overflowed);
  lowerOutcomes(g, overflowed, onOverflow, notOnOverflow, exception);
}
