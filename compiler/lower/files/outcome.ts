// What follows every I-O statement: the FILE STATUS, then a phrase, a USE procedure or the end of the run.

import { OPEN_MODES, type OpenMode } from "../../../vm/data/file-statements.ts";
import { FIRST_FAILURE, type FileStatus } from "../../../vm/data/file-status.ts";
import type { File, Program, Section } from "../../semantics/model/index.ts";
import { pushStart } from "../addresses.ts";
import { Label } from "../emitter.ts";
import { choicesFor, dispatch, withResumption } from "../exceptions/declaratives.ts";
import { INPUT_OUTPUT_CONDITIONS, noteFileStatus } from "../exceptions/raising.ts";
import type { Generator } from "../generator.ts";
import { jumpIfInteger } from "../numbers/compare.ts";
import { zonedFormat } from "../numbers/formats.ts";
import { pushInteger } from "../numbers/integers.ts";
import { performRange } from "../transfers.ts";
import { callService, controlField, pushControlBlock } from "./connector.ts";
import { pushDescription } from "./description.ts";
import { setVsamStatus } from "./vsam-status.ts";

/** The first status past those that each phrase takes. No statement can have both conditions. */
const CONDITION_END = { atEnd: 20, invalidKey: 30 } as const;

const STATUS_FORMAT = zonedFormat(2, 0);

export interface Outcomes {
  /** Where the statement has jumped if a kernel carried it out. */
  readonly doneByKernel?: Label | undefined;
  readonly onSuccess?: () => void;
  /** The condition that the statement has a phrase for, and that phrase. */
  readonly handles?: { readonly condition: keyof typeof CONDITION_END; lower(): void } | undefined;
  /** A status that does not end the run, though nothing handles it. */
  readonly tolerates?: FileStatus;
  /** For an OPEN. Other statements find the mode in the control block. */
  readonly mode?: OpenMode;
  /** The statement is part of a SORT or MERGE, so the program has no chance to look at the FILE STATUS. */
  readonly implicit?: boolean;
  /** Where to go after a failure that no phrase takes, if not on to the next statement. */
  readonly afterFailure?: Label;
}

export function lowerOutcome(g: Generator, file: File, outcomes: Outcomes = {}): void {
  const { doneByKernel, handles } = outcomes;
  const status = controlField(g, file, "status");
  const succeeded = new Label();
  const expected = new Label();
  const done = new Label();

  if (file.status) {
    if (doneByKernel) g.code.bind(doneByKernel);
    pushInteger(g, status);
    pushStart(g, file.status);
    g.emit("StoreZoned", STATUS_FORMAT);
    if (file.vsamStatus) setVsamStatus(g, file, file.vsamStatus);
  }
  pushInteger(g, status);
  jumpIfInteger(g, "<", FIRST_FAILURE, succeeded);
  noteFileStatus(g, file, status);
  if (handles) {
    pushInteger(g, status);
    jumpIfInteger(g, "<", CONDITION_END[handles.condition], expected);
  }
  if (outcomes.tolerates && !file.status && !findDeclarative(g.program, file, undefined)) {
    pushInteger(g, status);
    jumpIfInteger(g, "=", outcomes.tolerates, done);
  }
  withResumption(g, () => lowerFailure(g, file, outcomes));
  g.emit("Jump", outcomes.afterFailure ?? done);

  g.code.bind(succeeded);
  if (doneByKernel && !file.status) g.code.bind(doneByKernel);
  outcomes.onSuccess?.();
  if (handles) {
    g.emit("Jump", done);
    g.code.bind(expected);
    handles.lower();
  }
  g.code.bind(done);
}

/** A USE AFTER ERROR procedure comes before a declarative for the exception condition. */
function lowerFailure(g: Generator, file: File, { mode, implicit }: Outcomes): void {
  const isFatal = implicit === true || !file.status;
  const choices = choicesFor(g, INPUT_OUTPUT_CONDITIONS, file);
  const fail = (): void => {
    pushControlBlock(g, file);
    pushDescription(g, file);
    callService(g, "fail");
  };
  const handle = (declarative: Section | undefined): void => {
    if (declarative) performRange(g, { from: declarative, through: declarative });
    else dispatch(g, choices, isFatal ? fail : undefined);
  };
  const whenClosed = findDeclarative(g.program, file, mode);
  const byMode = OPEN_MODES.map((each) => findDeclarative(g.program, file, mode ?? each));
  if (byMode.every((section) => section === whenClosed)) {
    handle(whenClosed);
    return;
  }
  const purpose = `file failure ${isFatal} ${choices.map(({ exception }) => exception)}`;
  g.performShared(purpose, file, () => {
    const labels = byMode.map(() => new Label());
    const done = new Label();
    g.code.markLine(file.span);
    pushInteger(g, controlField(g, file, "openMode"));
    g.emit("Switch", labels);
    handle(whenClosed);
    labels.forEach((label, index) => {
      g.emit("Jump", done);
      g.code.bind(label);
      handle(byMode[index]);
    });
    g.code.bind(done);
  });
}

/** The program's own USE for the file, or else for the mode; and then likewise the GLOBAL ones around it. */
function findDeclarative(program: Program, file: File, mode: OpenMode | undefined): Section | undefined {
  for (let owner: Program | undefined = program; owner; owner = owner.container) {
    let forMode: Section | undefined;
    for (const section of owner.sections) {
      const { use } = section;
      if (!use) break;
      if (use.kind !== "afterError" || !(use.global || owner === program)) continue;
      if (use.files.includes(file)) return section;
      if (mode !== undefined && use.mode === mode) forMode ??= section;
    }
    if (forMode) return forMode;
  }
  return undefined;
}
