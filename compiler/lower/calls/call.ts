// CALL and CANCEL, and the pointers that programs pass to one another.

import type { ServiceDeclaration } from "../../../vm/bytecode/module.ts";
import { numberedRoutine } from "../../../vm/data/routine-numbers.ts";
import {
  type AddressOf,
  type CallStatement,
  type CancelStatement,
  categoryOf,
  type Operand,
  type Reference,
  referenceTo,
  type SetPointerStatement,
  type SetToEntryStatement,
  staticLength,
} from "../../semantics/model/index.ts";
import { Label } from "../emitter.ts";
import { isChecked } from "../exceptions/checking.ts";
import { catching, raise } from "../exceptions/raising.ts";
import type { Generator } from "../generator.ts";
import { move, moveCharacters } from "../move.ts";
import { jumpIfInteger } from "../numbers/compare.ts";
import { pushInteger, storeInteger } from "../numbers/integers.ts";
import { lowerStatements } from "../statements.ts";
import { SMALL_INTEGER } from "../temporaries.ts";
import { pushText } from "../text.ts";
import { checkArguments, setArguments } from "./arguments.ts";
import { receiveSelected } from "./receive.ts";

/** Gives back a pointer to a program. Any other pointer is an error, or gives 0 if the second parameter is 1. */
const CHECK_POINTER: ServiceDeclaration = {
  library: "calls",
  name: "checkPointer",
  pops: ["integer", "integer"],
  pushes: ["integer"],
};

/** What ON EXCEPTION takes, besides a program that is not there. */
const REFUSALS = ["EC-PROGRAM-RECURSIVE-CALL", "EC-PROGRAM-ARG-MISMATCH", "EC-PROGRAM-IMP"];

export function lowerCall(g: Generator, statement: CallStatement): void {
  const { program, using, returning, onException, notOnException, span } = statement;
  const [missing, refused] = [new Label(), new Label()];
  const call = (): void => {
    const pushProgram = identifyProgram(g, program, onException !== undefined);
    if (isChecked(g, "EC-PROGRAM-ARG-MISMATCH")) checkArguments(g, pushProgram, using);
    setArguments(g, using, span);
    pushProgram();
    if (onException) g.emit("GuardNonZero", missing);
    g.emit("Call", using.length);
    if (returning) receiveResult(g, pushProgram, returning);
    if (!statement.setsReturnCode) return;
    g.emit("Result");
    storeInteger(g, referenceTo(g.program.returnCode, span));
  };
  if (onException) catching(g, call, { exceptions: REFUSALS, label: refused });
  else call();
  if (notOnException) lowerStatements(g, notOnException);
  if (!onException) return;

  const done = new Label();
  g.emit("Jump", done);
  g.code.bind(missing);
  raise(g, categoryOf(program) === "pointer" ? "EC-PROGRAM-PTR-NULL" : "EC-PROGRAM-NOT-FOUND", {
    hasPhrase: true,
  });
  g.code.bind(refused);
  lowerStatements(g, onException);
  g.code.bind(done);
}

/** Finds the program that an operand names or points to, and gives what pushes it, before or after the call. */
export function identifyProgram(g: Generator, program: Operand, mayBeMissing: boolean): () => void {
  if (program.kind === "text") {
    const name = numberedRoutine(program.bytes, g.options.charset) ?? program.text.split("\0")[0]!.trim();
    return () => g.emit("Program", name);
  }
  const found = g.temporaries.local(SMALL_INTEGER);
  const length = staticLength(program);
  if (categoryOf(program) === "pointer") {
    pushInteger(g, program);
    g.emit("Integer", Number(mayBeMissing));
    g.emit("Service", CHECK_POINTER);
  } else if (program.kind === "reference" && length !== undefined) {
    pushRemembered(g, program, length);
  } else {
    pushText(g, program);
    g.emit("FindProgram");
  }
  storeInteger(g, found);
  return () => pushInteger(g, found);
}

/** A statement mostly names the program that it named last time, and then the host need not be asked. */
function pushRemembered(g: Generator, name: Reference, length: number): void {
  const lastName = g.temporaries.variable(length);
  const lastFound = g.temporaries.variable(SMALL_INTEGER);
  const [ask, known] = [new Label(), new Label()];
  pushInteger(g, lastFound);
  jumpIfInteger(g, "=", 0, ask);
  pushText(g, name);
  pushText(g, lastName);
  g.emit("CompareText");
  jumpIfInteger(g, "=", 0, known);
  g.code.bind(ask);
  moveCharacters(g, name, lastName);
  pushText(g, lastName);
  g.emit("FindProgram");
  storeInteger(g, lastFound);
  g.code.bind(known);
  pushInteger(g, lastFound);
}

/** The result of a program that has no RETURNING item is its return code. */
function receiveResult(g: Generator, pushProgram: () => void, returning: Reference | AddressOf): void {
  const target = returning.kind === "reference" ? returning : g.temporaries.scratch(SMALL_INTEGER);
  pushProgram();
  g.emit("SelectResult");
  receiveSelected(g, target, () => {
    const code = g.temporaries.scratch(SMALL_INTEGER);
    g.emit("Result");
    storeInteger(g, code);
    move(g, code, target);
  });
  if (returning.kind === "reference") return;
  pushInteger(g, target);
  storePointer(g, returning);
}

export function lowerCancel(g: Generator, { programs }: CancelStatement): void {
  for (const program of programs) {
    pushText(g, program);
    g.emit("Cancel");
  }
}

/** Pops a pointer into an item, or makes it the address of a record. */
export function storePointer(g: Generator, target: Reference | AddressOf): void {
  if (target.kind === "reference") storeInteger(g, target);
  else g.emit("SetBase", g.storage.baseOf(target.operand.item.area));
}

export function lowerSetPointer(g: Generator, { targets, value }: SetPointerStatement): void {
  // The first target may be what the value is found through, as in SET ADDRESS OF NODE, P TO NEXT-NODE.
  const held = targets.length > 1 ? g.temporaries.scratch(SMALL_INTEGER) : undefined;
  if (held) move(g, value, held);
  for (const target of targets) {
    pushInteger(g, held ?? value);
    storePointer(g, target);
  }
}

export function lowerSetToEntry(g: Generator, { targets, program }: SetToEntryStatement): void {
  const pushProgram = identifyProgram(g, program, true);
  for (const target of targets) {
    pushProgram();
    storeInteger(g, target);
  }
}
