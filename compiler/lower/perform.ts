import type { Condition, Expression, PerformStatement, VaryingPhrase } from "../semantics/model/index.ts";
import { jumpIf } from "./conditions.ts";
import { Label } from "./emitter.ts";
import { withResumption } from "./exceptions/declaratives.ts";
import type { Generator } from "./generator.ts";
import { assign } from "./numbers/assign.ts";
import { jumpIfInteger } from "./numbers/compare.ts";
import { addInteger, pushInteger, storeInteger } from "./numbers/integers.ts";
import { termOf } from "./numbers/operands.ts";
import { sum } from "./numbers/terms.ts";
import { lowerStatements } from "./statements.ts";
import { INTEGER } from "./temporaries.ts";
import { enterSegmentOf, runRange } from "./transfers.ts";

type Body = () => void;

export function lowerPerform(g: Generator, { range, body: statements, loop, span }: PerformStatement): void {
  const done = new Label();
  const body = (): void => {
    if (range) {
      const isDeclarative = range.through.kind === "section" && range.through.use !== undefined;
      if (isDeclarative) withResumption(g, () => runRange(g, range));
      else runRange(g, range);
      return;
    }
    const performCycle = new Label();
    g.withExits({ perform: done, performCycle }, () => lowerStatements(g, statements));
    g.code.bind(performCycle);
    g.code.markLine(span);
  };

  if (range) enterSegmentOf(g, range.from);
  switch (loop.kind) {
    case "once":
      body();
      break;
    case "forever":
      repeat(g, body);
      break;
    case "times":
      repeatTimes(g, loop.count, body);
      break;
    case "until":
      (loop.testAfter ? repeatTestingAfter : repeatTestingBefore)(g, loop.until, body, () => {});
      break;
    case "varying":
      vary(g, loop.phrases, loop.testAfter, body);
      break;
  }
  g.code.bind(done);
}

/** Repeats until the body jumps to the label that it is given. */
function repeat(g: Generator, body: (done: Label) => void): void {
  const done = new Label();
  const again = g.code.tick();
  body(done);
  g.emit("Jump", again);
  g.code.bind(done);
}

function repeatTimes(g: Generator, count: Expression, body: Body): void {
  const left = g.temporaries.local(INTEGER);
  pushInteger(g, count);
  storeInteger(g, left);
  repeat(g, (done) => {
    pushInteger(g, left);
    jumpIfInteger(g, "<=", 0, done);
    addInteger(g, left, -1);
    body();
  });
}

function repeatTestingBefore(g: Generator, until: Condition, body: Body, step: Body): void {
  repeat(g, (done) => {
    g.debugging?.watchLoop(until);
    jumpIf(g, until, true, done);
    body();
    step();
  });
}

function repeatTestingAfter(g: Generator, until: Condition, body: Body, step: Body): void {
  repeat(g, (done) => {
    body();
    g.debugging?.watchLoop(until);
    jumpIf(g, until, true, done);
    step();
  });
}

function vary(g: Generator, phrases: readonly VaryingPhrase[], testAfter: boolean, body: Body): void {
  const start = (phrase: VaryingPhrase | undefined): void => {
    if (!phrase) return;
    assign(g, termOf(g, phrase.from), phrase.target);
    g.debugging?.watchLoop(phrase.target, phrase.from);
  };
  const nest = (depth: number): void => {
    const phrase = phrases[depth];
    if (!phrase) {
      body();
      return;
    }
    // An inner variable starts afresh after the outer one has been augmented, so it may start from it.
    const step = (): void => {
      assign(g, sum(g, "Add", termOf(g, phrase.target), termOf(g, phrase.by)), phrase.target);
      g.debugging?.watchLoop(phrase.target, phrase.by);
      for (const inner of phrases.slice(depth + 1, testAfter ? undefined : depth + 2)) start(inner);
    };
    (testAfter ? repeatTestingAfter : repeatTestingBefore)(g, phrase.until, () => nest(depth + 1), step);
  };
  for (const phrase of phrases) start(phrase);
  nest(0);
}
