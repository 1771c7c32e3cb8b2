import {
  ADVANCINGS,
  type Advancing as AdvancingPhrase,
  LOCK_PHRASES,
} from "../../../vm/data/file-statements.ts";
import type {
  Advancing,
  File,
  Reference,
  RewriteStatement,
  WriteStatement,
} from "../../semantics/model/index.ts";
import { pushLength } from "../addresses.ts";
import { Label } from "../emitter.ts";
import { isDetected } from "../exceptions/checking.ts";
import type { Generator } from "../generator.ts";
import { move } from "../move.ts";
import { jumpIfInteger } from "../numbers/compare.ts";
import { pushInteger } from "../numbers/integers.ts";
import { lowerOutcomes, lowerStatements } from "../statements.ts";
import { callService, controlField, isBuffered, pushBlockAndArea, pushPhrase } from "./connector.ts";
import { invalidKeyOutcomes, passRelativeKey, takeRelativeKey } from "./keys.ts";
import { passLinage, takeLinageCounter } from "./linage.ts";
import { lowerOutcome } from "./outcome.ts";

export function lowerWrite(g: Generator, statement: WriteStatement): void {
  const { file, record, from } = statement;
  if (from) move(g, from, record);
  if (file.access !== "sequential") passRelativeKey(g, file);
  lowerOutcome(g, file, {
    ...invalidKeyOutcomes(g, statement),
    doneByKernel: emitWrite(g, statement, () => pushRecordLength(g, file, record)),
    onSuccess() {
      if (file.access === "sequential") takeRelativeKey(g, file);
      takeLinageCounter(g, file);
      lowerEndOfPage(g, statement);
      lowerStatements(g, statement.notInvalidKey);
    },
  });
}

/** The WRITE of a SORT or MERGE, from the record area. It goes to `failed` after a USE procedure. */
export function writeForSort(g: Generator, file: File, pushRecordSize: () => void, failed: Label): void {
  lowerOutcome(g, file, {
    doneByKernel: emitWrite(g, { file }, pushRecordSize),
    onSuccess: () => takeRelativeKey(g, file),
    implicit: true,
    afterFailure: failed,
  });
}

export function lowerRewrite(g: Generator, statement: RewriteStatement): void {
  const { file, record, from, lock } = statement;
  if (from) move(g, from, record);
  if (file.access !== "sequential") passRelativeKey(g, file);
  pushBlockAndArea(g, file);
  pushRecordLength(g, file, record);
  pushPhrase(g, LOCK_PHRASES, lock ?? "none");
  callService(g, "rewrite");
  lowerOutcome(g, file, invalidKeyOutcomes(g, statement));
}

/** Gives the label that the kernel jumps to, if there is one for this WRITE. */
function emitWrite(
  g: Generator,
  { file, advancing, lock }: Pick<WriteStatement, "file" | "advancing" | "lock">,
  pushRecordSize: () => void,
): Label | undefined {
  const phrase = phraseOf(advancing);
  const pushLines = (): void =>
    advancing && advancing.by !== "page" ? pushInteger(g, advancing.by) : g.emit("Integer", 0);
  const doneByKernel = isBuffered(file) && advancing?.by !== "page" ? new Label() : undefined;
  if (doneByKernel) {
    pushBlockAndArea(g, file);
    pushRecordSize();
    pushLines();
    g.emit("WriteRecord", ADVANCINGS.indexOf(phrase));
    jumpIfInteger(g, "<>", 0, doneByKernel);
  }
  passLinage(g, file, "items");
  pushBlockAndArea(g, file);
  pushRecordSize();
  pushPhrase(g, LOCK_PHRASES, lock ?? "none");
  pushPhrase(g, ADVANCINGS, phrase);
  pushLines();
  callService(g, "write");
  return doneByKernel;
}

function phraseOf(advancing: Advancing | undefined): AdvancingPhrase {
  return advancing ? `${advancing.when}${advancing.by === "page" ? "Page" : "Lines"}` : "none";
}

function pushRecordLength(g: Generator, file: File, record: Reference): void {
  if (file.lengthItem) pushInteger(g, file.lengthItem);
  else if (file.minimumLength === file.maximumLength) g.emit("Integer", file.maximumLength);
  else pushLength(g, record);
}

function lowerEndOfPage(g: Generator, { file, atEndOfPage, notAtEndOfPage }: WriteStatement): void {
  if (!atEndOfPage && !notAtEndOfPage && !(file.linage && isDetected(g, "EC-I-O-EOP", file))) return;
  const endOfPage = new Label();
  pushInteger(g, controlField(g, file, "endOfPage"));
  jumpIfInteger(g, "<>", 0, endOfPage);
  lowerOutcomes(g, endOfPage, atEndOfPage, notAtEndOfPage, "EC-I-O-EOP", file);
}
