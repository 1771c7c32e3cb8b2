// The second item of IBM's FILE STATUS clause: VSAM's return, function and feedback codes, 2 binary bytes each.

import { FIRST_FAILURE, FileStatus } from "../../../vm/data/file-status.ts";
import type { File, Reference } from "../../semantics/model/index.ts";
import { pushReference } from "../addresses.ts";
import type { Generator } from "../generator.ts";
import { is, when } from "../structured.ts";
import { pushBytes } from "../text.ts";
import { controlField } from "./connector.ts";

const LOGICAL_ERROR = 8;

/** Other failures have no like in VSAM, and a feedback code of 0. */
const FEEDBACK_CODES = [
  [FileStatus.atEnd, 4],
  [FileStatus.duplicateKey, 8],
  [FileStatus.sequenceError, 12],
  [FileStatus.notFound, 16],
  [FileStatus.recordLocked, 20],
  [FileStatus.keyBoundary, 28],
  [FileStatus.boundary, 28],
] as const;

export function setVsamStatus(g: Generator, file: File, item: Reference): void {
  const status = controlField(g, file, "status");
  const set = (returnCode: number, feedback: number): void => {
    pushBytes(g, Uint8Array.of(0, returnCode, 0, 0, 0, feedback));
    pushReference(g, item);
    g.emit("MoveText");
  };
  const setFailure = (): void =>
    g.performShared("VSAM status", file, () => {
      set(LOGICAL_ERROR, 0);
      for (const [failure, feedback] of FEEDBACK_CODES)
        when(g, is(status, "=", failure), () => set(LOGICAL_ERROR, feedback));
    });
  when(g, is(status, "<", FIRST_FAILURE), () => set(0, 0), setFailure);
}
