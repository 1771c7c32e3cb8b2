import { errorCode } from "../api/node/system-errors.ts";
import { formatRuntimeError, RuntimeError } from "../vm/errors.ts";
import { printError, UsageError } from "./output.ts";

export const ExitStatus = {
  failure: 1,
  usage: 2,
  /** What a shell reports for a process that SIGPIPE has ended. */
  closedPipe: 141,
} as const;

/** Errors of these kinds are faults of cbo itself. */
const DEFECTS = [TypeError, ReferenceError, SyntaxError];

/** Tells the user why a command failed, and gives the exit status. */
export function reportFailure(error: unknown): number {
  if (error instanceof Error && errorCode(error.cause) === "EPIPE") return ExitStatus.closedPipe;
  printError(`${describe(error)}\n`);
  return error instanceof UsageError ? ExitStatus.usage : ExitStatus.failure;
}

function describe(error: unknown): string {
  if (error instanceof RuntimeError) return formatRuntimeError(error) + adviceOn(error);
  if (!(error instanceof Error)) return `cbo: error: ${error}`;
  // The compiler is not loaded unless it is needed, so its error is known by name.
  if (error.name === "CompileError") return error.message;
  if (process.env.CBO_STACK_TRACE) return `cbo: ${error.stack}`;
  if (!DEFECTS.some((kind) => error instanceof kind)) return `cbo: error: ${error.message}`;
  return `cbo: internal error: ${error.message}\nSet CBO_STACK_TRACE=1 to see where, and please report it.`;
}

function adviceOn({ code, message }: RuntimeError): string {
  const needsMonitor =
    code === "EC-PROGRAM-NOT-FOUND" && /"(TP(A?CALL|CONNECT|INITIALIZE|SVCSTART)|TXOPEN)"/.test(message);
  return needsMonitor ? "\nThe program needs the transaction monitor: add --service or --domain." : "";
}
