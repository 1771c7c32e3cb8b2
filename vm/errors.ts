/** A place in a running program. The source is known only if the `.cbo` has its symbols. */
export interface Place {
  readonly program: string;
  readonly procedure?: string;
  readonly file?: string;
  readonly line?: number;
}

/** A PERFORM or CALL that was in progress. */
export interface StackEntry extends Place {
  readonly kind: "perform" | "call";
}

/** An error that ends a run. */
export class RuntimeError extends Error {
  override readonly name = "RuntimeError";
  /** A stable name for the kind of error: the standard's exception-name where it has one. */
  readonly code: string;
  place: Place | undefined;
  /** Newest first. */
  callStack: readonly StackEntry[] = [];
  /** What the programs had displayed, where the host collects it. */
  output = "";

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** A `.cbo` that cannot be used: damaged, truncated, too new, or at odds with the rest of the run unit. */
export class BytecodeError extends Error {
  override readonly name = "BytecodeError";
}

const SHOWN_STACK_ENTRIES = 20;

function describePlace({ program, procedure, file, line }: Place): string {
  const where = procedure === undefined ? program : `${procedure} of ${program}`;
  return file === undefined ? where : `${where} (${file}:${line})`;
}

/** A run-time error as people read it, with its PERFORM and CALL stack. */
export function formatRuntimeError({ code, message, place, callStack }: RuntimeError): string {
  const prefix = place?.file === undefined ? "" : `${place.file}:${place.line}: `;
  const lines = [`${prefix}run-time error ${code}: ${message}`];
  if (place) lines.push(`    in ${describePlace(place)}`);
  for (const entry of callStack.slice(0, SHOWN_STACK_ENTRIES)) {
    lines.push(`    ${entry.kind === "call" ? "called" : "performed"} from ${describePlace(entry)}`);
  }
  if (callStack.length > SHOWN_STACK_ENTRIES) {
    lines.push(`    ... and ${callStack.length - SHOWN_STACK_ENTRIES} more`);
  }
  return lines.join("\n");
}
