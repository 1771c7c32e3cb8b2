import type { SearchAllStatement, SearchStatement } from "../semantics/model/index.ts";
import { pushOccurrences } from "./addresses.ts";
import { jumpIfRelation } from "./conditions.ts";
import { Label } from "./emitter.ts";
import type { Generator } from "./generator.ts";
import { jumpIfInteger } from "./numbers/compare.ts";
import { addInteger, pushInteger, setInteger, storeInteger } from "./numbers/integers.ts";
import { lowerBranches, lowerOutcomes, lowerStatements } from "./statements.ts";
import { SMALL_INTEGER } from "./temporaries.ts";

export function lowerSearch(g: Generator, { table, index, varying, atEnd, branches }: SearchStatement): void {
  const [exhausted, done] = [new Label(), new Label()];
  const next = g.code.tick();
  pushInteger(g, index);
  pushOccurrences(g, table);
  g.emit("JumpIfGreater", exhausted);
  pushInteger(g, index);
  jumpIfInteger(g, "<", 1, exhausted);
  lowerBranches(g, branches, done);
  addInteger(g, index, 1);
  if (varying) addInteger(g, varying, 1);
  g.emit("Jump", next);
  g.code.bind(exhausted);
  lowerStatements(g, atEnd);
  g.code.bind(done);
}

/** A binary search. What is sought lies strictly between `below` and `above`. */
export function lowerSearchAll(g: Generator, { table, index, keys, atEnd, found }: SearchAllStatement): void {
  const below = g.temporaries.scratch(SMALL_INTEGER);
  const above = g.temporaries.scratch(SMALL_INTEGER);
  const [tooEarly, tooLate, probe, exhausted] = [new Label(), new Label(), new Label(), new Label()];
  setInteger(g, below, 0);
  pushOccurrences(g, table);
  g.emit("Integer", 1);
  g.emit("Add");
  storeInteger(g, above);

  g.code.tick(probe);
  pushInteger(g, above);
  pushInteger(g, below);
  g.emit("Subtract");
  jumpIfInteger(g, "<=", 1, exhausted);
  pushInteger(g, below);
  pushInteger(g, above);
  g.emit("Add");
  g.emit("Integer", 2);
  g.emit("Divide", "truncation");
  storeInteger(g, index);
  for (const { order, equality } of keys) {
    jumpIfRelation(g, equality, "<", order === "ascending" ? tooEarly : tooLate);
    jumpIfRelation(g, equality, ">", order === "ascending" ? tooLate : tooEarly);
  }
  const matched = new Label();
  g.emit("Jump", matched);
  for (const [label, limit] of [
    [tooEarly, below],
    [tooLate, above],
  ] as const) {
    g.code.bind(label);
    pushInteger(g, index);
    storeInteger(g, limit);
    g.emit("Jump", probe);
  }
  g.code.bind(matched);
  lowerOutcomes(g, exhausted, atEnd, found);
}
