// The statements that act on whole files.

import { SHARING_MODES } from "../../../vm/data/file-description.ts";
import { CLOSE_OPTIONS, OPEN_MODES, OPEN_OPTIONS } from "../../../vm/data/file-statements.ts";
import { FileStatus } from "../../../vm/data/file-status.ts";
import { fileMessages } from "../../diagnostics/catalogue/files.ts";
import type { ClosedFile, File, OpenedFile, StatementNode } from "../../semantics/model/index.ts";
import { pushReference } from "../addresses.ts";
import type { Generator } from "../generator.ts";
import { pushBytes } from "../text.ts";
import { callService, pushControlBlock, pushPhrase } from "./connector.ts";
import { pushDescription } from "./description.ts";
import { passLinage, takeLinageCounter } from "./linage.ts";
import { lowerOutcome, type Outcomes } from "./outcome.ts";

type Handling = Pick<Outcomes, "implicit" | "afterFailure">;

export function openFile(
  g: Generator,
  { file, mode, sharing, option }: OpenedFile,
  handling?: Handling,
): void {
  passLinage(g, file);
  pushIdentity(g, file);
  pushPhrase(g, OPEN_MODES, mode);
  pushPhrase(g, SHARING_MODES, sharing);
  pushPhrase(g, OPEN_OPTIONS, option ?? "none");
  callService(g, "open");
  lowerOutcome(g, file, { ...handling, mode, onSuccess: () => takeLinageCounter(g, file) });
}

export function closeFile(g: Generator, { file, option }: ClosedFile, handling?: Handling): void {
  pushControlBlock(g, file);
  pushPhrase(g, CLOSE_OPTIONS, option ?? "none");
  callService(g, "close");
  lowerOutcome(g, file, handling);
}

export function deleteFile(g: Generator, file: File): void {
  pushIdentity(g, file);
  callService(g, "deleteFile");
  lowerOutcome(g, file, { tolerates: FileStatus.absent });
}

export function unlockFile(g: Generator, file: File): void {
  pushControlBlock(g, file);
  callService(g, "unlock");
  lowerOutcome(g, file);
}

export function lowerCommit(g: Generator, { kind, span }: StatementNode<"commit" | "rollback">): void {
  if (kind === "rollback") g.module.diagnostics.report(fileMessages.rollbackUndoesNothing, span);
  callService(g, "commit");
}

/** Closes the files that the program has left open, when it returns to its initial state. */
export function closeProgramFiles(g: Generator): void {
  for (const file of g.program.files) {
    if (file.sort || file.external) continue;
    pushControlBlock(g, file);
    callService(g, "cancel");
  }
}

/** Pushes the control block, the description, and the name if an item holds it. */
function pushIdentity(g: Generator, file: File): void {
  pushControlBlock(g, file);
  pushDescription(g, file);
  if (file.assign.kind === "item") pushReference(g, file.assign.item);
  else pushBytes(g, new Uint8Array(0));
}
