import type { SearchAllStatement, SearchStatement } from "../semantics/model/index.ts";
import { pushOccurrences } from "./addresses.ts";
import { jumpIfRelation } from "./conditions.ts";
import { Label } from "./emitter.ts";
import { isDetected } from "./exceptions/checking.ts";
import { raise } from "./exceptions/raising.ts";
import type { Generator } from "./generator.ts";
import { jumpIfInteger } from "./numbers/compare.ts";
import { addInteger, pushInteger, setInteger, storeInteger } from "./numbers/integers.ts";
import { lowerBranches, lowerOutcomes, lowerStatements } from "./statements.ts";
import { SMALL_INTEGER } from "./temporaries.ts";

const NO_MATCH = "EC-RANGE-SEARCH-NO-MATCH";
const BAD_START = "EC-RANGE-SEARCH-INDEX";

export function lowerSearch(g: Generator, statement: SearchStatement): void {
  const { table, index, varying, atEnd, branches } = statement;
  const [exhausted, ended, done] = [new Label(), new Label(), new Label()];
  if (isDetected(g, BAD_START)) checkStart(g, statement, ended);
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
  raise(g, NO_MATCH, { hasPhrase: atEnd !== undefined });
  g.code.bind(ended);
  lowerStatements(g, atEnd);
  g.code.bind(done);
}

/** A search that starts outside its table ends at once. */
function checkStart(g: Generator, { table, index, atEnd }: SearchStatement, ended: Label): void {
  const [outside, inside] = [new Label(), new Label()];
  pushInteger(g, index);
  jumpIfInteger(g, "<", 1, outside);
  pushInteger(g, index);
  pushOccurrences(g, table);
  g.emit("JumpIfNotGreater", inside);
  g.code.bind(outside);
  raise(g, BAD_START, { hasPhrase: atEnd !== undefined });
  g.emit("Jump", ended);
  g.code.bind(inside);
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
  lowerOutcomes(g, exhausted, atEnd, found, NO_MATCH);
}
