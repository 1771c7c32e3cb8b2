import { covers } from "../../../vm/data/exception-names.ts";
import type { Turn } from "../../syntax/ast/index.ts";
import type { Reference } from "./expressions.ts";
import type { File } from "./files.ts";
import type { Procedure } from "./program.ts";
import type { StatementNode } from "./statements.ts";

export type { Turn };

export type ExceptionStatement =
  RaiseStatement | ResumeStatement | StatementNode<"setLastException"> | AcceptExceptionStatusStatement;

export interface RaiseStatement extends StatementNode<"raise"> {
  readonly exception: string;
}

export interface ResumeStatement extends StatementNode<"resume"> {
  /** Missing for NEXT STATEMENT. */
  readonly target?: Procedure;
}

export interface AcceptExceptionStatusStatement extends StatementNode<"acceptExceptionStatus"> {
  readonly target: Reference;
}

export interface UseAfterException {
  readonly kind: "afterException";
  readonly global: boolean;
  readonly subjects: readonly { readonly exception: string; readonly file?: File }[];
}

/** Whether checking for a condition has been turned on or off. Undefined if no directive speaks of it. */
export function turnOf(
  turns: readonly Turn[] | undefined,
  exception: string,
  file?: File,
): boolean | undefined {
  return turns?.findLast(
    (turn) => covers(turn.exception, exception) && (!turn.file || turn.file === file?.name),
  )?.on;
}
