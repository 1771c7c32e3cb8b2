import { LOCK_PHRASES } from "../../../vm/data/file-statements.ts";
import {
  type File,
  integerConstant,
  type ReadStatement,
  type Reference,
  referenceTo,
} from "../../semantics/model/index.ts";
import { Label } from "../emitter.ts";
import type { Generator } from "../generator.ts";
import { move, moveCharacters } from "../move.ts";
import { jumpIfInteger } from "../numbers/compare.ts";
import { pushInteger, storeInteger } from "../numbers/integers.ts";
import { lowerStatements } from "../statements.ts";
import {
  callService,
  controlField,
  isBuffered,
  pushBlockAndArea,
  pushPhrase,
  recordArea,
} from "./connector.ts";
import { holdsLines } from "./description.ts";
import { passRelativeKey, takeRelativeKey } from "./keys.ts";
import { lowerOutcome } from "./outcome.ts";

const SERVICES = { next: "readNext", previous: "readPrevious", random: "readByKey" } as const;

export function lowerRead(g: Generator, statement: ReadStatement): void {
  const { file, direction, into } = statement;
  const phrase = statement.atEnd ?? statement.invalidKey;
  const condition = direction === "random" ? "invalidKey" : "atEnd";
  lowerOutcome(g, file, {
    doneByKernel: emitRead(g, statement),
    onSuccess() {
      if (direction !== "random") takeRelativeKey(g, file);
      takeLength(g, file);
      if (into) moveRecord(g, file, controlField(g, file, "recordLength"), into);
      lowerStatements(g, statement.notAtEnd ?? statement.notInvalidKey);
    },
    handles: phrase && { condition, lower: () => lowerStatements(g, phrase) },
  });
}

/** The READ of a SORT or MERGE. It goes to `ended` when no more can be read, and otherwise gives the length. */
export function readForSort(g: Generator, file: File, ended: Label): Reference {
  lowerOutcome(g, file, {
    doneByKernel: emitRead(g, { file, direction: "next", key: 0 }),
    handles: { condition: "atEnd", lower: () => g.emit("Jump", ended) },
    implicit: true,
    afterFailure: ended,
  });
  return controlField(g, file, "recordLength");
}

/** Gives the label that the kernel jumps to, if there is one for this READ. */
function emitRead(
  g: Generator,
  { file, direction, key, lock }: Pick<ReadStatement, "file" | "direction" | "key" | "lock">,
): Label | undefined {
  const doneByKernel = isBuffered(file) && direction === "next" ? new Label() : undefined;
  if (doneByKernel) {
    pushBlockAndArea(g, file);
    g.emit("ReadRecord");
    jumpIfInteger(g, "<>", 0, doneByKernel);
  }
  if (direction === "random") passRelativeKey(g, file);
  pushBlockAndArea(g, file);
  pushPhrase(g, LOCK_PHRASES, lock ?? "none");
  if (direction === "random") g.emit("Integer", key);
  callService(g, SERVICES[direction]);
  return doneByKernel;
}

function takeLength(g: Generator, file: File): void {
  if (!file.lengthItem) return;
  pushInteger(g, controlField(g, file, "recordLength"));
  storeInteger(g, file.lengthItem);
}

/** The INTO phrase. It is an elementary move only if the file's one record is elementary. */
export function moveRecord(g: Generator, file: File, length: Reference, into: Reference): void {
  const [first, ...others] = file.records;
  const only = others.length === 0 ? first : undefined;
  const fillsArea = file.minimumLength === file.maximumLength || (holdsLines(file) && !file.lengthItem);
  if (only && fillsArea && !only.variableTable) {
    move(g, referenceTo(only, into.span), into);
    return;
  }
  const area = recordArea(file);
  const record = fillsArea
    ? area
    : { ...area, referenceModifier: { start: integerConstant(1, into.span), length } };
  if (only && only.category !== "group") move(g, record, into);
  else moveCharacters(g, record, into);
}
